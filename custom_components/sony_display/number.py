"""A number for each setting with a range."""

from collections.abc import Iterator
from typing import override

from homeassistant.components.number import (
    NumberEntity,
    NumberEntityDescription,
    NumberMode,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from .entity import SettingEntity, async_add_for_model, own_entities
from .presentation.descriptions import describe, unit_of
from .protocol import Range

# The link orders commands itself, and merges a slider's burst.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SonyDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the numbers."""
    async_add_for_model(entry, async_add_entities, _entities)


def _entities(coordinator: SonyDisplayCoordinator) -> Iterator[Entity]:
    for setting in own_entities(coordinator, Range):
        yield SonyDisplayNumber(coordinator, setting)


class SonyDisplayNumber(SettingEntity[Range], NumberEntity):
    """A setting with a range."""

    _attr_mode = NumberMode.SLIDER

    def __init__(self, coordinator: SonyDisplayCoordinator, setting: Range) -> None:
        """Initialize the number."""
        description = describe(
            NumberEntityDescription, setting.key, EntityCategory.CONFIG
        )
        super().__init__(coordinator, description, setting)

    @property
    @override
    def native_min_value(self) -> int:
        return self.setting.minimum

    @property
    @override
    def native_max_value(self) -> int:
        return self.setting.maximum

    @property
    @override
    def native_step(self) -> int:
        return self.setting.step

    @property
    @override
    def native_unit_of_measurement(self) -> str | None:
        return unit_of(self.setting) or super().native_unit_of_measurement

    @property
    @override
    def native_value(self) -> int | None:
        number: int | None = self._value
        return number

    @override
    async def async_set_native_value(self, value: float) -> None:
        await self._async_set(self.setting.key, value)
