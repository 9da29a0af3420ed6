"""Assumed power warms up and cools by the owner's times, and a sensor corrects it."""

import asyncio
from unittest.mock import patch

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from tests.support.automations import holds, player, record
from tests.support.clock import until
from tests.support.flows import suggested
from tests.support.issues import issue_keys
from tests.support.user import (
    act,
    call,
    entity_id,
    open_options,
    set_options,
    settle,
    shown,
)

INPUT, PICTURE_MODE, HDMI_2, GAME = 0x0001, 0x0002, 3, 5
ON_KEY, OFF_KEY = 0x172E, 0x172F
USUAL = {"warm_up_time": 45, "cooling_time": 130, "power_threshold": 50}


@pytest.fixture
async def fired(hass, entry):
    return await record(
        hass, player(hass, entry), ["warming_up", "ready", "cooling", "off"]
    )


@pytest.fixture
async def dark(hass, projector, entry):
    await switch(hass, entry, "off")
    await settle(hass, 135)
    projector.clear_logs()
    return projector


@pytest.fixture
async def watts(hass, entry):
    """Return a function that sets the power at the plug, which begins as lit."""
    registry = er.async_get(hass)
    sensor = registry.async_get_or_create("sensor", "plug", "power")

    def draw(power, unit="W"):
        entity = registry.async_get(sensor.id).entity_id
        hass.states.async_set(entity, power, {"unit_of_measurement": unit})

    draw(280)
    await set_options(hass, entry, "power", USUAL | {"power_sensor": sensor.entity_id})
    return draw


async def switch(hass, entry, way):
    await act(hass, entry, "media_player", f"turn_{way}")


async def test_a_whole_cycle(hass, entry, dark, fired):
    await switch(hass, entry, "on")
    await settle(hass, 44)
    assert await holds(hass, "is_warming_up", player(hass, entry))
    assert shown(hass, entry, "power_state") == "warming_up"
    await settle(hass, 2)
    await switch(hass, entry, "off")
    await settle(hass, 129)
    assert fired() == ["warming_up", "ready", "cooling"]

    await settle(hass, 2)
    assert (fired()[3:], dark.keys) == (["off"], [ON_KEY, OFF_KEY])


async def test_settings_wait_for_the_warm_up(hass, entry, dark):
    settings = {"input": "HDMI 2", "picture_mode": "game"}
    applying = asyncio.create_task(
        call(hass, entry, "apply_settings", settings=settings, turn_on=True)
    )

    await asyncio.sleep(10)
    assert shown(hass, entry, "picture_mode") == "unknown"
    await applying
    assert (dark.get(INPUT), dark.get(PICTURE_MODE)) == (HDMI_2, GAME)


async def test_a_scene_just_after_off_waits_for_cooling_and_warm_up(
    hass, projector, entry
):
    assert await async_setup_component(hass, "scene", {})
    await settle(hass)
    states = {
        entity_id(hass, entry, "media_player"): {"state": "on", "source": "HDMI 2"}
    }
    await switch(hass, entry, "off")

    await hass.services.async_call("scene", "apply", {"entities": states}, True)

    assert (projector.power, projector.get(INPUT)) == ("on", HDMI_2)


@pytest.mark.parametrize("reload", [False, True])
async def test_on_just_after_off_is_sent_once_it_has_cooled(
    hass, projector, entry, fired, reload
):
    await switch(hass, entry, "off")
    await switch(hass, entry, "on")
    if reload:
        await hass.config_entries.async_reload(entry.entry_id)

    await settle(hass, 125)
    assert (projector.keys, shown(hass, entry, "power_state")) == ([OFF_KEY], "cooling")
    await settle(hass, 60)
    assert (projector.power, shown(hass, entry, "media_player")) == ("on", "on")
    assert fired() == ["cooling", "off", "warming_up", "ready"]


async def test_an_on_that_still_waits_is_not_stored_as_done(hass, projector, entry):
    await switch(hass, entry, "off")
    await switch(hass, entry, "on")

    await hass.config_entries.async_unload(entry.entry_id)
    await settle(hass, 200)
    await hass.config_entries.async_setup(entry.entry_id)

    await settle(hass, 200)
    assert (projector.power, shown(hass, entry, "media_player")) == ("standby", "off")


