"""From a host name to its addresses."""

import asyncio
from ipaddress import ip_address
import socket

from .errors import NameNotFoundError

LOOKUP_TIMEOUT = 3.0


def is_address(host: str) -> bool:
    """Tell an IP address from a name."""
    try:
        ip_address(host)
    except ValueError:
        return False
    return True


async def look_up(host: str) -> list[str]:
    """Return a host's addresses. IPv4 comes first, as every display has it."""
    if is_address(host):
        return [host]
    try:
        async with asyncio.timeout(LOOKUP_TIMEOUT):
            found = await asyncio.get_running_loop().getaddrinfo(
                host, None, type=socket.SOCK_STREAM
            )
    except (OSError, UnicodeError) as err:
        raise NameNotFoundError(f"The name {host} was not found") from err
    # A link-local address is of no use without its interface, the last of four parts.
    addresses = (
        f"{address!s}%{rest[-1]!s}" if len(rest) == 3 and rest[-1] else str(address)
        for *_, (address, *rest) in found
    )
    return sorted(dict.fromkeys(addresses), key=lambda address: ":" in address)
