"""The problem sensor, which names a display's faults."""

from typing import override

from homeassistant.components.binary_sensor import (
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import SonyDisplayConfigEntry
from .entity import SonyDisplayEntity, own_entities
from .presentation.descriptions import describe
from .protocol import Faults

# The link orders commands itself, and merges a slider's burst.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SonyDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the problem sensor, for a model that reports faults."""
    coordinator = entry.runtime_data
    if keys := [faults.key for faults in own_entities(coordinator, Faults)]:
        description = describe(
            BinarySensorEntityDescription, "problem", EntityCategory.DIAGNOSTIC
        )
        async_add_entities([SonyDisplayProblemSensor(coordinator, description, keys)])


class SonyDisplayProblemSensor(SonyDisplayEntity, BinarySensorEntity):
    """On while the display reports any fault or warning."""

    @property
    @override
    def available(self) -> bool:
        return any(map(self.display.state.is_available, self.coordinator_context))

    @property
    @override
    def is_on(self) -> bool | None:
        faults = self.display.state.faults
        return None if faults is None else bool(faults)

    @property
    @override
    def extra_state_attributes(self) -> dict[str, list[str]]:
        return {"faults": self.display.state.faults or []}

    @override
    def _shown(self) -> object:
        return self.display.state.faults
