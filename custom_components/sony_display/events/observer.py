"""Passes each display's events on to the triggers, under their names."""

from dataclasses import dataclass
from typing import Any

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN
from ..coordinator import SonyDisplayConfigEntry
from ..presentation.inputs import Inputs
from ..protocol import PowerState
from ..protocol.unstable import (
    DisplayEvent,
    FaultsChanged,
    InputChanged,
    PowerChanged,
    SignalChanged,
)

INPUT_CHANGED = "input_changed"
SIGNAL_CHANGED = "signal_changed"
FAULT = "fault"
POWER_CHANGES = {
    PowerState.WARMING_UP: "warming_up",
    PowerState.ON: "ready",
    PowerState.COOLING: "cooling",
    PowerState.STANDBY: "off",
}


@dataclass(frozen=True)
class Change:
    """Something that happened, named as its trigger is."""

    kind: str
    details: dict[str, Any]


SIGNAL_CHANGE: SignalType[Observer, Change] = SignalType(f"{DOMAIN}_change")
_OBSERVERS: HassKey[dict[str, Observer]] = HassKey(f"{DOMAIN}_observers")


class Observer:
    """Forwards one display's events to triggers, and gives conditions its state."""

    def __init__(self, hass: HomeAssistant, entry: SonyDisplayConfigEntry) -> None:
        """Collect events from now on, for `async_start` to pass on."""
        self._hass = hass
        self._entry = entry
        self.display = display = entry.runtime_data.display
        # A trigger finds its display by the media player, which does not exist yet.
        self._early: list[DisplayEvent] | None = []
        entry.async_on_unload(display.subscribe(self._async_pass_on))

    @property
    def inputs(self) -> Inputs:
        """The names of the display's inputs."""
        return self._entry.runtime_data.inputs

    @callback
    def async_start(self) -> None:
        """Pass events on until the entry is unloaded."""
        entry = self._entry
        self._hass.data.setdefault(_OBSERVERS, {})[entry.entry_id] = self
        entry.async_on_unload(self._async_stop)
        early, self._early = self._early, None
        for event in early or ():
            self._async_pass_on(event)

    @callback
    def _async_stop(self) -> None:
        del self._hass.data[_OBSERVERS][self._entry.entry_id]

    @callback
    def _async_pass_on(self, event: DisplayEvent) -> None:
        if self._early is not None:
            self._early.append(event)
        elif (change := self._as_change(event)) is not None:
            async_dispatcher_send(self._hass, SIGNAL_CHANGE, self, change)

    def _as_change(self, event: DisplayEvent) -> Change | None:
        match event:
            case PowerChanged(power_before, power):
                details = {"from": str(power_before), "to": str(power)}
                return Change(POWER_CHANGES[power], details)
            case InputChanged(before, after):
                names = {
                    "from_name": before and self.inputs.shown(before),
                    "to_name": self.inputs.shown(after),
                }
                return Change(INPUT_CHANGED, {"from": before, "to": after, **names})
            case SignalChanged():
                return Change(SIGNAL_CHANGED, {"from": event.before, "to": event.after})
            case FaultsChanged(new=new) if new:
                faults = {"from": event.before, "to": event.after, "faults": new}
                return Change(FAULT, faults)
        return None


@callback
def async_targeted(hass: HomeAssistant, target: TargetSelection) -> dict[str, Observer]:
    """Return the loaded displays in a target, by their media player's entity ID."""
    selected = async_extract_referenced_entity_ids(hass, target, expand_group=False)
    registry = er.async_get(hass)
    observers = hass.data.get(_OBSERVERS, {})
    return {
        player.entity_id: observers[player.config_entry_id]
        for entity_id in selected.referenced | selected.indirectly_referenced
        if (player := registry.async_get(entity_id))
        and player.domain == Platform.MEDIA_PLAYER
        and player.config_entry_id in observers
    }
