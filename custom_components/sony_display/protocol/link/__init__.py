"""One byte stream to a display: one exchange at a time, paced and reconnecting."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass

from ..endpoint import Opener
from ..errors import (
    ConnectionLostError,
    HostRejectedError,
    LinkError,
    RefusedError,
    ReplyTimeoutError,
    TransientError,
)
from ..wire import Decoder
from .connection import Connection
from .pace import Pace
from .turns import Priority, Turns

__all__ = ["Dialect", "Link", "Priority", "Request"]

# The slowest manual allows a reply 3.2 s.
REPLY_TIMEOUT = 4.0
_PROBE_REPLY_WAIT = 1.0
_MAX_PROBES = 3
_RELEASE_DELAY = 0.05
FINISH_WAIT = 1.0
# For this long, polls take a released display for the one that was last greeted.
TRUST_TIME = 30.0


@dataclass(frozen=True, slots=True)
class Request[F]:
    """Bytes to send, and how to know their reply."""

    payload: bytes
    accepts: Callable[[F], bool]
    # Safe to send again: a read or an absolute write, never a key.
    repeatable: bool = True
    # A display in deep standby ignores this once, so it is repeated unchanged.
    wakes: bool = False
    # Seconds of quiet that the display needs after its reply.
    rest: float = 0.0


@dataclass(frozen=True, slots=True)
class Dialect[F]:
    """What the link must know of a protocol."""

    decoder: Callable[[], Decoder[F]]
    # Raises the refusal that a reply holds, if any.
    check: Callable[[F], None]
    # Reopening a serial line does not stop a late reply. There, a harmless request
    # with an unmistakable reply shows when the two sides are in step again.
    probe: Request[F] | None = None


class Link[F]:
    """Exchanges frames over any asyncio stream pair. Hold a `turn` to use it."""

    def __init__(self, opener: Opener, dialect: Dialect[F]) -> None:
        """Prepare; the first exchange connects."""
        self._opener = opener
        self._dialect = dialect
        self._loop = asyncio.get_running_loop()
        self._turns = Turns()
        self._connection: Connection[F] | None = None
        self._in_step = True
        self.closed = False
        self._sent_at = self._quiet_until = 0.0
        self._unanswered: tuple[Request[F], float] | None = None
        self._release_timer: asyncio.TimerHandle | None = None
        self._pace: Pace[F] = Pace()
        self._released = self._on_trust = False
        self._trusted_until = 0.0
        self._greeting = False
        self.timeout = REPLY_TIMEOUT
        # Close between turns, for displays that serve one controller at a time.
        self.release_when_idle = False
        # Runs on each new connection; told whether its identity is taken on trust.
        self.on_open: Callable[[bool], Awaitable[None]] | None = None

    @asynccontextmanager
    async def turn(self, priority: Priority = Priority.COMMAND) -> AsyncIterator[None]:
        """Hold the link for one or more exchanges."""
        await self._turns.acquire(priority)
        self._cancel_release()
        try:
            if priority is Priority.COMMAND:
                await self._end_trust()
            yield
        finally:
            self._turns.release()
            if self.release_when_idle and not self._turns.taken and not self.closed:
                self._release_timer = self._loop.call_later(
                    _RELEASE_DELAY, self._release
                )

    async def connect(self) -> None:
        """Connect and greet now, unless that has been done."""
        await self._ready()

    async def exchange(self, request: Request[F]) -> F:
        """Send a request and return its reply, trying twice where that is safe."""
        try:
            return await self._attempt(request)
        except TransientError as err:
            tried_twice = request.wakes and isinstance(err, ReplyTimeoutError)
            if not request.repeatable or tried_twice or self._greeting:
                raise
        return await self._attempt(request)

    async def tell(
        self, request: Request[F], wait: float, witness: Request[F] | None = None
    ) -> F | None:
        """Send what need not draw a reply, and listen `wait` seconds for one.

        A reply to `witness` on the same connection proves that it arrived.
        """
        connection = await self._ready()
        connection.send(request.payload)
        self._quiet_until = self._loop.time() + wait
        # Its reply may still come, and must not pass for the next request's.
        self._in_step = self._dialect.probe is None
        reply = await connection.receive(request.accepts, self._quiet_until)
        if reply is not None:
            self._dialect.check(reply)
        elif witness is not None:
            await self._ask(connection, witness)
        return reply

    async def try_out(
        self, payload: bytes, accepts: Callable[[F], bool], rest: float = 0.0
    ) -> F | None:
        """Send something unknown once. Return its reply, even a refusal, if any."""
        request = Request(payload, accepts, repeatable=False, rest=rest)
        connection = await self._ready_and_in_step(request)
        try:
            return await self._ask(connection, request)
        except ReplyTimeoutError:
            return None

    async def listen(self, accepts: Callable[[F], bool]) -> F:
        """Return what a display that speaks first says on a new connection."""
        connection = await self._ready()
        reply = await connection.receive(accepts, self._loop.time() + self.timeout)
        if reply is None:
            raise ReplyTimeoutError(f"No greeting within {self.timeout:g} s")
        return reply

    async def hang_up(self) -> None:
        """Free the port or connection; the next exchange opens it again."""
        if self._connection is not None:
            await self._connection.close()

    async def finish(self) -> None:
        """Close once the display is free, so that it hears the next link."""
        self.closed = True
        try:
            if self._connection is not None and self._connection.error is None:
                with suppress(TimeoutError):
                    async with asyncio.timeout(FINISH_WAIT), self.turn():
                        await self._wait_until_free()
        finally:
            await self.close()

    async def close(self) -> None:
        """Close for good; every exchange from now on fails."""
        self.closed = True
        self._cancel_release()
        await self.hang_up()

    async def _attempt(self, request: Request[F]) -> F:
        reply = await self._ask(await self._ready_and_in_step(request), request)
        self._dialect.check(reply)
        return reply

    async def _ready_and_in_step(self, request: Request[F]) -> Connection[F]:
        connection = await self._ready()
        probe = self._dialect.probe
        if not self._in_step and probe and probe.payload != request.payload:
            await self._get_in_step(connection, probe)
        return connection

    async def _ask(self, connection: Connection[F], request: Request[F]) -> F:
        for _ in range(2 if request.wakes else 1):
            connection.send(request.payload)
            self._sent_at = self._loop.time()
            self._unanswered = request, self._sent_at + self.timeout
            if (reply := await self._await_reply(connection)) is not None:
                return reply
        self._give_up(connection)
        raise ReplyTimeoutError(f"No reply within {self.timeout:g} s")

    async def _await_reply(self, connection: Connection[F]) -> F | None:
        """Wait out the request on the wire; cancelling leaves it to the next caller."""
        assert self._unanswered is not None
        request, deadline = self._unanswered
        reply = await connection.receive(request.accepts, deadline)
        if reply is not None:
            took = self._loop.time() - self._sent_at
            if patience := self._pace.patience(reply, took, in_step=self._in_step):
                until = min(deadline, self._sent_at + patience)
                with suppress(LinkError):
                    if own := await connection.receive(request.accepts, until):
                        reply, took = own, self._loop.time() - self._sent_at
            self._pace.note(reply, took if self._in_step else None)
            self._quiet_until = self._loop.time() + request.rest
        self._unanswered = None
        if reply is None or self._dialect.probe is None:
            self._in_step = reply is not None
        return reply

    def _give_up(self, connection: Connection[F]) -> None:
        if self._dialect.probe is None:
            # A late reply then dies with its connection.
            connection.abort()

    async def _get_in_step(self, connection: Connection[F], probe: Request[F]) -> None:
        anything: Request[F] = Request(probe.payload, lambda _: True, wakes=probe.wakes)
        for _ in range(_MAX_PROBES):
            reply = await self._ask(connection, anything)
            # Any other reply is a late one. A display that was busy ignored the probe.
            deadline = self._loop.time() + _PROBE_REPLY_WAIT
            if (
                probe.accepts(reply)
                or await connection.receive(probe.accepts, deadline)
                or self._is_refusal(reply)
            ):
                break
        self._in_step = True

    def _is_refusal(self, reply: F) -> bool:
        try:
            self._dialect.check(reply)
        except RefusedError:
            return True
        return False

    async def _ready(self) -> Connection[F]:
        """Return a connection on which the next request may be sent."""
        await self._wait_until_free()
        self._require_open()
        connection = self._connection
        if connection is None or (connection.error and not self._greeting):
            connection = await self._open()
            await self._rest()
        return connection

    def _require_open(self) -> None:
        if self.closed:
            raise LinkError("The link is closed")

    async def _wait_until_free(self) -> None:
        connection = self._connection
        if connection and connection.error is None and self._unanswered:
            try:
                if await self._await_reply(connection) is None:
                    self._give_up(connection)
            except LinkError:
                pass  # It concerned a caller that has gone; the next one reconnects.
        await self._rest()

    async def _rest(self) -> None:
        if (delay := self._quiet_until - self._loop.time()) > 0:
            await asyncio.sleep(delay)

    async def _open(self) -> Connection[F]:
        if self._connection is not None:
            await self._connection.close()
            self._connection = None
        self._on_trust = self._released and self._loop.time() < self._trusted_until
        self._released = False
        if not self._on_trust:
            self._trusted_until = self._loop.time() + TRUST_TIME
        # A request that a lost connection left on a serial line may yet be answered.
        in_step = self._in_step and not self._unanswered
        self._in_step, self._unanswered = in_step or not self._dialect.probe, None
        self._require_open()
        self._connection = Connection(await self._opener(), self._dialect.decoder())
        if self.closed:
            await self.hang_up()
        self._require_open()
        await self._greet(self._connection)
        return self._connection

    async def _greet(self, connection: Connection[F]) -> None:
        if self.on_open is None:
            return
        self._greeting = True
        try:
            await self.on_open(self._on_trust)
        except BaseException as err:
            connection.abort()
            if (
                isinstance(err, ConnectionLostError)
                and not connection.heard
                and self._dialect.probe is None
            ):
                raise HostRejectedError("The connection was closed at once") from err
            raise
        finally:
            self._greeting = False

    async def _end_trust(self) -> None:
        """Have a command find out who answers, as another unit may have the address."""
        self._released = False
        if self._on_trust:
            await self._wait_until_free()
            self._on_trust = False
            await self.hang_up()

    def _release(self) -> None:
        if self._connection is not None and self._connection.error is None:
            self._released = True
            self._connection.abort()

    def _cancel_release(self) -> None:
        if self._release_timer is not None:
            self._release_timer.cancel()
            self._release_timer = None
