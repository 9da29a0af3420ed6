"""Stores what a projector tells of itself later, and adds the entities for it."""

from functools import partial

from homeassistant.core import HomeAssistant, callback

from ..const import CONF_CATALOG, DOMAIN
from ..coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from ..protocol import Profile
from ..protocol.detect.relearning import is_learnt, keep_current, relearn


@callback
def async_keep_catalog_current(
    hass: HomeAssistant, entry: SonyDisplayConfigEntry
) -> None:
    """Learn again whenever the projector can tell more, until the entry unloads."""
    coordinator = entry.runtime_data
    if is_learnt(coordinator.profile):
        watching = keep_current(
            coordinator.display,
            lambda: coordinator.profile,
            partial(_async_use, coordinator),
        )
        entry.async_create_background_task(hass, watching, f"{DOMAIN} relearn")


async def async_relearn(coordinator: SonyDisplayCoordinator) -> None:
    """Learn again now."""
    _async_use(coordinator, await relearn(coordinator.display, coordinator.profile))


@callback
def _async_use(coordinator: SonyDisplayCoordinator, profile: Profile) -> None:
    entry = coordinator.config_entry
    if profile.catalog != coordinator.profile.catalog:
        data = {**entry.data, CONF_CATALOG: profile.catalog}
        coordinator.hass.config_entries.async_update_entry(entry, data=data)
        coordinator.async_use_profile(profile)
