"""A lock that serves commands before polls."""

import asyncio
from collections import deque
from enum import IntEnum


class Priority(IntEnum):
    """Who goes first."""

    COMMAND = 0
    POLL = 1


class Turns:
    """First come, first served within each priority."""

    def __init__(self) -> None:
        """Start free."""
        self.taken = False
        self._queues: list[deque[asyncio.Future[None]]] = [deque() for _ in Priority]

    async def acquire(self, priority: Priority) -> None:
        """Wait for the turn."""
        if not self.taken:
            self.taken = True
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
        for queue in self._queues:
            while queue:
                if not (ticket := queue.popleft()).done():
                    ticket.set_result(None)
                    return
        self.taken = False
