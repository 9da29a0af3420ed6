"""Changing an entry: its address, its community and its options."""

import asyncio

import pytest

from homeassistant.config_entries import SOURCE_REAUTH
from homeassistant.helpers import device_registry as dr
from tests.emulator import Projector
from tests.support.clock import until
from tests.support.flows import abort_reason, error, flows, reconfigure, suggested
from tests.support.traffic import CONTRAST
from tests.support.translations import load
from tests.support.user import act, answer, open_options, set_options, settle, shown


async def change_community(hass, projector):
    """Return the flow that asks for the new one."""
    projector.community = "Ab12"
    await until(lambda: flows(hass, SOURCE_REAUTH))
    (flow,) = flows(hass, SOURCE_REAUTH)
    return flow


async def test_a_new_address(hass, projector, entry):
    await projector.move_to("127.0.0.2")
    form = await reconfigure(hass, entry)
    assert suggested(form["data_schema"])["host"] == "127.0.0.1"
    form = await answer(hass, form, {"host": "127.0.0.3"})
    assert error(form) == "refused"

    result = await answer(hass, form, {"host": "127.0.0.2"})

    assert abort_reason(result) == "reconfigure_successful"
    await settle(hass)
    assert entry.data["host"] == "127.0.0.2"
    assert shown(hass, entry, "media_player") == "on"


async def test_the_entry_makes_way_on_the_only_connection(hass, projector, entry):
    projector.single_connection = True

    result = await answer(hass, await reconfigure(hass, entry), {"host": "localhost"})

    assert abort_reason(result) == "reconfigure_successful"
    await settle(hass)
    assert entry.data["host"] == "localhost"
    assert shown(hass, entry, "media_player") == "on"


async def test_a_failed_attempt_leaves_the_entry_working(hass, emulate, entry):
    other = await emulate(Projector(host="127.0.0.2", allow_list_blocks=True))

    form = await answer(hass, await reconfigure(hass, entry), {"host": other.host})

    assert error(form) == "closed"
    await settle(hass)
    assert shown(hass, entry, "media_player") == "on"


async def test_another_unit_is_refused(hass, emulate, entry):
    other = await emulate(Projector(host="127.0.0.2", serial=7))
    before = dict(entry.data)

    result = await answer(hass, await reconfigure(hass, entry), {"host": other.host})

    assert abort_reason(result) == "wrong_display"
    assert entry.data == before


@pytest.mark.parametrize("single_connection", [False, True])
async def test_a_changed_community_is_asked_for(
    hass, projector, entry, single_connection
):
    projector.single_connection = single_connection
    flow = await change_community(hass, projector)
    assert shown(hass, entry, "media_player") == "unavailable"
    assert error(await answer(hass, flow, {"community": "ab12"})) == "wrong_community"

    result = await answer(hass, flow, {"community": " Ab12 "})

    assert abort_reason(result) == "reauth_successful"
    await settle(hass)
    assert shown(hass, entry, "media_player") == "on"
    assert flows(hass, SOURCE_REAUTH) == []


async def test_reauthentication_uses_the_owners_name(hass, projector, entry):
    devices = dr.async_get(hass)
    (device,) = dr.async_entries_for_config_entry(devices, entry.entry_id)
    devices.async_update_device(device.id, name_by_user="Cinema")

    form = await answer(hass, await change_community(hass, projector), None)

    assert form["description_placeholders"]["name"] == "Cinema"


async def test_reauthentication_refuses_another_unit(hass, projector, entry):
    flow = await change_community(hass, projector)
    projector.serial += 1

    result = await answer(hass, flow, {"community": "Ab12"})

    assert abort_reason(result) == "wrong_display"
    assert entry.data["community"] == "SONY"


async def test_sharing_releases_the_connection_between_polls(hass, projector, entry):
    projector.single_connection = True

    await set_options(hass, entry, "general", {"share_connection": True})

    await settle(hass, 10)
    held = []
    for _ in range(100):
        await asyncio.sleep(0.1)
        held.append(projector.open_connections)
    assert sum(held) < 50
    await act(hass, entry, "contrast", "set_value", value=33)
    assert projector.writes == [(CONTRAST, 33)]
    form = await open_options(hass, entry, "general")
    assert suggested(form["data_schema"])["share_connection"] is True


async def test_the_card_for_new_credentials_has_a_title(hass, projector, entry):
    flow = await change_community(hass, projector)

    title = load("translations/en")["config"]["flow_title"]
    given = flow["context"]["title_placeholders"]
    assert title.format(**given) == "VPL-VW520 (127.0.0.1)"
