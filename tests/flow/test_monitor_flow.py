"""Adding a PVM-2551MD, which may not tell who it is when it is asked."""

import pytest

from homeassistant.config_entries import SOURCE_INTEGRATION_DISCOVERY
from tests.emulator.monitor import Monitor
from tests.support.flows import abort_reason, enter_address, error, flows, search
from tests.support.monitors import add_monitor, on_network
from tests.support.user import act, add_by_port, answer, settle, shown, start_flow

UNIQUE_ID = "pvm_2551md-5000123"
either_way = pytest.mark.parametrize("tells", [True, False], ids=["telling", "silent"])


async def offers_after_advertising(hass, monitor):
    monitor.advertise()
    await settle(hass)
    return flows(hass, SOURCE_INTEGRATION_DISCOVERY)


async def reason_for_adding_again(hass, monitor):
    result = await enter_address(hass, monitor.host)
    if not monitor.tells_identity:
        result = await answer(hass, result, {"model": "pvm_2551md"})
    return abort_reason(result)


@either_way
async def test_added_by_address_once(hass, clock, emulate, tells):
    monitor = await emulate(Monitor(tells_identity=tells))

    entry = await add_monitor(hass, monitor.host)

    assert clock.elapsed < 7
    assert entry.title == "PVM-2551MD"
    assert entry.unique_id == (UNIQUE_ID if tells else None)
    assert shown(hass, entry, "media_player") == "on"
    assert await offers_after_advertising(hass, monitor) == []
    assert await reason_for_adding_again(hass, monitor) == "already_configured"
    assert monitor.writes == monitor.keys == []


@either_way
async def test_added_by_discovery_once(hass, emulate, tells):
    monitor = await emulate(
        Monitor(tells_identity=tells, unit_id=12, group_id=34, advertise_every=15)
    )

    entry = (await answer(hass, await search(hass), {}))["result"]

    await settle(hass)
    assert entry.unique_id == UNIQUE_ID
    assert (entry.data["unit_id"], entry.data["group_id"]) == (12, 34)
    assert shown(hass, entry, "media_player") == "on"
    assert await offers_after_advertising(hass, monitor) == []
    assert await reason_for_adding_again(hass, monitor) == "already_configured"


async def test_filler_in_place_of_an_identity_does_not_merge_two(hass, emulate):
    _, first = await on_network(hass, emulate)
    _, second = await on_network(hass, emulate, host="127.0.0.2", serial=2)

    assert shown(hass, first, "media_player") == "on"
    assert shown(hass, second, "media_player") == "on"


async def test_a_unit_id_must_match_and_goes_into_each_packet(hass, emulate):
    monitor = await emulate(Monitor(unit_id=42))
    assert error(await enter_address(hass, monitor.host, unit_id=41))

    entry = await add_monitor(hass, monitor.host, unit_id=42)
    await settle(hass)
    await act(hass, entry, "remote", "send_command", command="menu")

    assert (
        b"\x03\x0bSONY\x00\x2a\x00\xb0\x00\x00\x0fINFObutton MENU" in monitor.received
    )


async def test_a_wrong_community_is_named(hass, emulate):
    monitor = await emulate(Monitor(community="Ab12"))

    assert error(await enter_address(hass, monitor.host)) == "wrong_community"


@pytest.mark.parametrize("model", ["auto", "pvm_2551md"])
async def test_added_by_port_and_put_under_remote_control(hass, emulate, device, model):
    monitor = await emulate(Monitor(device=device))

    entry = await add_by_port(hass, device, model=model)

    assert entry.title == "PVM-2551MD"
    assert shown(hass, entry, "media_player") == "on"
    assert monitor.writes == [("REMOTE", "ON")]
    assert bytes.fromhex("02 04 01 41 29 30 61") in monitor.received
    again = await answer(hass, await start_flow(hass, "serial"), {"device": device})
    assert abort_reason(again) == "already_configured"
