"""What a display that cannot be asked for its power would report. It does no I/O."""

from dataclasses import dataclass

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

    def advance(self, power: PowerState | None, elapsed: float) -> PowerState | None:
        """Return the present power state, if `power` began `elapsed` seconds ago."""
        if power is PowerState.WARMING_UP:
            return self._finish(power, elapsed - self.warm_up, on=True)
        if power is PowerState.COOLING:
            return self._finish(power, elapsed - self.cooling, on=False)
        if self.sensed is None or power is at_rest(on=self.sensed):
            return power
        if power is None:
            return at_rest(on=self.sensed)
        return self.begin(on=self.sensed)

    def begin(self, *, on: bool) -> PowerState:
        """Return the power state of a display that has just been switched."""
        changing = PowerState.WARMING_UP if on else PowerState.COOLING
        return self._finish(changing, -(self.warm_up if on else self.cooling), on=on)

    def _finish(self, changing: PowerState, overdue: float, *, on: bool) -> PowerState:
        if overdue < 0:
            return changing
        if self.sensed in {None, on}:
            return at_rest(on=on)
        # Either the sensor is late, or the display did not hear the command.
        return changing if overdue < SENSOR_LAG else at_rest(on=not on)


def at_rest(*, on: bool) -> PowerState:
    """Return the power state in which switching on, or off, ends."""
    return PowerState.ON if on else PowerState.STANDBY
