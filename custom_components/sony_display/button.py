"""A button for each action, such as a reset."""

from typing import override

from homeassistant.components.button import ButtonEntity, ButtonEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import SonyDisplayConfigEntry
from .entity import SettingEntity, command, own_entities
from .presentation.descriptions import describe
from .protocol import Action

# The link orders commands itself, and merges a slider's burst.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SonyDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the buttons."""
    coordinator = entry.runtime_data
    async_add_entities(
        SonyDisplayButton(
            coordinator,
            describe(ButtonEntityDescription, action.key, EntityCategory.CONFIG),
            action,
        )
        for action in own_entities(coordinator, Action)
    )


class SonyDisplayButton(SettingEntity[Action], ButtonEntity):
    """Something that the display does once."""

    @command
    @override
    async def async_press(self) -> None:
        await self.display.trigger(self.setting.key)
