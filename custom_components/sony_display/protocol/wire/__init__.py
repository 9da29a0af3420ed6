"""Bytes to frames and back, with no I/O: one module a format."""

from collections.abc import Iterator, Mapping

from ..errors import RefusedError

type Refusals[C] = Mapping[C, tuple[type[RefusedError], str]]


class Decoder[F]:
    """Cuts frames from a stream, however it is split, in bounded memory."""

    def __init__(self) -> None:
        """Start empty."""
        self._buffer = bytearray()

    def feed(self, data: bytes) -> Iterator[F]:
        """Yield the frames that `data` completes.

        Formats that cannot find their place again raise FrameError.
        """
        self._buffer += data
        while (frame := self._cut()) is not None:
            yield frame

    def discard(self) -> None:
        """Forget a frame that has begun, where the format can do without it."""

    def flush(self) -> Iterator[F]:
        """Yield whole frames that wait behind one that will never be completed."""
        return iter(())

    def _cut(self) -> F | None:
        raise NotImplementedError


def refusal[C: (int, str)](known: Refusals[C], code: C) -> RefusedError:
    """Return the typed error for a display's error code."""
    kind, meaning = known.get(code, (RefusedError, "Unlisted error"))
    shown = f"{code:02X}h" if isinstance(code, int) else code
    return kind(f"{meaning} ({shown})", code)
