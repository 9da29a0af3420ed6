"""Which settings decide what other settings hold."""

from .settings import INPUT, PICTURE_MODE, VIDEO_MEMORY

# Each of these swaps in a whole bank of values. An earlier one may change a later one.
BANK_SELECTORS = (INPUT, VIDEO_MEMORY, PICTURE_MODE)

# These swap in the values whose keys begin so.
_SELECTS = {
    "color_temperature": ("user_gain_", "user_bias_", "gain_", "bias_"),
    "color_space": ("color_space_",),
    "picture_position": ("aspect", "blanking"),
}


def is_selector(key: str) -> bool:
    """Tell whether changing `key` changes what other settings hold."""
    return key in BANK_SELECTORS or key in _SELECTS


def depends_on(key: str, selector: str) -> bool:
    """Tell whether `key` may hold another value once `selector` has changed."""
    if selector in BANK_SELECTORS:
        return key not in BANK_SELECTORS[: BANK_SELECTORS.index(selector) + 1]
    return key.startswith(_SELECTS.get(selector, ()))
