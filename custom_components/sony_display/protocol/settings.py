"""The kinds of setting that a model's table is made of.

A setting's `address` and raw values mean something only to its driver.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum, StrEnum, auto
import re
from typing import Any, override
import unicodedata

from . import names
from .errors import InvalidValueError

type Value = bool | int | float | str | tuple[str, ...]

POWER = "power"
POWER_STATE = "power_state"
INPUT = "input"
PICTURE_MODE = "picture_mode"
VIDEO_MEMORY = "video_memory"
VOLUME = "volume"
AUDIO_MUTING = "audio_muting"
FIRMWARE = "firmware_version"
SIGNAL = "signal"
# A CRT projector tells only this of its signal.
SIGNAL_TYPE = "signal_type"
NO_SIGNAL = "no_signal"

_TRUTH = {"on": True, "true": True, "yes": True, "1": True}
_TRUTH |= {"off": False, "false": False, "no": False, "0": False}

_PERCENTAGE = re.compile(
    r"\s*([-+]?\d+(?:[.,]\d+)?)\s*[%\N{FULLWIDTH PERCENT SIGN}]\s*"
)

# YAML 1.1 reads a bare 16:9 as a number in base 60.
_RATIOS = {16 * 60 + 9: "16:9", 4 * 60 + 3: "4:3"}


def _spellings(typed: object) -> list[str]:
    """Return the names that a value may have had before YAML read it."""
    if isinstance(typed, bool):
        return ["on" if typed else "off"]
    if not isinstance(typed, int | float | str):
        return []
    if typed in _RATIOS:
        return [_RATIOS[int(typed)]]
    text = str(typed).strip()
    # The menus say "2.35:1" and "2.35:1 Zoom".
    ratio = re.sub(r"(?i)^(\d[.,]\d+)(?::1)?\s*(zoom)?$", r"\2\1", text)
    return [text, f"{text}.0", text.removesuffix(".0"), ratio, f"zoom {ratio}"]


class PowerState(StrEnum):
    """The phases of power that all displays' own states map to."""

    STANDBY = "standby"
    WARMING_UP = "warming_up"
    ON = "on"
    COOLING = "cooling"


class Scope(Enum):
    """What keeps a value of its own for a setting."""

    DISPLAY = auto()
    INPUT = auto()
    # Each picture mode of each input, or on a CRT each video memory.
    MODE = auto()


@dataclass(frozen=True)
class Setting[A = Any]:
    """Something that a display has, under the key that it has on every model."""

    key: str
    address: A
    _: KW_ONLY
    readable: bool = True
    in_standby: bool = False
    rarely_changes: bool = False
    # Risky to change unasked, so no snapshot holds it and no restart restores it.
    guarded: bool = False
    # Only where it differs from what `models.ownership` says of the key.
    scope: Scope | None = None
    # Where inputs may share one value in spite of `scope`: the inputs that never do.
    shared_except: tuple[str, ...] | None = None
    # It fits only the signal that it was adjusted for.
    of_signal: bool = False
    # Unlike `in_standby`, these two hold only on some units, and others refuse.
    read_in_standby: bool = False
    sent_in_standby: bool = False

    def decode(self, raw: Any) -> Value | None:
        """Return the value of what the driver read, or None for an unlisted one."""
        raise NotImplementedError


@dataclass(frozen=True)
class Control[A = Any](Setting[A]):
    """A setting that can be given a value."""

    def parse(self, typed: object) -> Value:
        """Return the value that a person means, or say what is allowed."""
        raise NotImplementedError

    def encode(self, value: Any) -> Any:
        """Return what the driver writes for a parsed value."""
        raise NotImplementedError

    def _invalid(self, typed: object, allowed: str) -> InvalidValueError:
        error = InvalidValueError(
            f"{self.key} cannot be {typed!r}; allowed: {allowed}",
            setting=self.key,
            value=repr(typed),
            allowed=allowed,
        )
        error.control, error.typed = self, typed
        return error


@dataclass(frozen=True)
class Choice[A = Any](Control[A]):
    """One of several named options."""

    options: Mapping[str, Any]
    _: KW_ONLY
    # Further raw values that a display may report for an option.
    synonyms: Mapping[Any, str] = field(default_factory=dict, hash=False)
    # Further names that a person may give for an option.
    aliases: Mapping[str, str] = field(default_factory=dict, hash=False)

    @override
    def parse(self, typed: object) -> str:
        for spelling in _spellings(typed):
            if (option := names.match(spelling, self.options)) is not None:
                return option
            if spelling in self.aliases:
                return self.aliases[spelling]
        raise self._invalid(typed, ", ".join(self.options))

    @override
    def encode(self, value: str) -> Any:
        return self.options[value]

    @override
    def decode(self, raw: Any) -> str | None:
        for name, code in self.options.items():
            if code == raw:
                return name
        return self.synonyms.get(raw) if isinstance(raw, int | str) else None


