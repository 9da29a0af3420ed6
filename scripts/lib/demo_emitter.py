"""The demo's infrared emitter, which shines at an emulated projector over loopback.

Home Assistant loads this file as the `infrared` platform of a custom integration.
"""

import socket

from infrared_protocols.commands import Command

from homeassistant.components.infrared import InfraredEmitterEntity
from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddEntitiesCallback
from homeassistant.helpers.typing import ConfigType, DiscoveryInfoType


async def async_setup_platform(
    hass: HomeAssistant,
    config: ConfigType,
    async_add_entities: AddEntitiesCallback,
    discovery_info: DiscoveryInfoType | None = None,
) -> None:
    """Add the emitter."""
    async_add_entities([DemoEmitter(config[CONF_HOST], config[CONF_PORT])])


class DemoEmitter(InfraredEmitterEntity):
    """Sends each signal's raw timings as one datagram."""

    _attr_name = "Demo emitter"
    _attr_unique_id = "demo_emitter"

    def __init__(self, host: str, port: int) -> None:
        """Aim at the place where the emulator listens."""
        self._target = (host, port)

    async def async_send_command(self, command: Command) -> None:
        """Send a signal."""
        timings = " ".join(map(str, command.get_raw_timings()))
        with socket.socket(type=socket.SOCK_DGRAM) as sender:
            sender.setblocking(False)
            sender.sendto(timings.encode(), self._target)
