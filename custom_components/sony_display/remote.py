"""The remote, which presses any key by name."""

from collections.abc import Iterable, Iterator
from typing import Any, override

from homeassistant.components.remote import (
    ATTR_DELAY_SECS,
    ATTR_HOLD_SECS,
    ATTR_NUM_REPEATS,
    DEFAULT_DELAY_SECS,
    DEFAULT_HOLD_SECS,
    DEFAULT_NUM_REPEATS,
    RemoteEntity,
    RemoteEntityDescription,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions.shown_names import ShownNames
from .coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from .entity import PowerEntity, async_add_for_model, command

# The link orders commands itself, and merges a slider's burst.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SonyDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the remote, for a model that has keys."""
    async_add_for_model(entry, async_add_entities, _entities)


def _entities(coordinator: SonyDisplayCoordinator) -> Iterator[Entity]:
    if coordinator.display.model.keys:
        yield SonyDisplayRemote(coordinator)


class SonyDisplayRemote(PowerEntity, RemoteEntity):
    """The display's remote control."""

    _unrecorded_attributes = frozenset({"keys"})

    def __init__(self, coordinator: SonyDisplayCoordinator) -> None:
        """Initialize the remote."""
        description = RemoteEntityDescription(
            key="remote",
            translation_key="remote",
            name=None,
            # The frontend gives every remote a toggle, even if it can switch nothing.
            entity_registry_visible_default=coordinator.display.has_power,
        )
        super().__init__(coordinator, description)
        self._attr_assumed_state = self.display.model.assumes_power

    @property
    @override
    def extra_state_attributes(self) -> dict[str, list[str]]:
        return {"keys": sorted(self.display.model.keys)}

    @property
    @override
    def is_on(self) -> bool | None:
        return self.display.is_on

    @override
    def _shown(self) -> object:
        return self.is_on

    @command
    @override
    async def async_send_command(self, command: Iterable[str], **kwargs: Any) -> None:
        keys = list(command)
        if not self.display.model.keys.keys() >= set(keys):
            shown = await ShownNames.async_load(self.coordinator)
            keys = [shown.remote_key(key) for key in keys]
        await self.display.press(
            keys,
            repeats=kwargs.get(ATTR_NUM_REPEATS, DEFAULT_NUM_REPEATS),
            delay=kwargs.get(ATTR_DELAY_SECS, DEFAULT_DELAY_SECS),
            hold=kwargs.get(ATTR_HOLD_SECS, DEFAULT_HOLD_SECS),
        )
