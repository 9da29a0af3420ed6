"""Every state that the life cycle can reach, under every event."""

from collections import deque
from copy import copy
from functools import cache, partial
import math
from typing import NamedTuple

from custom_components.sony_display.protocol import PowerState, Presence, errors
from custom_components.sony_display.protocol.display.assumption import (
    SENSOR_LAG,
    Assumption,
)
from custom_components.sony_display.protocol.display.lifecycle import (
    COOLING_TIME,
    REQUEST_LIFETIME,
    UNCONFIRMED_AFTER,
    Command,
    Failure,
    Lifecycle,
    PowerChanged,
    RequestFailed,
)
from custom_components.sony_display.protocol.display.transitions import (
    TRAITS,
    TRANSITIONS,
    Event,
    Phase,
)

REPORTS = [event for event in Event if event.startswith("says_")]
MONITOR_REPORTS = set(REPORTS) - {Event.SAYS_WARMING_UP, Event.SAYS_COOLING}
ERRORS = {
    Failure.ABSENT: errors.NoAnswerError("absent"),
    Failure.SILENT: errors.ReplyTimeoutError("silent"),
    Failure.BROKEN: errors.HostRejectedError("broken"),
    Failure.FINAL: errors.WrongDisplayError("final"),
}
REFUSAL = errors.NotApplicableError("refused")
LOST = errors.ConnectionLostError("unanswered")
# Every span that the machine tells apart. A state is known by those that have passed.
SPANS = (3, 10, 30, 45, 90, 300)
ASSUMED_SPANS = (30, 45, 90, 105)
STARTS = (
    Lifecycle(),
    Lifecycle(was_on=True),
    Lifecycle(was_on=True, has_slept=True),
    Lifecycle(is_polled=False),
    # A monitor that tells its power, one that does not, and a projector by infrared.
    Lifecycle(warms_and_cools=False),
    Lifecycle(warms_and_cools=False, assumption=Assumption()),
    Lifecycle(assumption=Assumption(warm_up=30, cooling=45)),
)
LIT = {PowerState.WARMING_UP, PowerState.ON}


class Step(NamedTuple):
    before: Lifecycle
    action: str
    detail: object
    now: float
    after: Lifecycle
    # The request that was pending before, as it is afterwards.
    request: object


def actions(machine):
    """Yield all that can happen next, as (name, detail, function of machine, now)."""
    reports = REPORTS if machine.warms_and_cools else MONITOR_REPORTS
    for event in [Event.SAYS_OTHER] if machine.assumption else reports:
        yield "report", event, lambda m, now, e=event: m.reported(e, now)
    for kind, error in ERRORS.items():
        # Only a projector on the network has a way to be woken.
        if kind is not Failure.ABSENT or is_projector(machine):
            fail = partial(lambda k, e, m, now: m.failed(k, e, now, now), kind, error)
            yield "fail", kind, fail
    for on in (True, False):
        yield "ask", on, lambda m, now, on=on: m.ask(on, now)
    if command := machine.command:
        yield "sent", command, lambda m, now: m.sent(command, now)
        yield "refused", command, lambda m, _: m.refused(command, REFUSAL)
        if command is not Command.WAKE and not machine.assumption:
            yield "lost", command, lambda m, now: m.unanswered(command, LOST, now)
    if machine.assumption:
        for sensed in (True, False, None):
            yield "sense", sensed, partial(sense, sensed)
        for on in (True, False):
            yield "assume", on, lambda m, now, on=on: m.assume(on, now)


def sense(sensed, machine, now):
    machine.assumption = machine.assumption.with_reading(sensed, now)


def is_projector(machine):
    return machine.warms_and_cools and not machine.assumption


