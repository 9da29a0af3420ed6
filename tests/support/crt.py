"""What the tests of the CRT projectors share."""

from custom_components.sony_display.const import DOMAIN
from tests.support.user import entity_id

HEADER = "a5 01 00 01 00 01 03 00 01 00 01"


async def _call(hass, entry, action, context=None, **data):
    player = entity_id(hass, entry, "media_player")
    response = await hass.services.async_call(
        DOMAIN,
        action,
        {"entity_id": player, **data},
        blocking=True,
        context=context,
        return_response=True,
    )
    return response[player]


async def run(hass, entry, command, **arguments):
    """Run a command that has several arguments, and return its results."""
    reply = await _call(
        hass, entry, "run_command", command=command, arguments=arguments
    )
    return reply["results"]


async def send_raw(hass, entry, command, context=None):
    return (await _call(hass, entry, "send_raw", context, command=command))["reply"]
