"""A display's power and presence, as one state machine. It does no I/O.

In go reports, failures, requests and the time. Out come `shown`, `command`,
`follow_up` and `notices`. The moves between phases are in `transitions`.
"""

from dataclasses import dataclass, field, replace
from enum import Enum, auto
import math
from typing import NamedTuple

from ..errors import DisplayError, PowerNotFollowedError, VanishedError, WakeError
from ..settings import PowerState
from ..state import Power, Presence
from .assumption import Assumption, at_rest
from .transitions import GOALS, TRAITS, WAKE_IN, Event, Phase, next_phase

# How long trouble has to last before it shows.
GRACE = 3.0
SILENCE_GRACE = 10.0
WAKING_GRACE = 30.0
WARM_UP_GRACE = 90.0
PRESUMED_ASLEEP_AFTER = 300.0
# For a projector that leaves the network while it cools. The longest logged is 128 s.
COOLING_TIME = 180.0
# How long a phase may hold a request back while the display refuses to tell its power.
UNCONFIRMED_AFTER = 60.0
# Cooling takes over two minutes, and a request must outlast it.
REQUEST_LIFETIME = 300.0
RETRY_PAUSE = 1.0
# While warm-up or cooling may end at any moment, and for one that never does.
CHANGING_INTERVAL = 0.4
LONGEST_CHANGE = 300.0
OVERDUE_INTERVAL = 2.0

_LIT = {PowerState.WARMING_UP, PowerState.ON}
_AT_REST = {
    Phase.UNKNOWN,
    Phase.UNAVAILABLE,
    Phase.ASLEEP,
    Phase.STANDBY,
    Phase.ON,
    Phase.ANSWERING,
}
_UNCONFIRMED_START = {Phase.WAKING, Phase.MAYBE_STARTING}
REPORTS: dict[object, Event] = {
    PowerState.STANDBY: Event.SAYS_STANDBY,
    PowerState.WARMING_UP: Event.SAYS_WARMING_UP,
    PowerState.ON: Event.SAYS_ON,
    PowerState.COOLING: Event.SAYS_COOLING,
}


class Failure(Enum):
    """Why there is no report."""

    # Nothing takes a connection, and the display may leave its network in standby.
    ABSENT = auto()
    # A connection or a port is open, and no reply comes.
    SILENT = auto()
    # The port does not open, the connection breaks, or the reply is of no use.
    BROKEN = auto()
    # Trying again cannot help: wrong credentials, another unit, or our own closing.
    FINAL = auto()


class Command(Enum):
    """What to send."""

    ON = auto()
    OFF = auto()
    WAKE = auto()


class PowerChanged(NamedTuple):
    """The power state is known to have changed, which fires a trigger."""

    before: PowerState
    after: PowerState


class RequestFailed(NamedTuple):
    """A request was not carried out, and no caller waits to hear it."""

    on: bool
    error: DisplayError


type Notice = PowerChanged | RequestFailed


@dataclass
class PowerRequest:
    """A request to switch on or off."""

    on: bool
    expires: float
    # The command was taken, or has to wait for warm-up or cooling. Its caller returns.
    accepted: bool = False
    is_sent: bool = False
    # Why the last command did not take.
    obstacle: DisplayError | None = None
    failure: DisplayError | None = None


class Trouble(NamedTuple):
    """An unbroken run of failures, with the latest one."""

    since: float
    kind: Failure
    error: DisplayError


