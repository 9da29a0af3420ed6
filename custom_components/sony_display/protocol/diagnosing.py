"""Reads what polling leaves out, so that a recording can stand in for its display."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from typing import Any

from .display import Display
from .drivers import Driver
from .errors import (
    AuthenticationError,
    DisplayError,
    RefusedError,
    ReplyTimeoutError,
    UnexpectedReplyError,
    UsageError,
)
from .link import Priority
from .profile import Profile
from .serial_endpoint import SerialEndpoint
from .settings import POWER_STATE, SIGNAL
from .state import Presence

TIME_LIMIT = 30.0
# These come first, as they say in which situation the other replies are given.
_FIRST = (POWER_STATE, SIGNAL)


async def complete_recording(
    profile: Profile, display: Display
) -> dict[str, Any] | None:
    """Return the recording, after asking all that setup or any entity would ask.

    Over infrared nothing comes back, so there is none.
    """
    if (recorder := display.driver.link.recorder) is None:
        return None
    cut_short: str | None = display.state.presence
    if display.state.presence is Presence.ONLINE:
        try:
            async with asyncio.timeout(TIME_LIMIT):
                await _ask_everything(display)
            cut_short = None
        except TimeoutError:
            cut_short = "time_limit"
        except DisplayError as err:
            cut_short = err.reason
    return {
        "protocol": profile.protocol,
        "wire": "serial" if isinstance(profile.endpoint, SerialEndpoint) else "network",
        "model": profile.name,
        "cut_short": cut_short,
        **recorder.export(),
    }


async def _ask_everything(display: Display) -> None:
    driver, settings = display.driver, display.model.settings
    for key in dict.fromkeys((*_FIRST, *settings)):
        if key in settings and settings[key].readable:
            await _ask(driver, partial(driver.read, settings[key]))
    for question in (driver.ping, driver.identify, driver.read_mac):
        await _ask(driver, question)
    with suppress(UsageError):
        await display.learn()


async def _ask(driver: Driver, question: Callable[[], Awaitable[object]]) -> None:
    try:
        async with driver.link.turn(Priority.BACKGROUND):
            await question()
    except AuthenticationError:
        raise
    except RefusedError, ReplyTimeoutError, UnexpectedReplyError:
        pass  # The recorder has it, whatever it was.
