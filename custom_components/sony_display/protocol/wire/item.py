"""The 8-byte frame, `A9 item type data checksum 9A`: Sony's "simplified command"."""

from enum import IntEnum
from functools import reduce
from operator import or_
import struct
from typing import NamedTuple, override

from .. import errors
from . import Refusals, refusal
from .scanner import Scanner

SIZE = 8
START = 0xA9
_END = 0x9A
_BODY = struct.Struct(">HBH")

REFUSALS: Refusals[int] = {
    0x0101: (errors.UnknownItemError, "Undefined command"),
    0x0104: (errors.MalformedRequestError, "Size error"),
    0x0105: (errors.ValueRefusedError, "Select error"),
    0x0106: (errors.ValueRefusedError, "Range over"),
    0x010A: (errors.NotApplicableError, "Not applicable"),
    0xF010: (errors.CommunicationError, "Checksum error"),
    0xF020: (errors.CommunicationError, "Framing error"),
    0xF030: (errors.CommunicationError, "Parity error"),
    0xF040: (errors.CommunicationError, "Overrun error"),
    0xF050: (errors.CommunicationError, "Other communication error"),
}


class Kind(IntEnum):
    """The frame's type byte."""

    SET = 0
    GET = 1
    DATA = 2
    RESULT = 3


class Frame(NamedTuple):
    """In a RESULT, `item` holds the error code, or zero for success."""

    item: int
    kind: int
    data: int = 0

    def encode(self) -> bytes:
        """Return the frame's bytes; negative data goes as two's complement."""
        body = _BODY.pack(self.item, self.kind, self.data & 0xFFFF)
        return bytes([START, *body, reduce(or_, body), _END])

    def check(self) -> None:
        """Raise the refusal that a NAK stands for."""
        if self.kind == Kind.RESULT and self.item:
            raise refusal(REFUSALS, self.item)


def parse(raw: bytes) -> Frame | None:
    """Return the frame that `raw` is exactly, if any."""
    if len(raw) != SIZE:
        return None
    frame = Frame(*_BODY.unpack(raw[1:6]))
    return frame if frame.kind in Kind and frame.encode() == raw else None


class ItemDecoder(Scanner[Frame]):
    """Finds 8-byte frames."""

    START = START
    HEADER_SIZE = 1

    @override
    def _size(self, header: bytes) -> int:
        return SIZE

    @override
    def _parse(self, candidate: bytes) -> Frame | None:
        return parse(candidate)
