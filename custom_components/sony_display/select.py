"""A select for each setting with named options."""

from collections.abc import Iterator
from typing import override

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from .entity import SettingEntity, async_add_for_model, own_entities
from .presentation.descriptions import describe
from .protocol import Choice

# The link orders commands itself, and merges a slider's burst.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SonyDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the selects."""
    async_add_for_model(entry, async_add_entities, _entities)


def _entities(coordinator: SonyDisplayCoordinator) -> Iterator[Entity]:
    for choice in own_entities(coordinator, Choice):
        yield SonyDisplaySelect(coordinator, choice)


class SonyDisplaySelect(SettingEntity[Choice], SelectEntity):
    """A setting with named options."""

    def __init__(self, coordinator: SonyDisplayCoordinator, choice: Choice) -> None:
        """Initialize the select."""
        description = describe(
            SelectEntityDescription, choice.key, EntityCategory.CONFIG
        )
        super().__init__(coordinator, description, choice)

    @property
    @override
    def options(self) -> list[str]:
        return list(self.setting.options)

    @property
    @override
    def current_option(self) -> str | None:
        option: str | None = self._value
        return option

    @override
    async def async_select_option(self, option: str) -> None:
        await self._async_set(self.setting.key, option)