async def test_off_during_warm_up_waits_and_the_last_request_wins(hass, entry, dark):
    for way in ("on", "off", "on", "off"):
        await switch(hass, entry, way)
        await settle(hass, 1)

    await settle(hass, 60)
    assert (dark.power, dark.keys) == ("cooling", [ON_KEY, ON_KEY, OFF_KEY])


async def test_a_repeat_is_sent_in_every_phase(hass, projector, entry, fired):
    for way, pause in [("off", 1), ("off", 135), ("off", 1), ("on", 1), ("on", 50)]:
        await switch(hass, entry, way)
        await settle(hass, pause)
    await switch(hass, entry, "on")

    assert projector.keys == [OFF_KEY] * 3 + [ON_KEY] * 3
    assert fired() == ["cooling", "off", "warming_up", "ready"]


async def test_keys_are_refused_in_cooling_but_sent_in_standby(hass, projector, entry):
    await switch(hass, entry, "off")
    with pytest.raises(ServiceValidationError, match="is off"):
        await act(hass, entry, "picture_mode", "select_option", option="game")
    await settle(hass, 135)
    # Its own remote, which Home Assistant cannot see.
    projector.set_power("on")

    await act(hass, entry, "picture_mode", "select_option", option="game")

    assert projector.get(PICTURE_MODE) == GAME


async def test_the_power_key_twice_confirms_off(hass, projector, entry):
    await switch(hass, entry, "on")
    await settle(hass, 50)

    await act(hass, entry, "remote", "send_command", command="power", num_repeats=2)

    assert projector.keys == [ON_KEY, 0x1715, 0x1715]
    assert (projector.power, shown(hass, entry, "media_player")) == ("cooling", "off")


async def test_an_emitter_that_fails_changes_nothing(hass, emitter, entry, dark):
    emitter.error = TimeoutError()
    with pytest.raises(HomeAssistantError, match="could not send"):
        await switch(hass, entry, "on")
    emitter.error = None

    await settle(hass, 60)
    assert (dark.keys, shown(hass, entry, "media_player")) == ([], "off")


async def test_a_waiting_on_that_cannot_be_sent_raises_a_repair(hass, emitter, entry):
    await switch(hass, entry, "off")
    await switch(hass, entry, "on")
    emitter.error = TimeoutError()

    await until(lambda: issue_keys(hass) == ["not_turned_on"], 135)

    assert shown(hass, entry, "media_player") == "off"


@pytest.mark.parametrize(("warm_up", "cooling"), [(0, 0), (600, 600)])
async def test_the_owner_sets_the_times(hass, clock, entry, warm_up, cooling):
    form = await open_options(hass, entry, "power")
    assert suggested(form["data_schema"]).items() >= USUAL.items()
    times = {"warm_up_time": warm_up, "cooling_time": cooling}
    await set_options(hass, entry, "power", USUAL | times)
    await switch(hass, entry, "off")
    began = clock.elapsed

    await call(
        hass, entry, "apply_settings", settings={"input": "HDMI 2"}, turn_on=True
    )

    assert clock.elapsed - began == pytest.approx(warm_up + cooling, abs=2)


async def test_a_sensor_follows_the_projectors_own_remote(hass, entry, fired, watts):
    assert (shown(hass, entry, "media_player"), fired()) == ("on", [])

    for power, state in ((20, "off"), ("unavailable", "off"), ("nan", "off")):
        watts(power)
        await settle(hass, 6)
        assert shown(hass, entry, "media_player") == state
    watts(0.3)
    await settle(hass, 135)
    with pytest.raises(ServiceValidationError, match="is off"):
        await act(hass, entry, "remote", "send_command", command="menu")
    watts(0.28, "kW")

    await settle(hass, 55)
    assert fired() == ["cooling", "off", "warming_up", "ready"]


async def test_cooling_is_counted_from_when_the_power_drops(hass, entry, fired, watts):
    await switch(hass, entry, "off")
    await settle(hass, 100)
    watts("unavailable")
    await settle(hass, 50)

    # It did not hear that, and is switched off by its own remote.
    watts(20)

    await settle(hass, 130)
    assert fired() == ["cooling"]
    await settle(hass, 6)
    assert fired() == ["cooling", "off"]


async def test_a_short_dip_is_no_change_and_a_long_one_ends(hass, entry, fired, watts):
    for seconds, expected in ((4, []), (20, ["cooling", "warming_up"])):
        watts(0)
        await settle(hass, seconds)
        watts(280)
        await settle(hass, 10)
        assert fired() == expected


