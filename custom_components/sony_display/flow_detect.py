"""Detection for the config flow, which may find one of our own entries in its way."""

from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant

from .const import DOMAIN
from .protocol import NetworkEndpoint, Profile, detect
from .protocol.errors import HostRejectedError


async def async_detect(
    hass: HomeAssistant, endpoint: NetworkEndpoint, changed_entry_id: str | None
) -> Profile:
    """Find out what is at an address, even if an entry holds its only connection."""
    entries = hass.config_entries
    try:
        return await detect(endpoint)
    except HostRejectedError:
        holders = [
            entry.entry_id
            for entry in entries.async_loaded_entries(DOMAIN)
            if entry.entry_id == changed_entry_id
            or entry.data.get(CONF_HOST) == endpoint.host
        ]
        if not holders:
            raise
    try:
        for entry_id in holders:
            await entries.async_unload(entry_id)
        return await detect(endpoint)
    finally:
        for entry_id in holders:
            await entries.async_setup(entry_id)
