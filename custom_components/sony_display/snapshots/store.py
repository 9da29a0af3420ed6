"""Named snapshots. They belong to no entry, so they outlive a display's removal."""

from typing import Any, override

from homeassistant.core import HomeAssistant
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN
from ..protocol import Snapshot, names
from .errors import refusal
from .record import Record, count_values
from .storage import VerifiedStore

DATA_SNAPSHOTS: HassKey[SnapshotStore] = HassKey(f"{DOMAIN}_snapshots")
SIGNAL_NAMES_CHANGED: SignalType[()] = SignalType(f"{DOMAIN}_snapshot_names_changed")
STORAGE_KEY = f"{DOMAIN}.snapshots"
# A reader of version 1 would ignore `unit` and `signal`, and so restore too much.
STORAGE_VERSION = 2
MAX_SNAPSHOTS = 100
MAX_NAME_LENGTH = 64
# An ADCP projector lists its own modes, so no table of ours bounds this.
MAX_VALUES = 3000


class _MigratingStore(Store[dict[str, Any]]):
    @override
    async def _async_migrate_func(
        self, old_major_version: int, old_minor_version: int, old_data: dict[str, Any]
    ) -> dict[str, Any]:
        """Keep version 1's records as they are: version 2 only adds optional parts."""
        return old_data


class SnapshotStore(VerifiedStore):
    """The owner's snapshots. Names ignore letter case."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Prepare, without reading yet."""
        store = _MigratingStore(hass, STORAGE_VERSION, STORAGE_KEY, atomic_writes=True)
        super().__init__(store, "snapshots")
        self._hass = hass

    @property
    def records(self) -> dict[str, Record]:
        """Every snapshot by name, the first saved first."""
        return {name: Record.from_data(data) for name, data in self._items.items()}

    def get(self, name: str) -> Record:
        """Return a snapshot, or name the nearest ones."""
        return Record.from_data(self._items[self.stored_name(name)])

    def stored_name(self, name: str) -> str:
        """Return a name in the letter case that it was saved in."""
        if (found := self._find(name)) is None:
            nearest = names.nearest(name, self._items)
            raise refusal("unknown_snapshot", snapshot=repr(name), nearest=nearest)
        return found

    def check_room(self, name: str, *, overwrite: bool) -> None:
        """Refuse a name that cannot be saved."""
        if not 0 < len(name) <= MAX_NAME_LENGTH:
            raise refusal("snapshot_name_length", limit=MAX_NAME_LENGTH)
        if (taken := self._find(name)) is None:
            if len(self._items) >= MAX_SNAPSHOTS:
                raise refusal("too_many_snapshots", limit=MAX_SNAPSHOTS)
        elif not overwrite:
            raise refusal("snapshot_exists", snapshot=repr(taken))

    async def async_save(
        self,
        name: str,
        snapshot: Snapshot,
        display: str,
        model: str,
        *,
        overwrite: bool,
    ) -> None:
        """Store a snapshot that was just taken of the display with that title."""
        now = dt_util.utcnow().isoformat(timespec="seconds")
        record = Record(snapshot, now, display, model)
        await self.async_add(name, record, overwrite=overwrite)

    async def async_add(self, name: str, record: Record, *, overwrite: bool) -> None:
        """Store a snapshot with the details that it has."""
        if count_values(record.snapshot) > MAX_VALUES:
            raise refusal("snapshot_too_large", limit=MAX_VALUES)
        async with self._lock:
            self.check_room(name, overwrite=overwrite)
            name = self._find(name) or name
            await self._write({**self._items, name: record.to_data()})
        async_dispatcher_send(self._hass, SIGNAL_NAMES_CHANGED)

    async def async_delete(self, name: str) -> None:
        """Delete a snapshot."""
        async with self._lock:
            remaining = dict(self._items)
            del remaining[self.stored_name(name)]
            await self._write(remaining)
        async_dispatcher_send(self._hass, SIGNAL_NAMES_CHANGED)

    def _find(self, name: str) -> str | None:
        return next((n for n in self._items if n.casefold() == name.casefold()), None)


async def async_get_snapshots(hass: HomeAssistant) -> SnapshotStore:
    """Return the snapshots, loading them on first use."""
    if (store := hass.data.get(DATA_SNAPSHOTS)) is None:
        store = hass.data[DATA_SNAPSHOTS] = SnapshotStore(hass)
    await store.async_load()
    return store
