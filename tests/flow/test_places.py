"""An address, a name or a port says where a unit is, and not which one it is."""

import asyncio
import os

import pytest

from homeassistant.config_entries import SOURCE_DHCP, SOURCE_INTEGRATION_DISCOVERY
from tests.emulator import AdcpProjector, Projector
from tests.emulator.gateway import Gateway
from tests.emulator.monitor import Monitor
from tests.support.clock import until
from tests.support.flows import (
    abort_reason,
    enter_address,
    error,
    flows,
    lease,
    reconfigure,
)
from tests.support.monitors import add_monitor
from tests.support.user import (
    add_by_address,
    add_by_port,
    answer,
    settle,
    shown,
    start_flow,
)

NAME, ADDRESS = "cinema.test", "127.0.0.1"
MONITOR = {"model": "pvm_2551md"}
pytestmark = pytest.mark.usefixtures("name_server")


async def offers(hass, display):
    display.advertise()
    await settle(hass)
    return flows(hass, SOURCE_INTEGRATION_DISCOVERY)


@pytest.mark.parametrize("sign", ["lease", "advertisement"])
async def test_a_name_outlasts_its_name_server(hass, projector, name_server, sign):
    entry = await add_by_address(hass, NAME)
    addresses = name_server.pop(NAME)
    await projector.leave_network()
    await projector.join_network()
    await until(lambda: shown(hass, entry, "media_player") == "unavailable")

    await (lease(hass, ADDRESS) if sign == "lease" else offers(hass, projector))
    name_server[NAME] = addresses

    await until(lambda: shown(hass, entry, "media_player") == "on", 60)
    assert entry.data["host"] == NAME


async def test_a_name_with_a_dead_address_connects_to_its_other(
    hass, projector, name_server, monkeypatch
):
    loop = asyncio.get_running_loop()
    connect = loop.create_connection

    async def drop_packets_to_one(factory, host, *args, **kwargs):
        if host == "127.0.0.9":
            await asyncio.Event().wait()
        return await connect(factory, host, *args, **kwargs)

    monkeypatch.setattr(loop, "create_connection", drop_packets_to_one)
    name_server[NAME] = ["::1", "127.0.0.9", ADDRESS]

    assert shown(hass, await add_by_address(hass, NAME), "media_player") == "on"


async def test_a_silent_name_server_is_not_blamed_on_the_display(
    hass, projector, monkeypatch
):
    async def never(*args, **kwargs):
        await asyncio.Event().wait()

    monkeypatch.setattr(asyncio.get_running_loop(), "getaddrinfo", never)

    assert error(await enter_address(hass, NAME)) == "name_not_found"


@pytest.mark.parametrize("is_connected", [True, False])
async def test_a_monitor_added_by_name_is_not_offered(
    hass, emulate, name_server, is_connected
):
    monitor = await emulate(Monitor())
    other = await emulate(Projector(host="127.0.0.2", serial=7))
    entry = await add_monitor(hass, NAME)
    # It keeps the listener open.
    await add_by_address(hass, other.host)
    if is_connected:
        del name_server[NAME]
    else:
        await hass.config_entries.async_unload(entry.entry_id)

    assert await offers(hass, monitor) == []
    result = await lease(hass, ADDRESS, mac="94db56000009")
    assert abort_reason(result) == "already_configured"


@pytest.mark.parametrize(
    ("first", "second"), [(NAME, ADDRESS), (ADDRESS, NAME), (NAME, f"{NAME}:53484")]
)
async def test_a_monitor_is_added_once_however_it_is_spelt(
    hass, emulate, first, second
):
    await emulate(Monitor(single_connection=True))
    await add_monitor(hass, first)

    result = await answer(hass, await enter_address(hass, second), MONITOR)

    assert abort_reason(result) == "already_configured"


async def test_a_monitor_is_not_moved_onto_another(hass, emulate):
    await emulate(Monitor())
    second = await emulate(Monitor(host="127.0.0.2", serial=2))
    await add_monitor(hass, ADDRESS)
    entry = await add_monitor(hass, second.host)

    form = await answer(hass, await reconfigure(hass, entry), {"host": NAME})

    assert abort_reason(await answer(hass, form, MONITOR)) == "place_taken"
    assert entry.data["host"] == second.host


async def test_a_monitor_added_by_name_gets_its_advertised_identity(hass, emulate):
    monitor = await emulate(Monitor())
    other = await emulate(Projector(host="127.0.0.2", serial=7))
    await add_by_address(hass, other.host)
    assert len(await offers(hass, monitor)) == 1

    entry = await add_monitor(hass, NAME)

    assert entry.unique_id == "pvm_2551md-5000123"
    assert await offers(hass, monitor) == []


async def test_a_projector_at_a_monitors_old_address_can_be_added(hass, emulate):
    monitor = await emulate(Monitor())
    await add_monitor(hass, ADDRESS)
    await monitor.leave_network()
    projector = await emulate(Projector())

    (flow,) = await offers(hass, projector)

    assert (await answer(hass, flow, {}))["title"] == "VPL-VW520"


async def test_a_new_unit_at_an_entrys_old_address_is_offered(
    hass, emulate, projector, entry
):
    await projector.leave_network()
    await emulate(Projector(serial=7, mac="94:db:56:00:00:07"))
    await until(lambda: shown(hass, entry, "media_player") == "unavailable")

    assert (await lease(hass, ADDRESS, mac="94db56000007"))["step_id"] == "confirm"


@pytest.mark.parametrize(("first", "second"), [(NAME, ADDRESS), (ADDRESS, NAME)])
async def test_the_factory_password_is_tried_once(hass, emulate, first, second):
    projector = await emulate(AdcpProjector(password="secret"))

    for host in (first, second):
        assert (await enter_address(hass, host))["step_id"] == "password"

    assert projector.password_attempts == 1


async def test_adding_by_name_withdraws_the_offer_of_its_lease(hass, emulate):
    await emulate(AdcpProjector(password="secret"))
    await lease(hass, ADDRESS, mac="94db56000009")

    await add_by_address(hass, NAME, {"password": "secret"})

    assert flows(hass, SOURCE_DHCP) == []


async def test_a_port_is_added_once_under_any_of_its_paths(hass, emulate, device):
    await emulate(Projector(device=device))
    await add_by_port(hass, device, model="vpl_vw520")
    by_id = f"{device}-by-id"
    os.symlink(device, by_id)  # noqa: PTH211

    result = await answer(hass, await start_flow(hass, "serial"), {"device": by_id})

    assert abort_reason(result) == "already_configured"


async def test_a_gateway_is_added_once_under_any_of_its_names(hass, projector):
    async with Gateway(projector, "socket") as gateway:
        entry = await add_by_port(hass, gateway.url, model="vpl_vw520")
        typed = {"device": gateway.url.replace(ADDRESS, NAME)}

        result = await answer(hass, await start_flow(hass, "serial"), typed)

        assert abort_reason(result) == "already_configured"
        await hass.config_entries.async_unload(entry.entry_id)
