"""Keeps the values that a display cannot be asked for across restarts."""

from contextlib import suppress
from copy import deepcopy
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.storage import Store

from ..const import DOMAIN
from ..protocol import Control, Display
from ..protocol.errors import UsageError
from ..protocol.settings import INPUT, POWER

STORAGE_VERSION = 1
SAVE_DELAY = 10

# The values by key, and under this key those of the inputs that are not selected.
_OTHER_INPUTS = "other_inputs"
_REMOTE_CONTROL = "remote_control"

type _Values = dict[str, Any]


def _store(hass: HomeAssistant, entry: ConfigEntry) -> Store[_Values]:
    return Store(hass, STORAGE_VERSION, f"{DOMAIN}.assumed.{entry.entry_id}")


def _to_store(display: Display) -> _Values:
    state = display.state
    stored: _Values = {**state.assumed, _OTHER_INPUTS: deepcopy(state.other_inputs)}
    # Otherwise a restart would take the monitor back under remote control.
    if state.values.get(_REMOTE_CONTROL) is False:
        stored[_REMOTE_CONTROL] = False
    return stored


def _restore(display: Display, stored: _Values) -> None:
    """On another wire, the model may lack a setting."""
    # The input goes first, as the other values belong to it.
    for key in sorted(stored.keys() - {_OTHER_INPUTS}, key=lambda key: key != INPUT):
        if key == POWER and not display.model.assumes_power:
            continue
        with suppress(UsageError):
            display.assume(key, stored[key])
    for source, values in stored.get(_OTHER_INPUTS, {}).items():
        for key, value in values.items():
            with suppress(UsageError):
                display.assume_for_input(source, key, value)


async def async_keep_assumed_values(
    hass: HomeAssistant, entry: ConfigEntry, display: Display
) -> None:
    """Restore the display's assumed values, and store each change until unloading."""
    controls = display.model.settings_of(Control)
    unreadable = {each.key for each in controls if not each.readable}
    if unreadable <= {POWER} and not display.model.assumes_power:
        return
    store = _store(hass, entry)
    _restore(display, await store.async_load() or {})
    stored = _to_store(display)
    changed = False

    @callback
    def save_soon() -> None:
        nonlocal stored, changed
        if (assumed := _to_store(display)) != stored:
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
