"""What is known of a display right now. It does no I/O."""

import asyncio
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import StrEnum

from .errors import DisplayError
from .model import Model
from .settings import INPUT, POWER, POWER_STATE, Control, PowerState, Scope, Value


class Presence(StrEnum):
    """Whether a display can be reached, and what it means if not."""

    UNKNOWN = "unknown"
    ONLINE = "online"
    # Off the network in standby, which is normal.
    ASLEEP = "asleep"
    OFFLINE = "offline"


class Availability(StrEnum):
    """What a display last said when it was asked for a setting."""

    AVAILABLE = "available"
    # Standby or a missing signal is the likely cause.
    REFUSED = "refused"
    # Refused or unanswered although there was a picture.
    RULED_OUT = "ruled_out"
    # It was ruled out before the power last changed, and has not been read since.
    WAS_RULED_OUT = "was_ruled_out"
    # The display does not have it, so it is not asked for again.
    UNSUPPORTED = "unsupported"

    @property
    def is_refused(self) -> bool:
        """Whether the last read was refused, and a later one may succeed."""
        return self in {Availability.REFUSED, Availability.RULED_OUT}

    @property
    def is_ruled_out(self) -> bool:
        """Whether another setting or the kind of signal was last seen to forbid it."""
        return self in {Availability.RULED_OUT, Availability.WAS_RULED_OUT}


@dataclass(frozen=True, slots=True)
class Power:
    """What the life cycle shows."""

    presence: Presence = Presence.UNKNOWN
    # Ahead of the display's reports where they lag behind a command.
    state: PowerState | None = None
    # Whether it is on, or is going to be.
    is_on: bool | None = None
    is_changing: bool = False
    # Why the last power report failed, even if that is not yet an outage.
    error: DisplayError | None = field(default=None, compare=False)
    # Nothing confirms the state, so a display that shows as off may be on.
    is_assumed: bool = False
    # It vanished while on, and may since have gone to sleep off the network.
    can_be_woken: bool = False


