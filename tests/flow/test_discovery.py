"""Displays that announce themselves, and entries that follow them."""

import asyncio
import socket

import pytest

from custom_components.sony_display.const import DOMAIN
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo

from ..clock import until
from ..emulator import Projector
from ..emulator.sdap import SDAP_TARGET
from ..user import add_by_address, answer, choose, settle, shown, start_flow
from .steps import flows


def second(**options):
    defaults = {"host": "127.0.0.2", "serial": 2, "mac": "94:db:56:00:00:02"}
    return Projector("VPL-VW320", **defaults | options)


async def listened(hass, progress, within=36):
    """Wait for the search to end, and return the step that follows."""
    assert progress["type"] is FlowResultType.SHOW_PROGRESS
    flow = hass.config_entries.flow
    await until(
        lambda: flow.async_get(progress["flow_id"])["step_id"] != "discover", within
    )
    return await answer(hass, progress)


async def lease(hass, display):
    info = DhcpServiceInfo(display.host, "sony", display.mac.replace(":", ""))
    return await hass.config_entries.flow.async_init(
        DOMAIN, context={"source": "dhcp"}, data=info
    )


async def test_a_search_ends_when_one_is_heard(hass, emulate):
    projector = await emulate(Projector(community="ABCD"))
    progress = await start_flow(hass, "discover")
    await asyncio.sleep(7)

    projector.advertise()

    form = await listened(hass, progress, within=1)
    (option,) = form["data_schema"].schema["display"].config["options"]
    assert option["label"] == "VPL-VW520 · Cinema · 127.0.0.1"
    await projector.leave_network()
    form = await answer(hass, form, {"display": option["value"]})
    assert form["errors"] == {"base": "refused"}
    await projector.join_network()
    result = await answer(hass, form, {"display": option["value"]})
    assert result["data"]["community"] == "ABCD"
    assert flows(hass) == []


async def test_a_search_that_hears_nothing_offers_the_address_form(hass, clock):
    menu = await listened(hass, await start_flow(hass, "discover"))

    assert menu["step_id"] == "nothing_heard"
    assert (await choose(hass, menu, "network"))["step_id"] == "network"


async def test_a_busy_port_stops_nothing_else(hass, projector):
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as other:
        other.bind(SDAP_TARGET)
        menu = await listened(hass, await start_flow(hass, "discover"), within=1)
        entry = await add_by_address(hass, projector.host)

    assert menu["step_id"] == "port_busy"
    assert shown(hass, entry, "media_player") == "on"


async def test_a_further_projector_is_offered_once(hass, emulate, projector, entry):
    projector.advertise_every = 30
    other = await emulate(second(advertise_every=30))
    await settle(hass, 70)
    (flow,) = flows(hass)
    assert other.connections == 0

    await other.move_to("127.0.0.3")
    await settle(hass, 31)

    assert (await answer(hass, flow, {}))["data"]["host"] == "127.0.0.3"
    await settle(hass, 70)
    assert flows(hass) == []


async def test_an_advertised_name_stays_text(hass, entry):
    Projector("[a](b)*c*", table=Projector().table, host="127.0.0.2").advertise()
    await settle(hass)

    form = await answer(hass, flows(hass)[0])

    assert not set("[]()*") & set(form["description_placeholders"]["name"])


async def test_junk_is_ignored_and_a_flood_is_bounded(hass, entry):
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
        for junk in (b"", b"DA", b"DA" + bytes(48), bytes(2000)):
            sender.sendto(junk, SDAP_TARGET)
    await settle(hass)
    assert flows(hass) == []

    for serial in range(100):
        second(serial=serial, host=f"127.0.0.{2 + serial % 10}").advertise()
        await asyncio.sleep(0.1)

    assert len(flows(hass)) == 20
    assert shown(hass, entry, "media_player") == "on"


@pytest.mark.parametrize("hint", ["advertisement", "lease"])
async def test_an_entry_follows_its_projector(hass, projector, entry, hint):
    await projector.move_to("127.0.0.9")
    await until(lambda: shown(hass, entry, "media_player") == "unavailable")

    if hint == "lease":
        assert (await lease(hass, projector))["reason"] == "already_configured"
    else:
        projector.advertise()

    await settle(hass, 5)
    assert entry.data["host"] == "127.0.0.9"
    assert shown(hass, entry, "media_player") == "on"


async def test_an_entry_stays_while_its_address_answers(hass, emulate, entry):
    double = await emulate(Projector(host="127.0.0.9"))

    double.advertise()
    await lease(hass, double)

    await settle(hass, 5)
    assert (entry.data["host"], double.connections) == ("127.0.0.1", 0)


async def test_an_entry_does_not_follow_a_false_claim(hass, emulate, projector, entry):
    other = await emulate(second())
    await projector.leave_network()
    await until(lambda: shown(hass, entry, "media_player") == "unavailable")

    Projector(host=other.host).advertise()

    await settle(hass, 5)
    assert (entry.data["host"], other.connections) == ("127.0.0.1", 1)


async def test_an_advertisement_ends_an_outage_at_once(hass, projector, entry):
    await projector.leave_network()
    await until(lambda: shown(hass, entry, "media_player") == "unavailable")

    await projector.join_network()
    projector.advertise()

    await until(lambda: shown(hass, entry, "media_player") == "on", within=0.5)


async def test_a_lease_offers_a_projector(hass, projector):
    form = await lease(hass, projector)

    assert form["step_id"] == "confirm"
    assert (await answer(hass, form, {}))["title"] == "VPL-VW520"


async def test_a_lease_of_another_sony_device_goes_unseen(hass, clock):
    assert (await lease(hass, second()))["reason"] == "not_sony"
    assert flows(hass) == []
