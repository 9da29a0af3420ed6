"""The link of a driver that sends by other means than a byte stream."""

from typing import Never

from .link import Dialect, Link


class OneWayLink(Link[Never]):
    """Gives turns and can be closed, but has no connection and no replies."""

    def __init__(self) -> None:
        """Prepare."""
        super().__init__(_no_stream, Dialect(decoder=_no_stream, check=_no_stream))


def _no_stream(*_: object) -> Never:
    raise TypeError("A one-way link exchanges nothing")
