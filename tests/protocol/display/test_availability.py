"""A sleeping projector is off; one that vanishes is unavailable."""

import asyncio

import pytest

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from tests.support.clock import until
from tests.support.history import history
from tests.support.traffic import POWER_STATUS, logged, reads
from tests.support.user import act, settle, shown


async def test_vanishing_while_on_logs_one_line_each_way(
    hass, projector, entry, caplog
):
    await projector.leave_network()
    await asyncio.sleep(120)
    available = {
        s.name: s.state for s in hass.states.async_all() if s.state != "unavailable"
    }
    assert available == {"VPL-VW520 Connectivity": "off"}

    await projector.join_network()

    await until(lambda: shown(hass, entry, "contrast") == "80")
    gone, back = logged(caplog)
    assert gone.startswith(f"{entry.title} is unavailable: ")
    assert back == f"{entry.title} is available again"


async def test_one_lost_poll_is_no_outage(hass, projector, entry, caplog):
    states = history(hass, entry, "media_player")

    await projector.leave_network()
    await until(lambda: "no power report" in caplog.text)
    await projector.join_network()

    await asyncio.sleep(20)
    assert states == logged(caplog) == []


async def test_leaving_the_network_in_standby_is_off(hass, projector, entry, caplog):
    projector.leaves_network_in_standby = True
    states = history(hass, entry, "media_player")

    await act(hass, entry, "media_player", "turn_off")
    await asyncio.sleep(300)

    assert shown(hass, entry, "power_state") == "standby"
    assert shown(hass, entry, "lamp_hours") == "1000"
    await act(hass, entry, "media_player", "turn_off")
    projector.set_power("on")
    await asyncio.sleep(10)
    assert states == ["off", "on"]
    assert logged(caplog) == []


async def test_a_sleeping_projector_loads_as_off(hass, projector, entry):
    projector.set_power("standby")
    await settle(hass, 3)
    await hass.config_entries.async_unload(entry.entry_id)
    projector.leaves_network_in_standby = True

    assert await hass.config_entries.async_setup(entry.entry_id)

    await until(lambda: shown(hass, entry, "media_player") == "off", within=3)
    with pytest.raises(ServiceValidationError, match="is off"):
        await act(hass, entry, "remote", "send_command", command="menu")


async def test_a_command_to_a_projector_that_just_vanished_fails(
    hass, projector, entry
):
    states = history(hass, entry, "media_player")
    await projector.leave_network()

    with pytest.raises(HomeAssistantError, match=f"{entry.title} refuses"):
        await act(hass, entry, "media_player", "turn_off")

    await settle(hass)
    assert states == ["unavailable"]


async def test_an_outage_drops_a_waiting_request(hass, projector, entry, caplog):
    projector.set_power("starting")
    await asyncio.sleep(3)
    await act(hass, entry, "media_player", "turn_off")

    await projector.leave_network()
    await asyncio.sleep(100)
    await projector.join_network()

    await asyncio.sleep(20)
    assert shown(hass, entry, "media_player") == "on"
    assert projector.writes == []
    assert f"{entry.title} did not turn off: 127.0.0.1 refuses" in caplog.text


async def test_another_unit_at_the_address_is_left_alone(hass, projector, entry):
    await projector.leave_network()
    projector.serial += 1
    projector.clear_logs()

    await projector.join_network()

    await asyncio.sleep(20)
    assert shown(hass, entry, "media_player") == "unavailable"
    assert reads(projector, POWER_STATUS) == []


async def test_the_connection_is_kept(projector, entry):
    connections = projector.connections

    await asyncio.sleep(120)

    assert projector.connections == connections


async def test_stopping_home_assistant_is_no_outage(hass, projector, entry):
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)

    await settle(hass)
    assert projector.open_connections == 0
    assert shown(hass, entry, "media_player") == "on"
