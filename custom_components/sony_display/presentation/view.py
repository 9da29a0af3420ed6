"""What entities show of a display's state, with or without its last values kept."""

from collections.abc import Mapping
from typing import override

from ..protocol import Availability, Control, Reading, Setting, State, Status, Value
from ..protocol.unstable import POWER_STATE


class View:
    """Shows a setting only while the display would tell it."""

    def __init__(self, state: State) -> None:
        """Follow a state."""
        self._state = state

    @property
    def faults(self) -> list[str] | None:
        """The faults and warnings; None while they are unknown."""
        return self._state.faults

    def is_available(self, key: str) -> bool:
        """Tell whether a key's entity is available."""
        return self._state.is_available(key)

    def value(self, key: str) -> Value | None:
        """Return a key's value; None while it is unknown."""
        return self._state.value(key)


class KeepingView(View):
    """Keeps each setting's last value through standby, warm-up and a lost signal."""

    def __init__(
        self, state: State, before_restart: Mapping[str, Value | None]
    ) -> None:
        """The earlier values stay out of the state, so that nothing acts on them."""
        super().__init__(state)
        self._before_restart = before_restart

    @property
    @override
    def faults(self) -> list[str] | None:
        if self._state.is_ready:
            return super().faults
        read = [each for each in self._state.values.values() if isinstance(each, tuple)]
        return [fault for faults in read for fault in faults] if read else None

    @override
    def is_available(self, key: str) -> bool:
        state, status = self._state, self._state.status(key)
        return (
            state.reachable
            and key in state.model.settings
            and status in {Availability.AVAILABLE, Availability.REFUSED}
        )

    @override
    def value(self, key: str) -> Value | None:
        state = self._state
        if (setting := state.model.settings.get(key)) is None:
            return None
        if _is_measurement(setting):
            return state.value(key) if state.is_available(key) else None
        if key in state.values or not isinstance(setting, Control):
            return state.value(key)
        return self._before_restart.get(key)


def _is_measurement(setting: Setting) -> bool:
    """A signal or a temperature of last night would pass for the present one."""
    return (
        isinstance(setting, Reading | Status)
        and not setting.in_standby
        and not setting.rarely_changes
        and setting.key != POWER_STATE
    )
