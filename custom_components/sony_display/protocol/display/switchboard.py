"""Switches a display on and off, and follows its coming and going."""

import asyncio
from collections.abc import Awaitable, Callable
import logging

from ..drivers import Driver
from ..errors import (
    AuthenticationError,
    ConnectionLostError,
    DisplayError,
    LinkError,
    NameNotFoundError,
    NoAnswerError,
    NotApplicableError,
    RefusedError,
    ReplyTimeoutError,
    ServiceOffError,
    UnknownItemError,
    WakeError,
    WrongDisplayError,
)
from ..model import Model
from ..settings import POWER, POWER_STATE, PowerState, Toggle
from ..state import Presence, State
from .poller import Poller
from .reading import read_value

_LOGGER = logging.getLogger(__name__)

type Waker = Callable[[], Awaitable[None]]

# A projector's network interface starts within this time.
WAKE_WAIT = 45.0
PRESUMED_ASLEEP_AFTER = 300.0
_WAKE_INTERVAL = 1.0
_MAY_SLEEP = (None, PowerState.STANDBY, PowerState.COOLING)
# How a projector that has left the network shows.
_GONE = (
    NameNotFoundError,
    NoAnswerError,
    ServiceOffError,
    ConnectionLostError,
    ReplyTimeoutError,
)

POWER_KEY = "power"
POWER_ON_KEY = "power_on"
POWER_OFF_KEY = "power_off"
POWER_KEYS = (POWER_KEY, POWER_ON_KEY, POWER_OFF_KEY)


