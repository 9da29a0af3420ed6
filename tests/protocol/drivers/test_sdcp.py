"""The SDCP driver on a real socket, byte for byte."""

import asyncio

import pytest

from custom_components.sony_display.protocol import (
    Identity,
    NetworkEndpoint,
    Protocol,
    errors,
)
from custom_components.sony_display.protocol.drivers import create_driver
from custom_components.sony_display.protocol.models.vw520 import KEYS, SETTINGS
from tests.emulator.sdcp import Sdcp
from tests.support.traffic import ERRORS, POWER, USER_GAIN_RED


def packet(command):
    return bytes.fromhex(f"02 0a 53 4f 4e 59 {command}")


@pytest.fixture
async def driver(projector):
    driver = create_driver(Protocol.SDCP, NetworkEndpoint(host=projector.host))
    async with driver.link.turn():
        yield driver
    await driver.link.close()


def script(projector, *replies):
    """Have the projector give these replies, whatever it is asked."""
    remaining = list(replies)

    class Scripted(Sdcp):
        def answer(self, request):
            return remaining.pop(0)

    projector.server.dialect_type = Scripted


async def value_of(driver, key):
    return SETTINGS[key].decode(await driver.read(SETTINGS[key]))


async def test_the_manuals_example(projector, driver):
    await driver.write(SETTINGS["picture_mode"], 0)

    assert projector.received == [packet("00 0002 02 0000")]


async def test_the_exchange_logged_from_a_vw760es(projector, driver):
    script(projector, packet("00 00 1f 02 01 80"))

    with pytest.raises(errors.NotApplicableError):
        await driver.read(SETTINGS["film_mode"])

    assert projector.received == [packet("01 00 1f 00")]


@pytest.mark.parametrize(
    ("key", "data", "value"),
    [
        ("user_gain_red", "ffe2", -30),
        ("color_space_red_x", "ffce", -50),
        ("depth_3d", "fffe", -2),
        ("depth_3d", "0002", 2),
        ("lamp_hours", "03e8", 1000),
        ("lamp_hours", "ffff", 65535),
        ("firmware_version", "0123", "1.23"),
        ("fpga_version", "1005", "10.05"),
        ("errors", "0000", ()),
        ("errors", "0049", ("lamp", "temperature", "temperature_warning")),
        ("errors", "8002", ("fan", "unknown_8000")),
        ("warnings", "0020", ("altitude_warning",)),
        # The manual gives this item's values as one byte.
        ("hdr", "02", "auto"),
    ],
)
async def test_what_a_reply_means(projector, driver, key, data, value):
    item, length = SETTINGS[key].address, len(data) // 2
    script(projector, packet(f"01 {item:04x} {length:02x} {data}"))

    assert await value_of(driver, key) == value


async def test_a_negative_value_is_written(projector, driver):
    await driver.write(SETTINGS["user_gain_red"], -30)

    assert projector.received == [packet("00 0050 02 ffe2")]
    assert projector.get(USER_GAIN_RED) == -30


async def test_a_value_of_three_bytes_is_refused(projector, driver):
    script(projector, packet("01 0010 03 000050"))

    with pytest.raises(errors.UnexpectedReplyError):
        await value_of(driver, "contrast")


async def test_a_reply_that_comes_a_byte_at_a_time(projector, driver):
    script(projector, None)
    reading = asyncio.create_task(value_of(driver, "lamp_hours"))

    for byte in packet("01 0113 02 03e8"):
        await asyncio.sleep(0.1)
        (client,) = projector.server.clients
        client.write(bytes([byte]))

    assert await reading == 1000
    assert len(projector.received) == 1


@pytest.mark.parametrize("stray", ["01 1729 00", "00 1729 02 0180", "01 0010 00"])
async def test_a_stray_reply_joined_to_ours_is_dropped(projector, driver, stray):
    script(projector, packet(stray) + packet("01 0010 02 0050"))

    assert await value_of(driver, "contrast") == 80


async def test_a_key_draws_no_reply_and_is_followed_by_a_gap(projector, driver):
    await driver.press(KEYS["aspect"])
    await value_of(driver, "aspect")

    assert projector.received == [
        packet("00 196e 02 0000"),
        # This read shows that the key has arrived.
        packet("01 8000 00"),
        packet("01 0020 00"),
    ]
    key, read, *_ = projector.requests
    assert 0.045 <= read.time - key.time < 0.1


async def test_a_write_is_repeated_after_a_communication_error(projector, driver):
    script(projector, packet("00 0010 02 f010"), packet("01 0010 00"))

    await driver.write(SETTINGS["contrast"], 1)

    assert projector.received == [packet("00 0010 02 0001")] * 2


async def test_an_action_is_never_repeated(projector, driver):
    script(projector, packet("00 01d2 02 f001"))

    with pytest.raises(errors.CommunicationError):
        await driver.write(SETTINGS["lamp_replaced"], 1)

    assert projector.received == [packet("00 01d2 02 0001")]


async def test_another_community(projector, driver):
    projector.community = "ABCD"

    with pytest.raises(errors.CommunityError):
        await driver.identify()


async def test_equipment_and_network_items_in_standby(projector, driver):
    projector.set_power("standby")

    assert await driver.identify() == Identity("VPL-VW520", "5000123")
    assert await driver.read_mac() == "94:db:56:00:00:01"
    assert await driver.describe() == {
        "category": 0x0A,
        "location": "Cinema",
        "ip_address": "127.0.0.1",
        "subnet_mask": "255.0.0.0",
        "gateway": "127.0.0.1",
        "dhcp": True,
    }


async def test_refused_network_items_are_left_out(projector, driver):
    projector.unknown_items.update([0x9000, 0x9001, 0x9002])
    projector.not_applicable.update([0x9003, 0x9004])

    assert await driver.read_mac() is None
    assert list(await driver.describe()) == ["category", "location"]


async def test_a_mac_address_of_zeros_is_none(projector, driver):
    projector.mac = "00:00:00:00:00:00"

    assert await driver.read_mac() is None


async def test_the_connection_is_kept_and_reopened_unseen(projector, driver):
    for _ in range(2):
        await value_of(driver, "contrast")
        await asyncio.sleep(29)
    assert (projector.connections, projector.open_connections) == (1, 1)
    await asyncio.sleep(2)
    assert projector.open_connections == 0

    # A key has no second attempt to hide behind.
    await driver.press(KEYS["menu"])

    assert (projector.connections, projector.keys) == (2, [0x1729])


@pytest.mark.parametrize(
    ("key", "command", "value"),
    [
        ("power_state", "01 0102 00", "standby"),
        ("errors", "01 0101 00", ()),
        ("warnings", "01 0125 00", ()),
    ],
)
async def test_deep_standby_is_asked_twice(projector, driver, key, command, value):
    projector.deep_standby = True
    projector.set_power("standby")

    assert await value_of(driver, key) == value

    assert projector.received == [packet(command)] * 2
    assert projector.connections == 1


@pytest.mark.parametrize(("deep_standby", "times"), [(True, 2), (False, 1)])
async def test_power_goes_twice_only_if_unheard(projector, driver, deep_standby, times):
    projector.deep_standby = deep_standby
    projector.set_power("standby")

    await driver.write(SETTINGS["power"], 1)

    assert projector.received == [packet("00 0130 02 0001")] * times
    assert projector.writes == [(POWER, 1)]


async def test_unheard_for_longer_than_standby_allows_is_a_timeout(projector, driver):
    script(projector, None, None, None, None)

    with pytest.raises(errors.ReplyTimeoutError):
        await driver.ask(ERRORS)

    assert projector.received == [packet("01 0101 00")] * 4
