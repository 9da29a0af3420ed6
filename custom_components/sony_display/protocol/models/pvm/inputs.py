"""What the monitor keeps for each input, by the layout of a user memory (43H)."""

from dataclasses import replace

from ...settings import Scope, Setting


def with_scope[S: Setting](row: S) -> S:
    """Return a row that says whether each input has a value of its own."""
    if row.key == "color_temperature":
        # A user memory has three: for DVI, for HD15 and for video.
        return replace(row, scope=Scope.INPUT, shared_except=("DVI", "HD15"))
    return replace(row, scope=Scope.INPUT if row.key == "aspect" else Scope.DISPLAY)
