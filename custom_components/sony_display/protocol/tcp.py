"""TCP streams whose bytes can be taken the moment that they arrive."""

import asyncio
from collections.abc import Callable
from typing import override

# The most that one pass of the event loop takes, so that a flood cannot hold it up.
CHUNK_SIZE = 1024


class DirectReader(asyncio.StreamReader):
    """Hands its bytes to a function, which saves waking a task for each reply.

    The stream's end, or its error, still comes through `read`.
    """

    def __init__(self) -> None:
        """Keep what arrives until `deliver_to` is called."""
        super().__init__()
        self._early = bytearray()
        self.deliver: Callable[[bytes], None] = self._early.extend

    def deliver_to(self, deliver: Callable[[bytes], None]) -> None:
        """Pass on all that has arrived, and all that will."""
        self.deliver = deliver
        if self._early:
            deliver(bytes(self._early))


class _Protocol(asyncio.StreamReaderProtocol, asyncio.BufferedProtocol):
    """Receives into one small buffer, where asyncio would allocate 256 KiB a time."""

    def __init__(self, reader: DirectReader) -> None:
        super().__init__(reader)
        self._direct = reader
        self._chunk = memoryview(bytearray(CHUNK_SIZE))

    @override
    def get_buffer(self, sizehint: int) -> memoryview:
        return self._chunk

    @override
    def buffer_updated(self, nbytes: int) -> None:
        self._direct.deliver(self._chunk[:nbytes].tobytes())


async def connect(address: str, port: int) -> tuple[DirectReader, asyncio.StreamWriter]:
    """Open a connection."""
    loop, reader = asyncio.get_running_loop(), DirectReader()
    transport, protocol = await loop.create_connection(
        lambda: _Protocol(reader), address, port
    )
    return reader, asyncio.StreamWriter(transport, protocol, reader, loop)
