"""Carries out the reads that the plan asks for."""

import asyncio
from collections import Counter
import logging
from typing import Any

from ..errors import AuthenticationError, DisplayError, LinkError, ReplyTimeoutError
from ..link import Link, Preempted, Priority
from ..settings import POWER_STATE, Control
from ..state import Availability
from .plan import PollPlan
from .power import PowerControl
from .schedule import POWER_INTERVAL, RARE_INTERVAL, SETTING_INTERVAL
from .values import ShownValues

_LOGGER = logging.getLogger(__name__)

RETRY_INTERVAL = 5.0


class Poller:
    """Reads one setting at a time, so that a command never waits behind two."""

    def __init__(
        self,
        name: str,
        link: Link[Any],
        plan: PollPlan,
        values: ShownValues,
        power: PowerControl,
    ) -> None:
        """The power check also tells whether the display answers at all."""
        self._name = name
        self._link = link
        self._plan = plan
        self._schedule = plan.schedule
        self._values = values
        self._state = values.state
        self._power = power
        self._loop = asyncio.get_running_loop()
        self._planned_for = self._state.power
        # How many times in a row each setting has drawn no reply.
        self._silences: Counter[str] = Counter()
        self._state.subscribe(self._follow_power)

    async def run(self) -> None:
        """Poll until cancelled. Rejected credentials end it, as retries may lock."""
        while True:
            if isinstance(self._state.error, AuthenticationError):
                raise self._state.error
            if (key := self._plan.due()) is None:
                await self._plan.wait_for_due()
                continue
            # The power check may send a command that has been waiting.
            sends = key == POWER_STATE and self._power.lifecycle.request is not None
            async with self._link.turn(Priority.COMMAND if sends else Priority.POLL):
                # A command that went first may have changed the plan.
                if (key := self._plan.due()) is not None:
                    try:
                        await self._poll(key)
                    except Preempted:
                        self._plan.soon([key])

    def _follow_power(self) -> None:
        before, power = self._planned_for, self._state.power
        if power == before and (power.error is None) is (before.error is None):
            return
        self._planned_for = power
        if power.is_on and power != before:
            self._schedule.forget_pace(self._loop.time())
        if power.error is not None:
            # The whole display is silent, so do not hold that against single settings.
            self._silences.clear()
        self._plan_power_check()
        self._plan.replan()

    def _plan_power_check(self) -> None:
        now, schedule = self._loop.time(), self._schedule
        if (delay := self._power.lifecycle.follow_up(now)) is not None:
            schedule.move(POWER_STATE, now + schedule.at_least(delay))
        elif self._state.error is not None:
            schedule.postpone(POWER_STATE, now + RETRY_INTERVAL)

    async def _poll(self, key: str) -> None:
        started = self._loop.time()
        was_called_for = self._schedule.begin(key, started)
        if key == POWER_STATE:
            await self._check_power(started)
            return
        state = self._state
        known, setting = state.values.get(key), state.model.settings[key]
        try:
            changed = known not in {None, await self._values.read(setting)}
            if changed and not was_called_for and isinstance(setting, Control):
                self._plan.attention.changed(key, self._loop.time())
        except DisplayError as err:
            _LOGGER.debug("%s: could not read %s: %s", self._name, key, err)
            if isinstance(err, LinkError | AuthenticationError):
                self._after_failure(key, err)
                return
            if not state.is_ready:
                self._plan.replan()
            elif self._values.is_signal_locking:
                self._plan.soon([key], POWER_INTERVAL)
            else:
                await self._values.classify_refusal(key)
        self._silences.pop(key, None)
        self._schedule.measured(self._loop.time() - started)

    async def _check_power(self, started: float) -> None:
        before = self._state.power
        await self._power.check()
        # A check that also sent a command took longer than a read, so do not time it.
        if self._state.error is None and self._state.power == before:
            self._schedule.measured(self._loop.time() - started)
        self._plan_power_check()

    def _after_failure(self, key: str, error: DisplayError) -> None:
        """Check the power, which tells an outage from one setting that is silent."""
        self._plan.soon([POWER_STATE])
        if not isinstance(error, ReplyTimeoutError):
            return
        self._silences[key] += 1
        pause = SETTING_INTERVAL * 4 ** min(self._silences[key] - 1, 3)
        self._schedule.postpone(key, self._loop.time() + min(pause, RARE_INTERVAL))
        if self._silences[key] > 1:
            is_on = self._state.is_ready
            self._values.mark(
                key, Availability.RULED_OUT if is_on else Availability.REFUSED
            )
