"""The present input, and the names that an owner gives to inputs."""

from copy import deepcopy

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from tests.support.adcp import added
from tests.support.automations import holds, player, record
from tests.support.traffic import CONTRAST, INPUT, reads
from tests.support.user import act, attributes, entity_id, set_options, settle, shown

HDMI_1, HDMI_2 = 2, 3
NAMES = {"HDMI 1": "Apple TV", "HDMI 2": "Console"}
SECOND_INPUT = ["Console", "console", "HDMI 2", "hdmi2"]


@pytest.fixture
async def named(hass, entry):
    """Both inputs have a name, and the second is hidden."""
    await set_options(hass, entry, "inputs", NAMES | {"hidden_inputs": ["HDMI 2"]})
    return entry


async def test_the_input_is_a_main_control(hass, projector, entry):
    registered = er.async_get(hass).async_get(entity_id(hass, entry, "input"))
    assert registered.entity_category is None
    assert shown(hass, entry, "input") == "HDMI 1"

    await act(hass, entry, "input", "select_next")

    assert projector.writes == [(INPUT, HDMI_2)]
    assert shown(hass, entry, "input") == "HDMI 2"


async def test_a_hidden_input_shows_only_while_selected(hass, projector, named):
    assert attributes(hass, named, "input")["options"] == ["Apple TV"]

    projector.set(INPUT, HDMI_2)
    await settle(hass, 6)

    media = attributes(hass, named, "media_player")
    assert shown(hass, named, "input") == "Console"
    assert attributes(hass, named, "input")["options"] == ["Apple TV", "Console"]
    assert media["source"] == media["media_title"] == "Console"
    assert media["source_list"] == ["Apple TV"]


async def test_every_name_selects_the_input(hass, projector, named):
    for name in SECOND_INPUT:
        await act(hass, named, "input", "select_option", option=name)
        await act(hass, named, "input", "select_option", option="HDMI 1")
        await act(hass, named, "media_player", "select_source", source=name)
        await act(hass, named, "media_player", "select_source", source="Apple TV")

    assert projector.writes == [(INPUT, HDMI_2), (INPUT, HDMI_1)] * 8


async def test_an_input_is_selected_when_all_are_hidden(hass, projector, entry):
    projector.set(INPUT, 9)
    await set_options(hass, entry, "inputs", {"hidden_inputs": list(NAMES)})

    await act(hass, entry, "input", "select_option", option="HDMI 2")

    assert projector.writes == [(INPUT, HDMI_2)]


async def test_an_unknown_name_is_refused_with_the_shown_ones(hass, projector, named):
    with pytest.raises(ServiceValidationError, match="Apple TV, Console"):
        await act(hass, named, "media_player", "select_source", source="Aple TV")
    with pytest.raises(ServiceValidationError, match="Apple TV"):
        await act(hass, named, "input", "select_option", option="Aple TV")

    assert projector.writes == []


@pytest.mark.parametrize("name", ["Console", "HDMI 2"])
@pytest.mark.parametrize("key", ["input", "media_player"])
async def test_a_scene_sets_the_input_first(hass, projector, named, key, name, caplog):
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, "scene", {})
    state = name if key == "input" else {"state": "on", "source": name}
    entities = {
        entity_id(hass, named, "contrast"): "11",
        entity_id(hass, named, key): state,
    }

    await hass.services.async_call("scene", "apply", {"entities": entities}, True)

    assert projector.writes == [(INPUT, HDMI_2), (CONTRAST, 11)]
    assert "Invalid state" not in caplog.text


@pytest.mark.parametrize("name", ["console", "HDMI 2"])
async def test_triggers_and_conditions_take_both_names(hass, projector, named, name):
    target = player(hass, named)
    fired = await record(hass, target, ["input_changed"], source=name)

    for code in (HDMI_2, HDMI_1):
        projector.set(INPUT, code)
        await settle(hass, 6)
        assert await holds(hass, "is_input", target, source=name) is (code == HDMI_2)

    assert (fired("from"), fired("to")) == (["HDMI 1"], ["HDMI 2"])
    assert (fired("from_name"), fired("to_name")) == (["Apple TV"], ["Console"])


