"""Steps of the flows that several tests take."""

import asyncio
from contextlib import asynccontextmanager

from custom_components.sony_display.const import DOMAIN

from ..user import answer, start_flow


async def try_address(hass, host, **advanced):
    form = await start_flow(hass, "network")
    return await answer(hass, form, {"host": host, "advanced": advanced})


async def reconfigure(hass, entry):
    """Return the entry's address form."""
    context = {"source": "reconfigure", "entry_id": entry.entry_id}
    return await hass.config_entries.flow.async_init(DOMAIN, context=context)


def flows(hass):
    return hass.config_entries.flow.async_progress_by_handler(DOMAIN)


@asynccontextmanager
async def stranger(reply, port=53484):
    """Something else on the port, which says `reply` to anything."""

    async def serve(reader, writer):
        while await reader.read(100):
            writer.write(reply)
        writer.close()

    async with await asyncio.start_server(serve, "127.0.0.1", port):
        yield
