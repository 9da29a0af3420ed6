"""Wake-on-LAN, for a projector that has left the network in standby."""

import logging

from ..errors import LinkError, NameNotFoundError, NoMacError
from .datagrams import EVERYONE, send_datagrams

_LOGGER = logging.getLogger(__name__)

PORT = 9


async def send_wake_up(host: str, mac: str | None) -> None:
    """Send the packet by broadcast, and to the host itself for a router to pass on."""
    if mac is None:
        raise NoMacError("It is off the network, and never told its MAC address")
    packet = b"\xff" * 6 + bytes.fromhex(mac.replace(":", "")) * 16
    try:
        try:
            await send_datagrams([packet], near=host, to=EVERYONE, port=PORT)
        except NameNotFoundError:
            # A name may not resolve while its owner sleeps.
            await send_datagrams([packet], near=None, to=EVERYONE, port=PORT)
        await send_datagrams([packet], near=host, to=host, port=PORT)
    except LinkError as err:
        _LOGGER.debug("Could not send Wake-on-LAN for %s: %s", host, err)
