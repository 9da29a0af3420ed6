"""Gives a display the advertisements that are its own."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..coordinator import SonyDisplayConfigEntry
from ..flow.discovery import SIGNAL_ADVERTISEMENT
from ..flow.places import known_hosts
from ..protocol import Advertisement


@callback
def async_pass_on_advertisements(
    hass: HomeAssistant, entry: SonyDisplayConfigEntry
) -> None:
    """Pass them on until the entry is unloaded."""

    def is_ours(host: str, advertisement: Advertisement) -> bool:
        if entry.unique_id is not None:
            return entry.unique_id == advertisement.identity.unique_id
        return host in known_hosts(entry)

    @callback
    def heard(host: str, advertisement: Advertisement) -> None:
        if is_ours(host, advertisement):
            entry.runtime_data.display.hear(advertisement)

    entry.async_on_unload(async_dispatcher_connect(hass, SIGNAL_ADVERTISEMENT, heard))
