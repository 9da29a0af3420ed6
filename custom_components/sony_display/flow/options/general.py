"""The page for the connection and for standby."""

from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.helpers import selector

from ...const import CONF_KEEP_VALUES, CONF_SHARE_CONNECTION
from .page import OptionsPage

_SWITCHES = (CONF_KEEP_VALUES, CONF_SHARE_CONNECTION)


class GeneralPage(OptionsPage):
    """Options that are on or off."""

    async def async_step_general(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show and store the switches."""
        if user_input is not None:
            return self._async_save(user_input)
        stored = self.config_entry.options
        fields = (
            vol.Required(key, default=stored.get(key, False)) for key in _SWITCHES
        )
        schema = vol.Schema(dict.fromkeys(fields, selector.BooleanSelector()))
        return self.async_show_form(
            step_id="general",
            data_schema=self.add_suggested_values_to_schema(schema, stored),
        )
