"""Decides which settings are polled and how often, from what the display shows."""

import asyncio
from collections import Counter
from collections.abc import Callable, Iterable
import math

from ..model import Pace
from ..settings import POWER_STATE, SIGNAL, Control, Faults, PowerState, Setting
from ..state import Availability, Presence, State
from .attention import Attention
from .schedule import (
    CHANGED_INTERVAL,
    NEARBY_INTERVAL,
    POWER_INTERVAL,
    RARE_INTERVAL,
    SELECTOR_INTERVAL,
    SETTING_INTERVAL,
    SIGNAL_INTERVAL,
    STANDBY_INTERVAL,
    Schedule,
    interval_of,
)

# Lets the display act on a command, and lets a burst of commands share one read-back.
READ_BACK_DELAY = 0.1
# Every model has it, and those that need a signal refuse it until one has locked.
SIGNAL_PROBE = "contrast"
_USUAL_PACE = Pace(
    power=POWER_INTERVAL,
    selectors=SELECTOR_INTERVAL,
    faults=SETTING_INTERVAL,
    settings=SETTING_INTERVAL,
    after_key=READ_BACK_DELAY,
)


class PollPlan:
    """Says what to read next. It reads nothing itself."""

    def __init__(self, name: str, state: State) -> None:
        """`name` keeps several displays from polling in unison."""
        self._state = state
        self._loop = asyncio.get_running_loop()
        self._watched: Counter[str] = Counter()
        self._alarm: asyncio.Future[None] | None = None
        self._is_stale = True
        self._is_unstable = False
        self._is_held = False
        self.attention = Attention()
        self.schedule = Schedule(name)
        state.subscribe(self._follow_stability)

    @property
    def pace(self) -> Pace:
        """The model's intervals."""
        return self._state.model.pace or _USUAL_PACE

    def watch(self, keys: Iterable[str]) -> Callable[[], None]:
        """Poll `keys` until the returned function is called."""
        watched = Counter(keys)
        self._watched += watched
        self.replan()

        def unwatch() -> None:
            self._watched -= watched
            self.replan()

        return unwatch

    def polled(self) -> list[str]:
        """Return the settings that are being polled, besides the power state."""
        return [key for key in self._intervals() if key != POWER_STATE]

    def changeable(self) -> list[str]:
        """Return the polled keys that commands can change, selectors first."""
        settings = self._state.model.settings
        return sorted(
            (
                key
                for key in self.schedule.keys
                if key in settings and not settings[key].rarely_changes
            ),
            key=lambda key: interval_of(settings[key], self.pace),
        )

    def polled_controls(self) -> list[str]:
        """Return the polled settings that can be written, selectors first."""
        settings = self._state.model.settings
        return [key for key in self.changeable() if isinstance(settings[key], Control)]

    def replan(self) -> None:
        """Note that what should be polled may have changed."""
        self._is_stale = True
        self._wake()

    def soon(self, keys: Iterable[str], delay: float = 0.0) -> None:
        """Have those of `keys` that are polled read once more."""
        self.schedule.soon(keys, self._loop.time() + delay)
        self._wake()

    def reread_all(self) -> None:
        """Read all that a key or an action may have changed."""
        self.soon(self.changeable(), self.pace.after_key)

    def hold(self, *, held: bool) -> None:
        """Start or stop leaving alone all that a job may change."""
        if held != self._is_held:
            self._is_held = held
            self.replan()

    def due(self) -> str | None:
        """Return the key to read now, if there is one."""
        key, when = self._next()
        return key if when <= self._loop.time() else None

    async def wait_for_due(self) -> None:
        """Sleep until the next read is due, or the plan has changed."""
        _, when = self._next()
        self._alarm = self._loop.create_future()
        timer = None if when == math.inf else self._loop.call_at(when, self._wake)
        try:
            await self._alarm
        finally:
            if timer is not None:
                timer.cancel()

    def _wake(self) -> None:
        if self._alarm is not None and not self._alarm.done():
            self._alarm.set_result(None)

    def _next(self) -> tuple[str | None, float]:
        now = self._loop.time()
        if self.attention.update(now) or self._is_stale:
            self._is_stale = False
            self.schedule.plan(self._intervals(), now)
        only_power = self._is_held and self._state.is_ready
        return self.schedule.next(now, only_power=only_power)

    def _follow_stability(self) -> None:
        # With polling off, no later read would show that the signal is stable again.
        if self.pace.unstable is None or not self.schedule.periodic:
            return
        state, (key, unstable) = self._state, self.pace.unstable
        is_unstable = state.is_available(key) and state.value(key) == unstable
        if is_unstable != self._is_unstable:
            self._is_unstable = is_unstable
            self.replan()

    def _intervals(self) -> dict[str, float]:
        state, pace = self._state, self.pace
        has_power = POWER_STATE in state.model.settings
        intervals = {POWER_STATE: pace.power if has_power else SETTING_INTERVAL}
        if state.presence is Presence.ONLINE and state.error is None:
            for key, setting in state.model.settings.items():
                is_wanted = key in self._watched or key in pace.signal_keys
                if is_wanted and (interval := self._interval_of(setting)):
                    intervals[key] = interval
        return intervals

    def _interval_of(self, setting: Setting) -> float | None:
        """Return None for a setting that is not worth asking for now."""
        state, status = self._state, self._state.status(setting.key)
        if status is Availability.UNSUPPORTED or not setting.readable:
            return None
        if state.is_ready:
            if self._is_unstable:
                return self._interval_while_unstable(setting)
            return self._interval_while_on(setting, status)
        if setting.in_standby and not status.is_refused:
            return interval_of(setting, self.pace)
        is_in_standby = state.power.state is PowerState.STANDBY
        if setting.read_in_standby and is_in_standby and not self._is_held:
            return RARE_INTERVAL if status.is_refused else STANDBY_INTERVAL
        return None

    def _interval_while_unstable(self, setting: Setting) -> float | None:
        pace = self.pace
        # A missing signal counts as unstable too, so go on reading the faults.
        if isinstance(setting, Faults) and setting.in_standby:
            return pace.faults
        return pace.power if pace.unstable and setting.key == pace.unstable[0] else None

    def _interval_while_on(self, setting: Setting, status: Availability) -> float:
        model, usual = self._state.model, interval_of(setting, self.pace)
        # A model with a pace of its own must not be asked more often.
        if model.pace or not isinstance(setting, Control):
            return usual
        if setting.key in self.attention.keys:
            return CHANGED_INTERVAL
        if setting.key == SIGNAL_PROBE and status is Availability.REFUSED:
            # If the model cannot tell its signal, only this shows that it is back.
            return usual if SIGNAL in model.settings else SIGNAL_INTERVAL
        return min(usual, NEARBY_INTERVAL) if self.attention.keys else usual
