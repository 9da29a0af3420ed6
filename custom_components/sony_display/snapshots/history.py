"""Automatic snapshots: what each restore, and each undo, was about to overwrite.

They have a file of their own, so they never count against the owner's snapshots.
"""

import asyncio
from collections import defaultdict
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Self

from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.ulid import ulid_now

from ..const import DOMAIN
from ..protocol import Snapshot
from .record import Data, from_data, to_data
from .storage import VerifiedStore

DATA_HISTORY: HassKey[History] = HassKey(f"{DOMAIN}_snapshot_history")
STORAGE_KEY = f"{DOMAIN}.automatic_snapshots"
STORAGE_VERSION = 1
MAX_CHANGES = 5
MAX_ATTEMPTS = 5
# Later than this, the owner may have adjusted values that an undo must come back to.
RETRY_WINDOW = 3600


class Stack(StrEnum):
    """A display's two lists of changes, each with the newest last."""

    RESTORES = "restores"
    UNDOS = "undos"


@dataclass(frozen=True)
class Change:
    """A restore of the snapshot `name`, or an undo of one, with its retries."""

    name: str
    # What each attempt found before it wrote, the first attempt first.
    before: tuple[Snapshot, ...] = ()
    finished: bool = False
    started: datetime = field(default_factory=dt_util.utcnow)
    id: str = field(default_factory=ulid_now)

    @classmethod
    def from_data(cls, data: Data) -> Self:
        """Return the change that `to_data` was called on."""
        before = tuple(map(from_data, data["before"]))
        started = datetime.fromisoformat(data["started"])
        return cls(data["name"], before, data["finished"], started, data["id"])

    def to_data(self) -> Data:
        """Return it as it is stored."""
        return {
            "id": self.id,
            "name": self.name,
            "started": self.started.isoformat(),
            "finished": self.finished,
            "before": [to_data(each) for each in self.before],
        }

    def with_attempt(self, found: Snapshot) -> Self:
        """Add what an attempt found. The earliest stay: they hold the original."""
        if self.before and found == self.before[-1]:
            return self
        return replace(self, before=(*self.before[: MAX_ATTEMPTS - 1], found))


class History(VerifiedStore):
    """The changes by `Profile.unit`, so that they outlive the display's entry."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Prepare, without reading yet."""
        store = Store[Data](hass, STORAGE_VERSION, STORAGE_KEY, atomic_writes=True)
        super().__init__(store, "displays")
        # Held for a whole restore or undo: one that still runs looks like a failed one.
        self.changing: defaultdict[str, asyncio.Lock] = defaultdict(asyncio.Lock)

    def newest(self, display: str, stack: Stack) -> Change | None:
        """Return the change that would be taken back next."""
        changes = self._items.get(display, {}).get(stack)
        return Change.from_data(changes[-1]) if changes else None

    def begin(self, display: str, stack: Stack, name: str) -> Change:
        """Return the failed change that this one retries, or else a new one."""
        last = self.newest(display, stack)
        if last is None or last.finished or last.name != name:
            return Change(name)
        is_recent = dt_util.utcnow() - last.started < timedelta(seconds=RETRY_WINDOW)
        return last if is_recent else Change(name)

    async def async_keep(self, display: str, stack: Stack, change: Change) -> None:
        """Store a change as the newest, in place of an earlier state of it."""
        await self._replace(display, stack, change.id, change.to_data())

    async def async_forget(self, display: str, stack: Stack, change: Change) -> None:
        """Delete a change that was taken back."""
        await self._replace(display, stack, change.id)

    async def async_rename(self, old: str, new: str) -> None:
        """Keep a display's changes, if it has any, under the name that it has now."""
        async with self._lock:
            if old != new and old in self._items:
                items = dict(self._items)
                items[new] = items.pop(old)
                await self._write(items)

    async def _replace(self, display: str, stack: Stack, old: str, *new: Data) -> None:
        async with self._lock:
            stacks = self._items.get(display, {})
            others = (each for each in stacks.get(stack, ()) if each["id"] != old)
            stacks = stacks | {stack.value: [*others, *new][-MAX_CHANGES:]}
            await self._write(self._items | {display: stacks})


async def async_get_history(hass: HomeAssistant) -> History:
    """Return the automatic snapshots, loading them on first use."""
    if (history := hass.data.get(DATA_HISTORY)) is None:
        history = hass.data[DATA_HISTORY] = History(hass)
    await history.async_load()
    return history
