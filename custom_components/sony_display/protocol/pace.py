"""Tells an old reply from a new one by how soon it comes. It does no I/O."""

from collections import deque

_REMEMBERED = 16
_ENOUGH = 4
# No reply is this much quicker than the quickest of the last ones.
_TOO_QUICK = 0.6
# Below this, a reply's time is mostly the scheduler's jitter.
_MEASURABLE = 0.002


class Pace[F]:
    """Many replies do not name their request, so a stale one can pass for the next."""

    def __init__(self) -> None:
        """Start knowing nothing."""
        self._times: deque[float] = deque(maxlen=_REMEMBERED)
        self._last: F | None = None

    def note(self, reply: F, seconds: float) -> None:
        """Take a reply that was accepted."""
        self._last = reply
        self._times.append(seconds)

    def is_stale(self, reply: F, seconds: float, *, in_step: bool) -> bool:
        """Tell whether a duplicate, or a reply that was still owed, is likelier."""
        if (in_step and reply != self._last) or len(self._times) < _ENOUGH:
            return False
        quickest = min(self._times)
        return quickest > _MEASURABLE and seconds < quickest * _TOO_QUICK