class Switchboard:
    """Does the I/O for `Power`, and owns the poller that it is the heartbeat of."""

    def __init__(
        self, name: str, driver: Driver, model: Model, state: State, wake: Waker | None
    ) -> None:
        """Prepare; a display that has `wake` may leave its network in standby."""
        self._name = name
        self._driver = driver
        self._model = model
        self._state = state
        self._power = state.power
        self._wake = wake
        self._loop = asyncio.get_running_loop()
        self._shown: object = None
        self._is_known_to_sleep = False
        self._lost_at = 0.0
        self.poller = Poller(name, driver, model, state, self.check)

    async def switch(self, on: bool) -> None:
        """Switch now if the display can, and otherwise as soon as it can."""
        self._power.want(on, self._loop.time())
        try:
            if on and self._wake is not None:
                await self._switch_or_wake(self._wake)
            else:
                await self._switch_now()
        except BaseException as err:
            may_start = self._loop.time() < self._power.may_start_until
            if not on and may_start and isinstance(err, _GONE):
                # A packet cannot be called back, so the wish waits for its effect.
                return
            if self._power.wish is on:
                self._power.wish = None
            asleep = self._state.presence is Presence.ASLEEP
            if on or not (asleep and isinstance(err, _GONE)):
                raise
        finally:
            self._publish()
            self.poller.soon([POWER_STATE], 1.0)

    async def _switch_now(self) -> None:
        async with self._driver.link.turn():
            # Never skip a command on the strength of an old report.
            if self._power.due is None or self._state.error is not None:
                await self.read()
            await self._pursue()

    async def _switch_or_wake(self, wake: Waker) -> None:
        if self._state.presence is not Presence.ASLEEP:
            try:
                await self._switch_now()
            except _GONE:
                # It may have left since the last poll.
                if self._power.state not in _MAY_SLEEP:
                    raise
            else:
                return
        self._publish()
        deadline = self._loop.time() + WAKE_WAIT
        cause: DisplayError | None = None
        while self._power.wish:
            self._power.may_start_until = self._loop.time() + WAKE_WAIT
            await wake()
            try:
                await self._switch_now()
            except NotApplicableError:
                # The packet has started it, and its status lags. The wish stays.
                return
            except _GONE as err:
                cause = err
            else:
                return
            if self._loop.time() >= deadline:
                self._power.may_start_until = 0.0
                raise WakeError(f"It did not wake: {cause}") from cause
            await asyncio.sleep(_WAKE_INTERVAL)
        if self._driver.link.closed:
            raise LinkError("The link is closed")

    async def press(self, key: str) -> None:
        """Press a power key. The caller holds the link's turn."""
        await self.read()
        on = not self._power.is_on if key == POWER_KEY else key == POWER_ON_KEY
        if self._power.is_changing:
            # The display would ignore the key now.
            self._power.want(on, self._loop.time())
        else:
            await self._press(key, on)
            self._power.commanded(on, self._loop.time())
        self._publish()

    async def check(self) -> None:
        """Read the power state and act on a waiting wish. The caller holds the turn."""
        try:
            await self.read()
        except DisplayError as err:
            self._failed(err)
            if isinstance(err, ReplyTimeoutError) and not self._state.reachable:
                # A serial cable may come back on another unit, which a greeting tells.
                await self._driver.link.hang_up()
        else:
            try:
                await self._pursue()
            except DisplayError as err:
                _LOGGER.debug("%s: could not switch yet: %s", self._name, err)
        self._publish()

    async def read(self) -> None:
        """Read the power state. The caller holds the link's turn."""
        try:
            reported = await self._ask()
        except NotApplicableError:
            # It is there, and too busy to say more.
            reported = self._power.reported
        if self._state.presence is Presence.OFFLINE:
            _LOGGER.info("%s is available again", self._name)
        self._state.presence, self._state.error = Presence.ONLINE, None
        if reported is PowerState.ON and not self._state.is_ready:
            self.poller.expect_new_signal()
        self._report(reported)
        self.poller.follow_power()
        self._publish()

    async def _ask(self) -> PowerState | None:
        if (setting := self._model.settings.get(POWER_STATE)) is None:
            await self._driver.ping()
            return None
        known = self._power.reported
        value = await read_value(self._driver, setting, lambda told: told == known)
        return None if value is None else PowerState(str(value))

    def _report(self, reported: PowerState | None) -> None:
        if not self._power.report(reported, self._loop.time()):
            _LOGGER.warning("%s did not follow a power command", self._name)

    async def _press(self, key: str, on: bool) -> None:
        if on and self._model.deep_standby and self._power.state is PowerState.STANDBY:
            # The manual's "send twice". A second toggle could switch it off again.
            key = POWER_ON_KEY
            await self._driver.press(self._model.keys[key])
        await self._driver.press(self._model.keys[key])

    async def _command(self, on: bool) -> None:
        key = POWER_ON_KEY if on else POWER_OFF_KEY
        if isinstance(setting := self._model.settings.get(POWER), Toggle):
            try:
                await self._driver.write(setting, setting.encode(on))
            except UnknownItemError:
                # A model that is not what its table says may still have the keys.
                if key not in self._model.keys:
                    raise
            else:
                return
        await self._press(key, on)

    async def _pursue(self) -> None:
        if (on := self._power.due) is None:
            return
        try:
            await self._command(on)
        except RefusedError:
            # Someone else may have switched it since the last report.
            await self.read()
            if self._power.due is on:
                raise
        else:
            self._power.commanded(on, self._loop.time())

    def _failed(self, error: DisplayError) -> None:
        state = self._state
        first_failure, state.error = state.error is None, error
        _LOGGER.debug("%s: could not read the power state: %s", self._name, error)
        decisive = isinstance(error, AuthenticationError | WrongDisplayError)
        if state.presence is Presence.ONLINE and first_failure and not decisive:
            # One lost poll is no outage.
            self.poller.soon([POWER_STATE], 1.0)
        elif (
            self._wake is not None
            and isinstance(error, _GONE)
            and state.presence is not Presence.OFFLINE
            and self._power.state in _MAY_SLEEP
        ):
            self._is_known_to_sleep |= state.presence is Presence.ONLINE
            state.presence = Presence.ASLEEP
            self._report(PowerState.STANDBY)
        elif state.presence is not Presence.OFFLINE:
            self._lost_at = self._loop.time()
            _LOGGER.info("%s is unavailable: %s", self._name, error)
            state.presence = Presence.OFFLINE
            self._power.forget()
        elif (
            self._is_known_to_sleep
            and isinstance(error, _GONE)
            and self._loop.time() >= self._lost_at + PRESUMED_ASLEEP_AFTER
        ):
            # After a mains cut it starts in standby, where only a wake-up reaches it.
            _LOGGER.info("%s is taken to be in standby", self._name)
            state.presence = Presence.ASLEEP
            self._report(PowerState.STANDBY)

    def _publish(self) -> None:
        state = self._state
        shown = (
            state.presence,
            self._power.state,
            self._power.is_on,
            type(state.error),
        )
        if shown != self._shown:
            self._shown = shown
            # A refusal held for the power state in which it was given.
            if not state.is_ready:
                state.refused.clear()
            if self._power.is_on:
                self.poller.schedule.forget_pace(self._loop.time())
            self.poller.replan()
            state.notify()