def key_of(machine, now):
    def passed(since, spans=SPANS):
        return sum(now - since >= span for span in spans)

    request, trouble, times = machine.request, machine.trouble, machine.assumption
    is_timed = machine.power is PowerState.COOLING or (
        times and machine.power is PowerState.WARMING_UP
    )
    return (
        machine.phase,
        machine.power,
        machine.has_slept,
        machine.is_polled,
        machine.warms_and_cools,
        machine.has_answered,
        times and (times.cooling, times.sensed),
        times and is_timed and times.sensed_since > machine.power_since,
        times and is_timed and passed(times.sensed_since, ASSUMED_SPANS[:2]),
        machine.may_be_lit,
        machine.power_since == -math.inf,
        now >= machine.entered + TRAITS[machine.phase].timeout,
        machine.is_changing and now >= machine.confirmed + UNCONFIRMED_AFTER,
        is_timed and passed(machine.power_since, ASSUMED_SPANS if times else [180]),
        request and (request.on, request.accepted, request.obstacle),
        request and now >= request.expires + machine.assumed_time,
        request and times and request.is_sent,
        trouble and (trouble.kind, passed(trouble.since)),
    )


@cache
def walk():
    steps, seen = [], set()
    pending = deque((machine, 0) for machine in STARTS)
    while pending:
        machine, now = pending.popleft()
        if (key := key_of(machine, now)) in seen:
            continue
        seen.add(key)
        pending.extend((machine, now + span) for span in SPANS)
        # A reload.
        successor = machine.hand_over()
        successor.assumption = machine.assumption
        successor.is_polled = machine.is_polled
        successor.warms_and_cools = machine.warms_and_cools
        pending.append((successor, now))
        for action, detail, apply in actions(machine):
            after = copy(machine)
            after.request = request = copy(machine.request)
            after.notices = []
            apply(after, now)
            steps.append(Step(machine, action, detail, now, after, request))
            pending.append((after, now))
    return steps


def steps_where(condition, *, assumed=None):
    """Return the steps of all displays, or only those with or without `assumed`."""
    found = [
        step
        for step in walk()
        if assumed in {None, bool(step.before.assumption)} and condition(step)
    ]
    assert found
    return found


def changes(step):
    return [each for each in step.after.notices if isinstance(each, PowerChanged)]


def is_failure(*kinds, step):
    return step.action == "fail" and step.detail in kinds


def entities(machine):
    shown = machine.shown
    return shown.presence, shown.state, shown.is_on


def test_the_walk_takes_every_move_in_the_table():
    moves = {(step.before.phase, step.after.phase) for step in walk()}

    assert {phase for phase, _ in moves} == set(Phase)
    for phase, row in TRANSITIONS.items():
        assert {(phase, to) for to in row.values()} <= moves


def test_a_request_ends_in_its_state_or_the_user_is_told():
    for step in steps_where(lambda s: s.request and s.after.request is not s.request):
        request, after = step.request, step.after
        if step.action == "ask":
            # A repeat of an assumed command is a request of its own.
            assert after.request.on is not request.on or after.assumption, step
        elif step.action == "assume":
            assert after.may_be_lit is step.detail, step
        elif request.failure is None:
            # The display has just said so, or has left the network.
            has_left = step.detail is Failure.ABSENT and not after.may_be_lit
            is_sent = after.assumption and request.is_sent
            has_said = step.action == "report" and step.detail is not Event.SAYS_BUSY
            assert is_sent if after.assumption else has_said or has_left, step
            is_ready = after.shown.state is PowerState.ON or after.assumption
            assert is_ready or not request.on, step
            assert after.shown.is_on is request.on, step
        else:
            # Either its caller still waits and gets the error, or there is a notice.
            notice = RequestFailed(request.on, request.failure)
            assert (notice in after.notices) is request.accepted, step
            shown = after.shown
            is_lit = None if shown.can_be_woken else shown.state and shown.state in LIT
            assert shown.is_on is is_lit, step


def test_a_request_is_followed_up_and_does_not_outlive_its_time():
    for step in steps_where(lambda s: s.after.request):
        assert step.after.follow_up(step.now) is not None, step
        assert step.after.request.expires <= step.now + REQUEST_LIFETIME, step
        if step.action in {"report", "fail"}:
            assert step.now < step.after.request.expires + step.after.assumed_time, step


