"""Keeps the values that a display cannot be asked for across restarts."""

from contextlib import suppress

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.storage import Store

from ..const import DOMAIN
from ..protocol import Control, Display, Value
from ..protocol.errors import UsageError
from ..protocol.settings import POWER

STORAGE_VERSION = 1
SAVE_DELAY = 10

type _Values = dict[str, Value | None]


def _store(hass: HomeAssistant, entry: ConfigEntry) -> Store[_Values]:
    return Store(hass, STORAGE_VERSION, f"{DOMAIN}.assumed.{entry.entry_id}")


async def async_keep_assumed_values(
    hass: HomeAssistant, entry: ConfigEntry, display: Display
) -> None:
    """Restore the display's assumed values, and store each change until unloading."""
    controls = display.model.settings_of(Control)
    if all(control.readable or control.key == POWER for control in controls):
        return
    store = _store(hass, entry)
    for key, value in (await store.async_load() or {}).items():
        # On another wire, the model may lack the setting.
        with suppress(UsageError):
            display.assume(key, value)
    stored = display.state.assumed
    changed = False

    @callback
    def save_soon() -> None:
        nonlocal stored, changed
        if (assumed := display.state.assumed) != stored:
            stored, changed = assumed, True
            store.async_delay_save(lambda: stored, SAVE_DELAY)

    async def save_now() -> None:
        if changed:
            await store.async_save(stored)

    entry.async_on_unload(save_now)
    entry.async_on_unload(display.state.subscribe(save_soon))


async def async_remove_assumed_values(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Delete what was stored for an entry."""
    await _store(hass, entry).async_remove()
