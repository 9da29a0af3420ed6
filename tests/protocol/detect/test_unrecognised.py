"""A projector whose name is in no table works as its nearest generation."""

from dataclasses import replace
import json

import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry as download,
)

from homeassistant.helpers import entity_registry as er
from tests.emulator import MODELS, Projector
from tests.support.clock import until
from tests.support.traffic import CONTRAST, GAMMA, INPUT, POWER
from tests.support.user import act, add_by_address, attributes, settle, shown

NAME = "VPL-VW530ES"
VW520 = MODELS["VPL-VW520"]


@pytest.fixture
async def projector(emulate):
    return await emulate(Projector(NAME, table=VW520.without(GAMMA), power="on"))


def has(hass, entry, key):
    registered = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    return f"{entry.unique_id}_{key}" in {each.unique_id for each in registered}


@pytest.mark.parametrize(
    ("name", "like", "hdmi_2"),
    [
        (NAME, "VPL-VW520", 3),
        ("VPL-HW52ES", "VPL-HW50ES", 5),
        ("VPL-VW65", "VPL-VW60", 5),
    ],
)
async def test_it_gets_its_nearest_generation(hass, emulate, name, like, hdmi_2):
    table = replace(MODELS[like], networked=True)
    projector = await emulate(Projector(name, table=table, power="on"))
    entry = await add_by_address(hass, projector.host)

    source = attributes(hass, entry, "media_player")["source_list"][-1]
    await act(hass, entry, "media_player", "select_source", source=source)

    assert projector.writes == [(INPUT, hdmi_2)]


@pytest.mark.parametrize("power", ["on", "standby"])
async def test_it_is_narrowed_by_reading_only(hass, projector, power):
    projector.set_power(power)

    entry = await add_by_address(hass, projector.host)

    assert {request.kind for request in projector.requests} == {"get"}
    assert not has(hass, entry, "gamma")
    # What is only refused for now stays.
    projector.set_power("on")
    await until(lambda: shown(hass, entry, "contrast") == "80", 90)


async def test_it_works_after_a_reload_without_the_projector(hass, projector, entry):
    await projector.leave_network()
    await hass.config_entries.async_reload(entry.entry_id)
    await projector.join_network()
    await settle(hass, 90)

    await act(hass, entry, "contrast", "set_value", value=61)

    assert projector.writes == [(CONTRAST, 61)]
    assert not has(hass, entry, "gamma")


async def test_power_falls_back_to_the_keys(hass, projector, entry):
    projector.unknown_items.add(POWER)

    for action, power in (("turn_off", "standby"), ("turn_on", "on")):
        await act(hass, entry, "media_player", action)
        await until(lambda power=power: shown(hass, entry, "power_state") == power, 200)
        assert projector.power == power

    assert list(dict.fromkeys(projector.keys)) == [0x172F, 0x172E]


async def test_diagnostics_hold_what_a_table_needs(hass, hass_client, projector, entry):
    diagnostics = await download(hass, hass_client, entry)

    assert diagnostics["model"]["grade"] == "unrecognised"
    assert diagnostics["entry"]["data"]["model_name"] == NAME
    items = diagnostics["display"]["items"]
    table = projector.table.items
    # That includes items that the nearest generation's table lacks.
    settings = {f"{number:04X}" for number in table if number < 0x0100}
    assert {item for item in items if item < "0100"} == settings
    assert (items["0010"], items["0102"]) == ("0050", "0003")
    assert "5000123" not in json.dumps(diagnostics)
    assert {request.kind for request in projector.requests} == {"get"}


async def test_a_known_model_is_not_surveyed(hass, hass_client, emulate):
    projector = await emulate(Projector("VPL-VW760ES", power="on"))
    entry = await add_by_address(hass, projector.host)

    diagnostics = await download(hass, hass_client, entry)

    assert diagnostics["model"]["grade"] != "unrecognised"
    assert "items" not in diagnostics["display"]
