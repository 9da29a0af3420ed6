"""Notes which settings someone is changing at the display. It does no I/O."""

import math

# After a change, a further one is likely for this long.
ATTENTION_SPAN = 60.0
# A value that has not settled after this long is left to the usual polls.
MAX_ATTENTION = 600.0


class Attention:
    """Someone who holds the remote is likely to go on with the same setting."""

    def __init__(self) -> None:
        """Start with none."""
        # For each key, when its unbroken run of changes began, and its last one.
        self._runs: dict[str, tuple[float, float]] = {}
        self.keys: frozenset[str] = frozenset()
        self._next_end = math.inf

    def changed(self, key: str, now: float) -> None:
        """Note a change that nothing of ours explains."""
        began, last = self._runs.get(key, (now, now))
        self._runs[key] = (now if now - last > ATTENTION_SPAN else began), now
        self._next_end = now

    def update(self, now: float) -> bool:
        """Bring `keys` up to date, and tell whether they have changed."""
        if now < self._next_end:
            return False
        ends = {
            key: min(last + ATTENTION_SPAN, began + MAX_ATTENTION)
            for key, (began, last) in self._runs.items()
        }
        before, self.keys = self.keys, frozenset(k for k in ends if ends[k] > now)
        self._next_end = min((ends[key] for key in self.keys), default=math.inf)
        return self.keys != before
