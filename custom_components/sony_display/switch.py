"""A switch for each setting that is on or off."""

from collections.abc import Iterator
from typing import Any, override

from homeassistant.components.switch import SwitchEntity, SwitchEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from .entity import SettingEntity, async_add_for_model, command, own_entities
from .presentation.descriptions import describe
from .protocol import Toggle

# The link orders commands itself, and merges a slider's burst.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SonyDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the switches."""
    async_add_for_model(entry, async_add_entities, _entities)


def _entities(coordinator: SonyDisplayCoordinator) -> Iterator[Entity]:
    for toggle in own_entities(coordinator, Toggle):
        description = describe(
            SwitchEntityDescription, toggle.key, EntityCategory.CONFIG
        )
        yield SonyDisplaySwitch(coordinator, description, toggle)


class SonyDisplaySwitch(SettingEntity[Toggle], SwitchEntity):
    """A setting that is on or off."""

    @property
    @override
    def is_on(self) -> bool | None:
        on: bool | None = self._value
        return on

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        await self._async_set(self.setting.key, True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self._async_set(self.setting.key, False)

    @command
    @override
    async def async_toggle(self, **kwargs: Any) -> None:
        await self.display.adjust(self.setting.key, lambda on: not on)
