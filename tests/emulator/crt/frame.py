"""The A5..5A command block."""

from enum import IntEnum
from functools import reduce
from operator import xor

from ..conversation import Dialect

PROJECTOR = bytes.fromhex("01 0001 0001")
CONTROLLER = bytes.fromhex("03 0001 0001")
OPENING = b"\xa5" + PROJECTOR + CONTROLLER
END = 0x5A
CRT = 0x10
KIND_AT, SIZE_AT = 12, 14
ACK, ACK_WITH_DATA, NAK = 0x10, 0x20, 0xF0


class Nak(IntEnum):
    UNDEFINED_COMMAND = 0x01
    HEAD_OFF = 0x02
    PROTECTION_ON = 0x03
    SIZE = 0x04
    SELECT = 0x05
    RANGE_OVER = 0x06
    SIRCS_BUSY = 0x07
    NOT_STABILIZED = 0x08
    CHECKSUM = 0x10
    FRAMING = 0x20
    PARITY = 0x30
    OVERRUN = 0x40
    OTHER = 0x50


class NakError(Exception):
    """Its one argument is the error byte."""


def reply_block(kind, data, addresses=CONTROLLER + PROJECTOR):
    body = addresses + bytes([0x10, kind, CRT, len(data) + 2, 0, len(data)]) + data
    return bytes([OPENING[0], *body, reduce(xor, body), END])


class CommandBlocks(Dialect):
    """Whatever is not addressed to the projector is line noise, and draws silence."""

    def request_length(self, buffer):
        for start in range(len(buffer)):
            if OPENING.startswith(buffer[start : start + len(OPENING)]):
                break
        else:
            return len(buffer)
        if start:
            return start
        return buffer[SIZE_AT] + SIZE_AT + 3 if len(buffer) > SIZE_AT else None

    def is_refusal(self, reply):
        return reply[KIND_AT : KIND_AT + 1] == bytes([NAK])

    def answer(self, request):
        if not request.startswith(OPENING):
            return None
        try:
            data = self.display.handle(*self._unpack(request))
        except NakError as error:
            return self._reply(NAK, bytes(error.args))
        if data is None:
            return self._reply(ACK, b"\x00")
        return self._reply(ACK_WITH_DATA, data)

    def _unpack(self, request):
        data = request[17:-2]
        reject = self.display.reject
        if request[-1] != END:
            reject(Nak.FRAMING, f"{request.hex(' ')} has no end code")
        if reduce(xor, request[1:-1]):
            reject(Nak.CHECKSUM, f"{request.hex(' ')} has a wrong checksum")
        if request[13] != CRT:
            raise NakError(Nak.UNDEFINED_COMMAND)
        if request[14:17] != bytes([len(data) + 2, 0, len(data)]):
            reject(Nak.SIZE, f"the sizes in {request.hex(' ')} disagree")
        return int.from_bytes(request[11:13]), data

    def _reply(self, kind, data):
        swaps = self.display.swaps_addresses
        block = reply_block(
            kind, data, CONTROLLER + PROJECTOR if swaps else OPENING[1:]
        )
        return self.display.garble(block)
