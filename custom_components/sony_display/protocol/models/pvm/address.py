"""Where a monitor on RS-232C has a setting."""

from collections.abc import Callable
from enum import Enum, auto
from typing import Any, NamedTuple

from ...wire.stx import Frame


class Field(NamedTuple):
    """Some bits of the one or two bytes at `at`, low byte first."""

    at: int
    bits: int = 8
    shift: int = 0
    signed: bool = False

    @property
    def _span(self) -> slice:
        return slice(self.at, self.at + (self.shift + self.bits + 7) // 8)

    def take(self, data: bytes) -> int | None:
        """Return the field's value, or None if `data` is too short to have it."""
        if len(data) < self._span.stop:
            return None
        value = int.from_bytes(data[self._span], "little") >> self.shift
        value &= (1 << self.bits) - 1
        return value - (value >> self.bits - 1 << self.bits) if self.signed else value

    def put(self, data: bytes, value: int) -> bytes:
        """Return `data`, lengthened if need be, with the field set."""
        span, mask = self._span, (1 << self.bits) - 1 << self.shift
        word = int.from_bytes(data[span], "little") & ~mask | value << self.shift & mask
        encoded = word.to_bytes(span.stop - span.start, "little")
        return data[: span.start].ljust(span.start, b"\0") + encoded + data[span.stop :]


class Address(NamedTuple):
    """How a raw value becomes a command, and where a sense's reply holds it."""

    command: Callable[[Any], Frame]
    sense: tuple[Frame, Field] | None = None


class MemoryOperation(Enum):
    """What a procedure does with a user memory."""

    LOAD = auto()
    SAVE = auto()
    RENAME = auto()
    READ = auto()
    WRITE = auto()
