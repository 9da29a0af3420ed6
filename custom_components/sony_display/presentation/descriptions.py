"""How each key is presented, said once for all models."""

from typing import Any

from homeassistant.components.binary_sensor import BinarySensorDeviceClass
from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import (
    EntityCategory,
    UnitOfFrequency,
    UnitOfTemperature,
    UnitOfTime,
)
from homeassistant.helpers.entity import EntityDescription

from ..protocol import Profile, Range

# What an owner uses daily is enabled. All else is disabled, and so never polled.
# No switch may be a main control: turning on its area would turn it on too.
_EVERYDAY_CONTROLS = {
    "aspect",
    "input",
    "picture_mode",
    "picture_position",
    "power_state",
    "scan_mode",
    "video_memory",
}
_EVERYDAY_DETAILS = {
    "aperture",
    "blue_only",
    "blue_tube_hours",
    "brightness",
    "chroma",
    "color",
    "color_temperature",
    "connectivity",
    "contrast",
    "filter_status",
    "green_tube_hours",
    "hdr",
    "hue",
    "input_lag_reduction",
    "lamp_control",
    "lamp_hours",
    "light_output",
    "marker",
    "monochrome",
    "motionflow",
    "multi_display",
    "phase",
    "picture_muting",
    "problem",
    "red_tube_hours",
    "relearn",
    "security_lock",
    "sharpness",
    "signal",
    "tally",
    "tally_red",
}

_UNIT = "native_unit_of_measurement"
_HOURS: dict[str, Any] = {
    "device_class": SensorDeviceClass.DURATION,
    _UNIT: UnitOfTime.HOURS,
    "state_class": SensorStateClass.TOTAL_INCREASING,
    "suggested_display_precision": 0,
}
_FREQUENCY: dict[str, Any] = {
    "device_class": SensorDeviceClass.FREQUENCY,
    "state_class": SensorStateClass.MEASUREMENT,
    "suggested_display_precision": 1,
}
# By the key, or else by its last word.
_QUANTITIES: dict[str, dict[str, Any]] = {
    "horizontal_frequency": _FREQUENCY | {_UNIT: UnitOfFrequency.KILOHERTZ},
    "vertical_frequency": _FREQUENCY | {_UNIT: UnitOfFrequency.HERTZ},
    "intake_temperature": {
        "device_class": SensorDeviceClass.TEMPERATURE,
        _UNIT: UnitOfTemperature.CELSIUS,
        "state_class": SensorStateClass.MEASUREMENT,
    },
    "hours": _HOURS,
    "minutes": {_UNIT: UnitOfTime.MINUTES},
    "connectivity": {"device_class": BinarySensorDeviceClass.CONNECTIVITY},
    "problem": {"device_class": BinarySensorDeviceClass.PROBLEM},
}


# The translation keys under which a laser model shows these keys.
LASER_NAMES = {
    "lamp_hours": "laser_hours",
    "previous_lamp_hours": "previous_laser_hours",
    "problem": "laser_problem",
}
# Names that a release showed, by key and language. Default entity IDs go on ending in
# them, and actions go on taking them.
FORMER_NAMES = {
    "lens_lock": {
        "en": "Lens lock",
        "de": "Objektivsperre",
        "fr": "Verrouillage de l\N{RIGHT SINGLE QUOTATION MARK}objectif",
        "ja": "レンズロック",
    },
}
# The projector's own menu shows a tenth of these.
_PER_MILLE = {"light_output", "iris_light_output"}


def translation_key_of(key: str, profile: Profile) -> str:
    """Return the key of the words for an entity of this display."""
    return LASER_NAMES.get(key, key) if profile.has_laser else key


def unit_of(setting: Range) -> str | None:
    """Return the unit that depends on the range which a projector reports."""
    if setting.key in _PER_MILLE and setting.maximum == 1000:
        return "\N{PER MILLE SIGN}"
    return None


def describe[D: EntityDescription](
    kind: type[D], key: str, category: EntityCategory
) -> D:
    """Return a key's description; `category` applies unless it is a main control."""
    return kind(
        key=key,
        translation_key=key,
        entity_category=None if key in _EVERYDAY_CONTROLS else category,
        entity_registry_enabled_default=(
            key in _EVERYDAY_CONTROLS or key in _EVERYDAY_DETAILS
        ),
        **_QUANTITIES.get(key) or _QUANTITIES.get(key.rpartition("_")[2], {}),
    )
