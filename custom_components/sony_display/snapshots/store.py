"""Named snapshots. They belong to no entry, so they outlive a display's removal."""

import asyncio
from typing import Any, TypedDict

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from ..protocol import Snapshot, Value, names

DATA_SNAPSHOTS: HassKey[SnapshotStore] = HassKey(f"{DOMAIN}_snapshots")
STORAGE_KEY = f"{DOMAIN}.snapshots"
STORAGE_VERSION = 1
MAX_SNAPSHOTS = 100
MAX_NAME_LENGTH = 64
# An ADCP projector lists its own modes, so no table of ours bounds this.
MAX_VALUES = 3000


class Record(TypedDict):
    """A snapshot as it is stored."""

    created: str
    display: str
    model: str
    settings: dict[str, Value]
    modes: dict[str, dict[str, Value]]


def _refusal(key: str, **placeholders: object) -> ServiceValidationError:
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders={k: str(value) for k, value in placeholders.items()},
    )


class SnapshotStore:
    """Each change is on disk when it returns. Names ignore letter case."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Prepare, without reading yet."""
        self._store = Store[dict[str, Any]](
            hass, STORAGE_VERSION, STORAGE_KEY, atomic_writes=True
        )
        self._lock = asyncio.Lock()
        self._loaded = False
        self.records: dict[str, Record] = {}

    async def async_load(self) -> None:
        """Read the file once. One that cannot be read is tried again next time."""
        async with self._lock:
            if not self._loaded:
                await self._read()

    def get(self, name: str) -> Snapshot:
        """Return a snapshot, or name the nearest ones."""
        record = self.records[self._require(name)]
        return Snapshot(record["settings"], record["modes"])

    def check_room(self, name: str, *, overwrite: bool) -> None:
        """Refuse a name that cannot be saved."""
        if (taken := self._find(name)) is None:
            if len(self.records) >= MAX_SNAPSHOTS:
                raise _refusal("too_many_snapshots", limit=MAX_SNAPSHOTS)
        elif not overwrite:
            raise _refusal("snapshot_exists", snapshot=repr(taken))

    async def async_save(
        self,
        name: str,
        snapshot: Snapshot,
        display: str,
        model: str,
        *,
        overwrite: bool,
    ) -> None:
        """Store a snapshot of the display with that title."""
        if sum(map(len, (snapshot.settings, *snapshot.modes.values()))) > MAX_VALUES:
            raise _refusal("snapshot_too_large", limit=MAX_VALUES)
        record = Record(
            created=dt_util.utcnow().isoformat(timespec="seconds"),
            display=display,
            model=model,
            settings=snapshot.settings,
            modes=snapshot.modes,
        )
        async with self._lock:
            self.check_room(name, overwrite=overwrite)
            await self._write({**self.records, self._find(name) or name: record})

    async def async_delete(self, name: str) -> None:
        """Delete a snapshot."""
        async with self._lock:
            remaining = dict(self.records)
            del remaining[self._require(name)]
            await self._write(remaining)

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
        self.records = stored["snapshots"] if stored else {}
        self._loaded = True

    async def _write(self, records: dict[str, Record]) -> None:
        try:
            await self._store.async_save({"snapshots": records})
        except OSError as err:
            LOGGER.error("Could not write the snapshots: %s", err)
        # Home Assistant's store only logs most failed writes, so read the file back.
        await self._read()
        if self.records != records:
            raise HomeAssistantError(
                translation_domain=DOMAIN, translation_key="snapshots_not_written"
            )

    def _find(self, name: str) -> str | None:
        return next((n for n in self.records if n.casefold() == name.casefold()), None)

    def _require(self, name: str) -> str:
        if (found := self._find(name)) is None:
            nearest = names.nearest(name, self.records)
            raise _refusal("unknown_snapshot", snapshot=repr(name), nearest=nearest)
        return found


async def async_get_snapshots(hass: HomeAssistant) -> SnapshotStore:
    """Return the snapshots, loading them on first use."""
    if (store := hass.data.get(DATA_SNAPSHOTS)) is None:
        store = hass.data[DATA_SNAPSHOTS] = SnapshotStore(hass)
    await store.async_load()
    return store
