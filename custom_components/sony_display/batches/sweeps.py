"""Lets a whole area be switched although a display in it has no power command.

`homeassistant.turn_off` calls `media_player.turn_off` with every player of the area by
name, and that fails for all of them if one does not offer it. Such a player therefore
offers on and off for the moment of that check, and at no other time.
"""

from collections import deque
from collections.abc import Mapping
from typing import Any

from homeassistant.const import (
    ATTR_AREA_ID,
    ATTR_DEVICE_ID,
    ATTR_DOMAIN,
    ATTR_FLOOR_ID,
    ATTR_LABEL_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    EVENT_CALL_SERVICE,
    SERVICE_TOGGLE,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    Platform,
)
from homeassistant.core import (
    DOMAIN as HOMEASSISTANT_DOMAIN,
    Context,
    Event,
    HomeAssistant,
    callback,
)
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN

DATA_SWEEPS: HassKey[Sweeps] = HassKey(f"{DOMAIN}_sweeps")
_SWITCHING = {SERVICE_TURN_ON, SERVICE_TURN_OFF, SERVICE_TOGGLE}
_GROUPS = {ATTR_AREA_ID, ATTR_DEVICE_ID, ATTR_FLOOR_ID, ATTR_LABEL_ID}
_REMEMBERED = 32


class Sweeps:
    """The latest calls of the `homeassistant` domain that switch a whole group."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start listening."""
        self._hass = hass
        self._contexts: deque[Context] = deque(maxlen=_REMEMBERED)
        self.is_checking_players = False
        hass.bus.async_listen(EVENT_CALL_SERVICE, self._note, event_filter=_switches)

    def includes(self, context: Context | None) -> bool:
        """Tell whether a command comes from such a call."""
        return context in self._contexts

    @callback
    def _note(self, event: Event) -> None:
        domain = event.data[ATTR_DOMAIN]
        if (
            domain == HOMEASSISTANT_DOMAIN
            and event.data[ATTR_SERVICE_DATA].keys() & _GROUPS
        ):
            self._contexts.append(event.context)
        elif domain == Platform.MEDIA_PLAYER and self.includes(event.context):
            # The check follows this event within the same pass of the event loop.
            self.is_checking_players = True
            self._hass.loop.call_soon(self._end_check)

    def _end_check(self) -> None:
        self.is_checking_players = False


@callback
def _switches(data: Mapping[str, Any]) -> bool:
    return data[ATTR_SERVICE] in _SWITCHING


@callback
def async_watch_sweeps(hass: HomeAssistant) -> None:
    """Start the one listener."""
    hass.data[DATA_SWEEPS] = Sweeps(hass)
