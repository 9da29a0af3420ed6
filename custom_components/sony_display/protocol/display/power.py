"""Does the I/O that the life cycle asks for, and publishes what it shows."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import replace
import logging

from ..drivers import Driver
from ..errors import (
    AuthenticationError,
    ClosedError,
    CommunicationError,
    DisplayError,
    DisplayOffError,
    LinkError,
    NameNotFoundError,
    NoAnswerError,
    NoMacError,
    NotApplicableError,
    NotReadyError,
    PowerNotFollowedError,
    ReplyTimeoutError,
    ServiceOffError,
    TransientError,
    UnknownItemError,
    WrongDisplayError,
)
from ..link import WAKE_SENDS, Preempted
from ..model import Model
from ..settings import POWER, POWER_STATE, PowerState, Setting, Toggle
from ..state import Presence, State
from .assumption import DEFAULT_COOLING, DEFAULT_WARM_UP, Assumption
from .lifecycle import (
    REPORTS,
    RETRY_PAUSE,
    Command,
    Failure,
    Lifecycle,
    Notice,
    PowerRequest,
    RequestFailed,
)
from .reading import containing_faults, read_value
from .transitions import Event

_LOGGER = logging.getLogger(__name__)

type Waker = Callable[[], Awaitable[None]]

# Long enough for the end of cooling and a whole warm-up.
WARM_UP_WAIT = 180.0

POWER_KEY = "power"
POWER_ON_KEY = "power_on"
POWER_OFF_KEY = "power_off"
POWER_KEYS = (POWER_KEY, POWER_ON_KEY, POWER_OFF_KEY)

_ABSENT = NameNotFoundError | NoAnswerError | ServiceOffError
_SILENT = ReplyTimeoutError | CommunicationError
_FINAL = AuthenticationError | WrongDisplayError | ClosedError
_MAY_HAVE_ARRIVED = LinkError | TransientError


def default_assumption(model: Model) -> Assumption | None:
    """Return the usual times of a model that cannot tell its power."""
    if not model.assumes_power:
        return None
    if model.is_monitor:
        return Assumption()
    return Assumption(DEFAULT_WARM_UP, DEFAULT_COOLING)


def _now() -> float:
    return asyncio.get_running_loop().time()


class PowerControl:
    """Keeps no power or presence of its own: that is all in `lifecycle`."""

    def __init__(
        self,
        name: str,
        driver: Driver,
        state: State,
        wake: Waker | None,
        lifecycle: Lifecycle,
        emit: Callable[[Notice], None],
    ) -> None:
        """A display that has `wake` may leave its network in standby."""
        self._name = name
        self._driver = driver
        self._state = state
        self._wake = wake
        self._switch_calls = 0
        self.lifecycle = lifecycle
        lifecycle.warms_and_cools = not state.model.is_monitor
        usual = default_assumption(state.model)
        lifecycle.assumption = usual and (lifecycle.assumption or usual)
        self._emit = emit
        self._publish()

    def assume_times(self, warm_up: float, cooling: float) -> None:
        """Take the owner's times, if the power is assumed."""
        if known := self.lifecycle.assumption:
            self.lifecycle.assumption = replace(known, warm_up=warm_up, cooling=cooling)

    def sense(self, on: bool | None) -> None:
        """Take a sensor's reading, if the power is assumed. The next check uses it."""
        if known := self.lifecycle.assumption:
            self.lifecycle.assumption = known.with_reading(on, _now())

    def assume(self, on: bool) -> None:
        """Take a change of assumed power that was no request of ours."""
        self.lifecycle.assume(on, _now())
        self._publish()

    def assume_toggled(self) -> None:
        """Follow the power key, which a projector ignores in warm-up and cooling.

        So the second press, which confirms "Power off?", leaves it off.
        """
        if (power := self.lifecycle.power) in {PowerState.ON, PowerState.STANDBY}:
            self.assume(power is PowerState.STANDBY)

    async def wait_out_warm_up(self, *needed: Setting) -> None:
        """Return once the display is ready; fail if it is off and has to be on."""
        state = self._state
        if needed and all(setting.in_standby for setting in needed):
            return
        if self.lifecycle.assumption:
            if self.lifecycle.command is not None:
                async with self._driver.link.turn():
                    pass  # The power command that came just before has now gone out.
        elif not self._is_coming_on():
            # It may have been switched on since the last poll.
            async with self._driver.link.turn():
                await self.read()
        is_off_but_listening = state.error is None and not self._is_coming_on()
        if needed and is_off_but_listening and all(s.sent_in_standby for s in needed):
            return
        request = self.lifecycle.request
        limit = WARM_UP_WAIT + self.lifecycle.assumed_time
        if not await state.wait_for(
            lambda: state.is_ready or not self._is_coming_on() or not state.reachable,
            limit,
        ):
            raise NotReadyError(f"Still not ready after {limit:g} s")
        if not state.is_ready:
            if request and request.on and request.failure:
                raise request.failure
            if state.error is not None and state.presence is not Presence.ASLEEP:
                raise state.error
            raise DisplayOffError("The display is off")

    def _is_coming_on(self) -> bool:
        request = self.lifecycle.request
        return request.on if request else self._state.power.is_on is not False

    async def switch(self, on: bool) -> None:
        """Return once the display has taken the command, or has to finish first."""
        self._switch_calls += 1
        request = self.lifecycle.ask(on, _now())
        try:
            await self._wait_until_accepted(request)
        except asyncio.CancelledError:
            # The polls carry it on, and a failure becomes a notice.
            request.accepted = True
            raise
        finally:
            self._publish()
        if request.failure is not None:
            raise request.failure

    async def _wait_until_accepted(self, request: PowerRequest) -> None:
        def is_settled() -> bool:
            return request.accepted or self.lifecycle.request is not request

        if self.lifecycle.command is Command.WAKE:
            # A poll may hold the link for seconds while nothing answers.
            with suppress(NoMacError):
                await self._send(Command.WAKE)
                self.lifecycle.sent(Command.WAKE, _now())
                self._publish()
        while True:
            async with self._driver.link.turn():
                if self.lifecycle.command in {Command.ON, Command.OFF}:
                    await self._send_due_command()
                else:
                    # Never skip a command on the strength of an old report.
                    await self.check()
            if await self._state.wait_for(is_settled, RETRY_PAUSE):
                return

    async def press(self, key: str) -> None:
        """Press a power key, or switch as it means where the display would miss it."""
        calls_before = self._switch_calls
        async with self._driver.link.turn():
            await self.read()
            if self._switch_calls != calls_before:
                return  # A later request has replaced it.
            shown = self.lifecycle.shown
            on = not shown.is_on if key == POWER_KEY else key == POWER_ON_KEY
            if shown.error is None and not shown.is_changing:
                await self._press(key, on=on)
                if on is not shown.is_on:
                    if self.lifecycle.request is None:
                        self.lifecycle.ask(on, _now())
                    self.lifecycle.sent(Command.ON if on else Command.OFF, _now())
                    self._publish()
                return
        await self.switch(on)

    async def check(self) -> None:
        """Read the power state, and send what is due. The caller holds the turn."""
        await self.read()
        await self._send_due_command()

    async def read(self) -> None:
        """Read the power state. A failure is in the state. The caller has the turn."""
        began = _now()
        try:
            report = await self._ask()
        except DisplayError as err:
            self._failed(err, began)
            if isinstance(err, ReplyTimeoutError) and not self._state.reachable:
                # A serial cable may come back on another unit, which a greeting tells.
                await self._driver.link.connector.hang_up()
        else:
            self.lifecycle.reported(report, _now())
            self._publish()

    def close(self) -> None:
        """Fail whoever still waits."""
        self._failed(ClosedError(), _now())

    async def _ask(self) -> Event:
        if self.lifecycle.trouble:
            # It may have gone unseen into a standby that answers only a repeat.
            self._set_wake_sends(while_on=2)
        try:
            if (setting := self._state.model.settings.get(POWER_STATE)) is None:
                with containing_faults(POWER_STATE):
                    await self._driver.ping()
                return Event.SAYS_OTHER
            known = self.lifecycle.power
            value = await read_value(self._driver, setting, lambda told: told == known)
        except NotApplicableError:
            return Event.SAYS_BUSY
        finally:
            self._set_wake_sends()
        return REPORTS.get(value, Event.SAYS_OTHER)

    async def _send_due_command(self) -> None:
        if (command := self.lifecycle.command) is None:
            return
        began = _now()
        try:
            with containing_faults(POWER):
                await self._send(command)
        except Preempted, asyncio.CancelledError:
            if command is not Command.WAKE and not self.lifecycle.assumption:
                self.lifecycle.unanswered(command, PowerNotFollowedError(), _now())
            raise
        except DisplayError as err:
            if isinstance(err, _FINAL):
                self._failed(err, began)
            elif self.lifecycle.assumption:
                # No report could tell whether it has arrived, so the user must know.
                self.lifecycle.refused(command, err)
            elif command is not Command.WAKE and isinstance(err, _MAY_HAVE_ARRIVED):
                self.lifecycle.unanswered(command, err, _now())
                self._failed(err, began)
            else:
                # Someone else may have switched it since the last report.
                await self.read()
                self.lifecycle.refused(command, err)
        else:
            self.lifecycle.sent(command, _now())
        self._publish()

    async def _send(self, command: Command) -> None:
        if command is Command.WAKE:
            assert self._wake is not None
            await self._wake()
            return
        on = command is Command.ON
        key = POWER_ON_KEY if on else POWER_OFF_KEY
        if isinstance(setting := self._state.model.settings.get(POWER), Toggle):
            try:
                await self._driver.write(setting, setting.encode(on))
            except UnknownItemError:
                # A model that is not what its table says may still have the keys.
                if key not in self._state.model.keys:
                    raise
            else:
                return
        await self._press(key, on=on)

    async def _press(self, key: str, *, on: bool) -> None:
        in_standby = self.lifecycle.power is PowerState.STANDBY
        if on and in_standby and self._state.model.deep_standby:
            # The manual's "send twice". A second toggle could switch it off again.
            key = POWER_ON_KEY
            await self._driver.press(self._state.model.keys[key])
        await self._driver.press(self._state.model.keys[key])

    def _failed(self, error: DisplayError, began: float) -> None:
        _LOGGER.debug("%s: no power report: %s", self._name, error)
        if isinstance(error, _FINAL):
            kind = Failure.FINAL
        elif isinstance(error, _ABSENT) and self._wake is not None:
            kind = Failure.ABSENT
        else:
            kind = Failure.SILENT if isinstance(error, _SILENT) else Failure.BROKEN
        self.lifecycle.failed(kind, error, began, _now())
        self._publish()

    def _set_wake_sends(self, while_on: int = 1) -> None:
        is_on = self.lifecycle.shown.state is PowerState.ON
        self._driver.link.wake_sends = while_on if is_on else WAKE_SENDS

    def _publish(self) -> None:
        shown, before = self.lifecycle.shown, self._state.presence
        notices, self.lifecycle.notices = self.lifecycle.notices, []
        self._set_wake_sends()
        if self.lifecycle.assumption and self.lifecycle.power is not None:
            # Not `is_on`: a request that still waits must not be stored as done.
            self._state.put(POWER, self.lifecycle.may_be_lit)
        self._state.show(shown)
        if self._driver.link.closed:
            return
        if shown.presence is not before:
            self._log_presence(before)
        for notice in notices:
            if isinstance(notice, RequestFailed):
                way = "on" if notice.on else "off"
                _LOGGER.warning("%s did not turn %s: %s", self._name, way, notice.error)
            self._emit(notice)

    def _log_presence(self, before: Presence) -> None:
        state = self._state
        if state.presence is Presence.OFFLINE:
            _LOGGER.info("%s is unavailable: %s", self._name, state.error)
        elif before is Presence.OFFLINE and state.presence is Presence.ONLINE:
            _LOGGER.info("%s is available again", self._name)
        elif before is Presence.OFFLINE:
            _LOGGER.info("%s is taken to be in standby", self._name)
