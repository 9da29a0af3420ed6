"""The commands that a monitor has acknowledged on the network and not yet finished.

The manual gives neither the queue's length nor a command's time, only that 50 ms
between commands will do, and that white balance and the like take longer.
"""

from ..alarm import now
from . import table

LENGTH = 4
USUAL_TIME, LONG_TIME = 0.05, 0.45
SLOW_ITEMS = ("INPUTSEL", "WBSEL", "APA", *table.ACTIONS)


class CommandQueue:
    def __init__(self):
        self._ends = []

    def admit(self, item):
        """Queue a command; return False if it is discarded."""
        self._ends = [end for end in self._ends if end > now()]
        if len(self._ends) >= LENGTH:
            return False
        start = max(self._ends, default=now())
        self._ends.append(start + (LONG_TIME if item in SLOW_ITEMS else USUAL_TIME))
        return True
