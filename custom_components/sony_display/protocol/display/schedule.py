"""When to read what. It does no I/O."""

from collections import deque
from collections.abc import Iterable, Mapping
import math
from statistics import median_low
from zlib import crc32

from ..model import Pace
from ..models.dependencies import BANK_SELECTORS
from ..settings import POWER_STATE, SIGNAL, Faults, Setting

POWER_INTERVAL = 2.0
# For a setting that someone is changing at the display, and meanwhile for the others.
CHANGED_INTERVAL = 1.0
NEARBY_INTERVAL = 4.8
SIGNAL_INTERVAL = 3.0
SELECTOR_INTERVAL = 5.0
SETTING_INTERVAL = 15.0
STANDBY_INTERVAL = 30.0
RARE_INTERVAL = 600.0
# The share of a link's time that regular polls may take.
MAX_LOAD = 0.25

_READS_REMEMBERED = 9
_GOLDEN_RATIO = (math.sqrt(5) - 1) / 2


def interval_of(setting: Setting, pace: Pace) -> float:
    """Return how often a setting is read on a fast link."""
    if setting.key == POWER_STATE:
        return pace.power
    if setting.key == SIGNAL:
        return SIGNAL_INTERVAL
    if setting.key in BANK_SELECTORS or setting.key in pace.signal_keys:
        return pace.selectors
    if setting.rarely_changes:
        return RARE_INTERVAL
    return pace.faults if isinstance(setting, Faults) else pace.settings


class Schedule:
    """Regular reads, spread over their intervals, and extra ones on demand."""

    def __init__(self, name: str) -> None:
        """Start empty; `name` keeps several displays from polling in unison."""
        self.periodic = True
        self._phase = crc32(name.encode()) / 2**32
        self._intervals: Mapping[str, float] = {}
        self._regular: dict[str, float] = {}
        self._extra: dict[str, float] = {}
        self._read_times: deque[float] = deque(maxlen=_READS_REMEMBERED)
        self._read_time = 0.0
        self._fast_rate = self._slow_rate = 0.0

    @property
    def keys(self) -> Iterable[str]:
        """What is being polled."""
        return self._intervals.keys()

    def plan(self, intervals: Mapping[str, float], now: float) -> None:
        """Poll these keys from now on, new and more urgent ones at once."""
        for key in self._intervals.keys() - intervals.keys():
            del self._regular[key]
            self._extra.pop(key, None)
        for key, interval in intervals.items():
            if interval < self._intervals.get(key, math.inf):
                self._phase = (self._phase + _GOLDEN_RATIO) % 1
                self._regular[key] = now + interval * self._phase
                self._extra[key] = now
        self._intervals = intervals
        rates = [1 / interval for interval in intervals.values()]
        self._fast_rate = sum(rate for rate in rates if rate >= 1 / SELECTOR_INTERVAL)
        self._slow_rate = sum(rates) - self._fast_rate

    def soon(self, keys: Iterable[str], when: float) -> None:
        """Read those of `keys` that are polled once more, at `when`."""
        for key in keys:
            if key in self._intervals:
                self._extra[key] = when

    def move(self, key: str, when: float) -> None:
        """Have the next read of a key at `when`, even with regular polls off."""
        self.soon([key], when)
        self.postpone(key, when)

    def postpone(self, key: str, until: float) -> None:
        """Leave a key alone for a while."""
        if key in self._regular:
            self._regular[key] = until

    def next(self, now: float, *, only_power: bool = False) -> tuple[str | None, float]:
        """Return the key to read next, and when."""
        regular = self._regular if self.periodic else {}
        # Power comes first: most other reads are pointless once it has changed.
        power_due = min(
            regular.get(POWER_STATE, math.inf), self._extra.get(POWER_STATE, math.inf)
        )
        if power_due <= now:
            return POWER_STATE, now
        if only_power:
            return POWER_STATE, power_due
        best: tuple[str | None, float] = None, math.inf
        for times in (self._extra, regular):
            if times:
                key = min(times, key=times.__getitem__)
                if times[key] < best[1] and best[1] > now:
                    best = key, times[key]
        return best

    def begin(self, key: str, now: float) -> bool:
        """Note that a read starts, and tell whether something had called for it."""
        was_called_for = key in self._extra
        if self._extra.get(key, math.inf) <= now:
            del self._extra[key]
        if (due := self._regular[key]) <= now:
            interval = self._intervals[key] * self._stretch(key)
            self._regular[key] = max(due + interval, now + interval / 2)
        return was_called_for

    def at_least(self, delay: float) -> float:
        """Return a pause between reads, lengthened to keep a slow link mostly free."""
        return max(delay, self._read_time / MAX_LOAD)

    def measured(self, seconds: float) -> None:
        """Note how long an answered read held the link."""
        self._read_times.append(seconds)
        # A median, so that one read that had to be repeated slows no other.
        self._read_time = median_low(self._read_times)

    def forget_pace(self, now: float) -> None:
        """Measure anew: a display is much slower in deep standby than when awake."""
        self._read_times.clear()
        self._read_time = 0.0
        if POWER_STATE in self._regular:
            due = self._regular[POWER_STATE]
            self._regular[POWER_STATE] = min(due, now + POWER_INTERVAL)

    def _stretch(self, key: str) -> float:
        """Power and the selectors keep half of the budget, however many others poll."""
        own, other = self._fast_rate, self._slow_rate
        if self._intervals[key] > SELECTOR_INTERVAL:
            own, other = other, own
        budget = max(MAX_LOAD / 2, MAX_LOAD - other * self._read_time)
        return max(1.0, own * self._read_time / budget)
