"""The Sony Projector & Monitor integration."""

from homeassistant.const import CONF_HOST, Platform
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryError

from .const import DOMAIN
from .coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from .discovery import async_get_discovery
from .entry_data import to_profile

PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.MEDIA_PLAYER,
    Platform.NUMBER,
    Platform.REMOTE,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
]


async def async_setup_entry(hass: HomeAssistant, entry: SonyDisplayConfigEntry) -> bool:
    """Set a display up from what was stored, so that a sleeping one can be woken."""
    try:
        profile = to_profile(entry.data)
    except (LookupError, ValueError) as err:
        raise ConfigEntryError(
            translation_domain=DOMAIN,
            translation_key="unreadable_entry",
            translation_placeholders={"detail": str(err)},
        ) from err
    entry.runtime_data = coordinator = SonyDisplayCoordinator(hass, entry, profile)
    if CONF_HOST in entry.data:
        entry.async_on_unload(await async_get_discovery(hass).async_hold())
    await coordinator.async_start()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    return True


async def async_unload_entry(
    hass: HomeAssistant, entry: SonyDisplayConfigEntry
) -> bool:
    """Unload a display; its coordinator shuts down with the entry."""
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)
