"""Works out a display's changes of input, signal and faults from its state."""

import asyncio
from collections.abc import Callable
from typing import NamedTuple

from ..settings import INPUT, SIGNAL, SIGNAL_TYPE, Faults, PowerState, Value
from ..state import State

# Seconds of being on, by which the faults have been read anew.
FAULT_CLEAR_TIME = 30.0


class InputChanged(NamedTuple):
    """Another input is selected. `before` is None if that one was unknown."""

    before: str | None
    after: str


class SignalChanged(NamedTuple):
    """A display that is on has another signal, or none."""

    before: Value
    after: Value


class FaultsChanged(NamedTuple):
    """The faults have changed. `new` leaves out those found at the start."""

    before: list[str]
    after: list[str]
    new: list[str]


type StateChange = InputChanged | SignalChanged | FaultsChanged


class Changes:
    """Remembers through an outage, so that a mere return is no change."""

    def __init__(self, state: State, emit: Callable[[StateChange], None]) -> None:
        """The first reading of anything is no change, and is not given to `emit`."""
        self._state = state
        self._emit = emit
        self._loop = asyncio.get_running_loop()
        self._input: str | None = None
        self._has_first_input = False
        self._signal: Value | None = None
        self._was_in_standby = False
        self._fault_clear_timer: asyncio.TimerHandle | None = None
        self._can_clear_faults = False
        # By setting. Each stays until the display has been on for a while without it.
        self.faults: dict[str, tuple[str, ...]] = {}
        self._unsubscribe: Callable[[], None] | None = state.subscribe(self._update)

    def close(self) -> None:
        """Stop following the state."""
        if self._unsubscribe is not None:
            self._unsubscribe()
        self._unsubscribe = None
        self._stop_fault_clear_timer()

    @property
    def _is_on(self) -> bool:
        state = self._state
        if state.model.has_power:
            return state.power.state is PowerState.ON
        return True

    def _update(self) -> None:
        if not (self._state.reachable and self._is_on):
            self._stop_fault_clear_timer()
        elif self._fault_clear_timer is None:
            self._fault_clear_timer = self._loop.call_later(
                FAULT_CLEAR_TIME, self._allow_clearing_faults
            )
        if not self._state.reachable:
            return
        for change in (self._new_input(), self._new_signal(), self._new_faults()):
            if change is not None:
                # Later, so that every listener of the state has seen it by then.
                self._loop.call_soon(self._emit, change)

    def _new_input(self) -> InputChanged | None:
        state, before = self._state, self._input
        if INPUT not in state.values:
            # An input that cannot be read gets its first value when one is chosen.
            setting = state.model.settings.get(INPUT)
            self._has_first_input |= setting is not None and not setting.readable
            return None
        found = state.values[INPUT]
        self._input = found if isinstance(found, str) else None
        is_first, self._has_first_input = not self._has_first_input, True
        if is_first or self._input is None or self._input == before:
            return None
        return InputChanged(before, self._input)

    def _new_signal(self) -> SignalChanged | None:
        values, before = self._state.values, self._signal
        signal = values.get(SIGNAL) or values.get(SIGNAL_TYPE)
        # A projector in standby may tell its signal too, but shows nothing of it.
        if signal is None or not self._is_on:
            return None
        self._signal = signal
        if before is None or before == signal:
            return None
        return SignalChanged(before, signal)

    def _new_faults(self) -> FaultsChanged | None:
        state = self._state
        changed = state.model.settings.get(state.changed_key or "")
        if changed is not None and not isinstance(changed, Faults):
            return None
        keys = [each.key for each in state.model.settings_of(Faults)]
        is_in_standby = state.power.state is PowerState.STANDBY
        if self._was_in_standby and not is_in_standby:
            # Faults that could not be read in standby are new when they show.
            self.faults = dict.fromkeys(keys, ()) | self.faults
        self._was_in_standby = is_in_standby
        before, new = self._fault_names(), list[str]()
        for key in keys:
            if not isinstance(read := state.values.get(key), tuple):
                continue
            present = read if state.is_available(key) else ()
            if key in self.faults:
                new += [fault for fault in present if fault not in before + new]
            # A projector that shut itself down may report nothing until it runs again,
            # so keep its faults until it has been on for a while.
            if present or self._can_clear_faults or key not in self.faults:
                self.faults[key] = present
        after = self._fault_names()
        return None if after == before else FaultsChanged(before, after, new)

    def _fault_names(self) -> list[str]:
        named = (fault for faults in self.faults.values() for fault in faults)
        return list(dict.fromkeys(named))

    def _allow_clearing_faults(self) -> None:
        self._can_clear_faults = True
        self._update()

    def _stop_fault_clear_timer(self) -> None:
        if self._fault_clear_timer is not None:
            self._fault_clear_timer.cancel()
        self._fault_clear_timer, self._can_clear_faults = None, False
