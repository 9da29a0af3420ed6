"""The power state, lamp hours, faults and firmware."""

import asyncio

from homeassistant.helpers import device_registry as dr
from tests.emulator import Projector
from tests.support.clock import until
from tests.support.history import history
from tests.support.traffic import ERRORS, POWER_STATUS, WARNINGS
from tests.support.user import add_by_address, attributes, shown


async def test_the_power_state_follows_a_whole_cycle(hass, projector, entry):
    states = history(hass, entry, "power_state")

    projector.set_power("cooling")
    await asyncio.sleep(125)
    projector.set_power("starting")
    await asyncio.sleep(25)

    assert states == ["cooling", "standby", "warming_up", "on"]


async def test_an_unlisted_power_state_is_unknown(hass, projector, entry):
    projector.set(POWER_STATUS, 99)

    await asyncio.sleep(3)
    assert shown(hass, entry, "power_state") == "unknown"
    assert shown(hass, entry, "media_player") == "unknown"


async def test_lamp_hours_are_read_in_standby(hass, emulate):
    projector = await emulate(Projector())

    entry = await add_by_address(hass, projector.host)

    assert shown(hass, entry, "lamp_hours") == "1000"
    assert attributes(hass, entry, "lamp_hours")["unit_of_measurement"] == "h"


async def test_the_problem_sensor_names_the_faults(hass, projector, entry):
    assert shown(hass, entry, "problem") == "off"

    projector.set(ERRORS, 0x03)
    projector.set(WARNINGS, 0x20)
    await asyncio.sleep(16)

    assert shown(hass, entry, "problem") == "on"
    faults = attributes(hass, entry, "problem")["faults"]
    assert faults == ["lamp", "fan", "altitude_warning"]


async def test_a_fault_that_cannot_be_read_any_more_is_dropped(hass, projector, entry):
    projector.set(WARNINGS, 0x20)
    await until(lambda: shown(hass, entry, "problem") == "on", within=16)

    projector.not_applicable.add(WARNINGS)

    await until(lambda: shown(hass, entry, "problem") == "off", within=16)


async def test_the_device_tells_what_it_is(hass, entry):
    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)

    assert (device.model, device.serial_number) == ("VPL-VW520", "5000123")
    assert device.sw_version == "1.23"
    assert device.connections == {("mac", "94:db:56:00:00:01")}
