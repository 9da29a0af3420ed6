"""Projectors that announce themselves: searched for, offered and followed."""

import asyncio
import socket

import pytest

from homeassistant.config_entries import SOURCE_IGNORE, SOURCE_INTEGRATION_DISCOVERY
from tests.emulator import AdcpProjector, Projector
from tests.emulator.sdap import SDAP_TARGET, advertisement
from tests.support.clock import until
from tests.support.flows import (
    advertisement_port_is_free,
    advertisement_port_taken,
    error,
    flows,
    outcome,
    search,
)
from tests.support.traffic import logged
from tests.support.user import add_by_address, answer, choose, settle, shown, start_flow


@pytest.fixture
async def second(emulate):
    return await emulate(
        Projector("VPL-VW320", host="127.0.0.2", serial=7, mac="94:db:56:00:00:02")
    )


def offered(hass):
    return flows(hass, SOURCE_INTEGRATION_DISCOVERY)


async def announce(hass, display):
    display.advertise()
    await settle(hass)


def labels(form):
    (field,) = form["data_schema"].schema.values()
    return [option["label"] for option in field.config["options"]]


async def test_a_search_ends_as_soon_as_one_is_heard(hass, clock, projector):
    projector.community = "Ab12"
    asyncio.get_running_loop().call_later(12, projector.advertise)

    form = await search(hass)

    assert clock.elapsed < 13
    assert labels(form) == ["VPL-VW520 · Cinema · 127.0.0.1"]
    result = await answer(hass, form, {})
    await settle(hass)
    assert shown(hass, result["result"], "media_player") == "on"
    assert offered(hass) == []


async def test_a_chosen_projector_that_refuses_says_why(hass, projector):
    projector.advertise_every = 30
    projector.allow_list_blocks = True

    assert error(await answer(hass, await search(hass), {})) == "closed"


async def test_nothing_heard_offers_another_search(hass, clock, projector):
    menu = await search(hass)

    assert clock.elapsed > 30
    assert menu["step_id"] == "nothing_heard"
    assert "network" in menu["menu_options"]
    projector.advertise_every = 30
    form = await outcome(hass, await choose(hass, menu, "discover"))
    assert len(labels(form)) == 1


async def test_a_search_leaves_out_what_is_added_or_long_gone(
    hass, projector, entry, second
):
    projector.advertise_every = 30
    await announce(hass, second)
    assert labels(await search(hass)) == ["VPL-VW320 · Cinema · 127.0.0.2"]

    await asyncio.sleep(100)

    assert (await search(hass))["step_id"] == "nothing_heard"


async def test_closing_a_search_frees_the_port(hass, clock):
    progress = await start_flow(hass, "discover")
    await until(lambda: not advertisement_port_is_free())

    hass.config_entries.flow.async_abort(progress["flow_id"])

    await until(advertisement_port_is_free, within=1)


async def test_a_busy_port_stops_nothing_else(hass, projector, caplog):
    with advertisement_port_taken():
        menu = await search(hass)
        assert menu["step_id"] == "port_busy"
        form = await choose(hass, menu, "network")
        result = await answer(hass, form, {"host": projector.host})
        await settle(hass)

    assert shown(hass, result["result"], "media_player") == "on"
    assert logged(caplog) == []


async def test_each_is_offered_once_and_not_contacted(hass, projector, entry, second):
    projector.advertise_every = second.advertise_every = 30

    await asyncio.sleep(100)

    (flow,) = offered(hass)
    assert second.connections == 0
    assert (await answer(hass, flow, {}))["title"] == "VPL-VW320"
    await settle(hass, 40)
    assert offered(hass) == []


async def test_an_offer_keeps_up_with_a_move(hass, entry, second):
    await announce(hass, second)
    await second.move_to("127.0.0.3")
    (flow,) = offered(hass)
    assert error(await answer(hass, flow, {})) == "refused"

    await announce(hass, second)

    assert (await answer(hass, flow, {}))["data"]["host"] == "127.0.0.3"


async def test_an_ignored_projector_can_still_be_added(hass, entry, second):
    await announce(hass, second)
    (flow,) = offered(hass)
    await hass.config_entries.flow.async_init(
        entry.domain,
        context={"source": SOURCE_IGNORE},
        data={"unique_id": flow["context"]["unique_id"], "title": "Ignored"},
    )

    await announce(hass, second)

    assert offered(hass) == []
    assert (await add_by_address(hass, second.host)).title == "VPL-VW320"


