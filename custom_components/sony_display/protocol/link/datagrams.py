"""Sends datagrams to every device on the network that a display is on."""

import asyncio
from collections.abc import Iterable
import socket

from ..errors import LinkError, NameNotFoundError
from ..lookup import look_up

EVERYONE = "255.255.255.255"


async def send_datagrams(
    datagrams: Iterable[bytes],
    *,
    near: str | None,
    to: str,
    port: int,
    gap: float = 0.0,
) -> None:
    """Send each datagram to `to`, from the interface that reaches the host `near`.

    Left to itself, the system would broadcast on its default interface.
    """
    loop = asyncio.get_running_loop()
    try:
        source = _own_address(await _resolve(near, port)) if near else ""
        target = await _resolve(to, port)
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sock:
            sock.setblocking(False)
            sock.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
            sock.bind((source, 0))
            for datagram in datagrams:
                await loop.sock_sendto(sock, datagram, target)
                await asyncio.sleep(gap)
    except OSError as err:
        raise LinkError(f"Could not send to {to}: {err}") from err


async def _resolve(host: str, port: int) -> tuple[str, int]:
    address, *_ = await look_up(host)
    if ":" in address:
        raise NameNotFoundError(f"{host} has no IPv4 address")
    return address, port


def _own_address(neighbor: tuple[str, int]) -> str:
    # Connecting a UDP socket only picks a route; nothing is sent.
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sock:
        sock.connect(neighbor)
        return str(sock.getsockname()[0])
