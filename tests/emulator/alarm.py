"""A timer on the running loop's clock."""

import asyncio


def now():
    return asyncio.get_running_loop().time()


class Alarm:
    """Holds one pending call at most."""

    def __init__(self):
        self._handle = None

    @property
    def pending(self):
        return self._handle is not None

    def set(self, delay, callback, *args):
        self.cancel()
        loop = asyncio.get_running_loop()
        self._handle = loop.call_later(delay, self._ring, callback, args)

    def cancel(self):
        if self._handle:
            self._handle.cancel()
            self._handle = None

    def _ring(self, callback, args):
        self._handle = None
        callback(*args)
