"""SDCP packets: version 2 for projectors, version 3 for monitors."""

import struct
from typing import NamedTuple, override

from .. import errors
from . import Decoder, Refusals, refusal

PORT = 53484
PROJECTOR = 0x0A
MONITOR = 0x0B
SET = 0x00
GET = 0x01
NG = 0x00
OK = 0x01
MAX_DATA = {2: 128, 3: 499}

_COMMUNITY_SIZE = 4
_HEADERS = {2: struct.Struct(">BB4sBHB"), 3: struct.Struct(">BB4sBBBHH")}
_CATEGORIES = (PROJECTOR, MONITOR, 0x0C)

REFUSALS: Refusals[int] = {
    0x0101: (errors.UnknownItemError, "Invalid item"),
    0x0102: (errors.UnknownItemError, "Invalid request for the item"),
    0x0103: (errors.MalformedRequestError, "Invalid length"),
    0x0104: (errors.ValueRefusedError, "Invalid data"),
    0x0111: (errors.MalformedRequestError, "Short data"),
    0x0120: (errors.UnknownItemError, "Invalid sub-command"),
    0x0121: (errors.ValueRefusedError, "Invalid sub-command data"),
    0x0122: (errors.LockedError, "Locked by password"),
    0x0180: (errors.NotApplicableError, "Not applicable"),
    0x0201: (errors.CommunityError, "Different community"),
    0x1001: (errors.MalformedRequestError, "Invalid version"),
    0x1002: (errors.MalformedRequestError, "Invalid category"),
    0x1003: (errors.MalformedRequestError, "Invalid request"),
    0x1011: (errors.MalformedRequestError, "Short header"),
    0x1012: (errors.MalformedRequestError, "Short community"),
    0x1013: (errors.MalformedRequestError, "Short command"),
    0x1014: (errors.MalformedRequestError, "Short ID"),
    0x1020: (errors.RefusedError, "Access denied"),
    0x1021: (errors.MalformedRequestError, "Invalid ID"),
    0x2001: (errors.CommunicationError, "Network timeout"),
    0xF001: (errors.CommunicationError, "Timeout inside the display"),
    0xF010: (errors.CommunicationError, "Checksum error"),
    0xF020: (errors.CommunicationError, "Framing error"),
    0xF030: (errors.CommunicationError, "Parity error"),
    0xF040: (errors.CommunicationError, "Overrun error"),
    0xF050: (errors.CommunicationError, "Other communication error"),
    0xF0F0: (errors.CommunicationError, "Unknown response"),
    0xF110: (errors.StorageError, "NVRAM read error"),
    0xF120: (errors.StorageError, "NVRAM write error"),
}
# These concern a packet's header, so their reply need not name the item.
_HEADER_ERROR_CLASSES = (b"\x02", b"\x10")


def encode_community(community: str) -> bytes:
    """Return a community's four bytes."""
    if not (
        len(community) == _COMMUNITY_SIZE
        and community.isascii()
        and community.isprintable()
    ):
        raise errors.InvalidCommunityError("A community is four letters or digits")
    return community.encode()


class Packet(NamedTuple):
    """`code` is SET or GET in a request, and OK or NG in a reply."""

    community: bytes
    code: int
    item: int
    data: bytes = b""
    version: int = 2
    category: int = PROJECTOR
    group: int = 0
    unit: int = 0

    def encode(self) -> bytes:
        """Return the packet's bytes."""
        if len(self.data) > (limit := MAX_DATA[self.version]):
            raise errors.UsageError(f"A packet holds at most {limit} bytes of data")
        ids = () if self.version == 2 else (self.group, self.unit)
        fields = (self.version, self.category, self.community, *ids)
        header = _HEADERS[self.version]
        return header.pack(*fields, self.code, self.item, len(self.data)) + self.data

    def answers(self, item: int) -> bool:
        """Tell whether this can be the reply to a request for `item`."""
        return self.item == item or (
            self.code == NG and self.data.startswith(_HEADER_ERROR_CLASSES)
        )

    def check(self) -> None:
        """Raise the refusal that an NG stands for."""
        if self.code != OK:
            raise refusal(REFUSALS, int.from_bytes(self.data[:2]))


class SdcpDecoder(Decoder[Packet]):
    """Cuts packets of either version by their stated length."""

    @override
    def _cut(self) -> Packet | None:
        buffer = self._buffer
        if not buffer:
            return None
        header = _HEADERS.get(buffer[0])
        if header is None or (len(buffer) > 1 and buffer[1] not in _CATEGORIES):
            raise self._garbled("The reply is not SDCP")
        if len(buffer) < header.size:
            return None
        version, category, community, *ids, code, item, size = header.unpack_from(
            buffer
        )
        if size > MAX_DATA[version] or code not in {NG, OK}:
            raise self._garbled("The reply has an impossible SDCP header")
        if len(buffer) < (end := header.size + size):
            return None
        data = bytes(buffer[header.size : end])
        del buffer[:end]
        return Packet(community, code, item, data, version, category, *ids)

    def _garbled(self, detail: str) -> errors.FrameError:
        self._buffer.clear()
        return errors.FrameError(detail)
