"""Tells a display whose power is assumed what its owner's times and sensor say."""

from collections.abc import Mapping
from datetime import datetime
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
    async_call_later,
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

# In watts: more than a projector's fan draws in cooling, and less than a dimmed laser.
PROJECTOR_THRESHOLD = 50
MONITOR_THRESHOLD = 10
# Seconds for which a new reading has to last, and likewise the lack of any.
SETTLING_TIME = 5.0
DROPOUT_TIME = 60.0


def power_options(model: Model, options: Mapping[str, Any]) -> dict[str, Any]:
    """Return the options for assumed power with their defaults, if it is assumed."""
    if (usual := default_assumption(model)) is None:
        return {}
    defaults = {
        CONF_WARM_UP_TIME: usual.warm_up,
        CONF_COOLING_TIME: usual.cooling,
        CONF_POWER_SENSOR: None,
        CONF_POWER_THRESHOLD: MONITOR_THRESHOLD
        if model.is_monitor
        else PROJECTOR_THRESHOLD,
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
        entry.async_on_unload(sensor.async_stop)
    else:
        display.sense_power(None)  # The last reading is handed over at a reload.


class _PowerSensor:
    """Passes on what an entity says, but not a short spike, dip or dropout."""

    def __init__(
        self, hass: HomeAssistant, display: Display, reference: str, threshold: float
    ) -> None:
        self._hass = hass
        self._display = display
        self._reference = reference
        self._threshold = threshold
        self._unsubscribes: list[CALLBACK_TYPE] = []
        self._cancel_wait: CALLBACK_TYPE | None = None
        self._reading = self._follow()
        display.sense_power(self._reading)

    @callback
    def async_stop(self) -> None:
        self._unsubscribe()
        if self._cancel_wait is not None:
            self._cancel_wait()

    def _follow(self) -> bool | None:
        """Find the entity, listen to it, and return its present reading."""
        hass = self._hass
        entity_id = er.async_resolve_entity_id(er.async_get(hass), self._reference)
        if entity_id is None:
            return None
        self._unsubscribes = [
            async_track_state_change_event(hass, entity_id, self._async_changed),
            async_track_entity_registry_updated_event(
                hass, entity_id, self._async_renamed
            ),
        ]
        return _is_lit(hass.states.get(entity_id), self._threshold)

    def _unsubscribe(self) -> None:
        while self._unsubscribes:
            self._unsubscribes.pop()()

    @callback
    def _async_renamed(self, _event: Event[Any]) -> None:
        self._unsubscribe()
        self._take(self._follow())

    @callback
    def _async_changed(self, event: Event[Any]) -> None:
        self._take(_is_lit(event.data["new_state"], self._threshold))

    def _take(self, reading: bool | None) -> None:
        if reading is self._reading:
            return
        self._reading = reading
        if self._cancel_wait is not None:
            self._cancel_wait()
        wait = DROPOUT_TIME if reading is None else SETTLING_TIME
        self._cancel_wait = async_call_later(self._hass, wait, self._async_pass_on)

    @callback
    def _async_pass_on(self, _now: datetime) -> None:
        self._display.sense_power(self._reading)


def _is_lit(state: State | None, threshold: float) -> bool | None:
    if state is None:
        return None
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