@pytest.mark.parametrize(
    ("word", "name"),
    [("dp1", "DisplayPort 1"), ("DP2", "DisplayPort 2"), ("dp1_2", "DisplayPort 1+2")],
)
async def test_a_displayport_matches_by_its_earlier_name(hass, emulate, word, name):
    _, entry = await added(hass, emulate, "VPL-GTZ380")
    target = player(hass, entry)
    fired = await record(hass, target, ["input_changed"], source=word)
    assert not await holds(hass, "is_input", target, source=word)

    await act(hass, entry, "input", "select_option", option=word)
    await settle(hass)

    assert fired("to") == [name]
    assert await holds(hass, "is_input", target, source=word)


async def test_names_follow_a_table_that_is_relearnt(hass, emulate):
    _, entry = await added(hass, emulate)
    catalog = deepcopy(entry.data["catalog"])
    await set_options(hass, entry, "inputs", {"HDMI 2": "Console"})
    catalog["input"] = ["hdmi1"]
    hass.config_entries.async_update_entry(
        entry, data=entry.data | {"catalog": catalog}
    )
    # The entry now lacks the second input, so that its own name is free to give.
    await set_options(hass, entry, "inputs", {"HDMI 1": "HDMI 2"})

    await act(hass, entry, "relearn", "press")
    await settle(hass)

    assert attributes(hass, entry, "input")["options"] == ["HDMI 1", "Console"]


async def test_the_player_names_the_signal_while_on(hass, emulate):
    projector, entry = await added(hass, emulate)
    er.async_get(hass).async_update_entity(
        entity_id(hass, entry, "signal"), disabled_by=er.RegistryEntryDisabler.USER
    )
    await settle(hass, 45)
    assert attributes(hass, entry, "media_player")["app_name"] == projector.get(
        "signal"
    )

    projector.set("signal", "Invalid")
    await settle(hass, 16)
    assert attributes(hass, entry, "media_player")["app_name"] == "No signal"

    projector.set_power("standby")
    await settle(hass, 5)
    asked = reads(projector, "signal")
    changes = async_capture_events(hass, "state_changed")
    projector.set("signal", "1920x1080/60p")
    await settle(hass, 120)

    assert reads(projector, "signal") == asked != []
    assert changes == []
    assert "app_name" not in attributes(hass, entry, "media_player")


@pytest.mark.parametrize("renamings", [["Console 5"], ["Console 5", "Xbox"], [""]])
async def test_an_earlier_name_keeps_working(hass, projector, named, renamings):
    target = player(hass, named)
    fired = await record(hass, target, ["input_changed"], source="Console")
    assert await async_setup_component(hass, "scene", {})
    for name in renamings:
        await set_options(hass, named, "inputs", NAMES | {"HDMI 2": name})

    for key, state in (
        ("input", "Console"),
        ("media_player", {"state": "on", "source": "Console"}),
    ):
        await act(hass, named, "media_player", "select_source", source="Apple TV")
        entities = {entity_id(hass, named, key): state}
        await hass.services.async_call("scene", "apply", {"entities": entities}, True)
        await settle(hass)
        assert projector.get(INPUT) == HDMI_2

    assert fired("to") == ["HDMI 2", "HDMI 2"]
    assert await holds(hass, "is_input", target, source="Console")
    assert "Console" not in attributes(hass, named, "media_player")["source_list"]


async def test_an_earlier_name_goes_with_the_input_that_takes_it(hass, named):
    for names, meant in (
        ({"HDMI 1": "Apple TV 4K"}, "HDMI 1"),
        ({"HDMI 1": "Apple TV 4K", "HDMI 2": "apple tv"}, "HDMI 2"),
        ({}, "HDMI 2"),
    ):
        await set_options(hass, named, "inputs", names)

        await act(hass, named, "media_player", "select_source", source="Apple TV")

        assert await holds(hass, "is_input", player(hass, named), source=meant)
