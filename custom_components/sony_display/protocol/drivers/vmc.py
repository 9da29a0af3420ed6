"""Monitors over SDCP version 3, whose data is VMC text."""

import asyncio
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any, override

from ..endpoint import NetworkEndpoint
from ..errors import (
    NotApplicableError,
    ToggleOnlyError,
    UnknownItemError,
    ValueRefusedError,
)
from ..identity import Identity, clean_text
from ..link import Link, Request
from ..link.datagrams import EVERYONE, send_datagrams
from ..models.pvm.commands import (
    Address,
    Flag,
    Key,
    Keypad,
    changed_by,
    key_text,
    set_text,
)
from ..models.pvm.network import SLOW_SETTINGS
from ..settings import POWER, POWER_STATE, Action, Setting
from ..wire import sdcp
from ..wire.sdcp import Packet
from .base import Driver
from .raw import parse_line
from .sdcp import DIALECT
from .vmc_status import StatusWords

ALL = 0xFF
# The monitor acknowledges before it acts, and discards what its queue cannot hold.
# Sony's own controller leaves this many seconds between commands.
COMMAND_GAP = 0.1
# The manual asks for more after a slow command, and gives no figure.
SLOW_COMMAND_GAP = 0.5

_MONITOR_COMMAND = 0xB000
# Other monitors answer these. The manual says that an unknown one draws some data.
_FURTHER_QUERIES = ("VERSION", "OPTIME", "SIGFORMAT")


def _gap_after(setting: Setting[Address]) -> float:
    is_slow = isinstance(setting, Action) or setting.key in (POWER, *SLOW_SETTINGS)
    return SLOW_COMMAND_GAP if is_slow else COMMAND_GAP


class VmcDriver(Driver[Packet, Address]):
    """An OK says that a command arrived, not that it was understood."""

    def __init__(self, endpoint: NetworkEndpoint) -> None:
        """Prepare the link."""
        self._endpoint = endpoint
        self._community = sdcp.encode_community(endpoint.community)
        self.link = Link(self._open, DIALECT)
        self._status = StatusWords(self._send)

    @override
    def changed_by(self, code: Key) -> Sequence[str]:
        return changed_by(code)

    @override
    async def identify(self) -> Identity | None:
        if name := await self.read_model_name():
            number = await self._query("SERIAL")
            if number and number.isdecimal() and int(number):
                return Identity(name, str(int(number)))
        return None

    @override
    async def read_model_name(self) -> str | None:
        # An unknown query draws some data too, which every unit would share.
        name = await self._query("MODEL")
        return name if name and name[0].isalpha() else None

    @override
    async def ping(self) -> None:
        await self._query("MODEL")

    @override
    async def describe(self) -> dict[str, Any]:
        return {name.lower(): await self._query(name) for name in _FURTHER_QUERIES}

    @override
    async def read(self, setting: Setting[Address]) -> Any:
        if not isinstance(flag := setting.address, Flag):
            raise UnknownItemError("No query is known for this setting")
        # The power check shows that the monitor is there, so it always asks.
        return await self._status.read(flag, fresh=setting.key == POWER_STATE)

    @override
    async def write(self, setting: Setting[Address], raw: object) -> None:
        address = setting.address
        if isinstance(address, Flag):
            if await self._status.read_settled(address) == raw:
                return
            # Noted first, as a toggle whose reply is lost may have acted.
            self._status.expect(address, bool(raw))
        repeatable = not isinstance(address, Flag | Keypad) and not isinstance(
            setting, Action
        )
        text = set_text(setting, raw)
        await self._command(text, repeatable=repeatable, rest=_gap_after(setting))

    @override
    async def press(self, code: Key) -> None:
        await self._command(key_text(code), repeatable=False, rest=COMMAND_GAP)

    @override
    async def send_raw(self, command: str) -> str | None:
        text = parse_line(command, "STATget MODEL", sdcp.MAX_DATA[3])
        self._status.forget()
        reply = await self.link.try_out(self._packet(text), lambda _: True, COMMAND_GAP)
        if reply is None:
            return None
        if reply.code == sdcp.NG:
            return f"NG {reply.data.hex().upper()}"
        return f"OK {clean_text(reply.data)}".strip()

    @override
    async def broadcast(
        self,
        group: int | None,
        values: Iterable[tuple[Setting[Address], object]],
        keys: Iterable[Key],
        address: str | None,
    ) -> None:
        ids = (ALL, ALL) if group is None else (group, 0)
        commands = []
        for row, raw in values:
            if isinstance(row.address, Flag):
                raise ToggleOnlyError(f"{row.key} can only be toggled", setting=row.key)
            commands.append((set_text(row, raw), _gap_after(row)))
        commands += [(key_text(code), COMMAND_GAP) for code in keys]
        for gap, run in groupby(commands, key=lambda command: command[1]):
            await send_datagrams(
                [self._packet(text, ids) for text, _ in run],
                near=self._endpoint.host,
                to=address or EVERYONE,
                port=self._endpoint.port or sdcp.PORT,
                gap=gap,
            )

    async def _open(self) -> tuple[asyncio.StreamReader, asyncio.StreamWriter]:
        reader, writer = await self._endpoint.open(sdcp.PORT)
        if peer := writer.get_extra_info("peername"):
            self.peer_address = peer[0]
        return reader, writer

    async def _query(self, name: str) -> str | None:
        """Return a status value, if what comes back is an answer to the question."""
        try:
            text = clean_text(await self._send(f"STATget {name}"))
        except UnknownItemError, ValueRefusedError, NotApplicableError:
            return None
        prefix = f"STATret {name} "
        return text.removeprefix(prefix) if text.startswith(prefix) else None

    async def _command(self, text: str, *, repeatable: bool, rest: float) -> None:
        self._status.forget()
        await self._send(text, repeatable=repeatable, rest=rest)

    async def _send(
        self, text: str, *, repeatable: bool = True, rest: float = 0.0
    ) -> bytes:
        request: Request[Packet] = Request(
            self._packet(text),
            lambda reply: reply.answers(_MONITOR_COMMAND),
            repeatable=repeatable,
            rest=rest,
        )
        return (await self.link.exchange(request)).data

    def _packet(self, text: str, ids: tuple[int, int] | None = None) -> bytes:
        group, unit = ids or (0, self._endpoint.unit_id)
        command = self._community, sdcp.SET, _MONITOR_COMMAND, text.encode()
        return Packet(*command, 3, sdcp.MONITOR, group, unit).encode()
