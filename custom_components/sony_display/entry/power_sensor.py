"""Tells a display whose power is assumed what its owner's times and sensor say."""

from collections.abc import Mapping
import math
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import (
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_OFF,
    STATE_ON,
    UnitOfPower,
)
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, State, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import (
    async_track_entity_registry_updated_event,
    async_track_state_change_event,
)
from homeassistant.util.unit_conversion import PowerConverter

from ..const import (
    CONF_COOLING_TIME,
    CONF_POWER_SENSOR,
    CONF_POWER_THRESHOLD,
    CONF_WARM_UP_TIME,
)
from ..protocol import Display, Model
from ..protocol.unstable import default_assumption

# In watts: more than a fan draws in cooling, and less than a dimmed laser.
DEFAULT_THRESHOLD = 50


def power_options(model: Model, options: Mapping[str, Any]) -> dict[str, Any]:
    """Return the options for assumed power with their defaults, if it is assumed."""
    if (usual := default_assumption(model)) is None:
        return {}
    defaults = {
        CONF_WARM_UP_TIME: usual.warm_up,
        CONF_COOLING_TIME: usual.cooling,
        CONF_POWER_SENSOR: None,
        CONF_POWER_THRESHOLD: DEFAULT_THRESHOLD,
    }
    return {key: options.get(key, default) for key, default in defaults.items()}


@callback
def async_guide_assumed_power(
    hass: HomeAssistant, entry: ConfigEntry, display: Display
) -> None:
    """Apply the entry's options, and follow its sensor until it is unloaded."""
    if not (options := power_options(display.model, entry.options)):
        return
    display.assume_times(
        warm_up=options[CONF_WARM_UP_TIME], cooling=options[CONF_COOLING_TIME]
    )
    if reference := options[CONF_POWER_SENSOR]:
        sensor = _PowerSensor(hass, display, reference, options[CONF_POWER_THRESHOLD])
        sensor.async_follow()
        entry.async_on_unload(sensor.async_stop)


class _PowerSensor:
    def __init__(
        self, hass: HomeAssistant, display: Display, reference: str, threshold: float
    ) -> None:
        self._hass = hass
        self._display = display
        self._reference = reference
        self._threshold = threshold
        self._unsubscribes: list[CALLBACK_TYPE] = []

    @callback
    def async_follow(self, _event: Event[Any] | None = None) -> None:
        """Find the entity, as after a renaming, and take its state from now on."""
        hass = self._hass
        self.async_stop()
        entity_id = er.async_resolve_entity_id(er.async_get(hass), self._reference)
        if entity_id is None:
            self._take(None)
            return

        @callback
        def changed(event: Event[Any]) -> None:
            self._take(event.data["new_state"])

        self._unsubscribes = [
            async_track_state_change_event(hass, entity_id, changed),
            async_track_entity_registry_updated_event(
                hass, entity_id, self.async_follow
            ),
        ]
        self._take(hass.states.get(entity_id))

    @callback
    def async_stop(self) -> None:
        while self._unsubscribes:
            self._unsubscribes.pop()()

    def _take(self, state: State | None) -> None:
        self._display.sense_power(_is_lit(state, self._threshold) if state else None)


def _is_lit(state: State, threshold: float) -> bool | None:
    if state.state in {STATE_ON, STATE_OFF}:
        return state.state == STATE_ON
    try:
        power = float(state.state)
    except ValueError:
        return None
    unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    if unit in PowerConverter.VALID_UNITS:
        power = PowerConverter.convert(power, unit, UnitOfPower.WATT)
    return power > threshold if math.isfinite(power) else None
