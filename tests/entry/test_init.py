"""Loading an entry from what it stored, and leaving nothing behind."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import device_registry as dr
from homeassistant.setup import async_setup_component
from tests.emulator import Projector
from tests.support.clock import until
from tests.support.flows import advertisement_port_is_free
from tests.support.user import add_by_address, settle, shown

# As owners have it on disk. A new format gets a migration; this stays as it is.
VERSION_1 = {
    "host": "127.0.0.1",
    "port": 5000,
    "community": "Ab12",
    "protocol": "sdcp",
    "model": "vpl_vw520",
    "model_name": "VPL-VW520",
    "serial_number": "5000123",
    "mac": "94:db:56:00:00:01",
}


async def load(hass, data):
    entry = MockConfigEntry(
        domain="sony_display",
        version=1,
        title="Cinema",
        unique_id="vpl_vw520-5000123",
        data=data,
    )
    entry.add_to_hass(hass)
    await hass.config_entries.async_setup(entry.entry_id)
    await settle(hass)
    return entry


async def test_a_version_1_entry_loads(hass, emulate):
    await emulate(Projector(port=5000, community="Ab12", power="on"))

    entry = await load(hass, VERSION_1)

    assert hass.states.get("media_player.cinema").state == "on"
    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    assert (device.model, device.serial_number) == ("VPL-VW520", "5000123")
    assert device.connections == {("mac", "94:db:56:00:00:01")}


async def test_an_entry_loads_with_the_projector_asleep(hass, emulate):
    projector = await emulate(
        Projector(port=5000, community="Ab12", leaves_network_in_standby=True)
    )

    entry = await load(hass, VERSION_1)

    assert shown(hass, entry, "media_player") == "off"
    projector.set_power("on")
    await until(lambda: shown(hass, entry, "contrast") == "80")


@pytest.mark.parametrize("field", ["model", "protocol"])
async def test_an_entry_from_a_later_release_says_so(hass, clock, field):
    entry = await load(hass, {**VERSION_1, field: "unheard_of"})

    assert entry.state is ConfigEntryState.SETUP_ERROR
    assert "unheard_of" in entry.reason


@pytest.mark.parametrize("ending", ["async_unload", "async_remove"])
async def test_no_task_or_socket_is_left(hass, projector, ending):
    # Its watcher is Home Assistant's, and stays.
    await async_setup_component(hass, "usb", {})
    await settle(hass)
    tasks = asyncio.all_tasks()
    entry = await add_by_address(hass, projector.host)
    projector.clear_logs()
    await until(lambda: projector.requests)

    await getattr(hass.config_entries, ending)(entry.entry_id)

    projector.clear_logs()
    await settle(hass, 1)
    assert asyncio.all_tasks() <= tasks
    assert projector.open_connections == 0
    assert advertisement_port_is_free()
    await asyncio.sleep(60)
    assert projector.received == []


async def test_the_last_entry_closes_the_listener(hass, emulate, entry):
    other = await emulate(Projector(host="127.0.0.2", serial=7, mac="0" * 12))
    other_entry = await add_by_address(hass, other.host)

    await hass.config_entries.async_unload(entry.entry_id)
    await settle(hass)
    assert not advertisement_port_is_free()

    await hass.config_entries.async_unload(other_entry.entry_id)
    await until(advertisement_port_is_free)
