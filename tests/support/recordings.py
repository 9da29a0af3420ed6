"""From a display to its diagnostics file, and from the file to a display."""

import json

from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from tests.emulator import ReplayedDisplay, load_recording
from tests.support.monitors import add_monitor
from tests.support.user import add_by_address, add_by_port, enable_all


async def download(hass, hass_client, entry):
    """Return the text of the file that **Download diagnostics** saves."""
    assert await async_setup_component(hass, "diagnostics", {})
    await hass.async_block_till_done()
    client = await hass_client()
    response = await client.get(f"/api/diagnostics/config_entry/{entry.entry_id}")
    assert response.status == 200
    return await response.text()


async def download_recording(hass, hass_client, entry):
    return json.loads(await download(hass, hass_client, entry))["data"]["recording"]


async def play(emulate, path, device, **options):
    """Start the display that a file holds, on the file's wire."""
    return await emulate(
        ReplayedDisplay(load_recording(path), device=device, **options)
    )


async def add_played(hass, display):
    """Add a played display as its owner did, with every entity enabled."""
    recording = display.recording
    if recording.protocol == "sdcp3":
        entry = await add_monitor(hass, display.host, recording.model_key)
    elif recording.wire == "network":
        entry = await add_by_address(hass, display.host)
    else:
        model = "auto" if recording.protocol == "adcp" else recording.model_key
        entry = await add_by_port(hass, display.line.path, model=model or "auto")
    await enable_all(hass, entry)
    return entry


def entities(hass, entry):
    """Return each entity's state and what it offers, by its domain and key."""
    found = {}
    for each in er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id):
        key = each.unique_id.removeprefix(f"{entry.unique_id or entry.entry_id}_")
        state = hass.states.get(each.entity_id)
        shown = state.state, state.attributes.get("source"), each.capabilities
        found[f"{each.domain}.{key}"] = shown
    return found
