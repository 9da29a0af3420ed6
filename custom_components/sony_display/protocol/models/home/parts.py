"""What the tables of several generations are put together from."""

from collections.abc import Collection, Mapping

from ...model import Grade, Model, Protocol, table
from ...settings import INPUT, Choice, Setting, Toggle
from .. import common, vw520

type Settings = Mapping[str, Setting]

SERIAL_ONLY = (Protocol.SERIAL_ITEM,)
LEVELS = {"off": 0, "low": 1, "middle": 2, "high": 3}

# On every model, an input's value decides the code of its key.
_INPUT_KEYS = {0: 0x172A, 1: 0x175F, 2: 0x172B, 3: 0x172C, 4: 0x176F, 5: 0x1770}
# Each steps through the setting that it is named after.
_SETTING_KEYS = {
    "black_level": vw520.KEYS["contrast_enhancer"],
    "film_projection": 0x1708,
    **{key: code for key, code in vw520.KEYS.items() if key in vw520.SETTINGS},
}


def as_vw520(*keys: str) -> dict[str, Setting]:
    """Return rows that are just as in the VPL-VW520's manual."""
    return {key: vw520.SETTINGS[key] for key in keys}


def options(settings: Settings, key: str) -> dict[str, int]:
    """Return the options of a choice."""
    row = settings[key]
    if not isinstance(row, Choice):
        raise TypeError(key)
    return dict(row.options)


def choices(**by_key: Mapping[str, int]) -> dict[str, Setting]:
    """Return choices that have the VPL-VW520's item numbers and their own options."""
    return {
        key: Choice(key, vw520.SETTINGS[key].address, own)
        for key, own in by_key.items()
    }


def numbered(stem: str, count: int, first: int) -> dict[str, int]:
    """Return the options `stem_1`, `stem_2` and on, with values from `first` up."""
    return {f"{stem}_{index + 1}": first + index for index in range(count)}


def film_projection(modes: Mapping[str, int]) -> dict[str, Setting]:
    """Return the row for dark frame insertion."""
    return table(Choice("film_projection", 0x0058, {"off": 0, **modes}))


EVERY_MODEL = (
    table(*common.PICTURE_SLIDERS)
    | as_vw520("picture_muting", "errors", "power_state", "lamp_hours")
    | choices(noise_reduction=LEVELS)
)
OVERSCAN = table(Toggle("overscan", 0x0023))
INPUTS = {"Input A": 2, "Component": 3, "HDMI 1": 4, "HDMI 2": 5}
TWO_FILM_MODES = choices(film_mode={"off": 0, "auto_1": 1, "auto_2": 2})
MOTION_ENHANCER = choices(motionflow={"off": 0, "low": 1, "high": 2})


def _keys(name: str, settings: Settings) -> dict[str, int]:
    inputs = {
        source.lower().replace(" ", "_").replace("-", "_"): _INPUT_KEYS[value]
        for source, value in options(settings, INPUT).items()
    }
    steps = {key: code for key, code in _SETTING_KEYS.items() if key in settings}
    # The lens of an HW model is moved by hand.
    lens = common.LENS_KEYS if name.startswith("VPL-VW") else {}
    return common.BASIC_KEYS | inputs | steps | lens


def model(
    name: str,
    settings: Settings,
    grade: Grade,
    protocols: Collection[Protocol] = common.BOTH_WIRES,
    *,
    family: str,
) -> Model:
    """Return a model with the keys that go with its settings."""
    return Model(
        name=name,
        family=family,
        grade=grade,
        protocols=protocols,
        settings=settings,
        keys=_keys(name, settings),
        # A key draws no reply that would tell whether the first one was heard.
        deep_standby=True,
    )
