"""Emulated projectors in another process, whose CPU and memory are not counted."""

import asyncio
from asyncio.subprocess import PIPE
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager
import json
from pathlib import Path
from typing import Any, NamedTuple

from scripts.lib.process import PROJECT, HarnessError, python_module

WIRES = ("SDCP", "ADCP", "serial")
# The emulator's items, on SDCP and serial.
INPUT, PICTURE_MODE, CONTRAST, BRIGHTNESS, COLOR = 0x01, 0x02, 0x10, 0x11, 0x12
# The same item on every wire.
POWER_ITEMS = frozenset({0x0102, "power_status"})
MODE_ITEMS = frozenset({PICTURE_MODE, "picture_mode"})


class Exchange(NamedTuple):
    """What a projector received, and when it came and was answered (monotonic)."""

    asked: float
    answered: float
    kind: str
    item: int | str
    value: int | str | None

    @property
    def seconds(self) -> float:
        """The time that the projector took."""
        return self.answered - self.asked


def first_of_each(log: Iterable[Exchange]) -> list[Exchange]:
    """Return each item's first exchange, in order."""
    first: dict[int | str, Exchange] = {}
    for each in log:
        first.setdefault(each.item, each)
    return list(first.values())


class Rig:
    """Calls the methods of tests/support/benchmark_rig.py."""

    def __init__(self, path: Path) -> None:
        """Take the path of its socket."""
        self._path = path

    async def call(self, method: str, *arguments: object) -> Any:
        """Return a method's result."""
        reader, writer = await asyncio.open_unix_connection(self._path)
        writer.write(json.dumps([method, *arguments]).encode() + b"\n")
        reply = await reader.read()
        writer.close()
        if not reply:
            raise HarnessError(f"The emulator failed at {method}{arguments}")
        return json.loads(reply)

    async def add(
        self, wire: str = "SDCP", power: str = "on", latency: float | None = None
    ) -> str:
        """Start a projector, and return its address or serial port.

        Its reply times are uneven, unless `latency` fixes them.
        """
        return str(await self.call("add", wire, power, latency))

    async def change_after_read(
        self, place: str, item: int | str, value: int | str
    ) -> float:
        """Change an item, or "power", when a poll has just read it. Return when."""
        return float(await self.call("change_after_read", place, item, value))

    async def exchanges(self, place: str) -> list[Exchange]:
        """Return a projector's exchanges since the last call."""
        return [Exchange(*each) for each in await self.call("exchanges", place)]

    async def clear(self) -> None:
        """Remove the projectors. No figure counts that broke a rule of the protocol."""
        if broken := await self.call("clear"):
            raise HarnessError(f"The emulator saw rules broken: {broken}")


@asynccontextmanager
async def start_rig(folder: Path) -> AsyncIterator[Rig]:
    """Run the emulator's process until the block ends."""
    path = folder / "rig"
    async with python_module(
        "tests.support.benchmark_rig", str(path), cwd=PROJECT, stdout=PIPE
    ) as process:
        assert process.stdout
        if not await process.stdout.readline():
            raise HarnessError("The emulator did not start")
        yield Rig(path)
