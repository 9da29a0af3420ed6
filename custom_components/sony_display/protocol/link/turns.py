"""A lock that serves commands before polls."""

import asyncio
from collections import deque
from enum import IntEnum


class Priority(IntEnum):
    """Who goes first."""

    COMMAND = 0
    # Waits for commands, and then keeps the turn to its end.
    BACKGROUND = 1
    # Also gives the turn up between two exchanges, with `Preempted`.
    POLL = 2


class Preempted(Exception):  # noqa: N818 - no error; the poll is simply repeated
    """A command waits, so the poll that holds the turn has to end."""


class Turns:
    """First come, first served within each priority."""

    def __init__(self) -> None:
        """Start free."""
        self.holder: Priority | None = None
        self._queues = {each: deque[asyncio.Future[None]]() for each in Priority}

    async def acquire(self, priority: Priority) -> None:
        """Wait for the turn."""
        if self.holder is None:
            self.holder = priority
            return
        ticket = asyncio.get_running_loop().create_future()
        self._queues[priority].append(ticket)
        try:
            await ticket
        except asyncio.CancelledError:
            if not ticket.cancelled():
                self.release()
            raise

    def release(self) -> None:
        """Hand the turn to the next in line."""
        for priority, queue in self._queues.items():
            while queue:
                if not (ticket := queue.popleft()).done():
                    self.holder = priority
                    ticket.set_result(None)
                    return
        self.holder = None

    def yield_to_commands(self) -> None:
        """Raise `Preempted` if a poll holds the turn and a command waits."""
        if self.holder is Priority.POLL and self._queues[Priority.COMMAND]:
            raise Preempted
