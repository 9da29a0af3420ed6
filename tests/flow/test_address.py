"""Adding a display by its address."""

import socket
from unittest.mock import patch

import pytest

from homeassistant.data_entry_flow import FlowResultType
from homeassistant.helpers import device_registry as dr

from ..emulator import Projector
from ..user import add_by_address, answer, shown
from .steps import stranger, try_address


async def test_the_entry_and_the_device(hass, projector, entry):
    assert (entry.title, entry.unique_id) == ("VPL-VW520", "vpl_vw520-5000123")
    assert entry.data["host"] == "127.0.0.1"
    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    assert (device.model, device.serial_number) == ("VPL-VW520", "5000123")
    assert device.connections == {("mac", projector.mac)}
    assert device.sw_version
    assert projector.writes == projector.keys == []


@pytest.mark.parametrize(
    ("typed", "options"),
    [
        ("  127.0.0.1 ", {}),
        ("http://127.0.0.1/", {}),
        ("HTTP://127.0.0.1:80/index.html?x=1", {}),
        ("127.000.000.001", {}),
        ("\uff11\uff12\uff17.0.0.1\u200b", {}),
        ("127.0.0.1:5000", {"port": 5000}),
        ("localhost", {}),
        ("::1", {"host": "::1"}),
        ("[::1]:5000", {"host": "::1", "port": 5000}),
        ("http://[::1]/", {"host": "::1"}),
    ],
)
async def test_an_address_as_people_paste_it(hass, emulate, typed, options):
    await emulate(Projector(**options))

    entry = await add_by_address(hass, typed)

    assert shown(hass, entry, "media_player") == "off"


async def test_port_and_community_are_in_the_section(hass, emulate):
    await emulate(Projector(port=5000, community="Ab12"))

    result = await try_address(hass, "127.0.0.1", port=5000.0, community=" Ab12 ")

    assert (result["data"]["port"], result["data"]["community"]) == (5000, "Ab12")


@pytest.mark.parametrize(
    "typed", ["", "a b", "300.1.1.1", "127.0.0.1:0", "127.0.0.1:99999", "[::1", "x:y"]
)
async def test_what_is_no_address(hass, clock, typed):
    assert (await try_address(hass, typed))["errors"] == {"base": "invalid_address"}


async def test_a_name_that_is_not_found(hass, clock):
    with patch("socket.getaddrinfo", side_effect=socket.gaierror):
        result = await try_address(hass, "cinema.invalid")

    assert result["errors"] == {"base": "name_not_found"}


async def test_no_answer(hass, clock):
    # With its backlog full, a listener drops connection requests as a dead host does.
    with (
        socket.create_server(("127.0.0.1", 53484), backlog=0),
        socket.create_connection(("127.0.0.1", 53484)),
    ):
        result = await try_address(hass, "127.0.0.1")

    assert result["errors"] == {"base": "no_answer"}


async def test_a_refusal_can_be_mended_in_the_same_flow(hass, emulate):
    result = await try_address(hass, "127.0.0.1")
    assert result["errors"] == {"base": "refused"}

    await emulate(Projector())

    result = await answer(hass, result, {"host": "127.0.0.1"})
    assert result["type"] is FlowResultType.CREATE_ENTRY


@pytest.mark.parametrize(
    ("options", "typed", "error"),
    [
        ({"allow_list_blocks": True}, {}, "closed"),
        ({"community": "ABCD"}, {}, "wrong_community"),
        ({}, {"community": "toolong"}, "invalid_community"),
    ],
)
async def test_a_projector_that_turns_us_away(hass, emulate, options, typed, error):
    await emulate(Projector(**options))

    assert (await try_address(hass, "127.0.0.1", **typed))["errors"] == {"base": error}


@pytest.mark.parametrize("reply", [b"HTTP/1.1 400 Bad Request\r\n\r\n", b""])
async def test_not_a_sony_display(hass, clock, reply):
    async with stranger(reply):
        result = await try_address(hass, "127.0.0.1")

    assert result["errors"] == {"base": "not_sony"}


async def test_already_added(hass, entry):
    assert (await try_address(hass, "localhost"))["reason"] == "already_configured"
