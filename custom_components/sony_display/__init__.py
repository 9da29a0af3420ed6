"""The Sony Projector & Monitor integration."""

from homeassistant.const import CONF_HOST, Platform
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType

from .actions import async_setup_services
from .batches.scenes import async_watch_scenes
from .batches.sweeps import async_watch_sweeps
from .card import async_setup_card
from .card.resource import async_add_resource, async_remove_unused_resource
from .const import DOMAIN
from .coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from .entry.data import to_profile
from .entry.memory import Memory
from .events.advertised import async_pass_on_advertisements
from .events.observer import Observer
from .flow.discovery import async_get_discovery
from .issues.adcp_available import async_forget_adcp_offer, async_offer_adcp
from .issues.faults import async_report_faults
from .issues.hung_service import async_report_hung_service
from .issues.power import async_report_failed_power
from .snapshots.transfer import DownloadView

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)

PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.MEDIA_PLAYER,
    Platform.NUMBER,
    Platform.REMOTE,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
    Platform.TEXT,
]


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the actions and the card, which need no display to be loaded."""
    async_setup_services(hass)
    async_watch_scenes(hass)
    async_watch_sweeps(hass)
    hass.http.register_view(DownloadView)
    await async_setup_card(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: SonyDisplayConfigEntry) -> bool:
    """Set a display up from what was stored, so that a sleeping one can be woken."""
    await async_add_resource(hass)
    try:
        profile = to_profile(entry.data)
    except (LookupError, ValueError) as err:
        raise ConfigEntryError(
            translation_domain=DOMAIN,
            translation_key="unreadable_entry",
            translation_placeholders={"detail": str(err)},
        ) from err
    memory = Memory(hass, entry)
    lifecycle = await memory.async_load()
    coordinator = SonyDisplayCoordinator(hass, entry, profile, memory, lifecycle)
    entry.runtime_data = coordinator
    observer = Observer(hass, entry)
    if CONF_HOST in entry.data:
        entry.async_on_unload(await async_get_discovery(hass).async_hold())
        async_pass_on_advertisements(hass, entry)
    async_report_failed_power(hass, entry)
    async_report_faults(hass, entry)
    async_report_hung_service(hass, entry)
    await coordinator.async_start()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    # After the entities, so that an automation finds their states already written.
    observer.async_start()
    coordinator.async_keep_catalog_current()
    async_offer_adcp(hass, entry)
    return True


async def async_unload_entry(
    hass: HomeAssistant, entry: SonyDisplayConfigEntry
) -> bool:
    """Unload a display; its coordinator shuts down with the entry."""
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(
    hass: HomeAssistant, entry: SonyDisplayConfigEntry
) -> None:
    """Delete what was stored for a display."""
    async_forget_adcp_offer(hass, entry)
    await Memory(hass, entry).async_remove()
    await async_remove_unused_resource(hass)
