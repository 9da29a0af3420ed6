"""Presses a remote's keys through an infrared emitter."""

import asyncio
from collections.abc import Sequence
import math
from typing import Never, override

from ..errors import ClosedError, UsageError
from ..infrared_endpoint import Emitter
from ..link.one_way import OneWayLink
from ..models.infrared import Key
from ..settings import Setting
from ..wire import sirc
from .base import Driver
from .raw import malformed, parse_hex

# A projector acts on a key once it has seen this many frames.
FRAMES = 3
# The manuals ask for 45 ms between keys, and the CRTs' for 180 ms. The longer pause
# also keeps two presses of one key from passing for a hold.
KEY_GAP = 0.18
# A hold is sent in parts of half a second, as emitters have small buffers.
_MAX_FRAMES = 11
# ESPHome queues transmissions, and may start each this long after the one before.
QUEUE_PAUSE = 0.06
_RAW_FORM = "17|19|1B 00…7F"


class InfraredDriver(Driver[Never, None]):
    """A setting's raw value is the key that selects it. Nothing can be read."""

    def __init__(self, emitter: Emitter) -> None:
        """`emitter` sends the frames."""
        self.link = OneWayLink()
        self._emitter = emitter
        self._loop = asyncio.get_running_loop()
        # When the last frame will have gone out.
        self._ends = -math.inf
        # How much later that may be, as an emitter's queue stretches a hold.
        self._lag = 0.0
        # The key whose hold has further parts to come.
        self._held: Key | None = None

    @override
    def changed_by(self, code: Key) -> Sequence[str]:
        return code.changes

    @override
    async def ping(self) -> None:
        self._emitter.check()

    @override
    async def read(self, setting: Setting[None]) -> Never:
        raise UsageError("Nothing can be read over infrared")

    @override
    async def write(self, setting: Setting[None], raw: Key) -> None:
        await self._send(raw, FRAMES)

    @override
    async def press(self, code: Key) -> None:
        await self._send(code, FRAMES)
        self._report(code)

    @override
    async def hold(self, code: Key, seconds: float) -> float:
        began = self._loop.time()
        wanted = max(FRAMES, math.ceil(seconds / sirc.FRAME_PERIOD))
        await self._send(code, min(wanted, _MAX_FRAMES), goes_on=code == self._held)
        self._report(code)
        if (lasts := self._ends - began) < seconds:
            self._held = code
        return lasts

    @override
    async def send_raw(self, command: str) -> None:
        item = int.from_bytes(parse_hex(command, _RAW_FORM, 2, 2))
        if not sirc.is_key(item):
            raise malformed(_RAW_FORM)
        await self.press(Key(item))

    async def _send(self, key: Key, frames: int, *, goes_on: bool = False) -> None:
        gap = 0.0 if goes_on else self._lag + KEY_GAP
        self._held = None
        if (delay := self._ends + gap - self._loop.time()) > 0:
            await asyncio.sleep(delay)
        if self.link.closed:
            raise ClosedError
        self._emitter.check()
        self._lag = self._lag + QUEUE_PAUSE if goes_on else 0.0
        self._ends = self._loop.time() + frames * sirc.FRAME_PERIOD
        try:
            await self._emitter.send(sirc.frame_of(key.item), frames)
        finally:
            # Some emitters return at once, and others when they have finished.
            self._ends = max(self._ends, self._loop.time())

    def _report(self, key: Key) -> None:
        if key.selects is not None and self.on_selected is not None:
            self.on_selected(*key.selects)
