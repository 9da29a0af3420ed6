"""The options flow."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlowWithReload

from . import forms


class SonyDisplayOptionsFlow(OptionsFlowWithReload):
    """A display's options."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show and store the options."""
        if user_input is not None:
            return self.async_create_entry(data=user_input)
        schema = self.add_suggested_values_to_schema(
            forms.OPTIONS, self.config_entry.options
        )
        return self.async_show_form(step_id="init", data_schema=schema)
