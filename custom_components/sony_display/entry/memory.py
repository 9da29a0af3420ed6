"""What a display last showed, kept for a restart in which it may not answer."""

from typing import NotRequired, TypedDict

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from ..const import CONF_KEEP_VALUES, DOMAIN
from ..presentation.view import KeepingView, View
from ..protocol import Control, Display, Setting, Value
from ..protocol.unstable import Detour, Lifecycle, WayBack, holds_while_off
from .assumed import Assumed, assumed_of, has_assumed_values, restore_assumed
from .storage import EntryStore

# A reload takes a moment. An entry that was disabled for longer starts afresh.
HANDOVER_LIFETIME = 60.0

_HANDOVERS: HassKey[dict[str, tuple[float, Lifecycle]]] = HassKey(f"{DOMAIN}_handover")


class Remembered(TypedDict):
    """The stored form."""

    was_on: bool
    has_slept: NotRequired[bool]
    values: dict[str, Value | None]


class Memory:
    """One entry's memory. All that is known of the power outlives a reload."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Prepare, without reading yet."""
        self._hass = hass
        self._entry = entry
        empty = Remembered(was_on=False, values={})
        self._remembered = EntryStore(hass, entry, "memory", empty)
        self._assumed = EntryStore[Assumed](hass, entry, "assumed", {})
        # Written at once, as it has to outlast a crash in the middle of a job.
        self._detours = EntryStore[dict[str, Detour]](hass, entry, "way_back", {}, 0)
        self._assumes = False
        self._lifecycle = Lifecycle()
        self._keeps_values: bool = entry.options.get(CONF_KEEP_VALUES, False)

    async def async_load(self) -> Lifecycle:
        """Read what was stored, and return the life cycle to start from."""
        await self._remembered.async_load()
        await self._assumed.async_load()
        await self._detours.async_load()
        handovers = self._hass.data.get(_HANDOVERS, {})
        expires, lifecycle = handovers.pop(self._entry.entry_id, (0.0, None))
        if lifecycle is None or self._hass.loop.time() >= expires:
            stored = self._remembered.data
            lifecycle = Lifecycle(
                was_on=stored["was_on"], has_slept=stored.get("has_slept", False)
            )
        self._lifecycle = lifecycle
        return lifecycle

    def way_back(self) -> WayBack:
        """Return what a job has still to put back. Its changes are stored."""
        return WayBack(self._detours.data, self._detours.async_set)

    @callback
    def async_restore(self, display: Display) -> View:
        """Return a view that has the last values until the display tells newer ones."""
        values = self._remembered.data["values"]
        display.remember(values)
        self._assumes = has_assumed_values(display.model)
        if self._assumes:
            restore_assumed(display, self._assumed.data)
            # What this model lacks stays in the file until something else changes.
            self._assumed.data = assumed_of(display)
        if self._keeps_values:
            return KeepingView(display.state, values)
        return View(display.state)

    @callback
    def async_note(self, display: Display) -> None:
        """Store soon what has changed."""
        if self._assumes:
            self._assumed.async_set(assumed_of(display))
        state, settings = display.state, display.model.settings
        if not state.reachable:
            return
        values = {
            key: value
            for key, value in (self._remembered.data["values"] | state.values).items()
            if key in settings and self._is_remembered(settings[key])
        }
        remembered = Remembered(was_on=self._lifecycle.may_be_lit, values=values)
        if self._lifecycle.has_slept:
            remembered["has_slept"] = True
        self._remembered.async_set(remembered)

    async def async_close(self, display: Display, lifecycle: Lifecycle) -> None:
        """Store now, and keep the life cycle for the entry's next set-up."""
        expires = self._hass.loop.time() + HANDOVER_LIFETIME
        handovers = self._hass.data.setdefault(_HANDOVERS, {})
        handovers[self._entry.entry_id] = expires, lifecycle
        # A command that was on the wire may have been acknowledged while it closed.
        self.async_note(display)
        await self._remembered.async_flush()
        await self._assumed.async_flush()
        await self._detours.async_flush()

    async def async_remove(self) -> None:
        """Delete what was stored."""
        self._hass.data.get(_HANDOVERS, {}).pop(self._entry.entry_id, None)
        await self._remembered.async_remove()
        await self._assumed.async_remove()
        await self._detours.async_remove()

    def _is_remembered(self, setting: Setting) -> bool:
        # What cannot be read is assumed, and has a store of its own.
        is_kept = (
            self._keeps_values and isinstance(setting, Control) and setting.readable
        )
        return is_kept or holds_while_off(setting)