def test_a_request_is_sent_as_soon_as_the_display_can_take_it():
    for step in steps_where(
        lambda s: s.after.request and s.action != "ask" and is_projector(s.after)
    ):
        after, on = step.after, step.after.request.on
        if after.trouble is None and after.shown.state is (
            PowerState.STANDBY if on else PowerState.ON
        ):
            assert after.command is (Command.ON if on else Command.OFF), step
        if (
            on
            and step.detail is Failure.ABSENT
            and after.shown.state is PowerState.STANDBY
        ):
            assert after.command is Command.WAKE, step


def test_nothing_is_sent_unasked():
    for step in steps_where(lambda s: s.after.command):
        assert step.after.request.on is (step.after.command is not Command.OFF), step


def test_a_command_that_may_have_acted_holds_the_opposite_request():
    unsure = steps_where(
        lambda s: (
            s.action in {"lost", "sent"} and s.before.phase is not Phase.ANSWERING
        ),
        assumed=False,
    )
    for step in unsure:
        machine, was_on = copy(step.after), step.detail is not Command.OFF
        if step.now >= machine.entered + TRAITS[machine.phase].timeout:
            continue
        machine.notices = []
        request = machine.ask(not was_on, step.now)

        machine.reported(Event.SAYS_STANDBY if was_on else Event.SAYS_ON, step.now)

        assert machine.request is request, step


def test_each_change_of_power_fires_once():
    for step in steps_where(lambda s: s.before.power is not None):
        before, after = step.before.power, step.after.power
        is_first_reading = step.before.power_since == -math.inf
        if not is_first_reading:
            fired = [change.after for change in changes(step)]
            assert fired == ([] if before is after else [after]), step


def test_ready_fires_whenever_one_that_was_shown_off_is_fully_on():
    for step in steps_where(
        lambda s: (
            s.before.shown.is_on is False and s.after.shown.state is PowerState.ON
        ),
        assumed=False,
    ):
        # An off that waited, or was not followed, has never left the lamp dark.
        if step.before.power in {PowerState.STANDBY, PowerState.COOLING}:
            assert [change.after for change in changes(step)] == [PowerState.ON], step


def test_nothing_fires_for_what_is_found_at_start_up():
    for step in steps_where(
        lambda s: s.before.phase is Phase.UNKNOWN and s.before.power is None
    ):
        assert step.action == "sent" or not changes(step), step


def test_one_that_was_last_seen_on_is_not_off_until_something_says_so():
    for step in steps_where(lambda s: s.before.may_be_lit and s.action == "fail"):
        assert step.after.may_be_lit, step
        # In that phase it has said standby, and `off` only waits for the waking to end.
        if step.after.phase is not Phase.MAYBE_STARTING:
            shown = step.after.shown
            assert shown.state is not PowerState.STANDBY, step
            # An off that has to wait shows at once, unless it is known to have failed.
            may_wait = shown.presence is Presence.ONLINE or step.after.assumption
            assert shown.is_on is not False or may_wait, step


def test_one_that_is_known_to_sleep_can_always_be_woken_in_the_end():
    for step in steps_where(
        lambda s: s.before.has_slept and s.detail is Failure.ABSENT
    ):
        if step.now - step.after.trouble.since >= 300:
            shown = step.after.shown
            assert shown.presence is Presence.ASLEEP or shown.can_be_woken, step


def test_off_fires_only_once_the_mains_can_be_cut():
    for step in steps_where(
        lambda s: changes(s) and s.after.power is PowerState.STANDBY, assumed=False
    ):
        has_cooled = (
            step.before.power is PowerState.COOLING
            and step.now >= step.before.power_since + COOLING_TIME
        )
        assert step.action == "report" or has_cooled, step


