"""What is known of a display right now. It does no I/O."""

import asyncio
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import StrEnum

from .errors import DisplayError
from .model import Model
from .models.pvm.inputs import may_share
from .settings import INPUT, POWER, POWER_STATE, Control, PowerState, Scope, Value


class Presence(StrEnum):
    """Whether a display can be reached, and what it means if not."""

    UNKNOWN = "unknown"
    ONLINE = "online"
    # Off the network in standby, which is normal.
    ASLEEP = "asleep"
    OFFLINE = "offline"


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
        # Refused or unanswered for now, and unknown to the display for good.
        self.refused: set[str] = set()
        self.unsupported: set[str] = set()
        # Outlasts changes of power, so that an old value does not show at each one.
        self.refused_in_standby: set[str] = set()
        # Refused although there was a picture, and not read since.
        self.ruled_out: set[str] = set()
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
        """Whether the display is fully on, as far as it can tell."""
        return self.power.state in {PowerState.ON, None}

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

    def show(self, power: Power) -> None:
        """Take what the life cycle shows."""
        before, self.power = self.power, power
        if not self.is_ready and power.state is not before.state:
            # A refusal held for the power state in which it was given.
            self.refused.clear()
        if power != before or type(power.error) is not type(before.error):
            self.notify()

    def use_model(self, model: Model) -> None:
        """Go on with a table that was learnt anew."""
        before, self.model = self.model.settings, model
        kept = {key for key, row in model.settings.items() if before.get(key) == row}
        self.unsupported &= kept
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
        setting = self.model.settings.get(key)
        if setting is None or key in self.refused or key in self.unsupported:
            return False
        if setting.in_standby:
            return self.presence is Presence.ONLINE or key in self.values
        if self.power.is_on is not False:
            return True
        return (
            setting.read_in_standby
            and self.presence is Presence.ONLINE
            and key in self.values
            and key not in self.refused_in_standby
        )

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
        for other, values in list(self.other_inputs.items()):
            if values.get(key, value) != value and may_share(key, source, other):
                del values[key]
                if not values:
                    del self.other_inputs[other]
