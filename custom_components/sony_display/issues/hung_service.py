"""Raises a repair issue while a display accepts connections and stays silent."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..coordinator import SonyDisplayConfigEntry
from ..presentation.errors import async_display_name
from ..presentation.text import plain, web_page
from ..protocol import NetworkEndpoint, Presence, Protocol
from ..protocol.errors import AuthenticationError, ReplyTimeoutError

_TRANSLATION_KEYS = {
    Protocol.ADCP: "adcp_hung",
    Protocol.SDCP: "pj_talk_hung",
    Protocol.SDCP3: "monitor_hung",
}


@callback
def async_report_hung_service(
    hass: HomeAssistant, entry: SonyDisplayConfigEntry
) -> None:
    """Keep the issue current until the entry is unloaded."""
    coordinator = entry.runtime_data
    profile, state = coordinator.profile, coordinator.data
    if not isinstance(endpoint := profile.endpoint, NetworkEndpoint):
        return
    issue_id = f"hung_service_{entry.entry_id}"

    @callback
    def clear() -> None:
        ir.async_delete_issue(hass, DOMAIN, issue_id)

    @callback
    def update() -> None:
        # Only an answer clears it, as a hung service may fail in other ways by turns.
        # A refused password is an answer too.
        is_refused = isinstance(state.error, AuthenticationError)
        is_silent = isinstance(state.error, ReplyTimeoutError)
        if state.presence is Presence.ONLINE or is_refused:
            clear()
        elif state.presence is Presence.OFFLINE and is_silent:
            ir.async_create_issue(
                hass,
                DOMAIN,
                issue_id,
                data={"entry_id": entry.entry_id},
                is_fixable=profile.protocol is Protocol.ADCP,
                severity=ir.IssueSeverity.ERROR,
                translation_key=_TRANSLATION_KEYS[profile.protocol],
                translation_placeholders={
                    "name": async_display_name(hass, entry),
                    "host": plain(endpoint.host),
                    "url": web_page(endpoint.host),
                },
            )

    entry.async_on_unload(clear)
    entry.async_on_unload(coordinator.async_add_listener(update))
