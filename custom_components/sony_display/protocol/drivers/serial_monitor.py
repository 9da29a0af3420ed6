"""Monitors over RS-232C."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, override

from ..endpoint import Opener
from ..errors import (
    MemoryLayoutError,
    NotApplicableError,
    RemoteControlOffError,
    UnexpectedReplyError,
    UsageError,
)
from ..link import Dialect, Link, Request
from ..models.pvm.address import Address, MemoryOperation
from ..procedure import Procedure
from ..settings import Action, Setting
from ..wire import stx
from ..wire.stx import Frame
from .base import Driver
from .raw import parse_hex, show_hex
from .remote_mode import RemoteMode

REMOTE_ON = Frame(0x29, b"\x30")
REMOTE_OFF = Frame(0x2A, b"\x30")

_STATUS_REMOTE = Frame(0x6E)
_SENSES = range(0x60, 0x70)
# A sense's reply is numbered this much higher.
_REPLY_OFFSET = 0x10
_USER_MEMORY, _MEMORY_NAME, _MEMORY_DATA, _MEMORY_SENSE = 0x25, 0x26, 0x43, 0x65
_LOAD, _SAVE, _SEND = 1, 2, 3
# The control field of a memory command is in bits 7-6 or in bits 6-5.
_CONTROL_SHIFTS = (6, 5)
_NAME_LENGTH_AT = 25


def _request(frame: Frame, *, repeatable: bool = True) -> Request[Frame]:
    expected = frame.command + _REPLY_OFFSET if frame.command in _SENSES else stx.ACK
    return Request(
        frame.encode(),
        lambda reply: reply.command in {expected, stx.NAK},
        repeatable=repeatable,
    )


def _name_field(name: str) -> bytes:
    return bytes([len(name), *name.encode()])


DIALECT = Dialect(
    stx.StxDecoder,
    Frame.check,
    probe=Request(
        _STATUS_REMOTE.encode(),
        lambda reply: reply.command == _STATUS_REMOTE.command + _REPLY_OFFSET,
    ),
)


class SerialMonitorDriver(Driver[Frame, Address]):
    """Keeps the monitor under remote control, unless it is told to let go."""

    def __init__(self, opener: Opener) -> None:
        """Prepare the link."""
        self.link = Link(opener, DIALECT)
        self._remote = RemoteMode(
            self.link, _request(_STATUS_REMOTE), _request(REMOTE_ON)
        )
        self._control_shift: int | None = None

    @override
    async def greet(self) -> None:
        with suppress(NotApplicableError):
            await self._remote.enter(for_poll=True)

    @override
    async def ping(self) -> None:
        await self.link.exchange(_request(_STATUS_REMOTE))

    @override
    async def read(self, setting: Setting[Address]) -> int | None:
        assert setting.address.sense is not None
        sense, field = setting.address.sense
        return field.take(await self._send(sense, for_poll=True))

    @override
    async def write(self, setting: Setting[Address], raw: Any) -> None:
        frame = setting.address.command(raw)
        if frame in {REMOTE_ON, REMOTE_OFF}:
            await self.link.exchange(_request(frame))
            self.assume(setting, raw)
        else:
            await self._send(frame, repeatable=not isinstance(setting, Action))

    @override
    def assume(self, setting: Setting[Address], raw: Any) -> None:
        if (frame := setting.address.command(raw)) in {REMOTE_ON, REMOTE_OFF}:
            self._remote.is_wanted = frame == REMOTE_ON

    @override
    async def press(self, code: Any) -> None:
        raise UsageError("The monitor has no keys over RS-232C")

    @override
    async def run(self, procedure: Procedure, arguments: Mapping[str, Any]) -> Any:
        number = arguments["memory"]
        match procedure.address:
            case MemoryOperation.RENAME:
                data = bytes([number]) + _name_field(arguments["name"])
                await self._send(Frame(_MEMORY_NAME, data))
            case MemoryOperation.READ:
                record = await self._read_memory(number)
                name = record[_NAME_LENGTH_AT + 1 :][: record[_NAME_LENGTH_AT]]
                return {
                    each.key: each.address.take(record) if each.address else name
                    for each in procedure.results
                }
            case MemoryOperation.WRITE:
                await self._write_memory(number, procedure, arguments)
            case operation:
                control = _LOAD if operation is MemoryOperation.LOAD else _SAVE
                data = await self._control_byte(control, number)
                await self._send(Frame(_USER_MEMORY, data), repeatable=False)
        return {}

    @override
    async def send_raw(self, command: str) -> str | None:
        body = parse_hex(command, "COMMAND DATA…, hex", 1, 1 + stx.MAX_DATA)
        payload = Frame(body[0], body[1:]).encode()
        reply = await self.link.try_out(payload, lambda _: True)
        return reply and show_hex(bytes([reply.command, *reply.data]))

    async def _send(
        self, frame: Frame, *, repeatable: bool = True, for_poll: bool = False
    ) -> bytes:
        request = _request(frame, repeatable=repeatable)
        if not repeatable:
            # An adjustment that ran and failed draws the same NAK as local mode does,
            # so it gets no second try.
            await self._remote.enter(for_poll=False)
        try:
            reply = await self.link.exchange(request)
        except NotApplicableError as err:
            if not self._remote.is_wanted:
                raise RemoteControlOffError("Remote control is off", err.code) from err
            if not repeatable or not await self._remote.enter(for_poll=for_poll):
                raise
            reply = await self.link.exchange(request)
        else:
            self._remote.note_accepted()
        return reply.data

    async def _control_byte(self, control: int, number: int) -> bytes:
        if self._control_shift is None:
            self._control_shift = await self._find_control_shift()
        return bytes([control << self._control_shift | number])

    async def _find_control_shift(self) -> int:
        """A wrong layout would turn load into save, so reads settle it first."""
        answered = set()
        refusal = None
        # Twice, as a passing adjustment draws the same NAK as the wrong layout.
        for shift in _CONTROL_SHIFTS * 2:
            try:
                await self._send(Frame(_MEMORY_SENSE, bytes([_SEND << shift | 1])))
            except NotApplicableError as err:
                refusal = err
            else:
                answered.add(shift)
        if refusal and not answered:
            raise refusal
        if len(answered) > 1:
            raise MemoryLayoutError("Both layouts of a user memory are answered")
        return answered.pop()

    async def _read_memory(self, number: int) -> bytes:
        sense = Frame(_MEMORY_SENSE, await self._control_byte(_SEND, number))
        record = await self._send(sense)
        if len(record) <= _NAME_LENGTH_AT or record[0] & 0x1F != number:
            raise UnexpectedReplyError(f"Not user memory {number}: {show_hex(record)}")
        return record

    async def _write_memory(
        self, number: int, procedure: Procedure, arguments: Mapping[str, Any]
    ) -> None:
        """The bytes whose layout is unknown go back as they came."""
        record = await self._read_memory(number)
        for each in procedure.optional:
            if each.key not in arguments:
                continue
            if each.address:
                record = each.address.put(record, arguments[each.key])
            else:
                record = record[:_NAME_LENGTH_AT] + _name_field(arguments[each.key])
        data = await self._control_byte(_SAVE, number) + record[1:]
        await self._send(Frame(_MEMORY_DATA, data))
