"""Learns a projector's settings anew when its firmware changes."""

from dataclasses import replace

from homeassistant.core import HomeAssistant, callback

from ..const import DOMAIN, LOGGER
from ..coordinator import SonyDisplayConfigEntry
from ..protocol import PowerState, Presence, Protocol
from ..protocol.errors import DisplayError
from ..protocol.settings import FIRMWARE
from .data import to_entry_data


@callback
def async_keep_catalog_current(
    hass: HomeAssistant, entry: SonyDisplayConfigEntry
) -> None:
    """Reload the entry with a new catalog once the stored one is out of date."""
    coordinator = entry.runtime_data
    profile, state = coordinator.profile, coordinator.data
    if profile.protocol is not Protocol.ADCP or not (catalog := profile.catalog):
        return
    tried: object = None

    @callback
    def check() -> None:
        nonlocal tried
        # What is not told in standby may be told once the projector is on.
        situation = state.values.get(FIRMWARE), state.power.state is PowerState.ON
        if state.presence is not Presence.ONLINE:
            tried = None
        elif situation[0] not in {None, catalog["firmware"]} and situation != tried:
            tried = situation
            entry.async_create_background_task(hass, relearn(), f"{DOMAIN} relearn")

    async def relearn() -> None:
        try:
            learnt = await coordinator.display.learn()
        except DisplayError as err:
            LOGGER.debug("Could not learn the settings of %s: %s", entry.title, err)
            return
        if learnt["firmware"] is None:
            # An incomplete answer must not take settings away.
            learnt["commands"] = catalog["commands"] | learnt["commands"]
        data = to_entry_data(replace(profile, catalog=learnt))
        if hass.config_entries.async_update_entry(entry, data=data):
            hass.config_entries.async_schedule_reload(entry.entry_id)

    entry.async_on_unload(state.subscribe(check))
    check()
