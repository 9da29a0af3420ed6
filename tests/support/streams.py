"""A bare TCP connection to an emulated display."""

import asyncio
from contextlib import asynccontextmanager


@asynccontextmanager
async def connected(display):
    """Yield a function that sends bytes, and returns what comes within a second."""
    reader, writer = await asyncio.open_connection(display.host, display.port)

    async def exchange(request=b""):
        writer.write(request)
        try:
            return await asyncio.wait_for(reader.read(256), 1)
        except TimeoutError:
            return None

    try:
        await exchange()
        yield exchange
    finally:
        writer.close()
