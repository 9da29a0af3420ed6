"""Power as the display reports it, as we commanded it and as the user wants it."""

from ..settings import PowerState

# A projector has gone on reporting standby for 10 s after it was switched on.
REPORT_LAG = 30.0
# Cooling takes over two minutes, and a wish must outlast it.
WISH_LIFETIME = 300.0

_LIT = (PowerState.WARMING_UP, PowerState.ON)


class Power:
    """Decides what to show and which command is due. It does no I/O."""

    def __init__(self) -> None:
        """Start knowing nothing."""
        self.reported: PowerState | None = None
        self.wish: bool | None = None
        self._wish_expires = 0.0
        self._unconfirmed: bool | None = None
        self._lag_ends = 0.0
        # Until then, Wake-on-LAN may yet start a display that seems to be in standby.
        self.may_start_until = 0.0

    @property
    def state(self) -> PowerState | None:
        """The reported state, ahead by a command that the reports lag behind."""
        if self._unconfirmed is None:
            return self.reported
        return PowerState.WARMING_UP if self._unconfirmed else PowerState.COOLING

    @property
    def is_on(self) -> bool | None:
        """Whether the display is on, or is going to be."""
        if self.wish is not None:
            return self.wish
        return None if self.state is None else self.state in _LIT

    @property
    def is_changing(self) -> bool:
        """Whether further reports are needed to finish what was asked."""
        return self.wish is not None or self.state in {
            PowerState.WARMING_UP,
            PowerState.COOLING,
        }

    @property
    def due(self) -> bool | None:
        """The command to send now, if any."""
        rest = PowerState.STANDBY if self.wish else PowerState.ON
        return self.wish if self.state in {rest, None} else None

    def want(self, on: bool, now: float) -> None:
        """Take a wish, in place of any earlier one."""
        self.wish, self._wish_expires = on, now + WISH_LIFETIME

    def commanded(self, on: bool, now: float) -> None:
        """Note that the display took a power command."""
        if self.state is (PowerState.STANDBY if on else PowerState.ON):
            self._unconfirmed, self._lag_ends = on, now + REPORT_LAG
            self.may_start_until = 0.0
        if self.wish is on:
            self.wish = None

    def report(self, state: PowerState | None, now: float) -> bool:
        """Take a report. Return False if something asked for has not happened."""
        self.reported = state
        if state in _LIT:
            self.may_start_until = 0.0
        obeyed = True
        if self._unconfirmed is not None:
            if state is not None and (state in _LIT) is self._unconfirmed:
                self._unconfirmed = None
            elif now >= self._lag_ends:
                self._unconfirmed, obeyed = None, False
        if self.wish is not None:
            met = self.state is not None and (self.state in _LIT) is self.wish
            if met and now >= self.may_start_until:
                self.wish = None
            elif now >= self._wish_expires:
                self.wish, obeyed = None, False
        return obeyed

    def forget(self) -> None:
        """Drop all but the last report, so that no old wish acts on a later day."""
        self.wish = self._unconfirmed = None
