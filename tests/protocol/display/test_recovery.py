"""Trouble that must neither mislead nor need a reload."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from tests.emulator import Projector
from tests.emulator.gateway import Gateway
from tests.support.clock import until
from tests.support.user import (
    act,
    add_by_address,
    add_by_port,
    entity_id,
    settle,
    shown,
)


@pytest.mark.parametrize("scheme", ["socket", "rfc2217"])
async def test_a_half_open_gateway_is_reopened(hass, projector, scheme):
    async with Gateway(projector, scheme) as gateway:
        entry = await add_by_port(hass, gateway.url, model="vpl_vw520")
        (client,) = gateway.clients

        client.conversation.go_deaf()
        projector.set_power("standby")

        await until(lambda: shown(hass, entry, "media_player") == "off", within=60)
        await hass.config_entries.async_unload(entry.entry_id)


async def test_a_projector_that_turns_us_away_is_not_asleep(hass, projector, entry):
    projector.allow_list_blocks = True

    await hass.config_entries.async_reload(entry.entry_id)

    await settle(hass, 10)
    assert shown(hass, entry, "media_player") == "unavailable"


async def test_a_network_that_comes_late_is_no_start(hass, projector, entry):
    fired = async_capture_events(hass, "ready")
    target = {"entity_id": entity_id(hass, entry, "media_player")}
    automation = {
        "triggers": {"trigger": "sony_display.ready", "target": target},
        "actions": {"event": "ready"},
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})
    await projector.leave_network()
    await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass)

    await projector.join_network()

    await settle(hass, 10)
    assert (shown(hass, entry, "media_player"), fired) == ("on", [])
    projector.set_power("starting")
    await until(lambda: fired, within=30)


async def test_a_projector_that_gets_quicker_delays_no_command(hass, emulate, clock):
    projector = await emulate(Projector(latency=0.06))
    entry = await add_by_address(hass, projector.host)
    await settle(hass, 60)
    projector.latency = 0.03
    projector.clear_logs()
    await until(lambda: projector.requests)
    asked = clock.elapsed

    await act(hass, entry, "media_player", "turn_on")

    assert clock.elapsed - asked < 0.2


async def test_polling_resumes_once_the_community_is_taken(hass, projector, entry):
    assert await async_setup_component(hass, "homeassistant", {})
    projector.community = "ABCD"
    await until(lambda: shown(hass, entry, "media_player") == "unavailable")
    projector.community = "SONY"
    target = {"entity_id": entity_id(hass, entry, "media_player")}
    await hass.services.async_call("homeassistant", "update_entity", target, True)

    projector.set_power("standby")

    await until(lambda: shown(hass, entry, "media_player") == "off")


async def test_a_scene_that_outlives_its_display_fails(hass, emulate):
    projector = await emulate(Projector())
    entry = await add_by_address(hass, projector.host)
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, "scene", {})
    wanted = {"state": "on", "source": "HDMI 2"}
    data = {"entities": {entity_id(hass, entry, "media_player"): wanted}}
    scene = asyncio.create_task(hass.services.async_call("scene", "apply", data, True))
    await asyncio.sleep(3)

    await hass.config_entries.async_unload(entry.entry_id)

    with pytest.raises(HomeAssistantError):
        await scene


async def test_a_sleeper_can_be_woken_after_a_mains_cut(hass, emulate):
    projector = await emulate(
        Projector(power="cooling", leaves_network_in_standby=True, wakes_to="on")
    )
    entry = await add_by_address(hass, projector.host)
    await settle(hass, 150)
    await act(hass, entry, "media_player", "turn_on")
    await until(lambda: shown(hass, entry, "power_state") == "on", within=60)

    projector.set_power("standby")

    await settle(hass, 290)
    assert shown(hass, entry, "media_player") == "unavailable"
    await until(lambda: shown(hass, entry, "media_player") == "unknown", within=30)
    await act(hass, entry, "media_player", "turn_on")
    assert projector.power == "starting"


async def test_without_polling_an_outage_is_no_standby(hass, projector, entry):
    hass.config_entries.async_update_entry(entry, pref_disable_polling=True)
    await hass.config_entries.async_reload(entry.entry_id)
    await projector.leave_network()

    with pytest.raises(HomeAssistantError):
        await act(hass, entry, "media_player", "turn_off")

    assert shown(hass, entry, "media_player") == "unavailable"


@pytest.mark.parametrize(
    ("key", "meanwhile", "afterwards"),
    [("contrast", "unknown", "80"), ("power_state", "unavailable", "on")],
)
async def test_an_unforeseen_error_is_logged_once_and_polling_goes_on(
    hass, projector, entry, monkeypatch, caplog, key, meanwhile, afterwards
):
    """No wire causes one, so a fault is put into the driver."""
    driver = entry.runtime_data.display.driver
    read = driver.read

    async def faulty(setting):
        if setting.key == key:
            raise ZeroDivisionError
        return await read(setting)

    monkeypatch.setattr(driver, "read", faulty)
    await settle(hass, 120)
    assert shown(hass, entry, key) == meanwhile
    monkeypatch.undo()
    await settle(hass, 30)

    assert shown(hass, entry, key) == afterwards
    assert caplog.text.count("Unexpected error with") == 1
