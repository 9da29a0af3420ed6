"""A display's calibration: taking it, comparing it, and putting it back."""

from .comparing import compare
from .content import Snapshot, Values, fit, modes_of, selected_values
from .reading import take
from .restoring import LeftOut, put_back, restore

__all__ = [
    "LeftOut",
    "Snapshot",
    "Values",
    "compare",
    "fit",
    "modes_of",
    "put_back",
    "restore",
    "selected_values",
    "take",
]
