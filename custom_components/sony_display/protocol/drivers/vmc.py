"""Monitors over SDCP version 3, whose data is VMC text."""

from collections.abc import Iterable
from typing import Any, override

from ..endpoint import NetworkEndpoint
from ..errors import NotApplicableError, UnknownItemError, ValueRefusedError
from ..identity import Identity, clean_text
from ..link import Link, Request
from ..link.datagrams import EVERYONE, send_datagrams
from ..settings import Action, Setting
from ..wire import sdcp
from ..wire.sdcp import Packet
from .base import Driver
from .raw import parse_line
from .sdcp import DIALECT

ALL = 0xFF
# The manual asks for 50 ms between broadcast commands.
BROADCAST_GAP = 0.06

_MONITOR_COMMAND = 0xB000
# Other monitors answer these. The manual says that an unknown one draws some data.
_FURTHER_QUERIES = ("VERSION", "OPTIME", "SIGFORMAT")


def _set_text(setting: Setting[str], raw: object) -> str:
    return " ".join(filter(None, ("STATset", setting.address, str(raw))))


def _button_text(code: str) -> str:
    return f"INFObutton {code}"


class VmcDriver(Driver[Packet, str]):
    """An OK says that a command arrived, not that it was understood."""

    def __init__(self, endpoint: NetworkEndpoint) -> None:
        """Prepare the link."""
        self._endpoint = endpoint
        self._community = sdcp.encode_community(endpoint.community)
        self.link = Link(lambda: endpoint.open(sdcp.PORT), DIALECT)

    @override
    async def identify(self) -> Identity | None:
        # An unknown query draws some data too, which every unit would share.
        if (name := await self._query("MODEL")) and name[0].isalpha():
            number = await self._query("SERIAL")
            if number and number.isdecimal() and int(number):
                return Identity(name, str(int(number)))
        return None

    @override
    async def ping(self) -> None:
        await self._query("MODEL")

    @override
    async def describe(self) -> dict[str, Any]:
        return {name.lower(): await self._query(name) for name in _FURTHER_QUERIES}

    @override
    async def read(self, setting: Setting[str]) -> Any:
        raise UnknownItemError("The manual lists nothing that can be read")

    @override
    async def write(self, setting: Setting[str], raw: object) -> None:
        repeatable = not isinstance(setting, Action)
        await self._send(_set_text(setting, raw), repeatable=repeatable)

    @override
    async def press(self, code: str) -> None:
        await self._send(_button_text(code), repeatable=False)

    @override
    async def send_raw(self, command: str) -> str | None:
        text = parse_line(command, "STATget MODEL", sdcp.MAX_DATA[3])
        reply = await self.link.try_out(self._packet(text), lambda _: True)
        if reply is None:
            return None
        if reply.code == sdcp.NG:
            return f"NG {reply.data.hex().upper()}"
        return f"OK {clean_text(reply.data)}".strip()

    @override
    async def broadcast(
        self,
        group: int | None,
        values: Iterable[tuple[Setting[str], object]],
        keys: Iterable[str],
        address: str | None,
    ) -> None:
        ids = (ALL, ALL) if group is None else (group, 0)
        texts = [*(_set_text(*value) for value in values), *map(_button_text, keys)]
        await send_datagrams(
            [self._packet(text, ids) for text in texts],
            near=self._endpoint.host,
            to=address or EVERYONE,
            port=self._endpoint.port or sdcp.PORT,
            gap=BROADCAST_GAP,
        )

    async def _query(self, name: str) -> str | None:
        """Return a status value, if what comes back is an answer to the question."""
        try:
            text = clean_text(await self._send(f"STATget {name}"))
        except UnknownItemError, ValueRefusedError, NotApplicableError:
            return None
        prefix = f"STATret {name} "
        return text.removeprefix(prefix) if text.startswith(prefix) else None

    async def _send(self, text: str, *, repeatable: bool = True) -> bytes:
        request: Request[Packet] = Request(
            self._packet(text),
            lambda reply: reply.answers(_MONITOR_COMMAND),
            repeatable=repeatable,
        )
        return (await self.link.exchange(request)).data

    def _packet(self, text: str, ids: tuple[int, int] | None = None) -> bytes:
        group, unit = ids or (0, self._endpoint.unit_id)
        command = self._community, sdcp.SET, _MONITOR_COMMAND, text.encode()
        return Packet(*command, 3, sdcp.MONITOR, group, unit).encode()
