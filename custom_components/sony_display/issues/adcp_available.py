"""Offers ADCP, which has more settings, to an entry that is on SDCP."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..coordinator import SonyDisplayConfigEntry
from ..flow.protocol_change import CONF_KEEP_SDCP
from ..presentation.errors import async_display_name
from ..presentation.text import web_page
from ..protocol import NetworkEndpoint, Presence, Protocol
from ..protocol.unstable import has_adcp

ADCP_AVAILABLE = "adcp_available"


def _issue_id(entry: ConfigEntry) -> str:
    return f"{ADCP_AVAILABLE}_{entry.entry_id}"


@callback
def async_offer_adcp(hass: HomeAssistant, entry: SonyDisplayConfigEntry) -> None:
    """Look for the service each time the projector comes online, until it is found."""
    coordinator = entry.runtime_data
    profile, state = coordinator.profile, coordinator.data
    issue = ir.async_get(hass).async_get_issue(DOMAIN, _issue_id(entry))
    # The registry remembers an ignored issue only while it has the issue, so this
    # one outlives an unload.
    if issue is not None and issue.dismissed_version is not None:
        return
    if (
        not isinstance(endpoint := profile.endpoint, NetworkEndpoint)
        or profile.protocol is not Protocol.SDCP
        # Without an identity, nothing would show that it is the same unit.
        or entry.unique_id is None
        or CONF_KEEP_SDCP in entry.data
    ):
        async_forget_adcp_offer(hass, entry)
        return

    async def look() -> None:
        while True:
            await state.wait_for(lambda: state.presence is Presence.ONLINE, None)
            if await has_adcp(endpoint.host):
                break
            await state.wait_for(lambda: state.presence is not Presence.ONLINE, None)
        ir.async_create_issue(
            hass,
            DOMAIN,
            _issue_id(entry),
            data={"entry_id": entry.entry_id},
            is_fixable=True,
            severity=ir.IssueSeverity.WARNING,
            translation_key=ADCP_AVAILABLE,
            translation_placeholders={
                "name": async_display_name(hass, entry),
                "url": web_page(endpoint.host),
            },
        )

    entry.async_create_background_task(hass, look(), f"{DOMAIN} look for ADCP")


@callback
def async_forget_adcp_offer(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Delete the issue, even if it was ignored."""
    ir.async_delete_issue(hass, DOMAIN, _issue_id(entry))
