"""Tells an old reply from a new one by how soon it comes. It does no I/O."""

from collections import deque
import math

_REMEMBERED = 16
_ENOUGH = 4
# As shares of the time that the quickest of the last replies took.
_TOO_QUICK = 0.6
_FAR_TOO_QUICK = 0.2
# Below this, a reply's time is mostly the scheduler's jitter.
_MEASURABLE = 0.002


class Pace[F]:
    """Many replies do not name their request, so a stale one can pass for the next."""

    def __init__(self) -> None:
        """Start knowing nothing."""
        self._times: deque[float] = deque(maxlen=_REMEMBERED)
        self._last: F | None = None

    def note(self, reply: F, seconds: float | None) -> None:
        """Take a reply that was accepted, and its time if that can be trusted."""
        self._last = reply
        if seconds is not None:
            self._times.append(seconds)

    def patience(self, reply: F, seconds: float, *, in_step: bool) -> float:
        """Return how long after a request to look out for a better reply than this.

        That is zero, unless it may be a duplicate or a reply that was still owed.
        """
        if (in_step and reply != self._last) or len(self._times) < _ENOUGH:
            return 0.0
        # The very quickest may have been a stale one.
        quickest = sorted(self._times)[1]
        if quickest < _MEASURABLE or seconds >= quickest * _TOO_QUICK:
            return 0.0
        # The display may just have become quicker, which should cost little.
        return math.inf if seconds < quickest * _FAR_TOO_QUICK else 2 * quickest
