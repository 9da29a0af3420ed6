"""Puts the values and refusals that a display gives into its state."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable
from contextlib import suppress
from functools import partial

from ..drivers import Driver
from ..errors import (
    DisplayError,
    NotApplicableError,
    RefusedError,
    UnexpectedReplyError,
    UnknownItemError,
    UnreadableError,
)
from ..link import Priority
from ..models.dependencies import depends_on
from ..settings import INPUT, POWER_STATE, SIGNAL, PowerState, Range, Setting, Value
from ..state import Availability, State
from .plan import SIGNAL_PROBE, PollPlan
from .reading import Outcome, read_value

# After power-on or an input change, settings are refused until the signal has locked.
SIGNAL_LOCK_TIME = 8.0
_SECOND_PROBE = "brightness"


class ShownValues:
    """Stores each value that entities show, and has what depends on it read again."""

    def __init__(self, driver: Driver, state: State, plan: PollPlan) -> None:
        """`plan` is asked for the reads that a change calls for."""
        self._driver = driver
        self._plan = plan
        self._loop = asyncio.get_running_loop()
        self._power = state.power.state
        self.state = state
        self.signal_locks_at = 0.0
        # Asked before a setting's new value is shown, with the link's turn held.
        self.should_hide: Callable[[Setting], Awaitable[bool]] | None = None
        state.subscribe(self._follow_power)

    @property
    def is_signal_locking(self) -> bool:
        """Whether a refusal may only mean that a new signal has not locked yet."""
        return self._loop.time() < self.signal_locks_at

    def soon(self, keys: Iterable[str], delay: float = 0.0) -> None:
        """Have some settings read back."""
        self._plan.soon(keys, delay)

    async def read_now(self, keys: Iterable[str]) -> None:
        """Read those of `keys` that can be, behind any command. A refusal is noted."""
        for key in keys:
            if (setting := self.state.model.settings.get(key)) and setting.readable:
                with suppress(RefusedError, UnexpectedReplyError):
                    async with self._driver.link.turn(Priority.BACKGROUND):
                        await self.read(setting)

    async def read(self, setting: Setting) -> Value | None:
        """Read a setting into the state. The caller holds the link's turn."""
        key = setting.key
        try:
            value = await read_value(
                self._driver, setting, partial(self._is_known, key)
            )
        except NotApplicableError:
            self.mark(key, Availability.REFUSED)
            raise
        except UnreadableError:
            # Show it as unknown, or the last value would pass for the present one.
            self.store(setting, None)
            raise
        except UnknownItemError:
            # Some displays say this of everything while they are not fully on.
            is_final = self._is_surely_on() and not self.is_signal_locking
            self.mark(
                key, Availability.UNSUPPORTED if is_final else Availability.REFUSED
            )
            raise
        if self._is_known(key, value) or not (
            self.should_hide and await self.should_hide(setting)
        ):
            self.store(setting, value)
        return value

    def store(self, setting: Setting, value: Value | None) -> None:
        """Take a value that was read or acknowledged, and follow up on a change."""
        key, state = setting.key, self.state
        if key not in state.model.settings:
            return  # The table was learnt anew while this was on the wire.
        status, was_known = state.status(key), key in state.values
        changed = not was_known or state.values[key] != value
        if not changed and status is Availability.AVAILABLE:
            return
        if status is Availability.REFUSED and state.is_ready:
            # The signal is back, so the settings that it took away will answer again.
            self.soon(state.keys_with(Availability.REFUSED) - {key})
        state.put(key, value)
        if state.mark(key, Availability.AVAILABLE):
            self._replan_for(key)
        if changed and was_known and not isinstance(setting, Range):
            self._reread_what_depends_on(key)
        state.notify(key)

    def mark(self, key: str, status: Availability) -> None:
        """Note why a setting gave no value."""
        if self.state.mark(key, status):
            self._replan_for(key)
            self.state.notify(key)

    async def classify_refusal(self, key: str) -> None:
        """Find out whether a lost signal or another setting caused a refusal.

        Without a signal every picture setting is refused, so read a second one. The
        caller holds the link's turn.
        """
        state = self.state
        other = _SECOND_PROBE if key == SIGNAL_PROBE else SIGNAL_PROBE
        setting = state.model.settings.get(other)
        if state.status(key) is Availability.REFUSED and (
            not state.status(other).is_refused
        ):
            with suppress(DisplayError):
                if setting is not None and setting.readable:
                    await self.read(setting)
                self.mark(key, Availability.RULED_OUT)

    def _is_surely_on(self) -> bool:
        state = self.state
        if POWER_STATE in state.model.settings:
            return state.power.state is PowerState.ON
        return state.power.is_on is not False

    def _reread_what_depends_on(self, key: str) -> None:
        if key == INPUT:
            self._expect_new_signal()
        is_of_signal = key == SIGNAL or key in self._plan.pace.signal_keys
        self.soon(
            other
            for other in self._plan.changeable()
            if other not in {POWER_STATE, key}
            and (
                is_of_signal
                or depends_on(other, key)
                or (self.state.is_ready and self.state.status(other).is_refused)
            )
        )

    def _replan_for(self, key: str) -> None:
        """Planning takes time, so skip it for a status that changes no interval."""
        state = self.state
        is_dropped = state.status(key) is Availability.UNSUPPORTED
        if key == SIGNAL_PROBE or is_dropped or not state.is_ready:
            self._plan.replan()

    def _follow_power(self) -> None:
        before, self._power = self._power, self.state.power.state
        if self._power is PowerState.ON and before not in {None, PowerState.ON}:
            self._expect_new_signal()

    def _expect_new_signal(self) -> None:
        self.signal_locks_at = self._loop.time() + SIGNAL_LOCK_TIME

    def _is_known(self, key: str, outcome: Outcome) -> bool:
        state = self.state
        if state.status(key).is_refused:
            return isinstance(outcome, NotApplicableError)
        return key in state.values and state.values[key] == outcome
