"""The page for a display that cannot be asked whether it is on."""

from typing import Any

import voluptuous as vol

from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import Platform, UnitOfPower, UnitOfTime
from homeassistant.helpers import entity_registry as er, selector

from ...const import (
    CONF_COOLING_TIME,
    CONF_POWER_SENSOR,
    CONF_POWER_THRESHOLD,
    CONF_WARM_UP_TIME,
)
from ...emitters.emitter import async_reference
from ...entry.data import readable_profile
from ...entry.power_sensor import power_options
from .page import OptionsPage

MAX_SWITCHING_TIME = 600
_MAX_THRESHOLD = 2000


def _number(maximum: int, unit: str) -> selector.NumberSelector:
    return selector.NumberSelector(
        selector.NumberSelectorConfig(
            min=0,
            max=maximum,
            unit_of_measurement=unit,
            mode=selector.NumberSelectorMode.BOX,
        )
    )


_SECONDS = _number(MAX_SWITCHING_TIME, UnitOfTime.SECONDS)
_SENSOR = selector.EntitySelector(
    selector.EntitySelectorConfig(
        filter=[
            {"domain": Platform.SENSOR, "device_class": SensorDeviceClass.POWER},
            {"domain": [Platform.BINARY_SENSOR, "input_boolean"]},
        ]
    )
)
_SCHEMA = vol.Schema(
    {
        vol.Required(CONF_WARM_UP_TIME): _SECONDS,
        vol.Required(CONF_COOLING_TIME): _SECONDS,
        vol.Optional(CONF_POWER_SENSOR): _SENSOR,
        vol.Required(CONF_POWER_THRESHOLD): _number(_MAX_THRESHOLD, UnitOfPower.WATT),
    }
)


class PowerPage(OptionsPage):
    """The times of warm-up and cooling, and a sensor that corrects the power."""

    @property
    def _power_options(self) -> dict[str, Any]:
        entry = self.config_entry
        profile = readable_profile(entry.data)
        return power_options(profile.model, entry.options) if profile else {}

    async def async_step_power(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show and store the options."""
        if user_input is not None:
            sensor = user_input.get(CONF_POWER_SENSOR)
            reference = sensor and async_reference(self.hass, sensor)
            return self._async_save(user_input | {CONF_POWER_SENSOR: reference})
        shown = self._power_options
        if reference := shown[CONF_POWER_SENSOR]:
            registry = er.async_get(self.hass)
            shown[CONF_POWER_SENSOR] = er.async_resolve_entity_id(registry, reference)
        return self.async_show_form(
            step_id="power",
            data_schema=self.add_suggested_values_to_schema(_SCHEMA, shown),
        )
