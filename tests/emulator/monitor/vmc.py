"""SDCP version 3, which carries VMC text."""

import struct
from typing import NamedTuple

from ..conversation import Dialect
from ..sdcp import DIFFERENT_COMMUNITY, INVALID_LENGTH, INVALID_REQUEST, NG, OK, padded

SIGNATURE = b"\x03\x0b"
HEADER = struct.Struct(">2s4sBBBHH")
MONITOR_COMMAND = 0xB000
LONGEST_TEXT = 499
INVALID_ITEM = 0x0101
BAD_ID = 0x1021


class Packet(NamedTuple):
    signature: bytes
    community: bytes
    group: int
    unit: int
    request: int
    item: int
    length: int
    text: str

    @classmethod
    def parse(cls, raw):
        """Return None for what is not meant for a monitor."""
        if len(raw) < HEADER.size or not raw.startswith(SIGNATURE):
            return None
        return cls(*HEADER.unpack_from(raw), raw[HEADER.size :].decode("latin-1"))

    def fault(self):
        """Return the error code of a packet that no correct controller sends."""
        if self.request != 0:
            return INVALID_REQUEST
        if self.item != MONITOR_COMMAND:
            return INVALID_ITEM
        if self.length != len(self.text) or self.length > LONGEST_TEXT:
            return INVALID_LENGTH
        return None

    def reply(self, result, data):
        header = (SIGNATURE, self.community, self.group, self.unit, result, self.item)
        return HEADER.pack(*header, len(data)) + data


class Vmc(Dialect):
    def request_length(self, buffer):
        if not SIGNATURE.startswith(buffer[:2]):
            return len(buffer)
        if len(buffer) < HEADER.size:
            return None
        return HEADER.size + HEADER.unpack_from(buffer)[-1]

    def is_refusal(self, reply):
        return HEADER.unpack_from(reply)[4] == NG

    def answer(self, request):
        if (packet := Packet.parse(request)) is None:
            return None
        if code := self._error_in(packet):
            return packet.reply(NG, code.to_bytes(2))
        if not self.display.heeds(packet.unit):
            return None
        return packet.reply(OK, self.display.handle_text(packet.text).encode("latin-1"))

    def _error_in(self, packet):
        if code := packet.fault():
            self.display.log_violation(f"{packet} draws error {code:04X}")
            return code
        if packet.community != padded(self.display.community, 4):
            return DIFFERENT_COMMUNITY
        if packet.group:
            self.display.log_violation(f"group {packet.group} was addressed over TCP")
            return BAD_ID
        return None if packet.unit in (0, self.display.unit_id) else BAD_ID
