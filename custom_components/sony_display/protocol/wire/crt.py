"""The CRT projectors' frame: `A5 addresses command sizes data checksum 5A`."""

from functools import reduce
from operator import xor
from typing import NamedTuple, override

from .. import errors
from . import Refusals, refusal
from .scanner import Scanner

ACK = b"\x10\x10"
DATA = b"\x10\x20"
NAK = b"\x10\xf0"
# The first size byte also counts the sub-command and the second size byte.
MAX_DATA = 0xFF - 2

_START = 0xA5
_END = 0x5A
# To projector 1 of group 1, from controller 1 of group 1.
_ADDRESSES = bytes.fromhex("01 0001 0001  03 0001 0001")
_CRT_PROJECTOR = 0x10
_HEADER_SIZE = 17

REFUSALS: Refusals[int] = {
    0x01: (errors.UnknownItemError, "Undefined command"),
    0x02: (errors.NotApplicableError, "Projector head is not on"),
    0x03: (errors.ProtectionError, "A protection circuit is on"),
    0x04: (errors.MalformedRequestError, "Size error"),
    0x05: (errors.ValueRefusedError, "Select error"),
    0x06: (errors.ValueRefusedError, "Range over"),
    0x07: (errors.NotApplicableError, "The key encoder is busy"),
    0x08: (errors.UnstableSignalError, "The signal is not stable"),
    0x10: (errors.CommunicationError, "Checksum error"),
    0x20: (errors.CommunicationError, "Framing error"),
    0x30: (errors.CommunicationError, "Parity error"),
    0x40: (errors.CommunicationError, "Overrun error"),
    0x50: (errors.CommunicationError, "Other communication error"),
}


class Frame(NamedTuple):
    """`command` is CMD1 and CMD2. A reply's addresses are undocumented, so unread."""

    command: bytes
    data: bytes = b""

    def encode(self) -> bytes:
        """Return the frame's bytes."""
        if (size := len(self.data)) > MAX_DATA:
            raise errors.UsageError(f"A frame holds at most {MAX_DATA} bytes of data")
        sizes = bytes([_CRT_PROJECTOR, size + 2, 0, size])
        body = _ADDRESSES + self.command + sizes + self.data
        return bytes([_START, *body, reduce(xor, body), _END])

    def check(self) -> None:
        """Raise the refusal that a NAK stands for."""
        if self.command == NAK:
            raise refusal(REFUSALS, int.from_bytes(self.data[:1]))


class CrtDecoder(Scanner[Frame]):
    """Finds frames by their two sizes, checksum and end code."""

    START = _START
    HEADER_SIZE = _HEADER_SIZE

    @override
    def _size(self, header: bytes) -> int | None:
        outer, _sub_command, inner = header[-3:]
        return _HEADER_SIZE + inner + 2 if outer == inner + 2 else None

    @override
    def _parse(self, candidate: bytes) -> Frame | None:
        if candidate[-1] != _END or reduce(xor, candidate[1:-1]):
            return None
        return Frame(candidate[11:13], candidate[_HEADER_SIZE:-2])
