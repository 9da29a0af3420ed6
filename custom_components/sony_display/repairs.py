"""The fix flow for a hung ADCP service, which offers SDCP if that answers."""

from typing import Any

from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant

from .flow.protocol_change import async_change_protocol, async_find_on_protocol
from .presentation.text import plain
from .protocol import Protocol


class HungAdcpFlow(RepairsFlow):
    """Every end but the move is an abort, which leaves the issue in place."""

    def __init__(self, entry: ConfigEntry) -> None:
        """Initialize the flow."""
        self._entry = entry
        self._placeholders = {"name": entry.title, "host": plain(entry.data[CONF_HOST])}

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Look for SDCP now, as the user may have turned it on meanwhile."""
        if not await async_find_on_protocol(self.hass, self._entry, Protocol.SDCP):
            return self.async_abort(
                reason="no_sdcp", description_placeholders=self._placeholders
            )
        return self.async_show_menu(
            step_id="init",
            menu_options=["keep_adcp", "use_sdcp"],
            description_placeholders=self._placeholders,
        )

    async def async_step_keep_adcp(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Say how to restart the service."""
        return self.async_abort(
            reason="restart_adcp", description_placeholders=self._placeholders
        )

    async def async_step_use_sdcp(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Move the entry, if SDCP still answers."""
        profile = await async_find_on_protocol(self.hass, self._entry, Protocol.SDCP)
        if not self.hass.config_entries.async_get_entry(self._entry.entry_id):
            return self.async_abort(reason="removed")
        if profile is None:
            return self.async_abort(
                reason="no_sdcp", description_placeholders=self._placeholders
            )
        async_change_protocol(self.hass, self._entry, profile)
        return self.async_create_entry(data={})


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, Any]
) -> RepairsFlow:
    """Return the flow of the only issue that has one."""
    return HungAdcpFlow(hass.config_entries.async_get_known_entry(data["entry_id"]))
