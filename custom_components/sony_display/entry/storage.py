"""A store that writes soon after a change, and at once when its entry unloads."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.storage import Store

from ..const import DOMAIN

STORAGE_VERSION = 1
SAVE_DELAY = 10


class EntryStore[T: Mapping[str, Any]]:
    """One file of an entry. `data` is what it holds, or is about to."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        name: str,
        empty: T,
        delay: float = SAVE_DELAY,
    ) -> None:
        """Prepare, without reading yet."""
        key = f"{DOMAIN}.{name}.{entry.entry_id}"
        self._store = Store[T](hass, STORAGE_VERSION, key)
        self._delay = delay
        self._has_changed = False
        self.data = empty

    async def async_load(self) -> None:
        """Read the file, if there is one."""
        self.data = await self._store.async_load() or self.data

    @callback
    def async_set(self, data: T) -> None:
        """Write soon, if this is a change."""
        if data != self.data:
            self.data, self._has_changed = data, True
            self._store.async_delay_save(lambda: self.data, self._delay)

    async def async_flush(self) -> None:
        """Write now, as the entry's next set-up reads the file."""
        if self._has_changed:
            self._has_changed = False
            await self._store.async_save(self.data)

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()
