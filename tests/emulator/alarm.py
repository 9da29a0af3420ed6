"""A timer on the running loop's clock."""

import asyncio
from functools import partial


def now():
    return asyncio.get_running_loop().time()


class Alarm:
    """Holds one pending call at most."""

    def __init__(self):
        self._handle = self._call = None

    @property
    def pending(self):
        return self._handle is not None

    def set(self, delay, callback, *args):
        self.cancel()
        loop = asyncio.get_running_loop()
        self._call = partial(callback, *args)
        self._handle = loop.call_later(delay, self.ring_now)

    def cancel(self):
        if self._handle:
            self._handle.cancel()
            self._handle = self._call = None

    def ring_now(self):
        """Make the pending call, if there is one."""
        if call := self._call:
            self.cancel()
            call()
