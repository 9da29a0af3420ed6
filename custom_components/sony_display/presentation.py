"""How each key is presented, said once for all models."""

from typing import Any

from homeassistant.components.binary_sensor import BinarySensorDeviceClass
from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import EntityCategory, UnitOfTime
from homeassistant.helpers.entity import EntityDescription

# What an owner uses daily is enabled. All else is disabled, and so never polled.
_EVERYDAY_CONTROLS = {
    "aspect",
    "picture_mode",
    "picture_muting",
    "picture_position",
    "power_state",
}
_EVERYDAY_DETAILS = {
    "brightness",
    "color",
    "color_temperature",
    "contrast",
    "hdr",
    "hue",
    "input_lag_reduction",
    "lamp_control",
    "lamp_hours",
    "motionflow",
    "problem",
    "sharpness",
}

_HOURS: dict[str, Any] = {
    "device_class": SensorDeviceClass.DURATION,
    "native_unit_of_measurement": UnitOfTime.HOURS,
    "state_class": SensorStateClass.TOTAL_INCREASING,
    "suggested_display_precision": 0,
}
# By the last word of the key.
_QUANTITIES: dict[str, dict[str, Any]] = {
    "hours": _HOURS,
    "problem": {"device_class": BinarySensorDeviceClass.PROBLEM},
}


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
        **_QUANTITIES.get(key.rpartition("_")[2], {}),
    )