class State:
    """The last known values, and why some are missing."""

    def __init__(self, model: Model) -> None:
        """Start knowing nothing."""
        self.model = model
        self._listeners: list[Callable[[], None]] = []
        self.power = Power()
        self.values: dict[str, Value | None] = {}
        # What is assumed of the inputs that are not selected, by input.
        self.other_inputs: dict[str, dict[str, Value]] = {}
        # A key that is missing is available.
        self._statuses: dict[str, Availability] = {}
        # For the settings that are also read in standby. It outlasts changes of power,
        # or each switch-off would show an old value until the next refusal.
        self._standby_statuses: dict[str, Availability] = {}
        # While the listeners are told of a change that concerns only one setting.
        self.changed_key: str | None = None

    @property
    def presence(self) -> Presence:
        """Whether the display can be reached, and what it means if not."""
        return self.power.presence

    @property
    def error(self) -> DisplayError | None:
        """Why the last power report failed."""
        return self.power.error

    @property
    def reachable(self) -> bool:
        """Whether the display answers, or sleeps and may be woken."""
        return self.presence in {Presence.ONLINE, Presence.ASLEEP}

    @property
    def is_ready(self) -> bool:
        """Whether the display is fully on, or may be and cannot tell."""
        power = self.power
        if power.is_assumed and power.state is PowerState.STANDBY:
            return not power.is_on
        return power.state in {PowerState.ON, None}

    @property
    def faults(self) -> list[str] | None:
        """The faults and warnings that are present; None until one has been read."""
        read = [
            value
            for key, value in self.values.items()
            if isinstance(value, tuple) and self.is_available(key)
        ]
        return [fault for faults in read for fault in faults] if read else None

    @property
    def assumed(self) -> dict[str, Value | None]:
        """The values that were written, cannot be read, and may be restored."""
        settings = self.model.settings
        return {
            key: value
            for key, value in self.values.items()
            if isinstance(row := settings[key], Control)
            and not row.readable
            and not row.guarded
        }

    @property
    def refused(self) -> set[str]:
        """The keys whose `status` is refused or ruled out."""
        return self.keys_with(Availability.REFUSED, Availability.RULED_OUT)

    @property
    def ruled_out(self) -> set[str]:
        """The keys whose `status` is, or was, ruled out."""
        return self.keys_with(Availability.RULED_OUT, Availability.WAS_RULED_OUT)

    @property
    def unsupported(self) -> set[str]:
        """The keys whose `status` is unsupported."""
        return self.keys_with(Availability.UNSUPPORTED)

    @property
    def refused_in_standby(self) -> set[str]:
        """The keys that are read in standby, and were refused there."""
        return set(self._standby_statuses)

    def status(self, key: str) -> Availability:
        """Return what the display last said of a setting, in this power state."""
        return self._statuses_for(key).get(key, Availability.AVAILABLE)

    def keys_with(self, *statuses: Availability) -> set[str]:
        """Return the keys that have one of some statuses, other than available."""
        return {key for key, status in self._statuses.items() if status in statuses}

    def mark(self, key: str, status: Availability) -> bool:
        """Take a status, without telling the listeners. Return whether it is new."""
        before = self.status(key)
        if status is Availability.REFUSED and before.is_ruled_out:
            status = Availability.RULED_OUT
        if before in {status, Availability.UNSUPPORTED}:
            return False
        if status is Availability.AVAILABLE:
            del self._statuses_for(key)[key]
        else:
            self._statuses_for(key)[key] = status
        return True

    def _statuses_for(self, key: str) -> dict[str, Availability]:
        if self.is_ready or self._statuses.get(key) is Availability.UNSUPPORTED:
            return self._statuses
        setting = self.model.settings.get(key)
        is_read = setting is not None and setting.read_in_standby
        return self._standby_statuses if is_read else self._statuses

    def show(self, power: Power) -> None:
        """Take what the life cycle shows."""
        before, self.power = self.power, power
        if not self.is_ready and power.state is not before.state:
            # A refusal held for the power state in which it was given.
            for key in self.keys_with(Availability.REFUSED):
                del self._statuses[key]
            for key in self.keys_with(Availability.RULED_OUT):
                self._statuses[key] = Availability.WAS_RULED_OUT
        if power != before or type(power.error) is not type(before.error):
            self.notify()

    def use_model(self, model: Model) -> None:
        """Go on with a table that was learnt anew."""
        before, self.model = self.model.settings, model
        for key in self.keys_with(Availability.UNSUPPORTED):
            if before.get(key) != model.settings.get(key):
                del self._statuses[key]
        self.values = {
            key: value
            for key, value in self.values.items()
            if type(model.settings.get(key)) is type(before[key])
        }
        self.notify()

    def put(self, key: str, value: Value | None) -> None:
        """Take a value, without telling the listeners. A new input brings its own."""
        source = self.values.get(INPUT)
        if key == INPUT and value != source:
            self._change_input(source, value)
        elif isinstance(source, str):
            self._doubt_other_inputs(source, key, value)
        self.values[key] = value

    def is_assumed_for_each_input(self, key: str) -> bool:
        """Tell whether a setting cannot be read, and changes with the input."""
        setting = self.model.settings[key]
        return setting.scope is Scope.INPUT and not setting.readable

    def forget(self, keys: Iterable[str]) -> None:
        """Drop assumed values that no longer hold."""
        for key in keys:
            self.values.pop(key, None)
        self.notify()

    def take_assumed(self, other: State) -> None:
        """Take from a copy of this state the settings that cannot be read."""
        before = dict(self.values), self.other_inputs
        for row in self.model.settings_of(Control):
            if row.readable or row.key == POWER:
                continue
            if row.key in other.values:
                self.values[row.key] = other.values[row.key]
            else:
                self.values.pop(row.key, None)
        self.other_inputs = other.other_inputs
        if (self.values, self.other_inputs) != before:
            self.notify()

    def value(self, key: str) -> Value | None:
        """Return a setting's value; None while it is unknown."""
        return self.power.state if key == POWER_STATE else self.values.get(key)

    def is_available(self, key: str) -> bool:
        """Tell whether a setting applies now. During warm-up, commands wait."""
        if not self.reachable:
            return False
        if key == POWER_STATE:
            return True
        setting, status = self.model.settings.get(key), self.status(key)
        if setting is None or status is Availability.UNSUPPORTED:
            return False
        is_online = self.presence is Presence.ONLINE
        if setting.in_standby:
            return not status.is_refused and (is_online or key in self.values)
        if self.power.is_on is False and not self.power.is_assumed:
            is_told = setting.read_in_standby and is_online and key in self.values
            return is_told and not status.is_refused
        # What was refused in standby will not be once the warm-up has ended.
        return not status.is_refused or (setting.read_in_standby and not self.is_ready)

    def subscribe(self, listener: Callable[[], None]) -> Callable[[], None]:
        """Call `listener` after each change, until the returned function is called."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    def notify(self, key: str | None = None) -> None:
        """Tell the listeners that something has changed, or only the setting `key`."""
        # A new input brings its own values, and a listener may cause a further change.
        outer, self.changed_key = self.changed_key, None if key == INPUT else key
        try:
            for listener in tuple(self._listeners):
                listener()
        finally:
            self.changed_key = outer

    async def wait_for(
        self, condition: Callable[[], bool], seconds: float | None
    ) -> bool:
        """Wait until `condition` holds; return False if it does not in time."""
        changed = asyncio.Event()
        unsubscribe = self.subscribe(changed.set)
        try:
            async with asyncio.timeout(seconds):
                while not condition():
                    changed.clear()
                    await changed.wait()
        except TimeoutError:
            return False
        finally:
            unsubscribe()
        return True

    def _change_input(self, before: Value | None, after: Value | None) -> None:
        keys = list(filter(self.is_assumed_for_each_input, self.values))
        left = {
            key: value for key in keys if (value := self.values.pop(key)) is not None
        }
        # What was set while the input was unknown cannot be put down to any.
        if left and isinstance(before, str):
            self.other_inputs[before] = left
        if isinstance(after, str):
            self.values.update(self.other_inputs.pop(after, {}))

    def _doubt_other_inputs(self, source: str, key: str, value: Value | None) -> None:
        setting = self.model.settings.get(key)
        if setting is None or (apart := setting.shared_except) is None:
            return
        for other, values in list(self.other_inputs.items()):
            if values.get(key, value) != value and {source, other}.isdisjoint(apart):
                del values[key]
                if not values:
                    del self.other_inputs[other]
