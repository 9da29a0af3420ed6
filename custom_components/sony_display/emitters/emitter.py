"""An emitter entity, as the protocol package uses it and as entries store it."""

from collections.abc import Callable, Mapping
from types import ModuleType
from typing import Any

from homeassistant.const import STATE_UNAVAILABLE, Platform
from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
)
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import TrackStates, async_track_state_change_filtered
from homeassistant.helpers.importlib import async_import_module

from ..const import CONF_EMITTER
from ..protocol.errors import EmitterError, EmitterUnavailableError
from ..protocol.unstable import Frame


async def _async_sending(hass: HomeAssistant) -> ModuleType:
    return await async_import_module(hass, f"{__package__}.sending")


async def async_list_emitters(hass: HomeAssistant) -> list[str]:
    """Return the entity IDs of all emitters."""
    if Platform.INFRARED not in hass.config.components:
        return []
    entity_ids: list[str] = (await _async_sending(hass)).async_entity_ids(hass)
    return entity_ids


@callback
def async_reference(hass: HomeAssistant, entity_id: str) -> str:
    """Return what to store for an emitter: its registry ID outlasts a renaming."""
    registered = er.async_get(hass).async_get(entity_id)
    return registered.id if registered else entity_id


@callback
def async_filled_field(
    hass: HomeAssistant, stored: Mapping[str, Any]
) -> dict[str, str]:
    """Return a form's emitter field as an entry's data or options would fill it."""
    entity_id = er.async_resolve_entity_id(
        er.async_get(hass), stored.get(CONF_EMITTER) or ""
    )
    return {CONF_EMITTER: entity_id} if entity_id else {}


class EntityEmitter:
    """Looks its entity up at each use, as that may load later or be renamed."""

    def __init__(self, hass: HomeAssistant, reference: str) -> None:
        """Take what `async_reference` returned."""
        self._hass = hass
        self._reference = reference

    def check(self) -> None:
        """Raise unless it is available. One that has never sent is, though unknown."""
        self._available_entity_id()

    async def send(self, frame: Frame, count: int) -> None:
        """Send a frame `count` times."""
        entity_id = self._available_entity_id()
        sending = await _async_sending(self._hass)
        try:
            await sending.async_send(self._hass, entity_id, frame, count)
        except Exception as err:  # Each emitter's integration has its own.
            raise EmitterError(f"{entity_id}: {str(err) or repr(err)}") from err

    @callback
    def async_watch(self, listener: Callable[[], None]) -> CALLBACK_TYPE:
        """Call `listener` when an emitter comes or goes, until the result is called."""

        @callback
        def changed(event: Event[EventStateChangedData]) -> None:
            states = event.data["old_state"], event.data["new_state"]
            if any(each is None or each.state == STATE_UNAVAILABLE for each in states):
                listener()

        # The whole domain, since a renamed entity appears as a new one.
        tracked = TrackStates(False, set(), {Platform.INFRARED})
        return async_track_state_change_filtered(
            self._hass, tracked, changed
        ).async_remove

    def _available_entity_id(self) -> str:
        """An error's text is quoted in a translated message, so it has no words."""
        registry = er.async_get(self._hass)
        if (entity_id := er.async_resolve_entity_id(registry, self._reference)) is None:
            raise EmitterUnavailableError("-")
        state = self._hass.states.get(entity_id)
        if state is None or state.state == STATE_UNAVAILABLE:
            raise EmitterUnavailableError(entity_id)
        return entity_id
