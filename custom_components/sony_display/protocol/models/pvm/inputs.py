"""What the monitor keeps for each input, by the layout of a user memory (43H)."""

from dataclasses import replace

from ...settings import Scope, Setting

_FOR_EACH_INPUT = ("aspect", "color_temperature")
_COMPUTER_INPUTS = ("DVI", "HD15")


def with_scope[S: Setting](row: S) -> S:
    """Return a row that says whether each input has a value of its own."""
    scope = Scope.INPUT if row.key in _FOR_EACH_INPUT else Scope.DISPLAY
    return replace(row, scope=scope)


def may_share(key: str, one: str, other: str) -> bool:
    """Tell whether setting `key` on one input may set it on the other too.

    A user memory has three colour temperatures: for DVI, for HD15 and for video.
    """
    return key == "color_temperature" and {one, other}.isdisjoint(_COMPUTER_INPUTS)
