"""Opens, greets and closes a link's connection."""

import asyncio
from collections.abc import Awaitable, Callable

from ..endpoint import Opener
from ..errors import ClosedError
from ..wire import Decoder
from .connection import Connection

_RELEASE_DELAY = 0.05
# For this long, polls take a released display for the one that was last identified.
TRUST_TIME = 30.0


class Connector[F]:
    """Holds one connection at most."""

    def __init__(self, opener: Opener, decoder: Callable[[], Decoder[F]]) -> None:
        """Prepare, without connecting."""
        self._opener = opener
        self._decoder = decoder
        self._release_timer: asyncio.TimerHandle | None = None
        self._trusted_until = 0.0
        self.connection: Connection[F] | None = None
        self.closed = False
        self.is_greeting = False
        # Runs on each new connection; told whether to check the display's identity.
        self.on_open: Callable[[bool], Awaitable[None]] | None = None
        # Close between turns, for displays that serve one controller at a time.
        self.release_when_idle = False

    def usable(self, *, for_command: bool) -> Connection[F] | None:
        """Return the connection, unless a new one is needed."""
        self._require_open()
        connection = self.connection
        if connection is None or self.is_greeting:
            return connection
        # Another unit may have the address by now, and must get no command.
        if connection.error or (for_command and connection.identity_cached):
            return None
        return connection

    async def open(self, *, for_command: bool) -> Connection[F]:
        """Replace the connection with a new one, and greet the display."""
        now = asyncio.get_running_loop().time()
        released = self.connection is not None and self.connection.released
        cached = released and not for_command and now < self._trusted_until
        if not cached:
            self._trusted_until = now + TRUST_TIME
        await self.hang_up()
        self.connection = None
        self._require_open()
        connection = self.connection = Connection(await self._opener(), self._decoder())
        connection.identity_cached = cached
        self.is_greeting = True
        try:
            self._require_open()
            if self.on_open is not None:
                await self.on_open(not cached)
        except BaseException:
            connection.abort()
            raise
        finally:
            self.is_greeting = False
        return connection

    def keep(self) -> None:
        """Note that the connection is in use."""
        if self._release_timer is not None:
            self._release_timer.cancel()
            self._release_timer = None

    def idle(self) -> None:
        """Note that nobody uses the connection or waits for it."""
        if self.release_when_idle and self.connection and not self.closed:
            self._release_timer = asyncio.get_running_loop().call_later(
                _RELEASE_DELAY, self.connection.release
            )

    async def hang_up(self) -> None:
        """Free the port or connection; the next exchange opens it again."""
        if self.connection is not None:
            await self.connection.close()

    async def close(self) -> None:
        """Close for good, and fail the exchange that is under way."""
        self.closed = True
        self.keep()
        if self.connection is not None:
            self.connection.abort(ClosedError())
        await self.hang_up()

    def _require_open(self) -> None:
        if self.closed:
            raise ClosedError
