"""The stored form of the values that a display cannot be asked for."""

from contextlib import suppress
from copy import deepcopy
from typing import Any

from ..protocol import Control, Display, Model
from ..protocol.errors import UsageError
from ..protocol.unstable import INPUT, POWER

# The values by key, and under this key those of the inputs that are not selected.
_OTHER_INPUTS = "other_inputs"
_REMOTE_CONTROL = "remote_control"

type Assumed = dict[str, Any]


def has_assumed_values(model: Model) -> bool:
    """Tell whether there is anything to store."""
    controls = model.settings_of(Control)
    return model.assumes_power or any(
        not each.readable and each.key != POWER for each in controls
    )


def assumed_of(display: Display) -> Assumed:
    """Return what to store."""
    state = display.state
    stored: Assumed = {**state.assumed, _OTHER_INPUTS: deepcopy(state.other_inputs)}
    # Otherwise a restart would take the monitor back under remote control.
    if state.values.get(_REMOTE_CONTROL) is False:
        stored[_REMOTE_CONTROL] = False
    return stored


def restore_assumed(display: Display, stored: Assumed) -> None:
    """Assume what was stored. On another wire, the model may lack a setting."""
    # The input goes first, as the other values belong to it.
    for key in sorted(stored.keys() - {_OTHER_INPUTS}, key=lambda key: key != INPUT):
        if key == POWER and not display.model.assumes_power:
            continue
        with suppress(UsageError):
            display.assume(key, stored[key])
    for source, values in stored.get(_OTHER_INPUTS, {}).items():
        for key, value in values.items():
            with suppress(UsageError):
                display.assume_for_input(source, key, value)
