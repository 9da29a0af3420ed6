"""Projectors over SDCP version 2, which their menus call PJ Talk."""

from collections.abc import Callable
from contextlib import suppress
from ipaddress import IPv4Address
from typing import Any, override

from ..endpoint import DEFAULT_COMMUNITY, Opener
from ..errors import (
    InvalidValueError,
    NotApplicableError,
    UnexpectedReplyError,
    UnknownItemError,
)
from ..identity import Identity, clean_text
from ..link import Dialect, Link, Request
from ..wire import item as item_wire, sdcp
from ..wire.sdcp import Packet
from .item import KEY_GAP, WAKING_ITEMS, ItemDriver
from .raw import parse_hex, show_hex

DIALECT = Dialect(sdcp.SdcpDecoder, Packet.check)

_ENCAPSULATED = 0x7000
_ENCAPSULATED_WITHOUT_REPLY = 0x7001
_CATEGORY = 0x8000
_MODEL_NAME = 0x8001
_SERIAL_NUMBER = 0x8002
_LOCATION = 0x8003
_MAC_ADDRESS = 0x9000
_LOCATION_SIZE = 24
_MAC_SIZE = 6
_WORD_SIZE = 2


def _ipv4(data: bytes) -> str:
    return str(IPv4Address(data))


_DESCRIPTION: dict[str, tuple[int, Callable[[bytes], Any]]] = {
    "category": (_CATEGORY, int.from_bytes),
    "location": (_LOCATION, clean_text),
    "ip_address": (0x9001, _ipv4),
    "subnet_mask": (0x9002, _ipv4),
    "gateway": (0x9003, _ipv4),
    "dhcp": (0x9004, any),
}


class SdcpDriver(ItemDriver[Packet]):
    """Speaks SDCP version 2."""

    def __init__(self, opener: Opener, community: str = DEFAULT_COMMUNITY) -> None:
        """Prepare the link."""
        self._community = sdcp.encode_community(community)
        self.link = Link(opener, DIALECT)

    @override
    async def identify(self) -> Identity:
        model_name = clean_text(await self.ask(_MODEL_NAME))
        serial_number = int.from_bytes(await self.ask(_SERIAL_NUMBER))
        return Identity(model_name, str(serial_number))

    @override
    async def read_mac(self) -> str | None:
        with suppress(UnknownItemError, NotApplicableError):
            mac = await self.ask(_MAC_ADDRESS)
            if len(mac) == _MAC_SIZE and any(mac):
                return mac.hex(":")
        return None

    @override
    async def describe(self) -> dict[str, Any]:
        description = {}
        for name, (item, convert) in _DESCRIPTION.items():
            with suppress(UnknownItemError, NotApplicableError, ValueError):
                description[name] = convert(await self.ask(item))
        return description

    @override
    async def press(self, code: int) -> None:
        # A key draws no reply, so a dead connection would swallow it unseen.
        confirmation: Request[Packet] = Request(
            Packet(self._community, sdcp.GET, _CATEGORY).encode(),
            lambda reply: reply.answers(_CATEGORY),
        )
        key = self._set_request(code, bytes(_WORD_SIZE))
        await self.link.tell(key, KEY_GAP, confirmation)

    @override
    async def send_raw(self, command: str) -> str | None:
        body = parse_hex(
            command, "REQUEST(1) ITEM(2) DATA…, hex", 3, 3 + sdcp.MAX_DATA[2]
        )
        packet = Packet(self._community, body[0], int.from_bytes(body[1:3]), body[3:])
        reply = await self.link.try_out(
            packet.encode(), lambda reply: reply.answers(packet.item), rest=KEY_GAP
        )
        if reply is None:
            return None
        return show_hex(bytes([reply.code]) + reply.item.to_bytes(2) + reply.data)

    @override
    async def ask(self, item: int) -> bytes:
        reply = await self.link.exchange(
            Request(
                Packet(self._community, sdcp.GET, item).encode(),
                # A reply without data acknowledges an earlier write of the item.
                lambda reply: reply.answers(item) and bool(reply.data),
                wakes=item in WAKING_ITEMS or item == _MODEL_NAME,
            )
        )
        return reply.data

    async def set_location(self, location: str) -> None:
        """Store the installation location that the projector advertises."""
        printable = location.isascii() and location.isprintable()
        if len(location) > _LOCATION_SIZE or not printable:
            raise InvalidValueError(
                f"A location is at most {_LOCATION_SIZE} ASCII characters",
                setting="location",
                value=repr(location),
                allowed=f"ASCII, 0 … {_LOCATION_SIZE}",
            )
        data = location.encode().ljust(_LOCATION_SIZE, b"\0")
        await self.link.exchange(self._set_request(_LOCATION, data, repeatable=True))

    async def encapsulate(
        self, frame: item_wire.Frame, *, expect_reply: bool = True
    ) -> item_wire.Frame | None:
        """Send a serial frame inside SDCP, and return the serial reply, if any."""
        if not expect_reply:
            request = self._set_request(_ENCAPSULATED_WITHOUT_REPLY, frame.encode())
            await self.link.tell(request, KEY_GAP)
            return None
        reply = await self.link.exchange(
            self._set_request(_ENCAPSULATED, frame.encode())
        )
        if not reply.data:
            return None
        if (inner := item_wire.parse(reply.data)) is None:
            raise UnexpectedReplyError(f"Not a serial frame: {reply.data.hex(' ')}")
        # A NAK can sit inside an OK.
        inner.check()
        return inner

    @override
    async def _get(self, item: int) -> int:
        if len(data := await self.ask(item)) > _WORD_SIZE:
            raise UnexpectedReplyError(f"Item {item:04X}h came as {len(data)} bytes")
        return int.from_bytes(data)

    @override
    async def _set(self, item: int, word: int, *, repeatable: bool) -> None:
        data = word.to_bytes(_WORD_SIZE)
        await self.link.exchange(self._set_request(item, data, repeatable=repeatable))

    def _set_request(
        self, item: int, data: bytes, *, repeatable: bool = False
    ) -> Request[Packet]:
        return Request(
            Packet(self._community, sdcp.SET, item, data).encode(),
            lambda reply: reply.answers(item),
            repeatable=repeatable,
            wakes=repeatable and item in WAKING_ITEMS,
        )
