"""Stored entries, diagnostics and unloading."""

import asyncio
import json
import socket

from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.sony_display.diagnostics import (
    async_get_config_entry_diagnostics,
)
from homeassistant.config_entries import ConfigEntryState

from ..emulator.sdap import SDAP_TARGET
from ..user import settle, shown

# Never edit this: it is what version 1 stores.
VERSION_1 = {
    "host": "127.0.0.1",
    "community": "SONY",
    "protocol": "sdcp",
    "model": "vpl_vw520",
    "model_name": "VPL-VW520",
    "serial_number": "5000123",
    "mac": "94:db:56:00:00:01",
}


async def load(hass, data):
    entry = MockConfigEntry(
        domain="sony_display", data=data, unique_id="vpl_vw520-5000123", version=1
    )
    entry.add_to_hass(hass)
    await hass.config_entries.async_setup(entry.entry_id)
    await settle(hass)
    return entry


async def test_a_version_1_entry_loads(hass, projector):
    entry = await load(hass, VERSION_1)

    assert shown(hass, entry, "media_player") == "on"
    assert entry.data == VERSION_1


async def test_an_entry_of_a_later_release_says_so(hass, clock):
    entry = await load(hass, VERSION_1 | {"protocol": "telepathy"})

    assert entry.state is ConfigEntryState.SETUP_ERROR
    assert "telepathy" in entry.reason


async def test_diagnostics_hold_no_secret(hass, projector, entry):
    diagnostics = await async_get_config_entry_diagnostics(hass, entry)

    assert diagnostics["state"]["values"]["contrast"] == 80
    assert diagnostics["display"]["dhcp"] is True
    text = json.dumps(diagnostics)
    for secret in ("SONY", "127.0.0.1", projector.mac, "5000123", "Cinema"):
        assert secret not in text


async def test_diagnostics_of_a_projector_that_just_left(hass, projector, entry):
    await projector.leave_network()

    diagnostics = await async_get_config_entry_diagnostics(hass, entry)

    assert diagnostics["display"] == {"error": "refused"}


async def test_removal_leaves_nothing(hass, projector, entry):
    await hass.config_entries.async_remove(entry.entry_id)
    await settle(hass)

    assert projector.open_connections == 0
    assert hass.states.async_all() == []
    assert [t for t in asyncio.all_tasks() if "sony_display" in t.get_name()] == []
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as other:
        other.bind(SDAP_TARGET)