@dataclass(frozen=True)
class Range[A = Any](Control[A]):
    """A whole number between two bounds, both included."""

    minimum: int
    maximum: int
    step: int = 1

    def at_fraction(self, fraction: float) -> int:
        """Return the value that is nearest to a point between 0 and 1."""
        span = self.maximum - self.minimum
        # A display may report a maximum that lies between two steps.
        steps = min(round(fraction * span / self.step), span // self.step)
        return self.minimum + steps * self.step

    @override
    def parse(self, typed: object) -> int:
        if isinstance(typed, str) and (share := _PERCENTAGE.fullmatch(typed)):
            if not 0 <= (percent := float(share[1].replace(",", "."))) <= 100:
                raise self._invalid(typed, "0% … 100%")
            return self.at_fraction(percent / 100)
        if isinstance(typed, int | float | str) and not isinstance(typed, bool):
            with suppress(ValueError, OverflowError):
                number = float(str(typed).replace("\N{MINUS SIGN}", "-"))
                if (
                    self.minimum <= number <= self.maximum
                    and (number - self.minimum) % self.step == 0
                ):
                    return int(number)
        second = self.minimum + self.step
        raise self._invalid(typed, f"{self.minimum}, {second} … {self.maximum}")

    @override
    def encode(self, value: int) -> int:
        return value

    @override
    def decode(self, raw: Any) -> int | None:
        if isinstance(raw, int) and self.minimum <= raw <= self.maximum:
            return raw
        return None


@dataclass(frozen=True)
class Toggle[A = Any](Control[A]):
    """On or off."""

    off: Any = 0
    on: Any = 1

    @override
    def parse(self, typed: object) -> bool:
        if (word := names.match(str(typed).removesuffix(".0"), _TRUTH)) is None:
            raise self._invalid(typed, "on, off")
        return _TRUTH[word]

    @override
    def encode(self, value: bool) -> Any:
        return self.on if value else self.off

    @override
    def decode(self, raw: Any) -> bool | None:
        return raw == self.on if raw in (self.off, self.on) else None


@dataclass(frozen=True)
class Text[A = Any](Control[A]):
    """A text that matches `pattern`, which `allowed` puts in words."""

    pattern: str
    allowed: str
    _: KW_ONLY
    max_length: int = 255
    # The display has no small letters.
    capitals: bool = True

    @override
    def parse(self, typed: object) -> str:
        if type(typed) in {str, int}:
            text = unicodedata.normalize("NFKC", str(typed))
            # A text that is read back comes without the spaces around it.
            text = text.upper() if self.capitals else text.strip(" ")
            if re.fullmatch(self.pattern, text):
                return text
        raise self._invalid(typed, self.allowed)

    @override
    def encode(self, value: str) -> str:
        return value

    @override
    def decode(self, raw: Any) -> str | None:
        return raw if isinstance(raw, str) else None


@dataclass(frozen=True)
class Reading[A = Any](Setting[A]):
    """A number or a text that can only be read."""

    convert: Callable[[Any], Value | None] = int

    @override
    def decode(self, raw: Any) -> Value | None:
        try:
            return self.convert(raw)
        except TypeError, ValueError, LookupError, OverflowError:
            return None


@dataclass(frozen=True)
class Status[A = Any](Setting[A]):
    """One of several named states that can only be read."""

    states: Mapping[Any, str]

    @override
    def decode(self, raw: Any) -> str | None:
        return self.states.get(raw) if isinstance(raw, int | str) else None


@dataclass(frozen=True)
class Faults[A = Any](Setting[A]):
    """The names of the faults that are present; empty when all is well."""

    name_all: Callable[[Any], tuple[str, ...]]

    @override
    def decode(self, raw: Any) -> tuple[str, ...]:
        return self.name_all(raw)


@dataclass(frozen=True)
class Action[A = Any](Setting[A]):
    """Something that happens once, such as a reset. It is never repeated."""

    raw: Any = 0
    _: KW_ONLY
    readable: bool = False
    # The settings whose assumed values no longer hold afterwards.
    upsets: Sequence[str] = ()


def flags(bits: Mapping[int, str]) -> Callable[[int], tuple[str, ...]]:
    """Name the set bits of a fault word; an unlisted bit is still a fault."""

    def name_all(word: int) -> tuple[str, ...]:
        present = (1 << shift for shift in range(word.bit_length()))
        return tuple(
            bits.get(bit, f"unknown_{bit:04x}") for bit in present if word & bit
        )

    return name_all


def hex_version(word: int) -> str:
    """Read a version whose hex digits are its decimal ones: 0123h is 1.23."""
    return f"{word >> 8:x}.{word & 0xFF:02x}"


def holds_while_off(setting: Setting) -> bool:
    """Tell whether a reading, such as the hours, stays true while a display is off."""
    return (
        isinstance(setting, Reading)
        and setting.in_standby
        and setting.rarely_changes
        and setting.key != FIRMWARE
    )
