"""The phases of a display's life cycle, and the table of moves between them."""

from enum import StrEnum, auto
import math
from typing import NamedTuple

from ..settings import PowerState
from ..state import Presence

# A projector has gone on reporting standby for 10 s after it was switched on.
REPORT_LAG = 30.0
# A projector answers about 20 s after Wake-on-LAN.
WAKE_WAIT = 45.0


class Phase(StrEnum):
    """Where a display is in its life cycle."""

    UNKNOWN = auto()
    UNAVAILABLE = auto()
    # Off the network in standby, and the same after Wake-on-LAN was sent.
    ASLEEP = auto()
    WAKING = auto()
    STANDBY = auto()
    # It still reports standby after a command that may have reached it, or that did.
    MAYBE_STARTING = auto()
    STARTING = auto()
    WARMING_UP = auto()
    ON = auto()
    # It still reports on after a command that may have reached it, or that did.
    MAYBE_STOPPING = auto()
    STOPPING = auto()
    COOLING = auto()
    # It answers, but has no power state, or one that is in no table.
    ANSWERING = auto()


class Event(StrEnum):
    """What moves a display to another phase."""

    SAYS_STANDBY = auto()
    SAYS_WARMING_UP = auto()
    SAYS_ON = auto()
    SAYS_COOLING = auto()
    SAYS_OTHER = auto()
    # It refuses to tell its power state just now.
    SAYS_BUSY = auto()
    # For longer than a passing fault, nothing has taken a connection.
    GONE = auto()
    # The same, at a request with polling off: it may have cooled and left unseen.
    FOUND_GONE = auto()
    # For longer than a passing fault, a host or a port has given no usable answer.
    FAILING = auto()
    # A request waits, and the display has long been too busy to confirm the phase.
    UNCONFIRMED = auto()
    ON_ACCEPTED = auto()
    OFF_ACCEPTED = auto()
    ON_UNANSWERED = auto()
    OFF_UNANSWERED = auto()
    WAKE_SENT = auto()
    TIMEOUT = auto()


class Traits(NamedTuple):
    """How a phase is shown, and after how many seconds it gets `Event.TIMEOUT`."""

    presence: Presence
    power: PowerState | None
    timeout: float = math.inf


TRAITS = {
    Phase.UNKNOWN: Traits(Presence.UNKNOWN, None),
    Phase.UNAVAILABLE: Traits(Presence.OFFLINE, None),
    Phase.ASLEEP: Traits(Presence.ASLEEP, PowerState.STANDBY),
    Phase.WAKING: Traits(Presence.ASLEEP, PowerState.STANDBY, WAKE_WAIT),
    Phase.STANDBY: Traits(Presence.ONLINE, PowerState.STANDBY),
    Phase.MAYBE_STARTING: Traits(Presence.ONLINE, PowerState.STANDBY, WAKE_WAIT),
    Phase.STARTING: Traits(Presence.ONLINE, PowerState.WARMING_UP, REPORT_LAG),
    Phase.WARMING_UP: Traits(Presence.ONLINE, PowerState.WARMING_UP),
    Phase.ON: Traits(Presence.ONLINE, PowerState.ON),
    Phase.MAYBE_STOPPING: Traits(Presence.ONLINE, PowerState.ON, REPORT_LAG),
    Phase.STOPPING: Traits(Presence.ONLINE, PowerState.COOLING, REPORT_LAG),
    Phase.COOLING: Traits(Presence.ONLINE, PowerState.COOLING),
    Phase.ANSWERING: Traits(Presence.ONLINE, None),
}

# These hold in every phase that has no row of its own for the event.
FROM_ANY_PHASE = {
    Event.SAYS_STANDBY: Phase.STANDBY,
    Event.SAYS_WARMING_UP: Phase.WARMING_UP,
    Event.SAYS_ON: Phase.ON,
    Event.SAYS_COOLING: Phase.COOLING,
    Event.SAYS_OTHER: Phase.ANSWERING,
    Event.GONE: Phase.UNAVAILABLE,
    Event.FAILING: Phase.UNAVAILABLE,
    Event.UNCONFIRMED: Phase.ANSWERING,
}

