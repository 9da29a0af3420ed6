"""A button for each action, such as a reset, and one to learn the settings again."""

from collections.abc import Iterator
from typing import override

from homeassistant.components.button import ButtonEntity, ButtonEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from .entity import (
    SettingEntity,
    SonyDisplayEntity,
    async_add_for_model,
    command,
    own_entities,
)
from .presentation.descriptions import describe
from .protocol import Action
from .protocol.unstable import is_learnt

# The link orders commands itself, and merges a slider's burst.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SonyDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the buttons."""
    async_add_for_model(entry, async_add_entities, _entities)


def _entities(coordinator: SonyDisplayCoordinator) -> Iterator[Entity]:
    for action in own_entities(coordinator, Action):
        yield SonyDisplayButton(coordinator, _describe(action.key), action)
    if is_learnt(coordinator.profile):
        yield SonyDisplayRelearnButton(coordinator, _describe("relearn"))


def _describe(key: str) -> ButtonEntityDescription:
    return describe(ButtonEntityDescription, key, EntityCategory.CONFIG)


class SonyDisplayButton(SettingEntity[Action], ButtonEntity):
    """Something that the display does once."""

    @command
    @override
    async def async_press(self) -> None:
        await self.display.trigger(self.setting.key)


class SonyDisplayRelearnButton(SonyDisplayEntity, ButtonEntity):
    """Asks the projector again what it has."""

    @command
    @override
    async def async_press(self) -> None:
        await self.coordinator.async_relearn()
