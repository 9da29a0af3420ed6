"""A projector's infrared receiver: from raw SIRC timings to key items.

Timings are microseconds, with marks positive and spaces negative. A frame is a mark of
2400, then for each bit a space of 600 and a mark of 600 (0) or 1200 (1). Seven bits of
command come first and then the address, each with its lowest bit first.
"""

from itertools import groupby, pairwise
from typing import NamedTuple

LEADER, ZERO, ONE, SPACE = 2400, 600, 1200, 600
TOLERANCE = 200
FRAME_PERIOD, PERIOD_TOLERANCE = 45_000, 1000
FRAMES_A_PRESS = 3
COMMAND_BITS = 7
# The high byte of a key item, by the number of address bits and the address.
CATEGORIES = {(8, 0x54): 0x17, (13, 0x55A): 0x19, (13, 0x4FA): 0x1B}


class SircError(ValueError):
    """Light that a projector would not act on."""


class Frame(NamedTuple):
    start: int
    key: int


def keys_in(timings):
    """Return the key item of each press. A key that is held is one press."""
    keys = []
    for key, group in groupby(_frames(timings), lambda frame: frame.key):
        frames = list(group)
        if len(frames) < FRAMES_A_PRESS:
            raise SircError(
                f"key {key:04X} has {len(frames)} of {FRAMES_A_PRESS} frames"
            )
        for first, second in pairwise(frames):
            period = second.start - first.start
            if abs(period - FRAME_PERIOD) > PERIOD_TOLERANCE:
                raise SircError(f"frames of key {key:04X} are {period} µs apart")
        keys.append(key)
    if not keys:
        raise SircError("there is no frame")
    return keys


def _frames(timings):
    if any((length > 0) != (n % 2 == 0) for n, length in enumerate(timings)):
        raise SircError("marks and spaces do not alternate")
    start, elapsed, marks = 0, 0, []
    for length in timings:
        elapsed += abs(length)
        if length > 0:
            marks.append(length)
        elif not _is_about(-length, SPACE):
            yield Frame(start, _key_of(marks))
            start, marks = elapsed, []
    # An emitter may leave off the last silence.
    if marks:
        yield Frame(start, _key_of(marks))


def _key_of(marks):
    leader, *data = marks
    if not _is_about(leader, LEADER):
        raise SircError(f"a frame starts with a mark of {leader} µs")
    word = sum(_bit_of(mark) << place for place, mark in enumerate(data))
    address, command = divmod(word, 1 << COMMAND_BITS)
    category = CATEGORIES.get((len(data) - COMMAND_BITS, address))
    if category is None:
        raise SircError(f"no projector has address {address:X} in {len(data)} bits")
    return category << 8 | command


def _bit_of(mark):
    if not (_is_about(mark, ZERO) or _is_about(mark, ONE)):
        raise SircError(f"a mark of {mark} µs is no bit")
    return int(_is_about(mark, ONE))


def _is_about(length, nominal):
    return abs(length - nominal) <= TOLERANCE
