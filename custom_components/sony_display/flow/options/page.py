"""What the pages of the options flow share."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlowWithReload
from homeassistant.core import callback


class OptionsPage(OptionsFlowWithReload):
    """One choice in the options' menu, with its steps."""

    @callback
    def _async_save(self, changes: Mapping[str, Any]) -> ConfigFlowResult:
        """End the flow, and keep the options of the other pages."""
        return self.async_create_entry(data={**self.config_entry.options, **changes})
