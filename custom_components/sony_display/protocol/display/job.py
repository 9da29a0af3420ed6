"""The handle through which a job of many settings reads and writes."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass

from ..drivers import Driver
from ..errors import (
    AuthenticationError,
    DisplayError,
    RefusedError,
    UnexpectedReplyError,
)
from ..settings import NO_SIGNAL, POWER, SIGNAL_TYPE, Control, Setting, Value
from ..state import State
from .plan import SIGNAL_PROBE
from .writer import Keeper, Wanted, Writer

# A display may acknowledge a new input or mode before it reports it.
REPORT_PAUSES = (0.0, 0.5, 1.0, 2.0)
SIGNAL_WAIT = 15
# Seconds for which a CRT may report no signal on an input that has one.
_SYNC_WAIT = 5

# Takes the settings that are needed, which may not need a display that is on.
type Wait = Callable[..., Awaitable[None]]


@dataclass(frozen=True, kw_only=True)
class Host:
    """What a job needs of its display. None of it waits for jobs."""

    driver: Driver
    state: State
    is_on: Callable[[], bool | None]
    check: Callable[[], Awaitable[bool]]
    wait_out_warm_up: Wait


class Job:
    """While it lasts, nothing else writes. What it reads and writes shows at once."""

    def __init__(self, host: Host, keeper: Keeper, wait_until_ready: Wait) -> None:
        """`keeper` is given the values that are read and written."""
        self.model = host.state.model
        self.wait_until_ready = wait_until_ready
        self._host = host
        self._keeper = keeper
        # Its own, so that its writes neither replace nor are replaced by waiting ones.
        self._writer = Writer(host.driver, keeper)

    @property
    def is_on(self) -> bool | None:
        """Whether the display is on or going to be."""
        return self._host.is_on()

    async def outage(self) -> DisplayError | None:
        """Return why the display does not answer right now, if it does not."""
        return None if await self._host.check() else self._host.state.error

    async def read(self, key: str) -> Value | None:
        """Return a fresh or an assumed value, or None if the display refuses."""
        if key == POWER:
            return self.is_on
        try:
            async with self._host.driver.link.turn():
                return await self._read(self.model.settings[key])
        except AuthenticationError:
            raise
        except RefusedError, UnexpectedReplyError:
            return None

    async def write(
        self, key: str, value: Value, under: Mapping[str, Value] | None = None
    ) -> None:
        """Change a setting. Returns when the display has acknowledged it.

        Only a tour checks `under`: the colour temperature, say, that a gain is for.
        """
        await self._write(self.model.control(key), value)

    async def wait_for_signal(self) -> bool:
        """Give a signal time to lock, and tell whether there is one."""
        tells = SIGNAL_TYPE in self.model.settings
        probe = self.model.settings.get(SIGNAL_TYPE if tells else SIGNAL_PROBE)
        if probe is None or not probe.readable:
            return True
        for _ in range(_SYNC_WAIT if tells else SIGNAL_WAIT):
            if await self.read(probe.key) != (NO_SIGNAL if tells else None):
                return True
            if not self.is_on:
                break
            await asyncio.sleep(1)
        return False

    async def _read(self, setting: Setting) -> Value | None:
        """The caller holds the link's turn."""
        if setting.readable:
            return await self._keeper.read(setting)
        return self._keeper.state.value(setting.key)

    async def _write(self, setting: Control, value: Value | Wanted) -> None:
        async with self._writer.reserve(setting) as write:
            await self.wait_until_ready(setting)
            await write(value)