@dataclass
class Lifecycle:
    """All that is known of power and presence."""

    phase: Phase = Phase.UNKNOWN
    entered: float = 0.0
    # When a report last confirmed the phase, or it was entered.
    confirmed: float = 0.0
    request: PowerRequest | None = None
    trouble: Trouble | None = None
    # The last power state that is known, and since when. An outage leaves it alone.
    power: PowerState | None = None
    power_since: float = -math.inf
    # It was on when the last run ended. This counts until `power` is known.
    was_on: bool = False
    # It has been seen to leave the network in standby.
    has_slept: bool = False
    has_answered: bool = False
    # If not, the power state that is shown changes only with a report.
    warms_and_cools: bool = True
    is_polled: bool = True
    # Stands in for the reports of a display that cannot tell its power.
    assumption: Assumption | None = None
    # For the caller to take out.
    notices: list[Notice] = field(default_factory=list)

    @property
    def shown(self) -> Power:
        """What to show. A request shows once it is accepted or may have acted."""
        presence, state = TRAITS[self.phase].presence, self._power_of_phase
        error = self.trouble.error if self.trouble else None
        if self._has_vanished_while_on:
            return Power(Presence.OFFLINE, self.power, error=error, can_be_woken=True)
        if presence is Presence.OFFLINE or self.assumption:
            state = self.power
        elif self.phase is Phase.WAKING and self.may_be_lit:
            state = PowerState.WARMING_UP  # Standby would say that it is dark.
        is_on = None if state is None else state in _LIT
        if (request := self.request) and (
            request.accepted or self.phase in _UNCONFIRMED_START
        ):
            is_on = request.on
        is_guess = self.assumption is not None and self.assumption.sensed is None
        return Power(presence, state, is_on, self.is_changing, error, is_guess)

    @property
    def may_be_lit(self) -> bool:
        """Whether it was last known to be on, or warming up."""
        return self.was_on if self.power is None else self.power in _LIT

    @property
    def _has_vanished_while_on(self) -> bool:
        """It may be asleep after a mains cut, or still lit behind a network fault."""
        is_being_woken = self.request is not None and self.request.on
        return self.may_be_lit and (
            self.phase is Phase.ASLEEP
            or (self.phase is Phase.WAKING and not is_being_woken)
        )

    @property
    def assumed_time(self) -> float:
        """How much longer than usual a request may take, by the owner's times."""
        times = self.assumption
        return times.warm_up + times.cooling if times else 0.0

    @property
    def _power_of_phase(self) -> PowerState | None:
        if self.phase in {Phase.STARTING, Phase.STOPPING} and not self.warms_and_cools:
            return self.power
        return TRAITS[self.phase].power

    @property
    def is_changing(self) -> bool:
        """Whether further reports are needed to finish what has begun."""
        return self.request is not None or self.phase not in _AT_REST

    @property
    def has_unsent_request(self) -> bool:
        """Whether a request waits for warm-up or cooling to end."""
        request = self.request
        if request is None or self.assumption:
            return request is not None and not request.is_sent
        return self.phase not in GOALS[request.on].under_way_in

    @property
    def command(self) -> Command | None:
        """What to send now."""
        if (request := self.request) is None:
            return None
        if self.trouble:
            wakes = request.on and self._is_absent and self.phase in WAKE_IN
            return Command.WAKE if wakes else None
        if self.assumption:
            # The assumption may be wrong, so a command that repeats it is sent too.
            opposite = PowerState.COOLING if request.on else PowerState.WARMING_UP
            is_due = not request.is_sent and self.power is not opposite
        else:
            is_due = self.phase in GOALS[request.on].send_in
        return (Command.ON if request.on else Command.OFF) if is_due else None

    def follow_up(self, now: float) -> float | None:
        """Return in how many seconds a report is needed, even with polling off."""
        if self.phase is Phase.UNAVAILABLE and self.request is None:
            return None
        if self.trouble and not self._is_gone_as_expected:
            return RETRY_PAUSE
        is_cooling_unseen = (
            self.phase is Phase.ASLEEP and self.power is PowerState.COOLING
        )
        if self.phase is Phase.WAKING or is_cooling_unseen:
            return RETRY_PAUSE
        if not self.is_changing:
            return None
        # A command that is still due has been refused, so retry it slowly.
        if self.command is not None or now >= self.entered + LONGEST_CHANGE:
            return OVERDUE_INTERVAL
        return CHANGING_INTERVAL

    @property
    def _is_absent(self) -> bool:
        return self.trouble is not None and self.trouble.kind is Failure.ABSENT

    @property
    def _is_gone_as_expected(self) -> bool:
        return self._is_absent and TRAITS[self.phase].presence is Presence.ASLEEP

    @property
    def _may_have_left_unseen(self) -> bool:
        if self.is_polled or self.request is None or not self._is_absent:
            return False
        # Without polls nothing else would get it to where it can be woken.
        return self.request.on or self.has_slept

    def hand_over(self) -> Lifecycle:
        """Return what a successor needs, so that it misses no change of power."""
        if not self.is_changing:
            return Lifecycle(
                power=self.power,
                power_since=self.power_since,
                was_on=self.was_on,
                has_slept=self.has_slept,
            )
        request = self.request if self.request and self.request.accepted else None
        return replace(self, request=request and replace(request), notices=[])

    def ask(self, on: bool, now: float) -> PowerRequest:
        """Take a request, in place of an opposite one. Only a report can end it."""
        request = self.request
        if not request or request.on is not on or (self.assumption and request.is_sent):
            request = PowerRequest(on, now + REQUEST_LIFETIME)
            self.request = request
            if self.phase in _UNCONFIRMED_START:
                # What was sent cannot be called back, so wait anew for its effect.
                self.entered = now
        return request

    def reported(self, event: Event, now: float) -> None:
        """Take what the display says of its power."""
        self.trouble, self.has_answered = None, True
        if self.assumption:
            event = self._assumed_report(self.assumption, now)
        elif event is Event.SAYS_BUSY and self._is_standby_presumed:
            event = Event.SAYS_OTHER
        self._move(event, now)
        if event is not Event.SAYS_BUSY:
            self.confirmed = now
        # A busy reply does not mean that a command was lost, so do not time out on it.
        if event is not Event.SAYS_BUSY or self.request is None:
            self._time_out(now)
        elif self._is_held_back and now >= self.confirmed + UNCONFIRMED_AFTER:
            self._move(Event.UNCONFIRMED, now)
        self._review_request(now, is_current=True, is_busy=event is Event.SAYS_BUSY)

    def assume(self, on: bool, now: float) -> None:
        """Take a change of assumed power that was no request, such as a broadcast."""
        if self.power is None and self.phase is Phase.UNKNOWN:
            self.power = at_rest(on=on)  # What an earlier run stored is no change.
            return
        if self.may_be_lit is on and self.power is not None:
            return
        self.request = None  # The last command wins.
        self._switch_assumed(on, now)
        if TRAITS[self.phase].presence is Presence.ONLINE:
            self._move(REPORTS[self.power], now)

    def failed(
        self, kind: Failure, error: DisplayError, began: float, now: float
    ) -> None:
        """Take an attempt that brought no report, and when it began."""
        since = self._trouble_began(kind, now)
        self.trouble = Trouble(since, kind, error)
        # A timeout counts until now. Other failures count until their attempt began.
        lasted = (now if kind is Failure.SILENT else max(began, since)) - since
        if lasted >= self._grace(kind):
            if self._may_have_left_unseen:
                self._move(Event.FOUND_GONE, now)
            self._move(self._event_for(kind), now)
        if self._is_gone_as_expected:
            self._time_out(now)
        self._review_request(now, is_current=self._is_gone_as_expected)

    def sent(self, command: Command, now: float) -> None:
        """Note that the display took the command, or that Wake-on-LAN went out."""
        if command is Command.WAKE:
            self._move(Event.WAKE_SENT, now)
            return
        on = command is Command.ON
        if (request := self.request) and request.on is on:
            request.accepted, request.is_sent, request.obstacle = True, True, None
        if self.assumption:
            self._switch_assumed(on, now)
            self.reported(Event.SAYS_OTHER, now)
        else:
            self._move(Event.ON_ACCEPTED if on else Event.OFF_ACCEPTED, now)

    def unanswered(self, command: Command, error: DisplayError, now: float) -> None:
        """Note a command that may or may not have arrived."""
        on = command is Command.ON
        self._move(Event.ON_UNANSWERED if on else Event.OFF_UNANSWERED, now)
        if self.request:
            self.request.obstacle = error

    def refused(self, command: Command, error: DisplayError) -> None:
        """Note a command that cannot be given. A report has come since."""
        if (request := self.request) is None or self.command is not command:
            return
        request.obstacle = error
        if self.assumption:
            self._fail_request(error)
        elif self.phase in GOALS[request.on].under_way_in:
            # An earlier command or packet has probably acted, and the status lags.
            request.accepted = True
        elif not request.accepted or command is Command.WAKE:
            self._fail_request(error)

    @property
    def _is_held_back(self) -> bool:
        """Whether a request is neither due nor under way, by the present phase."""
        if (request := self.request) is None:
            return False
        goal = GOALS[request.on]
        return self.phase not in goal.send_in | goal.under_way_in

    @property
    def _is_standby_presumed(self) -> bool:
        return self.phase is Phase.ASLEEP and self.power is not PowerState.STANDBY

    def _assumed_report(self, assumption: Assumption, now: float) -> Event:
        if assumption.sensed is not None and self.power_since == -math.inf:
            # The state is the stored one, so the sensor's first reading is no change.
            self.power, self.power_since = at_rest(on=assumption.sensed), now
        power = self.power and assumption.advance(self.power, self.power_since, now)
        return REPORTS.get(power, Event.SAYS_OTHER)

    def _switch_assumed(self, on: bool, now: float) -> None:
        assert self.assumption is not None
        # The very first command counts as a change, so that its triggers fire.
        self.power = self.power or at_rest(on=not on)
        if self.may_be_lit is not on:
            self._set_power(self.assumption.begin(on=on), self.power, now)
        elif self.power is not at_rest(on=on) and self.assumption.sensed is not on:
            # It may have heard only this repeat, so the warm-up or cooling starts anew.
            self.power_since = now

    def _event_for(self, kind: Failure) -> Event:
        # A projector that was on, and has never been seen to sleep, has an outage.
        is_outage = self.phase is Phase.UNKNOWN and self.may_be_lit and self.is_polled
        if kind is not Failure.ABSENT or (is_outage and not self.has_slept):
            return Event.FAILING
        return Event.GONE

    def _trouble_began(self, kind: Failure, now: float) -> float:
        if (trouble := self.trouble) is None:
            return now
        # A sleeping projector refuses connections as a rule. Restart the timer when
        # the kind of failure changes.
        if TRAITS[self.phase].presence in {Presence.ASLEEP, Presence.OFFLINE} and (
            (kind is Failure.ABSENT) is not (trouble.kind is Failure.ABSENT)
        ):
            return now
        return trouble.since

    def _grace(self, kind: Failure) -> float:
        if kind is Failure.FINAL:
            return 0.0
        if TRAITS[self.phase].power is PowerState.WARMING_UP:
            return WARM_UP_GRACE
        if kind is not Failure.ABSENT:
            if self.phase in _UNCONFIRMED_START:
                return WAKING_GRACE
            return SILENCE_GRACE if kind is Failure.SILENT else GRACE
        if self.phase is Phase.UNAVAILABLE:
            # One that has not answered since the start may have gone to sleep before.
            may_sleep = self.has_slept or not self.has_answered
            return PRESUMED_ASLEEP_AFTER if may_sleep else math.inf
        return 0.0 if self.phase is Phase.UNKNOWN and not self.may_be_lit else GRACE

    def _time_out(self, now: float) -> None:
        if now >= self.entered + TRAITS[self.phase].timeout:
            self._move(Event.TIMEOUT, now)

    def _move(self, event: Event, now: float) -> None:
        before, after = self.phase, next_phase(self.phase, event)
        if after is not before:
            self.phase, self.entered, self.confirmed = after, now, now
            self.has_slept |= after is Phase.ASLEEP and not self.may_be_lit
            if after is Phase.UNAVAILABLE and self.trouble:
                self.trouble = self.trouble._replace(since=now)
        self._follow_power(before, now)
        if after is before or self.assumption:
            return
        # Do not fail a request that is not accepted yet: the phase may have been stale.
        if (request := self.request) and (request.accepted or event is Event.TIMEOUT):
            goal = GOALS[request.on]
            on_course = after in goal.under_way_in | goal.reached_in
            # It had only lost the network while it cooled, so the request waits on.
            on_course |= before is Phase.WAKING and after is Phase.COOLING
            if before in goal.under_way_in and not on_course:
                self._fail_request(self._cause(request, before))

    def _follow_power(self, left: Phase, now: float) -> None:
        """Owners cut the mains on a change to standby, so that has to be certain."""
        power, before = self._power_of_phase, self.power
        if power is None or power is before or self.phase in _UNCONFIRMED_START:
            return
        if self.phase is Phase.ASLEEP and (
            self.may_be_lit
            or (before is PowerState.COOLING and now < self.power_since + COOLING_TIME)
        ):
            return
        has_started = power is PowerState.WARMING_UP or (
            power is PowerState.ON and not self.may_be_lit
        )
        if has_started and TRAITS[left].power is PowerState.STANDBY:
            # It has come from standby, even if that was only presumed.
            before = PowerState.STANDBY
        self._set_power(power, before, now)

    def _set_power(
        self, power: PowerState, before: PowerState | None, now: float
    ) -> None:
        self.power, self.power_since = power, now
        if before is not None:
            self.notices.append(PowerChanged(before, power))

    def _review_request(
        self, now: float, *, is_current: bool, is_busy: bool = False
    ) -> None:
        """`is_current` says that the display has just answered, or sleeps as expected.

        If it `is_busy`, its answer does not show that a request has been reached.
        """
        if (request := self.request) is None:
            return
        if self.assumption:
            self._review_assumed(request, self.assumption, now, is_current=is_current)
            return
        is_unreachable = self.phase is Phase.UNAVAILABLE or (
            self._has_vanished_while_on and not request.on
        )
        is_settled = is_current and not is_unreachable and self.command is None
        if is_settled and not is_busy and self.phase in GOALS[request.on].reached_in:
            self.request = None
        elif is_unreachable or now >= request.expires:
            self._fail_request(self._cause(request, self.phase))
        elif is_settled:
            request.accepted = True

    def _review_assumed(
        self,
        request: PowerRequest,
        assumption: Assumption,
        now: float,
        *,
        is_current: bool,
    ) -> None:
        """An accepted request outlasts an outage: the emitter may be back in time."""
        if request.is_sent and self.may_be_lit is not request.on:
            self._fail_request(PowerNotFollowedError())
        elif request.is_sent and assumption.sensed in {None, request.on}:
            self.request = None
        elif now >= request.expires + self.assumed_time or (
            self.phase is Phase.UNAVAILABLE and not request.accepted
        ):
            self._fail_request(self._cause(request, self.phase))
        elif is_current and self.command is None:
            request.accepted = True

    def _cause(self, request: PowerRequest, phase: Phase) -> DisplayError:
        if self.trouble is None:
            return request.obstacle or PowerNotFollowedError()
        if self._has_vanished_while_on and self._is_absent and not request.on:
            return VanishedError(f"It left the network while on: {self.trouble.error}")
        if phase is Phase.WAKING and self._is_absent:
            return WakeError(f"It did not wake: {self.trouble.error}")
        return self.trouble.error

    def _fail_request(self, error: DisplayError) -> None:
        request, self.request = self.request, None
        assert request is not None
        request.failure = error
        if request.accepted:
            self.notices.append(RequestFailed(request.on, error))
