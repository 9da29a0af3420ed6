"""Takes a monitor's faults from its advertisements, as it cannot be asked for them."""

from datetime import datetime

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_call_later

from ..coordinator import SonyDisplayConfigEntry
from ..flow.discovery import SIGNAL_ADVERTISEMENT
from ..flow.places import known_hosts
from ..protocol import Advertisement, Faults

# A monitor advertises every 15 s, so three have been missed.
FLAG_LIFETIME = 50.0


@callback
def async_follow_advertised_faults(
    hass: HomeAssistant, entry: SonyDisplayConfigEntry
) -> None:
    """Keep the faults that cannot be read up to date, until the entry is unloaded."""
    display = entry.runtime_data.display
    state = display.state
    row = next((f for f in display.model.settings_of(Faults) if not f.readable), None)
    if row is None:
        return
    cancel_expiry: CALLBACK_TYPE | None = None

    def is_ours(host: str, advertisement: Advertisement) -> bool:
        if entry.unique_id is not None:
            return entry.unique_id == advertisement.identity.unique_id
        return host in known_hosts(entry)

    @callback
    def heard(host: str, advertisement: Advertisement) -> None:
        nonlocal cancel_expiry
        if advertisement.error is None or not is_ours(host, advertisement):
            return
        stop_expiry()
        cancel_expiry = async_call_later(hass, FLAG_LIFETIME, expire)
        if (faults := row.decode(advertisement.error)) != state.value(row.key):
            state.put(row.key, faults)
            state.notify()

    @callback
    def expire(_now: datetime) -> None:
        state.forget([row.key])

    @callback
    def stop_expiry() -> None:
        if cancel_expiry is not None:
            cancel_expiry()

    entry.async_on_unload(stop_expiry)
    entry.async_on_unload(async_dispatcher_connect(hass, SIGNAL_ADVERTISEMENT, heard))
