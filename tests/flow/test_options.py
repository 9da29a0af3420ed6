"""The options' menu, and what its pages store and refuse."""

import pytest

from homeassistant.data_entry_flow import FlowResultType
from tests.emulator import Projector
from tests.support.adcp import added
from tests.support.emitters import add_emitter
from tests.support.flows import suggested
from tests.support.translations import load, placeholders
from tests.support.user import add_by_port, attributes, open_options, set_options

TEXTS = load("translations/en")["options"]


async def test_each_page_keeps_the_options_of_the_other(hass, entry):
    names = {"HDMI 1": "Apple TV", "hidden_inputs": ["HDMI 2"]}
    switches = {"share_connection": True, "keep_values": True}

    await set_options(hass, entry, "general", switches)
    await set_options(hass, entry, "inputs", names)
    await set_options(hass, entry, "general", {"share_connection": False})

    general = await open_options(hass, entry, "general")
    inputs = await open_options(hass, entry, "inputs")
    assert suggested(general["data_schema"]) == switches | {"share_connection": False}
    assert suggested(inputs["data_schema"]) == names


async def test_an_entry_without_options_keeps_no_values(hass, entry):
    hass.config_entries.async_update_entry(entry, options={})

    await set_options(hass, entry, "general", {})

    assert entry.options == {"keep_values": False, "share_connection": False}


async def test_a_serial_port_has_no_connection_to_release(hass, emulate, device):
    await emulate(Projector(device=device))
    entry = await add_by_port(hass, device, model="vpl_vw520")

    form = await open_options(hass, entry, "general")

    assert set(form["data_schema"].schema) == {"keep_values"}


async def test_the_menu_and_its_switches_are_worded(hass, entry):
    await add_emitter(hass)
    menu = await hass.config_entries.options.async_init(entry.entry_id)
    form = await open_options(hass, entry, "general")

    general = TEXTS["step"]["general"]
    # The page for power is only for a display that cannot tell it.
    assert {*menu["menu_options"], "power"} == set(
        TEXTS["step"]["init"]["menu_options"]
    )
    assert set(form["data_schema"].schema) == set(general["data"])
    assert set(general["data_description"]) == set(general["data"])


async def test_inputs_are_named_while_the_entry_is_not_loaded(hass, entry):
    await hass.config_entries.async_unload(entry.entry_id)

    await set_options(hass, entry, "inputs", {"HDMI 1": "Apple TV"})

    assert entry.options["input_names"] == {"HDMI 1": "Apple TV"}


async def test_an_unreadable_entry_has_no_inputs_to_name(hass, entry):
    await hass.config_entries.async_unload(entry.entry_id)
    hass.config_entries.async_update_entry(entry, data=entry.data | {"protocol": "?"})

    menu = await hass.config_entries.options.async_init(entry.entry_id)

    assert "inputs" not in menu["menu_options"]


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("  Apple   TV ", "Apple TV"),
        ("ゲーム\N{IDEOGRAPHIC SPACE}機", "ゲーム 機"),
        ("Apple\N{NO-BREAK SPACE}TV", "Apple TV"),
        ("👩\N{ZERO WIDTH JOINER}💻", "👩\N{ZERO WIDTH JOINER}💻"),
        ("hdmi1", "hdmi1"),
        ("", "HDMI 1"),
    ],
)
async def test_a_name_is_changed_or_cleared(hass, entry, typed, name):
    await set_options(hass, entry, "inputs", {"HDMI 1": "Before"})

    await set_options(hass, entry, "inputs", {"HDMI 1": typed})

    assert attributes(hass, entry, "media_player")["source"] == name


async def test_a_bad_name_is_refused_and_nothing_typed_is_lost(hass, entry):
    refused = {
        "   ": "name_empty",
        "-_-": "name_empty",
        "x" * 41: "name_too_long",
        "Apple\tTV": "name_unprintable",
        "\N{RIGHT-TO-LEFT OVERRIDE}TV": "name_unprintable",
        "hdmi-2": "name_reserved",
        "unavailable": "name_reserved",
        "GAME_console": "name_repeated",
    }
    before = dict(entry.options)
    for name, error in refused.items():
        typed = {"HDMI 1": name, "HDMI 2": "Game console", "hidden_inputs": ["HDMI 2"]}

        form = await set_options(hass, entry, "inputs", typed)

        assert form["type"] is FlowResultType.FORM
        assert form["errors"]["HDMI 1"] == error
        assert suggested(form["data_schema"]) == typed
        supplied = set(form["description_placeholders"])
        assert placeholders(TEXTS["error"][error]) <= supplied
    assert entry.options == before


async def test_an_earlier_name_of_another_input_is_refused(hass, emulate):
    _, entry = await added(hass, emulate, "VPL-GTZ380")

    form = await set_options(hass, entry, "inputs", {"HDMI 1": "DP1"})

    assert form["errors"] == {"HDMI 1": "name_reserved"}
