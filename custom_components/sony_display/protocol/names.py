"""Match names as people type them."""

from collections.abc import Collection
from difflib import get_close_matches
import re
import unicodedata

_SEPARATORS = re.compile(r"[\s_.:/\u200b\ufeff-]+")
# These separators carry meaning: 1.0 is not 10, and -2 is not 2.
_IN_NUMBER = re.compile(rf"(?<=\d){_SEPARATORS.pattern}(?=\d)|^\s*[-.](?=\d)")
_MAX_COMPARED_LENGTH = 64
_SUGGESTIONS = 4


def _fold(text: str) -> str:
    """Drop case, full-width forms and separators."""
    plain = unicodedata.normalize("NFKC", text).casefold()
    return _SEPARATORS.sub("", _IN_NUMBER.sub(",", plain))


def match(text: str, names: Collection[str]) -> str | None:
    """Return the name that `text` spells, such as `HDMI 1` for `hdmi1`."""
    if text in names:
        return text
    folded = _fold(text)
    return next((name for name in names if _fold(name) == folded), None)


def closest(text: str, names: Collection[str]) -> list[str]:
    """Return the names that look most like `text`, the best first."""
    typed = text[:_MAX_COMPARED_LENGTH].casefold()
    return get_close_matches(typed, names, _SUGGESTIONS, cutoff=0)


def nearest(text: str, names: Collection[str]) -> str:
    """List the closest names, for an error message."""
    return ", ".join(closest(text, names)) or "-"
