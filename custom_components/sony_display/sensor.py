"""A sensor for each thing that can only be read."""

from collections.abc import Iterator
from typing import override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.typing import StateType

from .const import DOMAIN
from .coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from .entity import SettingEntity, SonyDisplayEntity, async_add_for_model, own_entities
from .presentation.descriptions import describe, translation_key_of
from .protocol import PowerState, Reading, Status
from .protocol.unstable import FIRMWARE, POWER_STATE

# The link orders commands itself, and merges a slider's burst.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SonyDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the sensors. The firmware version is shown on the device instead."""
    async_add_for_model(entry, async_add_entities, _entities)


def _entities(coordinator: SonyDisplayCoordinator) -> Iterator[Entity]:
    model = coordinator.display.model
    if model.assumes_power and not model.is_monitor:
        yield SonyDisplayAssumedPowerSensor(coordinator)
    for status in own_entities(coordinator, Status):
        yield SonyDisplaySensor(coordinator, status)
    for reading in own_entities(coordinator, Reading):
        if reading.key != FIRMWARE:
            yield SonyDisplaySensor(coordinator, reading)


class SonyDisplaySensor(SettingEntity[Reading | Status], SensorEntity):
    """Something that can only be read."""

    def __init__(
        self, coordinator: SonyDisplayCoordinator, setting: Reading | Status
    ) -> None:
        """Initialize the sensor."""
        description = describe(
            SensorEntityDescription, setting.key, EntityCategory.DIAGNOSTIC
        )
        super().__init__(coordinator, description, setting)
        self._attr_translation_key = translation_key_of(
            setting.key, coordinator.profile
        )
        if isinstance(setting, Status):
            self._attr_device_class = SensorDeviceClass.ENUM
            states = (
                PowerState if setting.key == POWER_STATE else setting.states.values()
            )
            self._attr_options = [str(state) for state in dict.fromkeys(states)]

    @property
    @override
    def suggested_object_id(self) -> str | None:
        """Laser hours have the ID of lamp hours, so automations fit both."""
        name = f"component.{DOMAIN}.entity.sensor.{self.setting.key}.name"
        return self.platform_data.object_id_platform_translations.get(name)

    @property
    @override
    def native_value(self) -> StateType:
        value: StateType = self._value
        return value


class SonyDisplayAssumedPowerSensor(SonyDisplayEntity, SensorEntity):
    """Shows the warm-up and cooling of a projector that cannot report them."""

    _attr_assumed_state = True
    _attr_device_class = SensorDeviceClass.ENUM

    def __init__(self, coordinator: SonyDisplayCoordinator) -> None:
        """Take the key, and so the name and ID, of the sensor for a reported state."""
        description = describe(
            SensorEntityDescription, POWER_STATE, EntityCategory.DIAGNOSTIC
        )
        super().__init__(coordinator, description)
        self._attr_options = [str(state) for state in PowerState]

    @property
    @override
    def native_value(self) -> PowerState | None:
        return self.display.state.power.state

    @override
    def _shown(self) -> object:
        return self.native_value
