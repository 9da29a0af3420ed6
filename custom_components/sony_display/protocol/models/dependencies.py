"""Which settings decide what other settings hold."""

from collections.abc import Collection, Mapping

from ..settings import INPUT, PICTURE_MODE, VIDEO_MEMORY, Range, Setting, Value

# Each of these swaps in a whole bank of values. An earlier one may change a later one.
BANK_SELECTORS = (INPUT, VIDEO_MEMORY, PICTURE_MODE)

PICTURE_POSITION = "picture_position"
# These swap in the values whose keys begin so.
_SELECTS = {
    "color_temperature": ("user_gain_", "user_bias_", "gain_", "bias_"),
    "color_space": ("color_space_",),
    PICTURE_POSITION: ("aspect", "blanking"),
}

# These decide whether other settings apply at all.
GATES = ("switcher_channel", "display_3d", "hdr")
# These lock or hide the others.
GOES_LAST = ("freeze", "picture_muting", "test_pattern", "key_inhibit", "settings_lock")
_LOCKS = ("settings_lock", "key_inhibit", "test_pattern", "freeze")


def releases(values: Mapping[str, Value]) -> dict[str, Value]:
    """Return the values that lift a lock, which have to go before all others."""
    return {key: values[key] for key in _LOCKS if values.get(key) in {False, "off"}}


def write_rank(setting: Setting) -> tuple[int, int]:
    """Return a setting's place when several are written: what others hang on first."""
    key = setting.key
    first = (*BANK_SELECTORS, *GATES, *_SELECTS)
    if key in first:
        return 0, first.index(key)
    if key in GOES_LAST:
        return 2, GOES_LAST.index(key)
    return 1, isinstance(setting, Range)


def is_selector(key: str) -> bool:
    """Tell whether changing `key` changes what other settings hold."""
    return key in BANK_SELECTORS or key in _SELECTS


def depends_on(key: str, selector: str) -> bool:
    """Tell whether `key` may hold another value once `selector` has changed."""
    if selector in BANK_SELECTORS:
        return key not in BANK_SELECTORS[: BANK_SELECTORS.index(selector) + 1]
    return key.startswith(_SELECTS.get(selector, ()))


def choices_over(
    keys: Collection[str], values: Mapping[str, Value]
) -> dict[str, Value]:
    """Return those of `values`, such as a colour temperature, that `keys` are under."""
    return {
        choice: values[choice]
        for choice in _SELECTS
        if choice in values and any(depends_on(key, choice) for key in keys)
    }


def is_selected_by_a_choice(key: str) -> bool:
    """Tell whether a value belongs to an option, such as a colour temperature."""
    return any(key.startswith(prefixes) for prefixes in _SELECTS.values())
