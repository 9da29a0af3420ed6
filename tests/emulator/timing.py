"""How long a display takes over each reply.

The shape follows the logs of a VPL-VW295ES on ADCP that were published in
johnmschoonover/sony-adcp. No other model's times are known, so all share these.
"""

from random import Random
from typing import NamedTuple

# The longest that the manuals let a reply take.
SLOWEST = 3.2
# A start bit, eight of data, parity and a stop bit.
BITS_A_BYTE = 11
# Seconds after a set of the dynamic range in which a query is slow.
SETTLING_TIME = 0.45


class Spread(NamedTuple):
    """Milliseconds. Most replies take up to `usual`, and a few up to `slowest`."""

    quickest: float
    usual: float
    slowest: float


SLOW_SHARE = 0.08
SPREADS = {
    "greeting": Spread(1, 3, 6),
    "password": Spread(2, 3, 5),
    "query": Spread(3, 6, 21),
    "refusal": Spread(3, 5, 21),
    "info": Spread(5, 9, 27),
    "key": Spread(3, 6, 24),
    "set": Spread(10, 21, 49),
    "new_picture_mode": Spread(230, 260, 400),
    "query_while_settling": Spread(450, 460, 470),
}


def uneven(chance: Random, kind):
    """Return the seconds that a real projector might take over a kind of reply."""
    quickest, usual, slowest = SPREADS[kind]
    if chance.random() < SLOW_SHARE:
        return chance.uniform(usual, slowest) / 1000
    return chance.uniform(quickest, usual) / 1000


def now_and_then_quick(chance: Random, _kind):
    """One reply in ten takes 3 ms, and the rest 30 ms."""
    return 0.003 if chance.random() < 0.1 else 0.03
