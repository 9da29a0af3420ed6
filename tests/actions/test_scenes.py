"""Home Assistant's own scenes, which set their entities in any order."""

import asyncio
from unittest.mock import patch

import pytest

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import area_registry as ar, entity_registry as er
from homeassistant.setup import async_setup_component
from tests.emulator import Projector
from tests.support.clock import until
from tests.support.monitors import on_network
from tests.support.traffic import BRIGHTNESS, CONTRAST, INPUT, PICTURE_MODE
from tests.support.user import (
    act,
    add_by_port,
    entity_id,
    settle,
    shown,
    stop_keeping_values,
)

GAME, HDMI_2 = 5, 3


@pytest.fixture(autouse=True)
async def scenes(hass, entry):
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, "scene", {})


async def scene(hass, action, context=None, **data):
    await hass.services.async_call("scene", action, data, True, context)


def states(hass, entry, **by_key):
    return {entity_id(hass, entry, key): state for key, state in by_key.items()}


async def test_values_follow_their_input_and_mode(hass, projector, entry):
    wanted = states(
        hass,
        entry,
        contrast="11",
        picture_mode="game",
        media_player={"state": "on", "source": "HDMI 2"},
    )

    await scene(hass, "apply", entities=wanted)

    assert projector.writes == [(INPUT, HDMI_2), (PICTURE_MODE, GAME), (CONTRAST, 11)]


async def test_a_value_that_only_looks_right_is_set(hass, projector, entry):
    looks_right = shown(hass, entry, "brightness")
    wanted = states(hass, entry, brightness=looks_right, picture_mode="game")

    await scene(hass, "apply", entities=wanted)

    assert projector.writes == [(PICTURE_MODE, GAME), (BRIGHTNESS, int(looks_right))]


@pytest.mark.parametrize("keeps_values", [True, False])
async def test_a_captured_scene_comes_back_from_standby(
    hass, projector, entry, keeps_values
):
    if not keeps_values:
        await stop_keeping_values(hass, entry)
    await act(hass, entry, "picture_mode", "select_option", option="game")
    await act(hass, entry, "contrast", "set_value", value=11)
    await settle(hass)
    before = projector.dump()
    everything = hass.states.async_entity_ids()
    await scene(hass, "create", scene_id="film", snapshot_entities=everything)
    await settle(hass)
    projector.factory_reset()
    projector.set_power("standby")
    await until(lambda: shown(hass, entry, "media_player") == "off")

    await scene(hass, "turn_on", entity_id="scene.film")

    assert (projector.power, projector.dump()) == ("on", before)


async def test_a_scene_switches_off_last(hass, projector, entry):
    wanted = states(hass, entry, media_player=False, contrast="11")

    await scene(hass, "apply", entities=wanted)

    assert (projector.power, projector.get(CONTRAST)) == ("cooling", 11)


async def test_a_later_step_of_the_same_automation_wins(hass, projector, entry):
    context, target = Context(), entity_id(hass, entry, "contrast")
    await scene(hass, "apply", context, entities={target: "11"})

    for value in (12, 11):
        data = {"entity_id": target, "value": value}
        await hass.services.async_call("number", "set_value", data, True, context)

    assert projector.writes == [(CONTRAST, 11), (CONTRAST, 12), (CONTRAST, 11)]


async def test_a_scene_names_what_did_not_take(hass, projector, entry):
    projector.not_applicable.add(BRIGHTNESS)
    wanted = states(hass, entry, contrast="11", brightness="12")

    with pytest.raises(HomeAssistantError, match="did not take: Brightness"):
        await scene(hass, "apply", entities=wanted)

    assert projector.get(CONTRAST) == 11


async def test_a_reload_during_warm_up_is_named_as_the_cause(hass, projector, entry):
    projector.set_power("standby")
    await until(lambda: shown(hass, entry, "media_player") == "off")
    wanted = states(hass, entry, media_player="on", contrast="11")
    applying = asyncio.create_task(scene(hass, "apply", entities=wanted))
    await until(lambda: projector.power == "starting")

    await hass.config_entries.async_reload(entry.entry_id)

    with pytest.raises(HomeAssistantError, match="reloaded"):
        await applying


async def test_a_scene_targeted_by_its_area(hass, projector, entry):
    wanted = states(hass, entry, contrast="11", picture_mode="game")
    config = {"scene": [{"id": "film", "name": "Film", "entities": wanted}]}
    with patch("homeassistant.config.load_yaml_config_file", return_value=config):
        await scene(hass, "reload")
    area = ar.async_get(hass).async_create("Cinema room")
    er.async_get(hass).async_update_entity("scene.film", area_id=area.id)

    await scene(hass, "turn_on", area_id=area.id)

    assert projector.writes == [(PICTURE_MODE, GAME), (CONTRAST, 11)]


async def test_a_projector_and_a_monitor_in_one_scene(hass, emulate, projector, entry):
    monitor, second = await on_network(hass, emulate, host="127.0.0.2")
    player = {"state": "on", "source": "DVI"}
    wanted = states(hass, entry, contrast="11", picture_mode="game")
    wanted |= states(hass, second, contrast="12", media_player=player)

    await scene(hass, "apply", entities=wanted)

    assert projector.writes == [(PICTURE_MODE, GAME), (CONTRAST, 11)]
    assert monitor.writes == [("INPUTSEL", "DVI"), ("CONTRAST", 12)]


async def test_sound_is_set_once(hass, emulate, device):
    px11 = await emulate(Projector("VPL-PX11", device=device))
    entry = await add_by_port(hass, device, model="vpl_px11")
    player = {"state": "on", "volume_level": 0.57, "is_volume_muted": True}

    await scene(hass, "apply", entities=states(hass, entry, media_player=player))

    assert (px11.power, sorted(px11.writes)) == ("on", [(0x16, 57), (0x31, 1)])
