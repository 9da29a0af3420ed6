"""Lets commands run side by side and a job alone, in the order in which they came."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import NamedTuple


class _Entrant(NamedTuple):
    alone: bool
    admitted: asyncio.Event


class Gate:
    """A job waits for the commands before it, and those after it wait for the job."""

    def __init__(self) -> None:
        """Start open."""
        self._line: list[_Entrant] = []

    @asynccontextmanager
    async def enter(self, *, alone: bool = False) -> AsyncIterator[None]:
        """Join the line at once, and wait to be admitted."""
        self._line.append(entrant := _Entrant(alone, asyncio.Event()))
        self._admit()
        try:
            await entrant.admitted.wait()
            yield
        finally:
            self._line.remove(entrant)
            self._admit()

    def _admit(self) -> None:
        for position, entrant in enumerate(self._line):
            if not (entrant.alone and position):
                entrant.admitted.set()
            if entrant.alone:
                return
