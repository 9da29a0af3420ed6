"""Named snapshots. They belong to no entry, so they outlive a display's removal."""

from typing import Any, TypedDict

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey

from .const import DOMAIN
from .protocol import Snapshot, Value, names

DATA_SNAPSHOTS: HassKey[SnapshotStore] = HassKey(f"{DOMAIN}_snapshots")
STORAGE_KEY = f"{DOMAIN}.snapshots"
STORAGE_VERSION = 1
MAX_SNAPSHOTS = 100
MAX_NAME_LENGTH = 64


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

    def __init__(
        self, store: Store[dict[str, Any]], records: dict[str, Record]
    ) -> None:
        """Take what was loaded."""
        self._store = store
        self.records = records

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
        self.check_room(name, overwrite=overwrite)
        self.records[self._find(name) or name] = Record(
            created=dt_util.utcnow().isoformat(timespec="seconds"),
            display=display,
            model=model,
            settings=snapshot.settings,
            modes=snapshot.modes,
        )
        await self._store.async_save({"snapshots": dict(self.records)})

    async def async_delete(self, name: str) -> None:
        """Delete a snapshot."""
        del self.records[self._require(name)]
        await self._store.async_save({"snapshots": dict(self.records)})

    def _find(self, name: str) -> str | None:
        return next((n for n in self.records if n.casefold() == name.casefold()), None)

    def _require(self, name: str) -> str:
        if (found := self._find(name)) is None:
            nearest = names.nearest(name, self.records)
            raise _refusal("unknown_snapshot", snapshot=repr(name), nearest=nearest)
        return found


@singleton(DATA_SNAPSHOTS, async_=True)
async def async_get_snapshots(hass: HomeAssistant) -> SnapshotStore:
    """Return the snapshots, loading them on first use."""
    store: Store[dict[str, Any]] = Store(
        hass, STORAGE_VERSION, STORAGE_KEY, atomic_writes=True
    )
    stored = await store.async_load()
    return SnapshotStore(store, stored["snapshots"] if stored else {})
