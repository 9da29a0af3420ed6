"""Adding a projector by its address, and being told why when that fails."""

import asyncio
import socket

import pytest

from custom_components.sony_display.const import DOMAIN
from homeassistant.helpers.translation import async_get_translations
from tests.emulator import Projector
from tests.emulator.sdcp import SDCP_PORT
from tests.support.flows import UNIQUE_ID, abort_reason, enter_address, error, suggested
from tests.support.user import add_by_address, answer, settle, shown

MAC_ADDRESS = 0x9000


pytestmark = pytest.mark.usefixtures("name_server")


async def assert_told(hass, result, key, remedy):
    assert error(result) == key
    texts = await async_get_translations(hass, "en", "config", [DOMAIN])
    assert remedy in texts[f"component.{DOMAIN}.config.error.{key}"]


async def test_adding_stores_who_it_is_and_changes_nothing(hass, projector, entry):
    assert (entry.title, entry.unique_id) == ("VPL-VW520", UNIQUE_ID)
    assert entry.data == {
        "host": "127.0.0.1",
        "community": "SONY",
        "protocol": "sdcp",
        "model": "vpl_vw520",
        "model_name": "VPL-VW520",
        "serial_number": "5000123",
        "mac": "94:db:56:00:00:01",
    }
    assert {request.kind for request in projector.requests} == {"get"}


@pytest.mark.parametrize(
    ("address", "port", "typed", "stored"),
    [
        ("127.0.0.1", SDCP_PORT, " 127.0.0.1 ", "127.0.0.1"),
        ("127.0.0.1", SDCP_PORT, "http://127.0.0.1:80/index.html", "127.0.0.1"),
        ("127.0.0.1", SDCP_PORT, "Cinema.test", "cinema.test"),
        ("127.0.0.1", 5000, "127.0.0.1:5000", "127.0.0.1"),
        ("::1", SDCP_PORT, "::1", "::1"),
        ("::1", 5000, "[::1]:5000", "::1"),
    ],
)
async def test_an_address_as_pasted(hass, emulate, address, port, typed, stored):
    await emulate(Projector(host=address, port=port, power="on"))

    entry = await add_by_address(hass, typed)

    assert entry.data["host"] == stored
    assert shown(hass, entry, "media_player") == "on"


async def test_another_port_and_community(hass, emulate):
    await emulate(Projector(port=5000, community="Ab12", power="on"))

    result = await enter_address(hass, "127.0.0.1", port=5000, community=" Ab12 ")

    await settle(hass)
    assert shown(hass, result["result"], "media_player") == "on"


@pytest.mark.parametrize("deep_standby", [False, True])
async def test_adding_in_standby_does_not_wake(hass, emulate, deep_standby):
    projector = await emulate(Projector(deep_standby=deep_standby))

    entry = await add_by_address(hass, projector.host)

    await settle(hass, 10)
    assert shown(hass, entry, "media_player") == "off"
    assert projector.writes == projector.keys == []


async def test_a_projector_that_keeps_its_mac_to_itself(hass, projector):
    projector.unknown_items.add(MAC_ADDRESS)

    entry = await add_by_address(hass, projector.host)

    assert "mac" not in entry.data


@pytest.mark.parametrize(
    ("host", "community", "key", "remedy"),
    [
        ("my projector", "", "invalid_address", "IP address"),
        ("attic.test", "", "name_not_found", "spelling"),
        ("127.0.0.2", "", "refused", "Start ADCP Service"),
        ("127.0.0.1", "sony", "wrong_community", "PJ Talk"),
        ("127.0.0.1", "SONY1", "invalid_community", "four"),
    ],
)
async def test_a_slip_is_named_and_can_be_mended(
    hass, projector, host, community, key, remedy
):
    form = await enter_address(hass, host, community=community)

    await assert_told(hass, form, key, remedy)
    assert suggested(form["data_schema"])["host"] == host
    result = await answer(hass, form, {"host": projector.host})
    assert result["result"].unique_id == UNIQUE_ID


async def test_no_answer(hass, clock):
    address = ("127.0.0.1", SDCP_PORT)
    # With its backlog full, a listener neither accepts nor refuses.
    with socket.create_server(address, backlog=0), socket.socket() as filler:
        filler.connect(address)
        form = await enter_address(hass, "127.0.0.1")

    await assert_told(hass, form, "no_answer", "Network Management")


async def test_not_in_the_allow_list(hass, projector):
    projector.allow_list_blocks = True

    form = await enter_address(hass, projector.host)

    await assert_told(hass, form, "closed", "host address list")


@pytest.mark.parametrize(
    ("reply", "hangs_up", "key", "remedy"),
    [
        (b"HTTP/1.1 400 Bad Request\r\n\r\n", True, "not_sony", "Check the address"),
        (b"", False, "not_sony", "Check the address"),
        (b"\x02\x0aSON", True, "connection_lost", "Try again"),
    ],
    ids=["web server", "silent", "cut short"],
)
async def test_something_else_answers(hass, clock, reply, hangs_up, key, remedy):
    async def serve(reader, writer):
        await reader.read(100)
        writer.write(reply)
        if not hangs_up:
            await reader.read()
        writer.close()

    async with await asyncio.start_server(serve, "127.0.0.1", SDCP_PORT):
        form = await enter_address(hass, "127.0.0.1")

    await assert_told(hass, form, key, remedy)


@pytest.mark.parametrize(
    ("host", "single_connection"), [("cinema.test", False), ("127.0.0.1", True)]
)
async def test_already_added(hass, projector, entry, host, single_connection):
    projector.single_connection = single_connection

    result = await enter_address(hass, host)

    assert abort_reason(result) == "already_configured"
    await settle(hass)
    assert entry.data["host"] == projector.host
    assert shown(hass, entry, "media_player") == "on"


async def test_a_password_in_a_pasted_address_is_not_logged(hass, clock, caplog):
    caplog.set_level("DEBUG", "custom_components.sony_display")

    form = await enter_address(hass, "http://root:Projector1@my projector/")

    assert error(form) == "invalid_address"
    assert "Projector1" not in caplog.text
