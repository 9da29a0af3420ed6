"""One open stream, read as frames."""

import asyncio
from collections import deque
from collections.abc import Callable
from contextlib import suppress

from ..endpoint import Streams
from ..errors import ConnectionLostError, FrameError, LinkError
from ..tcp import CHUNK_SIZE, DirectReader
from ..wire import Decoder

_MAX_UNREAD_FRAMES = 32
_CLOSE_TIMEOUT = 2.0


class Connection[F]:
    """Reads all the time, so that a close by the display is known before we send."""

    def __init__(self, streams: Streams, decoder: Decoder[F]) -> None:
        """Start reading."""
        self._reader, self._writer = streams
        self._decoder = decoder
        self._loop = asyncio.get_running_loop()
        self._frames: deque[F] = deque(maxlen=_MAX_UNREAD_FRAMES)
        self._waiter: asyncio.Future[None] | None = None
        self._timer: asyncio.TimerHandle | None = None
        self.error: LinkError | None = None
        self.heard = False
        # It was closed only to let another controller in.
        self.released = False
        # The display was not asked who it is, as it had said so just before.
        self.identity_cached = False
        self._task = self._loop.create_task(self._read(), name="sony_display reader")
        if isinstance(self._reader, DirectReader):
            self._reader.deliver_to(self._take)

    def send(self, payload: bytes) -> None:
        """Send a request. What arrived before it cannot be its reply."""
        self._frames.clear()
        self._decoder.discard()
        if self.error is None:
            try:
                self._writer.write(payload)
            except Exception as err:  # noqa: BLE001 - each serial backend has its own
                self.abort(ConnectionLostError(f"Could not send: {err}"))

    async def receive(self, accepts: Callable[[F], bool], deadline: float) -> F | None:
        """Return the newest accepted frame, or None at the deadline."""
        while True:
            if overdue := self._loop.time() >= deadline:
                self._frames.extend(self._decoder.flush())
            while self._frames:
                # Of frames that came together, the stale ones are the earlier ones.
                if accepts(frame := self._frames.pop()):
                    self._frames.clear()
                    return frame
            if self.error is not None:
                raise self.error
            if overdue:
                return None
            self._waiter = self._loop.create_future()
            self._wake_by(deadline)
            await self._waiter

    def abort(self, error: LinkError | None = None) -> None:
        """Start closing, and fail whoever waits for a frame."""
        if self.error is None:
            self.error = error or ConnectionLostError("The connection was closed")
            self._task.cancel()
            self._writer.close()
            if self._timer is not None:
                self._timer.cancel()
            self._wake()

    def release(self) -> None:
        """Close a working connection, for another controller to have the display."""
        self.released = self.error is None
        self.abort()

    async def close(self) -> None:
        """Close, and wait until the port is free for the next open."""
        self.abort()
        await asyncio.wait([self._task])
        with suppress(TimeoutError):
            async with asyncio.timeout(_CLOSE_TIMEOUT):
                # Cancelling the wait would cancel the stream's own future.
                await asyncio.shield(self._wait_closed())

    async def _wait_closed(self) -> None:
        # The cause of an unclean close is in `error` already.
        with suppress(Exception):
            await self._writer.wait_closed()

    def _wake_by(self, deadline: float) -> None:
        """One timer serves many requests, as waking early does no harm."""
        if self._timer is not None:
            if self._timer.when() <= deadline:
                return
            self._timer.cancel()
        self._timer = self._loop.call_at(deadline, self._ring)

    def _ring(self) -> None:
        self._timer = None
        self._wake()

    def _wake(self) -> None:
        if self._waiter is not None and not self._waiter.done():
            self._waiter.set_result(None)

    def _take(self, data: bytes) -> None:
        self.heard = True
        try:
            self._frames.extend(self._decoder.feed(data))
        except FrameError as err:
            self.abort(err)
        self._wake()

    async def _read(self) -> None:
        try:
            while data := await self._reader.read(CHUNK_SIZE):
                self._take(data)
                if len(data) == CHUNK_SIZE:
                    # A flood must not keep the event loop to itself.
                    await asyncio.sleep(0)
        except Exception as err:  # noqa: BLE001 - each serial backend has its own
            self.abort(ConnectionLostError(f"The connection was lost: {err}"))
        else:
            self.abort(ConnectionLostError("The display closed the connection"))
