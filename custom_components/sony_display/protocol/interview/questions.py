"""Single questions to an ADCP projector, with typed answers. Each only reads."""

from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from typing import Any

from ..drivers import Driver
from ..errors import (
    CommunicationError,
    NotApplicableError,
    UnknownItemError,
    ValueRefusedError,
)
from ..link import Priority
from ..wire.adcp import WORD

MAX_VALUES = 256


@dataclass(frozen=True)
class Answer:
    """What a projector told."""

    value: Any


class Refusal(Enum):
    """Why it told nothing."""

    UNSUPPORTED = auto()
    # It may have the command, but not this form of question.
    WRONG_FORM = auto()
    INACTIVE = auto()
    FAILED = auto()


class Situation(IntEnum):
    """A projector tells more of itself in each of these than in the one before."""

    STANDBY = 0
    NO_SIGNAL = 1
    PICTURE = 2


async def ask(driver: Driver, query: str) -> Answer | Refusal:
    """Ask behind any command."""
    try:
        async with driver.link.turn(Priority.BACKGROUND):
            return Answer(await driver.ask(query))
    except UnknownItemError:
        return Refusal.UNSUPPORTED
    except ValueRefusedError:
        return Refusal.WRONG_FORM
    except NotApplicableError:
        return Refusal.INACTIVE
    except CommunicationError:
        return Refusal.FAILED


async def ask_situation(driver: Driver) -> Situation:
    """Find out whether a projector is on, and whether it has a picture to adjust."""
    if await ask(driver, "power_status ?") != Answer("on"):
        return Situation.STANDBY
    if await ask(driver, "picture_mode ?") is Refusal.INACTIVE:
        return Situation.NO_SIGNAL
    has_signal = await ask(driver, "signal ?") != Answer("Invalid")
    return Situation.PICTURE if has_signal else Situation.NO_SIGNAL


def words_in(told: Any) -> list[str] | None:
    """Keep only what is safe to store, show, and send back."""
    if isinstance(told, list):
        words = (word for word in told[:MAX_VALUES] if isinstance(word, str))
        return [word for word in words if WORD.fullmatch(word)]
    return None


def bounds_in(told: Any) -> dict[str, int] | None:
    """Return a range of numbers, if it is a usable one."""
    if isinstance(told, dict):
        bounds = told.get("min"), told.get("max"), told.get("step", 1)
        if all(type(bound) is int and abs(bound) < 2**31 for bound in bounds):
            found = {"min": told["min"], "max": told["max"], "step": bounds[2]}
            if found["min"] < found["max"] and found["step"] > 0:
                return found
    return None
