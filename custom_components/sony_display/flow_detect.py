"""Detection for the config flow, which may find one of our own entries in its way."""

from contextlib import AsyncExitStack

from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant

from .const import DOMAIN
from .coordinator import SonyDisplayConfigEntry
from .discovery import async_get_discovery
from .protocol import Endpoint, NetworkEndpoint, Profile, detect


async def async_detect(
    hass: HomeAssistant,
    endpoint: Endpoint,
    model: str | None,
    changed: SonyDisplayConfigEntry | None,
) -> Profile:
    """Find out what is at an endpoint, even if an entry holds its only connection."""
    host = endpoint.host if isinstance(endpoint, NetworkEndpoint) else ""
    entries: list[SonyDisplayConfigEntry]
    entries = hass.config_entries.async_loaded_entries(DOMAIN)
    holders = [
        entry.runtime_data.display
        for entry in entries
        if entry is changed or entry.data.get(CONF_HOST) == host
    ]
    async with AsyncExitStack() as stack:
        for display in holders:
            await stack.enter_async_context(display.stand_aside())
        heard = async_get_discovery(hass).async_heard_at(host)
        return await detect(endpoint, model=model, heard=heard)
