"""All that needs the infrared integration. Import this only once that is loaded.

It is no dependency of ours, or every installation would get its requirement.
"""

from typing import override

from infrared_protocols.commands.sony import SonyCommand

from homeassistant.components import infrared
from homeassistant.core import HomeAssistant, callback

from ..protocol.unstable import Frame


class _RepeatedCommand(SonyCommand):
    """The library's version in Home Assistant 2026.10 cannot repeat a frame."""

    def __init__(self, frame: Frame, count: int) -> None:
        super().__init__(
            address=frame.address,
            address_bits=frame.address_bits,
            command=frame.command,
        )
        self._count = count

    @override
    def get_raw_timings(self) -> list[int]:
        # A frame ends with the pause that fills its period.
        return super().get_raw_timings() * self._count


@callback
def async_entity_ids(hass: HomeAssistant) -> list[str]:
    """Return the emitters' entity IDs."""
    return infrared.async_get_emitters(hass)


async def async_send(
    hass: HomeAssistant, entity_id: str, frame: Frame, count: int
) -> None:
    """Have an emitter send a frame `count` times."""
    await infrared.async_send_command(hass, entity_id, _RepeatedCommand(frame, count))