# An event that is in neither table leaves the phase as it is.
TRANSITIONS = {
    Phase.UNKNOWN: {
        Event.SAYS_BUSY: Phase.ANSWERING,
        Event.GONE: Phase.ASLEEP,
    },
    Phase.UNAVAILABLE: {
        Event.SAYS_BUSY: Phase.ANSWERING,
        # After a mains cut it starts in standby, where only Wake-on-LAN reaches it.
        Event.GONE: Phase.ASLEEP,
    },
    Phase.ASLEEP: {
        Event.SAYS_BUSY: Phase.STANDBY,
        Event.GONE: Phase.ASLEEP,
        Event.WAKE_SENT: Phase.WAKING,
    },
    Phase.WAKING: {
        # The packet may have switched it on, or only brought it onto the network.
        Event.SAYS_STANDBY: Phase.MAYBE_STARTING,
        Event.SAYS_BUSY: Phase.MAYBE_STARTING,
        Event.GONE: Phase.WAKING,
        Event.TIMEOUT: Phase.ASLEEP,
    },
    Phase.STANDBY: {
        Event.GONE: Phase.ASLEEP,
        Event.ON_ACCEPTED: Phase.STARTING,
        Event.ON_UNANSWERED: Phase.MAYBE_STARTING,
        Event.WAKE_SENT: Phase.MAYBE_STARTING,
    },
    Phase.MAYBE_STARTING: {
        Event.SAYS_STANDBY: Phase.MAYBE_STARTING,
        Event.GONE: Phase.WAKING,
        Event.ON_ACCEPTED: Phase.STARTING,
        Event.TIMEOUT: Phase.STANDBY,
    },
    Phase.STARTING: {
        Event.SAYS_STANDBY: Phase.STARTING,
        Event.SAYS_OTHER: Phase.STARTING,
        # It has never said anything but standby.
        Event.GONE: Phase.ASLEEP,
        Event.TIMEOUT: Phase.STANDBY,
    },
    Phase.ON: {
        Event.FOUND_GONE: Phase.ASLEEP,
        Event.OFF_ACCEPTED: Phase.STOPPING,
        Event.OFF_UNANSWERED: Phase.MAYBE_STOPPING,
    },
    Phase.MAYBE_STOPPING: {
        Event.SAYS_ON: Phase.MAYBE_STOPPING,
        Event.FOUND_GONE: Phase.ASLEEP,
        Event.OFF_ACCEPTED: Phase.STOPPING,
        Event.TIMEOUT: Phase.ON,
    },
    Phase.STOPPING: {
        Event.SAYS_ON: Phase.STOPPING,
        Event.SAYS_OTHER: Phase.STOPPING,
        Event.GONE: Phase.ASLEEP,
        Event.TIMEOUT: Phase.ON,
    },
    Phase.COOLING: {
        Event.GONE: Phase.ASLEEP,
    },
    Phase.ANSWERING: {
        Event.ON_ACCEPTED: Phase.STARTING,
        Event.OFF_ACCEPTED: Phase.STOPPING,
    },
}


class Goal(NamedTuple):
    """What each phase means to a request to switch on, or to one to switch off."""

    # The display takes the command.
    send_in: set[Phase]
    # The display should get there by itself. If it goes elsewhere, the request fails.
    under_way_in: set[Phase]
    reached_in: set[Phase]


GOALS = {
    True: Goal(
        send_in={Phase.STANDBY, Phase.MAYBE_STARTING, Phase.ANSWERING},
        under_way_in={
            Phase.WAKING,
            Phase.MAYBE_STARTING,
            Phase.STARTING,
            Phase.WARMING_UP,
        },
        reached_in={Phase.ON},
    ),
    False: Goal(
        send_in={Phase.ON, Phase.MAYBE_STOPPING, Phase.ANSWERING},
        under_way_in={Phase.MAYBE_STOPPING, Phase.STOPPING},
        reached_in={Phase.COOLING, Phase.STANDBY, Phase.ASLEEP},
    ),
}
# If nothing takes a connection in these, a request to switch on sends Wake-on-LAN.
WAKE_IN = {
    Phase.ASLEEP,
    Phase.WAKING,
    Phase.STANDBY,
    Phase.MAYBE_STARTING,
    Phase.STARTING,
}


def next_phase(phase: Phase, event: Event) -> Phase:
    """Look a move up."""
    return TRANSITIONS.get(phase, {}).get(event) or FROM_ANY_PHASE.get(event, phase)
