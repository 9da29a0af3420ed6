"""What a user does in Home Assistant."""

import asyncio

from custom_components.sony_display.const import DOMAIN
from homeassistant.config_entries import SOURCE_USER
from homeassistant.core import SupportsResponse, callback
from homeassistant.data_entry_flow import (
    EVENT_DATA_ENTRY_FLOW_PROGRESSED,
    FlowResultType,
)
from homeassistant.helpers import entity_registry as er


async def answer(hass, result, typed=None, flows=None):
    """Fill in a flow's form, and wait for a detection that takes long."""
    flows = flows or hass.config_entries.flow
    flow_id = result["flow_id"]
    result = await flows.async_configure(flow_id, typed)
    while result.get("progress_action") == "detecting":
        await _progress(hass, flow_id)
        result = await flows.async_configure(flow_id)
    return result


async def _progress(hass, flow_id):
    """Wait, as the frontend does, for the event that says that a flow has moved on."""
    moved = asyncio.Event()

    @callback
    def note(event):
        if event.data["flow_id"] == flow_id:
            moved.set()

    stop = hass.bus.async_listen(EVENT_DATA_ENTRY_FLOW_PROGRESSED, note)
    try:
        await moved.wait()
    finally:
        stop()


async def choose(hass, result, step):
    """Choose from a flow's menu."""
    return await answer(hass, result, {"next_step_id": step})


async def start_flow(hass, step):
    """Start adding a display, and choose from the first menu."""
    menu = await hass.config_entries.flow.async_init(
        DOMAIN, context={"source": SOURCE_USER}
    )
    return await choose(hass, menu, step)


async def add(hass, step, *answers):
    """Add a display, and give its entities time to fill."""
    result = await start_flow(hass, step)
    for typed in answers:
        result = await answer(hass, result, typed)
    assert result["type"] is FlowResultType.CREATE_ENTRY, result
    await settle(hass)
    return result["result"]


async def add_by_address(hass, host, *further_answers):
    return await add(hass, "network", {"host": host}, *further_answers)


async def add_by_port(hass, device, *further_answers, model="auto"):
    return await add(
        hass, "serial", {"device": device, "model": model}, *further_answers
    )


async def open_options(hass, entry, page):
    """Open a display's options, and choose a page from their menu."""
    flows = hass.config_entries.options
    menu = await flows.async_init(entry.entry_id)
    return await answer(hass, menu, {"next_step_id": page}, flows)


async def set_options(hass, entry, page, typed):
    """Submit a page of the options, and give the entry time to reload."""
    form = await open_options(hass, entry, page)
    result = await answer(hass, form, typed, hass.config_entries.options)
    await settle(hass)
    return result


async def settle(hass, seconds=2):
    """Let fake time pass."""
    await hass.async_block_till_done()
    await asyncio.sleep(seconds)


def entity_id(hass, entry, key):
    """Return the ID of the entry's entity for a key, such as `contrast`."""
    unique_id = f"{entry.unique_id or entry.entry_id}_{key}"
    registered = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    (found,) = (each.entity_id for each in registered if each.unique_id == unique_id)
    return found


def shown(hass, entry, key):
    """Return the state that a key's entity shows."""
    return hass.states.get(entity_id(hass, entry, key)).state


def attributes(hass, entry, key):
    return hass.states.get(entity_id(hass, entry, key)).attributes


async def act(hass, entry, key, action, **data):
    """Call one of its own domain's actions on a key's entity."""
    target = entity_id(hass, entry, key)
    domain = target.partition(".")[0]
    await hass.services.async_call(
        domain, action, {"entity_id": target, **data}, blocking=True
    )


async def call(hass, entry, action, /, **data):
    """Call one of our actions on a display, and return its response, if it has one."""
    responds = hass.services.supports_response(DOMAIN, action) != SupportsResponse.NONE
    target = entity_id(hass, entry, "media_player")
    data = {"entity_id": target, **data}
    response = await hass.services.async_call(
        DOMAIN, action, data, blocking=True, return_response=responds
    )
    return response and response[target]


async def enable_all(hass, entry):
    """Enable every entity, and give them time to fill."""
    registry = er.async_get(hass)
    for each in er.async_entries_for_config_entry(registry, entry.entry_id):
        registry.async_update_entity(each.entity_id, disabled_by=None)
    # Home Assistant reloads the entry 30 s after an entity was enabled.
    await settle(hass, 45)


async def stop_keeping_values(hass, entry):
    """Have settings go unavailable when they cannot be read, as stored entries do."""
    hass.config_entries.async_update_entry(entry, options={"keep_values": False})
    assert await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass)
