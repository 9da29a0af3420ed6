"""Keeps a display's state true by reading what is watched."""

import asyncio
from collections import Counter
from collections.abc import Awaitable, Callable, Iterable
from contextlib import suppress
from functools import partial
import logging
import math

from ..drivers import Driver
from ..errors import (
    AuthenticationError,
    DisplayError,
    LinkError,
    NotApplicableError,
    RefusedError,
    ReplyTimeoutError,
    UnexpectedReplyError,
    UnknownItemError,
    UnreadableError,
)
from ..link import Preempted, Priority
from ..model import Pace
from ..models.dependencies import depends_on
from ..settings import (
    INPUT,
    POWER_STATE,
    SIGNAL,
    Control,
    Faults,
    PowerState,
    Range,
    Setting,
    Value,
)
from ..state import Presence, State
from .attention import Attention
from .power import PowerControl
from .reading import Outcome, read_value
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

_LOGGER = logging.getLogger(__name__)

RETRY_INTERVAL = 5.0
# Lets the display act on a command, and lets a burst of commands share one read-back.
READ_BACK_DELAY = 0.1
# After power-on or an input change, settings are refused until the signal has locked.
SIGNAL_LOCK_TIME = 8.0
_NEED_A_SIGNAL = ("contrast", "brightness")
_USUAL_PACE = Pace(
    power=POWER_INTERVAL,
    selectors=SELECTOR_INTERVAL,
    faults=SETTING_INTERVAL,
    settings=SETTING_INTERVAL,
    after_key=READ_BACK_DELAY,
)


