"""A file in Home Assistant's storage whose every change is on disk, or raises."""

import asyncio
from typing import Any

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.storage import Store

from ..const import DOMAIN, LOGGER


class VerifiedStore:
    """Holds the items under one key of a file. Change them only under `_lock`."""

    def __init__(self, store: Store[dict[str, Any]], key: str) -> None:
        """Prepare, without reading yet."""
        self._store = store
        self._key = key
        self._lock = asyncio.Lock()
        self._loaded = False
        self._items: dict[str, Any] = {}

    async def async_load(self) -> None:
        """Read the file once. One that is missing or unreadable is tried again."""
        async with self._lock:
            if not self._loaded:
                await self._read()

    async def _read(self) -> None:
        self._loaded = False
        try:
            stored = await self._store.async_load()
        except HomeAssistantError as err:
            raise HomeAssistantError(
                translation_domain=DOMAIN,
                translation_key="snapshots_not_read",
                translation_placeholders={"detail": str(err)},
            ) from err
        self._items = stored[self._key] if stored else {}
        self._loaded = bool(stored)

    async def _write(self, items: dict[str, Any]) -> None:
        # If this is cancelled, the file may have changed all the same.
        self._loaded = False
        try:
            await self._store.async_save({self._key: items})
        except OSError as err:
            LOGGER.error("Could not write the snapshots: %s", err)
        # Home Assistant's store only logs most failed writes, so read the file back.
        await self._read()
        if self._items != items:
            raise HomeAssistantError(
                translation_domain=DOMAIN, translation_key="snapshots_not_written"
            )
