"""A projector's table for infrared, derived from the keys of its wired table.

Each key item is a SIRC code. A choice is kept if its options have keys of their own.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from ..model import Grade, Model, Protocol, table
from ..settings import INPUT, PICTURE_MODE, POWER, Choice, Setting, Toggle
from ..wire import sirc
from . import qualia, vw520

_WITH_KEY_ITEMS = {Protocol.SDCP, Protocol.SERIAL_ITEM}
# A CRT's table lists only the commands, which are those of this category.
_CRT_CATEGORY = 0x1700
# Keys that are not named after the option that they select.
_OTHER_NAMES = {"brightness_3d_standard": "brightness_3d_low"}
# Its manual letters and numbers these keys in the order of the settings' values.
_QUALIA_NAMES = {
    "dvi": "input_c",
    "hdmi": "input_d",
    "picture_mode_dynamic": "video_memory_1",
    "picture_mode_standard": "video_memory_2",
    "picture_mode_cinema": "video_memory_3",
    **{f"picture_mode_user_{n}": f"video_memory_{n + 3}" for n in (1, 2, 3)},
}
# The beginnings of further keys that change a setting.
_ALSO_CHANGED_BY = {INPUT: ("switcher_",), PICTURE_MODE: ("video_memory",)}
_MODE_KEYS = {
    name: item
    for name, item in vw520.KEYS.items()
    if name.startswith(f"{PICTURE_MODE}_")
}

# Captured from a VPL-XW5000ES's remote, with the codes of the VPL-VW520's manual.
_CAPTURED = (
    "power input menu up down left right enter reset brightness_up brightness_down "
    "contrast_up contrast_down sharpness_up sharpness_down reality_creation "
    "motionflow aspect color_temperature color_space gamma 3d lens_control"
)
# That remote has no such keys, so these are inferred from the manual.
_DISCRETE = "power_on power_off hdmi_1 hdmi_2"
_RECENT_KEYS = {
    **{name: vw520.KEYS[name] for name in f"{_CAPTURED} {_DISCRETE}".split()},
    **_MODE_KEYS,
    "color_correction": 0x1908,
}
# On a wire these list their own settings, so they have no table to derive from.
_RECENT = (
    "VPL-XW5000ES VPL-XW5100ES VPL-XW6000ES VPL-XW6100ES VPL-XW7000ES VPL-XW8100ES "
    "VPL-VW290ES VPL-VW325ES VPL-VW590ES VPL-VW715ES VPL-VW790ES VPL-VW890ES "
    "VPL-VW915ES VPL-VW1025ES"
)


@dataclass(frozen=True)
class Key:
    """A remote key, and what it does to the values that are assumed."""

    item: int
    # A setting and the option that it has afterwards.
    selects: tuple[str, str] | None = None
    # The settings whose values are unknown afterwards.
    changes: tuple[str, ...] = ()


POWER_ON = Key(vw520.KEYS["power_on"])


def derive_all(wired: Iterable[Model]) -> tuple[Model, ...]:
    """Return a table for each projector whose keys are SIRC codes."""
    recent = (
        Model(
            name=name,
            protocols=(Protocol.ADCP,),
            settings={key: vw520.SETTINGS[key] for key in (INPUT, PICTURE_MODE)},
            keys=_RECENT_KEYS,
        )
        for name in _RECENT.split()
    )
    derived = {model.key: _derive(model, _RECENT_KEYS) for model in recent}
    for model in wired:
        if items := _key_items(model):
            derived[model.key] = _derive(model, items)
    return tuple(derived.values())


def _key_items(model: Model) -> dict[str, int]:
    if Protocol.SERIAL_CRT in model.protocols:
        return {name: _CRT_CATEGORY | code for name, code in model.keys.items()}
    if _WITH_KEY_ITEMS.isdisjoint(model.protocols):
        return {}
    items = {name: item for name, item in model.keys.items() if sirc.is_key(item)}
    # These nine modes have the same keys in the manual and in the capture.
    if model.settings.get(PICTURE_MODE) == vw520.SETTINGS[PICTURE_MODE]:
        return _MODE_KEYS | items
    return items


def _derive(model: Model, items: Mapping[str, int]) -> Model:
    keys = {name: Key(item) for name, item in items.items()}
    rows: list[Setting] = []
    if "power_on" in keys and "power_off" in keys:
        on, off = keys["power_on"], keys["power_off"]
        rows.append(Toggle(POWER, None, off, on, readable=False, in_standby=True))
    for choice in model.settings_of(Choice):
        names = _keys_of_options(choice, model, items)
        if len(names) < 2:
            continue
        for name, key in keys.items():
            if name not in names.values() and _changes(name, choice.key, model):
                keys[name] = replace(key, changes=(*key.changes, choice.key))
        for option, name in names.items():
            keys[name] = replace(keys[name], selects=(choice.key, option))
        options = {option: keys[name] for option, name in names.items()}
        aliases = {old: new for old, new in choice.aliases.items() if new in options}
        rows.append(Choice(choice.key, None, options, readable=False, aliases=aliases))
    return Model(
        name=model.name,
        aliases=model.aliases,
        protocols=(Protocol.INFRARED,),
        # No manual gives the addresses.
        grade=Grade.INFERRED,
        settings=table(*rows),
        keys=keys,
    )


def _keys_of_options(
    choice: Choice, model: Model, items: Mapping[str, int]
) -> dict[str, str]:
    """Return the name of the key that selects each option, for those that have one."""
    other_names = _QUALIA_NAMES if model is qualia.MODEL else _OTHER_NAMES
    found = {}
    for option in choice.options:
        word = option.lower().replace(" ", "_").replace("-", "_")
        name = word if choice.key == INPUT else f"{choice.key}_{word}"
        if (name := other_names.get(name, name)) in items:
            found[option] = name
    return found


def _changes(name: str, setting: str, model: Model) -> bool:
    """Tell whether a key steps through a setting, or selects an unlisted option."""
    if name in model.settings:
        return name == setting
    return name == setting or name.startswith(
        (f"{setting}_", *_ALSO_CHANGED_BY.get(setting, ()))
    )
