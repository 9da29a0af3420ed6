"""A fake clock for an event loop that does real I/O on sockets and ptys.

Time stands still while the loop has work, and jumps to the next timer when it has
none. Only `loop.time()` is faked: `time.monotonic()` and the date stay real. An
executor job holds the clock, so it must not wait for one of the loop's timers.
"""

import asyncio
from contextlib import contextmanager
import inspect
import math
import select
import selectors
from unittest.mock import patch

DEFAULT_GRACE = 0.0002
REAL_POLL_INTERVAL = 0.01

_clocks = {}


class FakeClock:
    """The time of one loop, and the selector call that advances it."""

    def __init__(self, loop, grace):
        self.grace = grace
        # A whole second, because Home Assistant aligns its polls to them.
        self._now = self._start = float(math.ceil(loop.time()))
        self._selector = loop._selector  # noqa: SLF001
        self._real_select = self._selector.select
        self._real_run_in_executor = loop.run_in_executor
        self._jobs = set()
        self._conditions = {}

    @property
    def elapsed(self):
        """Fake seconds since the clock was installed."""
        return self._now - self._start

    def time(self):
        return self._now

    def run_in_executor(self, executor, function, *args):
        job = self._real_run_in_executor(executor, function, *args)
        self._jobs.add(job)
        job.add_done_callback(self._jobs.discard)
        return job

    def select(self, timeout):
        """Return the ready I/O; if there is none, let `timeout` pass at once."""
        if (events := self._real_select(0)) or timeout == 0:
            return events
        if self._jobs:
            return self._real_select(None)
        if self._bytes_arrive():
            return self._real_select(0)
        if self._wake_waiters():
            return []
        if timeout is None:
            return self._real_select(None)
        self._now += timeout
        return []

    async def wait_for(self, condition):
        """Check `condition` before each jump, and return once it holds."""
        waiter = asyncio.get_running_loop().create_future()
        self._conditions[waiter] = condition
        try:
            await waiter
        finally:
            del self._conditions[waiter]

    def _bytes_arrive(self):
        # Unlike epoll, select() makes Linux deliver what a pty still has queued.
        readers = [
            key.fd
            for key in self._selector.get_map().values()
            if key.events & selectors.EVENT_READ
        ]
        only_the_loops_own_pipe = len(readers) == 1
        grace = 0 if only_the_loops_own_pipe else self.grace
        return bool(select.select(readers, [], [], grace)[0])

    def _wake_waiters(self):
        for waiter, condition in self._conditions.items():
            try:
                if condition():
                    waiter.set_result(None)
            except Exception as error:  # noqa: BLE001 - raised again in the waiter
                waiter.set_exception(error)
        return any(waiter.done() for waiter in self._conditions)


@contextmanager
def fake_clock(grace=DEFAULT_GRACE):
    """Put the running loop on a fake clock, and yield the clock.

    Before each jump, bytes under way get `grace` real seconds to arrive. Raise it
    (`clock.grace = 0.05`) when a thread or another process sends them.
    """
    loop = asyncio.get_running_loop()
    if loop in _clocks:
        raise RuntimeError("This loop is already on a fake clock")
    real_time = loop.time
    clock = _clocks[loop] = FakeClock(loop, grace)
    try:
        with (
            patch.object(loop, "time", clock.time),
            patch.object(loop, "run_in_executor", clock.run_in_executor),
            # A nanosecond is lost in rounding on a machine that has been up for long.
            patch.object(loop, "_clock_resolution", 1e-6),
            patch.object(loop._selector, "select", clock.select),  # noqa: SLF001
        ):
            yield clock
    finally:
        del _clocks[loop]
        # Pending timers are set in fake time, so real time goes on from there.
        offset = clock.time() - real_time()
        loop.time = lambda: real_time() + offset


async def until(condition, within=10):
    """Wait for `condition()` to be true; fail after `within` seconds of loop time."""
    __tracebackhide__ = True
    clock = _clocks.get(asyncio.get_running_loop())
    try:
        async with asyncio.timeout(within) as deadline:
            if clock:
                await clock.wait_for(condition)
            else:
                while not condition():  # noqa: ASYNC110 - no event to wait for
                    await asyncio.sleep(REAL_POLL_INTERVAL)
    except TimeoutError:
        if not deadline.expired():
            raise
        # What falls due at the deadline itself is in time.
        if not condition():
            raise AssertionError(
                f"Still false after {within} s: {_describe(condition)}"
            ) from None


def _describe(condition):
    try:
        return " ".join(inspect.getsource(condition).split())
    except OSError, TypeError:
        return repr(condition)
