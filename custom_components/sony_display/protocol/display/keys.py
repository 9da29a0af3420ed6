"""Checks a call's remote keys, and holds one down."""

import asyncio
from collections.abc import Sequence
from typing import Any

from ..drivers import Driver
from ..errors import InvalidValueError
from ..model import Model
from ..state import State

MAX_KEY_PRESSES = 200
MAX_KEY_DELAY = 60.0
# For all the keys of one call together.
MAX_KEY_HOLD = 30.0


def key_sequence(
    model: Model,
    keys: Sequence[str],
    repeats: int = 1,
    delay: float = 0.0,
    hold: float = 0.0,
) -> list[str]:
    """Return the model's names of the keys to press, or raise what is wrong."""
    _require_range("keys", len(keys), MAX_KEY_PRESSES)
    _require_range("repeats", repeats, MAX_KEY_PRESSES // max(len(keys), 1))
    _require_range("delay", delay, MAX_KEY_DELAY)
    sequence = [model.remote_key(key) for key in keys] * repeats
    _require_range("hold_secs", hold, MAX_KEY_HOLD / max(len(sequence), 1))
    return sequence


def forget_changed_by(driver: Driver, state: State, code: Any) -> None:
    """Call this before a key is sent, as one whose reply is lost may have acted."""
    if keys := driver.changed_by(code):
        state.forget(keys)


async def hold_key(driver: Driver, state: State, code: Any, seconds: float) -> None:
    """Take a turn for each part, so that other commands get in between."""
    now = asyncio.get_running_loop().time
    ends = now() + seconds
    while True:
        async with driver.link.turn():
            forget_changed_by(driver, state, code)
            began = now()
            lasts = await driver.hold(code, ends - began)
        await asyncio.sleep(began + lasts - now())
        if now() >= ends or not state.is_ready:
            return


def _require_range(name: str, value: float, maximum: float) -> None:
    if not 0 <= value <= maximum:
        allowed = f"0 … {maximum:g}"
        raise InvalidValueError(
            f"{name} cannot be {value}; allowed: {allowed}",
            setting=name,
            value=value,
            allowed=allowed,
        )
