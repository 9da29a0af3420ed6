"""Hears the advertisements that displays broadcast."""

import asyncio
from collections.abc import Callable
import socket
from typing import Any, override

from .errors import FrameError
from .wire import sdap

MAX_ADVERTISEMENTS_A_SECOND = 50
# Keeps one noisy host from using up the allowance of all.
MAX_FROM_ONE_HOST_A_SECOND = 10


class _Listener(asyncio.DatagramProtocol):
    def __init__(self, heard: Callable[[str, sdap.Advertisement], None]) -> None:
        self._heard = heard
        self._loop = asyncio.get_running_loop()
        self._window_ends = 0.0
        self._senders: list[str] = []

    @override
    def datagram_received(self, data: bytes, addr: tuple[str | Any, int]) -> None:
        host = addr[0]
        if (now := self._loop.time()) >= self._window_ends:
            self._window_ends = now + 1
            self._senders.clear()
        if (
            len(self._senders) >= MAX_ADVERTISEMENTS_A_SECOND
            or self._senders.count(host) >= MAX_FROM_ONE_HOST_A_SECOND
        ):
            return
        try:
            advertisement = sdap.parse(data)
        except FrameError:
            return
        self._senders.append(host)
        if advertisement.is_display:
            self._heard(host, advertisement)


async def listen(
    heard: Callable[[str, sdap.Advertisement], None], port: int = sdap.PORT
) -> asyncio.DatagramTransport:
    """Call `heard` with each display's address and advertisement until closed.

    Raises OSError if another program holds the port for itself.
    """
    sock = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    try:
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        # Only a socket bound to every interface receives broadcasts.
        sock.bind(("", port))
        transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(
            lambda: _Listener(heard), sock=sock
        )
    except BaseException:
        sock.close()
        raise
    return transport
