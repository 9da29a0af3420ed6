"""Wakes a projector that has left the network, in every way that there is."""

import logging

from .drivers.infrared import FRAMES
from .errors import EmitterError, EmitterUnavailableError, EmitterWakeError
from .infrared_endpoint import Emitter
from .link.waking import send_wake_up
from .models.infrared import POWER_ON
from .wire.sirc import frame_of

_LOGGER = logging.getLogger(__name__)


async def wake_projector(host: str, mac: str | None, emitter: Emitter | None) -> None:
    """Send Wake-on-LAN and the on key, which is safe to repeat. One of them will do."""
    if mac is not None or emitter is None:
        await send_wake_up(host, mac)
    if emitter is None:
        return
    try:
        emitter.check()
        await emitter.send(frame_of(POWER_ON.item), FRAMES)
    except (EmitterError, EmitterUnavailableError) as err:
        if mac is None:
            raise EmitterWakeError(str(err)) from err
        _LOGGER.debug("Could not send the on key to %s: %s", host, err)
