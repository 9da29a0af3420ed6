"""A serial device server in front of a projector: raw TCP, or RFC 2217."""

import asyncio
import re

from .conversation import Conversation
from .mischief import ON_SERIAL
from .simplified import Simplified
from .timing import BITS_A_BYTE

IAC = b"\xff"
AGREEMENTS = {0xFB: 0xFD, 0xFD: 0xFB}
SUBOPTION, SERVER_OFFSET = 0xFA, 100
TELNET_UNIT = re.compile(
    rb"[^\xff]|\xff\xff|\xff[\xfb-\xfe].|\xff\xfa(?:[^\xff]|\xff\xff)*\xff\xf0",
    re.DOTALL,
)


class Gateway:
    """`settings` has what RFC 2217 set on the port, by command number."""

    def __init__(self, projector, scheme):
        self.projector = projector
        self.scheme = scheme
        self.settings = {}
        self.clients = set()

    async def __aenter__(self):
        self._server = await asyncio.get_running_loop().create_server(
            lambda: Client(self), "127.0.0.1"
        )
        self.url = (
            f"{self.scheme}://127.0.0.1:{self._server.sockets[0].getsockname()[1]}"
        )
        return self

    async def __aexit__(self, *_):
        self._server.close()
        self.drop_clients()
        await self._server.wait_closed()

    def drop_clients(self):
        for client in self.clients:
            client.transport.abort()


class Client(asyncio.Protocol):
    faults = ON_SERIAL
    byte_time = BITS_A_BYTE / 38400

    def __init__(self, gateway):
        self.gateway = gateway
        self.telnet = gateway.scheme == "rfc2217"
        self.conversation = Conversation(Simplified(gateway.projector), self)
        self._buffer = b""
        self._agreed = set()

    def connection_made(self, transport):
        self.transport = transport
        self.gateway.clients.add(self)

    def connection_lost(self, _):
        self.conversation.end()
        self.gateway.clients.remove(self)

    def write(self, data):
        self.transport.write(data.replace(IAC, IAC * 2) if self.telnet else data)

    def data_received(self, data):
        self.conversation.feed(self._without_telnet(data) if self.telnet else data)

    def _without_telnet(self, data):
        self._buffer += data
        line = b""
        while match := TELNET_UNIT.match(self._buffer):
            unit, self._buffer = match[0], self._buffer[match.end() :]
            if len(unit) <= 2:
                line += unit[:1]
            elif unit[1] == SUBOPTION:
                command = unit[3]
                self.gateway.settings[command] = int.from_bytes(unit[4:-2])
                self.transport.write(
                    unit[:3] + bytes([command + SERVER_OFFSET]) + unit[4:]
                )
            elif unit[1] in AGREEMENTS and unit not in self._agreed:
                # Telnet never confirms an option twice, or the two sides would loop.
                self._agreed.add(unit)
                self.transport.write(IAC + bytes([AGREEMENTS[unit[1]], unit[2]]))
        return line