def test_a_reload_forgets_no_power_state():
    for step in walk():
        successor, machine = step.after.hand_over(), step.after
        assert (successor.power, successor.power_since, successor.may_be_lit) == (
            machine.power,
            machine.power_since,
            machine.may_be_lit,
        )


def test_no_request_waits_long_for_a_phase_that_nothing_confirms():
    for step in steps_where(lambda s: s.detail is Event.SAYS_BUSY and s.after.request):
        after = step.after
        if after.has_unsent_request and after.command is None:
            assert step.now < after.confirmed + UNCONFIRMED_AFTER, step


def test_an_assumed_command_is_always_sent_but_never_while_it_would_be_ignored():
    for step in steps_where(lambda s: s.action == "ask", assumed=True):
        after, on = step.after, step.detail
        is_ignored = after.power is (
            PowerState.COOLING if on else PowerState.WARMING_UP
        )
        if after.trouble is None:
            assert (after.command is None) is is_ignored, step


def test_assumed_warm_up_and_cooling_take_their_time_and_end():
    for step in steps_where(lambda s: s.action == "report", assumed=True):
        before, times = step.before, step.before.assumption
        lasts = {
            PowerState.WARMING_UP: times.warm_up,
            PowerState.COOLING: times.cooling,
        }
        if before.power in lasts:
            changed = before.power_since
            if times.sensed is before.may_be_lit:
                changed = max(changed, times.sensed_since)
            overdue = step.now - changed - lasts[before.power]
            if overdue < 0 and times.sensed in {None, before.may_be_lit}:
                assert step.after.power is before.power, step
            elif overdue >= (0 if times.sensed is None else SENSOR_LAG):
                assert step.after.power is not before.power, step
        if step.after.power not in lasts and times.sensed is not None:
            assert step.after.may_be_lit is times.sensed, step


def test_a_host_that_takes_connections_is_never_taken_for_asleep():
    for step in steps_where(lambda s: s.after.shown.presence is Presence.ASLEEP):
        if step.before.shown.presence is not Presence.ASLEEP:
            assert step.detail is Failure.ABSENT or step.before.shown.can_be_woken, step
        elif step.action == "fail" and step.detail is not Failure.ABSENT:
            # It was off the network, and this has not lasted yet.
            assert step.now - step.after.trouble.since < 30, step
        assert step.action != "report", step


def test_passing_trouble_changes_nothing():
    passing = partial(is_failure, Failure.ABSENT, Failure.SILENT, Failure.BROKEN)
    for step in steps_where(lambda s: passing(step=s)):
        before = step.before
        if before.shown.presence is not Presence.ONLINE or (
            before.request and step.now >= before.request.expires
        ):
            continue
        lasted = step.now - before.trouble.since if before.trouble else 0
        allowed = 10 if step.detail is Failure.SILENT else 3
        if lasted < (90 if before.shown.state is PowerState.WARMING_UP else allowed):
            assert entities(step.after) == entities(before), step
            assert step.after.notices == [], step


def test_lasting_trouble_shows():
    for step in steps_where(lambda s: s.action == "fail" and s.before.trouble):
        if step.now - step.after.trouble.since >= 90:
            assert step.after.shown.presence is not Presence.ONLINE, step


def test_an_error_names_the_true_cause():
    for step in steps_where(lambda s: s.request and s.request.failure):
        failure = step.request.failure
        if isinstance(failure, errors.WakeError):
            assert (step.detail, step.before.phase) in {
                (Failure.ABSENT, Phase.WAKING),
                (Failure.ABSENT, Phase.MAYBE_STARTING),
            }, step
        elif isinstance(failure, errors.VanishedError):
            assert step.after.shown.can_be_woken, step
        elif step.before.assumption and step.request.is_sent:
            assert step.before.assumption.sensed is not None or step.action == "fail", (
                step
            )
        elif step.action == "fail":
            assert failure is ERRORS[step.detail], step
        elif step.request.obstacle:
            assert failure is step.request.obstacle, step
        else:
            assert isinstance(failure, errors.PowerNotFollowedError), step
