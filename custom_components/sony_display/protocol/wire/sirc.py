"""SIRC, the infrared code of Sony's remotes. An emitter makes the pulses."""

from typing import NamedTuple

# From the start of one frame to the start of the next, in seconds.
FRAME_PERIOD = 0.045

# A key item's high byte, and the address and its length in bits that it stands for.
_ADDRESSES = {0x17: (0x54, 8), 0x19: (0x55A, 13), 0x1B: (0x4FA, 13)}
_LAST_COMMAND = 0x7F


class Frame(NamedTuple):
    """What a remote repeats while a key is down."""

    address: int
    address_bits: int
    command: int


def is_key(item: int) -> bool:
    """Tell whether an item number stands for a SIRC code."""
    category, command = divmod(item, 0x100)
    return category in _ADDRESSES and command <= _LAST_COMMAND


def frame_of(item: int) -> Frame:
    """Return the frame of a key's item number."""
    category, command = divmod(item, 0x100)
    return Frame(*_ADDRESSES[category], command)