async def test_an_advertised_name_is_no_markup(hass, entry, second):
    second.model = "![a](//b.c)"
    await announce(hass, second)

    form = await answer(hass, *offered(hass))

    assert not set(form["description_placeholders"]["name"]) & set("![]()/")


async def test_junk_is_ignored(hass, entry, second, caplog):
    packet = advertisement(second)
    controller = packet[:3] + b"\x0c" + packet[4:]
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        for junk in (b"", packet[:49], b"DA" + bytes(48), b"\xff" * 9000, controller):
            sender.sendto(junk, SDAP_TARGET)
    await settle(hass)
    assert offered(hass) == logged(caplog) == []

    await announce(hass, second)

    assert len(offered(hass)) == 1


async def test_a_flood_is_bounded(hass, entry, caplog):
    for serial in range(300):
        Projector(host=f"127.0.0.{2 + serial % 30}", serial=serial).advertise()
        await asyncio.sleep(0.01)

    assert len(offered(hass)) == 20
    assert shown(hass, entry, "media_player") == "on"
    assert logged(caplog) == []


async def test_a_noisy_host_does_not_drown_another(hass, entry, second):
    for serial in range(60):
        Projector(host="127.0.0.9", serial=serial).advertise()

    await announce(hass, second)

    assert "vpl_vw320-7" in [flow["context"]["unique_id"] for flow in offered(hass)]


@pytest.mark.parametrize(("power", "state"), [("on", "on"), ("standby", "off")])
async def test_an_entry_follows_its_projector(hass, projector, entry, power, state):
    projector.set_power(power)
    await asyncio.sleep(5)

    await projector.move_to("127.0.0.2")
    projector.advertise_every = 30

    await until(lambda: entry.data["host"] == "127.0.0.2", within=35)
    await settle(hass)
    assert shown(hass, entry, "media_player") == state
    assert projector.open_connections == 1
    assert offered(hass) == []


async def test_an_entry_stays_while_its_address_answers(hass, emulate, entry):
    twin = await emulate(Projector(host="127.0.0.2", advertise_every=30))

    await asyncio.sleep(70)

    assert entry.data["host"] == "127.0.0.1"
    assert twin.connections == 0


async def test_an_entry_does_not_follow_another_unit(hass, projector, entry, second):
    await projector.leave_network()
    await asyncio.sleep(10)

    for _ in range(5):
        Projector(host=second.host).advertise()
        await asyncio.sleep(1)

    assert second.connections == 1
    assert entry.data["host"] == "127.0.0.1"


async def test_a_model_of_unprintable_bytes_is_not_offered(hass, entry, second):
    packet = advertisement(second)
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        sender.sendto(packet[:8] + b"\xff\x01 \x80" * 3 + packet[20:], SDAP_TARGET)
        await settle(hass)
        assert offered(hass) == []

        sender.sendto(packet, SDAP_TARGET)
        await settle(hass)
        assert len(offered(hass)) == 1


async def test_a_host_with_ever_new_serial_numbers_leaves_room(hass, entry, second):
    for serial in range(100, 400):
        Projector(host="127.0.0.9", serial=serial).advertise()
        await asyncio.sleep(2)
        assert len(offered(hass)) <= 2

    await announce(hass, second)

    assert "vpl_vw320-7" in [flow["context"]["unique_id"] for flow in offered(hass)]


async def test_an_offer_goes_with_its_display_and_comes_back(hass, entry, second):
    await announce(hass, second)
    await asyncio.sleep(90)
    assert len(offered(hass)) == 1

    await asyncio.sleep(70)
    assert offered(hass) == []

    await announce(hass, second)
    assert len(offered(hass)) == 1


async def test_an_offer_stays_while_its_password_is_being_looked_for(
    hass, emulate, entry
):
    locked = await emulate(AdcpProjector(host="127.0.0.2", serial=7, password="secret"))
    await announce(hass, locked)
    form = await answer(hass, *offered(hass), {})

    await asyncio.sleep(600)

    assert (await answer(hass, form, {"password": "secret"}))["type"] == "create_entry"
