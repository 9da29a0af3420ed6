"""Where a CRT projector has a setting."""

from enum import Enum, auto
from typing import NamedTuple


class Memory(Enum):
    """Where a command takes the number of a video memory."""

    NOWHERE = auto()
    IN_CMD2 = auto()
    IN_DATA = auto()


class Address(NamedTuple):
    """Commands are hex, as in the manual: CMD1, CMD2, and data before the value."""

    sense: str = ""
    select: str = ""
    # The value's place in the reply.
    at: int | slice = 0
    memory: Memory = Memory.NOWHERE
    # The size of a record that can only be written whole, and so is read first.
    record: int = 0
    # A shorter reply has another layout than the one that `at` counts in.
    shortest: int = 0