async def test_a_repeat_may_be_the_first_that_was_heard(
    hass, emitter, projector, entry
):
    emitter.projector = None
    await switch(hass, entry, "off")
    await settle(hass, 30)
    emitter.projector = projector

    await switch(hass, entry, "off")
    await switch(hass, entry, "on")

    await settle(hass, 180)
    assert projector.power == "on"


async def test_a_source_that_comes_with_the_on_waits(hass, emitter, entry, dark):
    emitter.blocks = True

    await asyncio.gather(
        switch(hass, entry, "on"),
        act(hass, entry, "media_player", "select_source", source="HDMI 2"),
    )

    assert dark.get(INPUT) == HDMI_2


@pytest.mark.parametrize(("ways", "power"), [("on", "on"), ("on off", "cooling")])
async def test_an_emitter_that_drops_out_fails_nothing(
    hass, emitter, entry, dark, ways, power
):
    for way in ways.split():
        await switch(hass, entry, way)

    for available in (False, True):
        emitter.set_available(available)
        await settle(hass, 5)
        assert issue_keys(hass) == []

    await settle(hass, 45)
    assert (dark.power, issue_keys(hass)) == (power, [])


async def test_a_command_that_was_not_heard_is_taken_back(hass, entry, watts):
    await switch(hass, entry, "off")
    await settle(hass, 195)
    assert shown(hass, entry, "media_player") == "on"
    assert issue_keys(hass) == ["not_turned_off"]
    watts(0)
    await settle(hass, 140)

    with pytest.raises(HomeAssistantError, match="did not follow"):
        await call(
            hass, entry, "apply_settings", settings={"input": "HDMI 2"}, turn_on=True
        )

    assert shown(hass, entry, "media_player") == "off"
    assert issue_keys(hass) == ["not_turned_on"]


async def test_the_sensor_can_be_renamed_removed_and_cleared(hass, entry, watts):
    registry = er.async_get(hass)
    registry.async_update_entity("sensor.plug_power", new_entity_id="sensor.beamer")
    await settle(hass)
    watts(0)
    await settle(hass, 135)
    assert shown(hass, entry, "media_player") == "off"
    form = await open_options(hass, entry, "power")
    assert suggested(form["data_schema"])["power_sensor"] == "sensor.beamer"

    registry.async_remove("sensor.beamer")
    await switch(hass, entry, "on")
    await settle(hass, 200)
    assert shown(hass, entry, "media_player") == "on"

    await set_options(hass, entry, "power", USUAL)
    assert entry.options["power_sensor"] is None


async def test_an_entity_that_is_on_or_off_serves_too(hass, entry):
    hass.states.async_set("binary_sensor.beam", "off")
    await set_options(
        hass, entry, "power", USUAL | {"power_sensor": "binary_sensor.beam"}
    )
    assert shown(hass, entry, "media_player") == "off"

    hass.states.async_set("binary_sensor.beam", "on")

    await settle(hass, 6)
    assert shown(hass, entry, "media_player") == "on"


async def test_a_sensor_that_loads_late_after_a_restart_fires_nothing(
    hass, entry, watts, fired
):
    watts(0)
    await settle(hass, 140)
    await hass.config_entries.async_unload(entry.entry_id)
    watts("unavailable")
    await settle(hass, 100)
    await hass.config_entries.async_setup(entry.entry_id)
    await settle(hass, 20)

    watts(280)

    await settle(hass, 6)
    assert (shown(hass, entry, "power_state"), fired()) == ("on", ["cooling", "off"])


async def test_a_change_of_the_sensor_during_a_reload_fires(hass, entry, watts, fired):
    await hass.config_entries.async_unload(entry.entry_id)
    watts(0)
    await hass.config_entries.async_setup(entry.entry_id)

    await settle(hass, 135)
    assert fired() == ["cooling", "off"]


async def test_an_unforeseen_error_in_the_check_does_not_end_polling(
    hass, entry, emitter, caplog
):
    with patch.object(er, "async_resolve_entity_id", side_effect=RuntimeError):
        await settle(hass, 60)
        assert shown(hass, entry, "media_player") == "unavailable"

    await until(lambda: shown(hass, entry, "media_player") != "unavailable", 10)
    assert caplog.text.count("Traceback") == 1
