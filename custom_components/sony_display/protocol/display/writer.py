"""Writes values, and skips those that a later value for the same key replaces."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Iterable
from contextlib import asynccontextmanager
from functools import partial
import math
from typing import Protocol

from ..drivers import Driver
from ..errors import ClampedError, NotApplicableError
from ..models.dependencies import is_selector
from ..settings import Control, Setting, Value
from ..state import State
from .plan import READ_BACK_DELAY

_REFUSED_WRITE_PAUSE = 1.0
# A display may acknowledge a value some time before it reports it.
_REPORT_LAG = 2.0

# Gives the value to write. It is called with the link's turn held.
type Wanted = Callable[[], Awaitable[Value]]


class Keeper(Protocol):
    """Keeps the values that are read and written: `ShownValues`, or a tour's notes."""

    state: State
    # Until then, a refusal may only mean that a new signal has not locked yet.
    signal_locks_at: float

    async def read(self, setting: Setting) -> Value | None:
        """Read a setting and keep its value. The caller holds the link's turn."""

    def store(self, setting: Setting, value: Value | None) -> None:
        """Keep a value that the display has acknowledged."""

    def soon(self, keys: Iterable[str], delay: float = 0.0) -> None:
        """Have some settings read back."""


class Writer:
    """Lets a slider's burst end on its last value without sending each one."""

    def __init__(self, driver: Driver, keeper: Keeper) -> None:
        """`keeper` is given each value that the display acknowledges."""
        self._driver = driver
        self._keeper = keeper
        self._loop = asyncio.get_running_loop()
        # For each key, the writes that wait for the link, oldest first.
        self._waiting: dict[str, list[object]] = {}
        self._written_at: dict[str, float] = {}

    def has_just_written(self, key: str) -> bool:
        """Tell whether a read might still return a setting's earlier value."""
        return self._loop.time() < self._written_at.get(key, -math.inf) + _REPORT_LAG

    def stop_merging(self) -> None:
        """Let no later write replace one that waits: they may be for other banks."""
        self._waiting.clear()

    @asynccontextmanager
    async def reserve(
        self, setting: Control
    ) -> AsyncIterator[Callable[[Value | Wanted], Awaitable[None]]]:
        """Take a place in line, and give the function that writes."""
        if is_selector(setting.key):
            self.stop_merging()
        waiting = self._waiting.setdefault(setting.key, [])
        waiting.append(ticket := object())
        try:
            yield partial(self._write, setting, waiting, ticket)
        finally:
            if ticket in waiting:
                waiting.remove(ticket)

    async def _write(
        self,
        setting: Control,
        waiting: list[object],
        ticket: object,
        to: Value | Wanted,
    ) -> None:
        while True:
            async with self._driver.link.turn():
                if waiting[-1:] != [ticket]:
                    return  # A later value for the key waits, or has been written.
                try:
                    value = await to() if callable(to) else to
                    await self._driver.write(setting, setting.encode(value))
                except ClampedError:
                    await self._keeper.read(setting)
                    return
                except NotApplicableError:
                    if self._loop.time() >= self._keeper.signal_locks_at:
                        raise
                else:
                    # Stored within the turn, so that no older poll can follow it.
                    self._keeper.store(setting, value)
                    self._written_at[setting.key] = self._loop.time()
                    del waiting[: waiting.index(ticket)]
                    return
                finally:
                    self._keeper.soon([setting.key], READ_BACK_DELAY)
            await asyncio.sleep(_REFUSED_WRITE_PAUSE)
