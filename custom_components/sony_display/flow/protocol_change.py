"""Moves a network entry to another protocol of the same display."""

from dataclasses import replace

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..const import LOGGER
from ..entry.data import to_endpoint, to_entry_data
from ..protocol import Hints, NetworkEndpoint, Profile, Protocol, detect
from ..protocol.errors import DisplayError
from .detection import DATA_FACTORY_FAILURES
from .replacement import as_same_unit


async def async_find_on_protocol(
    hass: HomeAssistant, entry: ConfigEntry, protocol: Protocol
) -> Profile | None:
    """Return the entry's display on that protocol's own port, if it answers there.

    The entry's connection is left alone, so a hung one does not delay this.
    """
    endpoint = to_endpoint(entry.data)
    # Without an identity, nothing shows that it is the same unit.
    if entry.unique_id is None or not isinstance(endpoint, NetworkEndpoint):
        return None
    failures = hass.data.setdefault(DATA_FACTORY_FAILURES, set())
    hints = Hints(protocol=protocol, factory_password_failed=failures)
    try:
        found = await detect(replace(endpoint, port=None), hints)
    except DisplayError as err:
        LOGGER.debug("%s does not answer over %s: %s", entry.title, protocol, err)
        return None
    return as_same_unit(entry, found)


@callback
def async_change_protocol(
    hass: HomeAssistant, entry: ConfigEntry, profile: Profile
) -> None:
    """Reload the entry with what `async_find_on_protocol` found. Entity IDs stay."""
    hass.config_entries.async_update_entry(entry, data=to_entry_data(profile))
    hass.config_entries.async_schedule_reload(entry.entry_id)
