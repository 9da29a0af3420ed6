"""How often a model may be asked."""

from collections.abc import Collection
from dataclasses import dataclass

from .settings import Value


@dataclass(frozen=True, kw_only=True)
class Pace:
    """Seconds between regular reads, and what calls for others."""

    power: float
    # The input, the picture mode or video memory, and `signal_keys`.
    selectors: float
    faults: float
    settings: float
    # From a key, or another command that may change anything, to reading it all.
    after_key: float
    # Read even if no entity shows them. A change has all settings read again.
    signal_keys: Collection[str] = ()
    # One of those keys, and the value during which the settings are left alone.
    unstable: tuple[str, Value] | None = None
