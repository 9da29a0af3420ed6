"""What a display that cannot be asked for its power would report. It does no I/O."""

from dataclasses import dataclass, replace
import math
from typing import Self

from ..settings import PowerState

# A lamp projector has logged 21 s and 128 s. Keys that come too early are lost.
DEFAULT_WARM_UP = 45
DEFAULT_COOLING = 130
# A plug may report its power only once a minute.
SENSOR_LAG = 60.0


@dataclass(frozen=True)
class Assumption:
    """How many seconds a display takes to switch, and what a sensor says of it."""

    warm_up: float = 0.0
    cooling: float = 0.0
    # Whether it draws the power of a lit display. None without a working sensor.
    sensed: bool | None = None
    sensed_since: float = -math.inf

    def with_reading(self, sensed: bool | None, now: float) -> Self:
        """Return this with a sensor's latest reading."""
        if sensed is self.sensed:
            return self
        return replace(self, sensed=sensed, sensed_since=now)

    def advance(self, power: PowerState, since: float, now: float) -> PowerState:
        """Return the present power state, if it has been `power` since a time."""
        on = power in {PowerState.WARMING_UP, PowerState.ON}
        if self.sensed is on:
            # The first command may have gone unheard, so count from the real change.
            since = max(since, self.sensed_since)
        if self.sensed in {None, on}:
            return at_rest(on=on) if now >= since + self._time(on=on) else power
        if power is at_rest(on=on) or self.sensed_since > since:
            return self.begin(on=not on)
        # Either the sensor is late, or the display did not hear the command.
        is_overdue = now >= since + self._time(on=on) + SENSOR_LAG
        return at_rest(on=not on) if is_overdue else power

    def begin(self, *, on: bool) -> PowerState:
        """Return the power state of a display that has just been switched."""
        if not self._time(on=on) and self.sensed in {None, on}:
            return at_rest(on=on)
        return PowerState.WARMING_UP if on else PowerState.COOLING

    def _time(self, *, on: bool) -> float:
        return self.warm_up if on else self.cooling


def at_rest(*, on: bool) -> PowerState:
    """Return the power state in which switching on, or off, ends."""
    return PowerState.ON if on else PowerState.STANDBY