class Poller:
    """Reads one setting at a time, so that a command never waits behind two."""

    def __init__(
        self,
        name: str,
        driver: Driver,
        state: State,
        power: PowerControl,
    ) -> None:
        """Prepare. The check of `power` is the heartbeat."""
        self._name = name
        self._driver = driver
        self.state = state
        self._power = power
        self._loop = asyncio.get_running_loop()
        self._planned_for = state.power
        self._watched: Counter[str] = Counter()
        self._silences: Counter[str] = Counter()
        self._alarm: asyncio.Future[None] | None = None
        self._plan_is_stale = True
        self._waits_for_signal = False
        self._is_held = False
        self._attention = Attention()
        self.schedule = Schedule(name)
        self.signal_locks_at = 0.0
        # Asked before a setting's new value is shown, with the link's turn held.
        self.hides: Callable[[Setting], Awaitable[bool]] | None = None
        state.subscribe(self._follow_power)
        state.subscribe(self._follow_signal)

    @property
    def _pace(self) -> Pace:
        return self.state.model.pace or _USUAL_PACE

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

    def replan(self) -> None:
        """Note that what should be polled may have changed."""
        self._plan_is_stale = True
        self._wake()

    def soon(self, keys: Iterable[str], delay: float = 0.0) -> None:
        """Have those of `keys` that are polled read once more."""
        self.schedule.soon(keys, self._loop.time() + delay)
        self._wake()

    def hold(self, *, held: bool) -> None:
        """Start or stop leaving alone all that a job may change."""
        if held != self._is_held:
            self._is_held = held
            self.replan()

    def polled_controls(self) -> list[str]:
        """Return the polled settings that can be written, selectors first."""
        settings = self.state.model.settings
        return [key for key in self._changeable() if isinstance(settings[key], Control)]

    async def read_now(self, keys: Iterable[str]) -> None:
        """Read those of `keys` that can be, behind any command. A refusal is noted."""
        for key in keys:
            if (setting := self.state.model.settings.get(key)) and setting.readable:
                with suppress(RefusedError, UnexpectedReplyError):
                    async with self._driver.link.turn(Priority.BACKGROUND):
                        await self.read(setting)

    def reread_all(self) -> None:
        """Read all that a key or an action may have changed."""
        self.soon(self._changeable(), self._pace.after_key)

    async def read(self, setting: Setting) -> Value | None:
        """Read a setting into the state. The caller holds the link's turn."""
        try:
            value = await read_value(
                self._driver, setting, partial(self._is_known, setting.key)
            )
        except NotApplicableError:
            self._mark(self._refusals(setting.key), setting.key)
            raise
        except UnreadableError:
            # The last value would pass for the present one.
            self.store(setting, None)
            raise
        except UnknownItemError:
            # Some displays say this of everything while they are not fully on.
            if self.state.is_ready and self._loop.time() >= self.signal_locks_at:
                self._mark(self.state.unsupported, setting.key)
                self.replan()
            else:
                self._mark(self._refusals(setting.key), setting.key)
            raise
        if self._is_known(setting.key, value) or not (
            self.hides and await self.hides(setting)
        ):
            self.store(setting, value)
        return value

    def store(self, setting: Setting, value: Value | None) -> None:
        """Take a value that was read or acknowledged, and follow up on a change."""
        key, state = setting.key, self.state
        if key not in state.model.settings:
            return  # The table was learnt anew while this was on the wire.
        was_known = key in state.values
        changed = not was_known or state.values[key] != value
        refusals = self._refusals(key)
        was_refused = key in refusals or key in state.refused
        if not changed and not was_refused and key not in state.ruled_out:
            return
        if key in state.refused and key not in state.ruled_out:
            # The picture is back, and with it the other settings.
            self.soon(state.refused - state.ruled_out - {key})
        state.put(key, value)
        for marked in (refusals, state.refused, state.ruled_out):
            marked.discard(key)
        if was_refused:
            self._replan_for_refusal(key)
        if changed and was_known and not isinstance(setting, Range):
            if key == INPUT:
                self._expect_new_signal()
            of_signal = key == SIGNAL or key in self._pace.signal_keys
            self.soon(
                other
                for other in self._changeable()
                if other not in {POWER_STATE, key}
                and (of_signal or depends_on(other, key) or other in state.refused)
            )
        state.notify(key)

    async def run(self) -> None:
        """Poll until cancelled. Rejected credentials end it, as retries may lock."""
        while True:
            if isinstance(self.state.error, AuthenticationError):
                raise self.state.error
            key, when = self._next()
            if key is None or when > self._loop.time():
                await self._sleep_until(when)
                continue
            # The power check may send a command that has been waiting.
            sends = key == POWER_STATE and self._power.lifecycle.request is not None
            priority = Priority.COMMAND if sends else Priority.POLL
            async with self._driver.link.turn(priority):
                # A command that went first may have changed the plan.
                key, when = self._next()
                if key is not None and when <= self._loop.time():
                    try:
                        await self._poll(key)
                    except Preempted:
                        self.soon([key])

    def _follow_power(self) -> None:
        before, power = self._planned_for, self.state.power
        if power == before and (power.error is None) is (before.error is None):
            return
        self._planned_for = power
        if power.state is PowerState.ON and before.state not in {None, PowerState.ON}:
            self._expect_new_signal()
        if power.is_on and power != before:
            self.schedule.forget_pace(self._loop.time())
        if power.error is not None:
            # It was not those settings that were silent, but the whole display.
            self._silences.clear()
        self._plan_power_check()
        self.replan()

    def _follow_signal(self) -> None:
        # Without regular polls, nothing would tell that the wait is over.
        if self._pace.unstable is None or not self.schedule.periodic:
            return
        state, (key, unstable) = self.state, self._pace.unstable
        waits = state.is_available(key) and state.value(key) == unstable
        if waits != self._waits_for_signal:
            self._waits_for_signal = waits
            self.replan()

    def _plan_power_check(self) -> None:
        now = self._loop.time()
        if (delay := self._power.lifecycle.follow_up(now)) is not None:
            self.schedule.move(POWER_STATE, now + self.schedule.at_least(delay))
        elif self.state.error is not None:
            self.schedule.postpone(POWER_STATE, now + RETRY_INTERVAL)

    def _replan_for_refusal(self, key: str) -> None:
        """While a display is on, only one setting's refusal changes the plan."""
        if key == _NEED_A_SIGNAL[0] or not self.state.is_ready:
            self.replan()

    def _expect_new_signal(self) -> None:
        """Refusals are likely for a while, and must not linger after it."""
        self.signal_locks_at = self._loop.time() + SIGNAL_LOCK_TIME

    def _is_known(self, key: str, outcome: Outcome) -> bool:
        state = self.state
        if key in self._refusals(key):
            return isinstance(outcome, NotApplicableError)
        return key in state.values and state.values[key] == outcome

    def _next(self) -> tuple[str | None, float]:
        now = self._loop.time()
        if self._attention.update(now) or self._plan_is_stale:
            self._plan_is_stale = False
            self.schedule.plan(self._intervals(), now)
        return self.schedule.next(now, only_power=self._is_held and self.state.is_ready)

    def _intervals(self) -> dict[str, float]:
        state = self.state
        has_power = POWER_STATE in self.state.model.settings
        pace = self._pace
        intervals = {POWER_STATE: pace.power if has_power else SETTING_INTERVAL}
        if state.presence is Presence.ONLINE and state.error is None:
            for key, setting in self.state.model.settings.items():
                if (
                    (key not in self._watched and key not in pace.signal_keys)
                    or key in state.unsupported
                    or not setting.readable
                ):
                    continue
                if state.is_ready and self._waits_for_signal:
                    # A missing signal may count as unstable, and must hide no fault.
                    if isinstance(setting, Faults) and setting.in_standby:
                        intervals[key] = pace.faults
                    elif pace.unstable and key == pace.unstable[0]:
                        intervals[key] = pace.power
                elif state.is_ready or (
                    setting.in_standby and key not in state.refused
                ):
                    intervals[key] = self._interval_of(setting)
                elif (
                    setting.read_in_standby
                    and state.power.state is PowerState.STANDBY
                    and not self._is_held
                ):
                    refuses = key in state.refused_in_standby
                    intervals[key] = RARE_INTERVAL if refuses else STANDBY_INTERVAL
        return intervals

    def _interval_of(self, setting: Setting) -> float:
        state, key = self.state, setting.key
        usual = interval_of(setting, self._pace)
        # A model with a pace of its own must not be asked more often.
        if not state.is_ready or state.model.pace or not isinstance(setting, Control):
            return usual
        if key in self._attention.keys:
            return CHANGED_INTERVAL
        if key == _NEED_A_SIGNAL[0] and key in state.refused - state.ruled_out:
            # Where no reading tells of the signal, this shows that it is back.
            return usual if SIGNAL in state.model.settings else SIGNAL_INTERVAL
        return min(usual, NEARBY_INTERVAL) if self._attention.keys else usual

    def _changeable(self) -> list[str]:
        """Return the polled keys that commands can change, selectors first."""
        settings = self.state.model.settings
        return sorted(
            (
                key
                for key in self.schedule.keys
                if key in settings and not settings[key].rarely_changes
            ),
            key=lambda key: interval_of(settings[key], self._pace),
        )

    async def _poll(self, key: str) -> None:
        started = self._loop.time()
        was_called_for = self.schedule.begin(key, started)
        if key == POWER_STATE:
            before = self.state.power
            await self._power.check()
            # A check that also sent a command says nothing of the link's pace.
            if self.state.error is None and self.state.power == before:
                self.schedule.measured(self._loop.time() - started)
            self._plan_power_check()
            return
        known, setting = self.state.values.get(key), self.state.model.settings[key]
        try:
            changed = known not in {None, await self.read(setting)}
            if changed and not was_called_for and isinstance(setting, Control):
                self._attention.changed(key, self._loop.time())
        except DisplayError as err:
            _LOGGER.debug("%s: could not read %s: %s", self._name, key, err)
            if isinstance(err, LinkError | AuthenticationError):
                self._after_failure(key, err)
                return
            if not self.state.is_ready:
                self.replan()
            elif self._loop.time() < self.signal_locks_at:
                self.soon([key], POWER_INTERVAL)
            elif key in self.state.refused:
                await self._tell_from_lost_signal(key)
        self._silences.pop(key, None)
        self.schedule.measured(self._loop.time() - started)

    async def _tell_from_lost_signal(self, key: str) -> None:
        """Without a signal all picture settings are refused, so try another one."""
        state = self.state
        other = next(each for each in _NEED_A_SIGNAL if each != key)
        setting = state.model.settings.get(other)
        if key in state.ruled_out or other in state.refused:
            return
        with suppress(DisplayError):
            if setting is not None and setting.readable:
                await self.read(setting)
            self._mark(state.ruled_out, key)

    def _after_failure(self, key: str, error: DisplayError) -> None:
        """Let the power check tell an outage from one item that never answers."""
        self.soon([POWER_STATE])
        if isinstance(error, ReplyTimeoutError):
            self._silences[key] += 1
            pause = SETTING_INTERVAL * 4 ** min(self._silences[key] - 1, 3)
            self.schedule.postpone(key, self._loop.time() + min(pause, RARE_INTERVAL))
            if self._silences[key] > 1:
                if self.state.is_ready:
                    self._mark(self.state.ruled_out, key)
                self._mark(self._refusals(key), key)

    def _refusals(self, key: str) -> set[str]:
        """Return where a refusal of a key is noted in the present power state."""
        state = self.state
        setting = state.model.settings.get(key)
        if setting is not None and setting.read_in_standby and not state.is_ready:
            return state.refused_in_standby
        return state.refused

    def _mark(self, marked: set[str], key: str) -> None:
        if key not in marked:
            marked.add(key)
            self._replan_for_refusal(key)
            self.state.notify(key)

    async def _sleep_until(self, when: float) -> None:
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
