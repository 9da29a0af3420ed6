"""The 8-byte frame on another library's streams, through gateways and in noise."""

import asyncio
from functools import partial

import pytest
import serial_asyncio

from custom_components.sony_display.protocol.drivers.serial_item import SerialItemDriver
from custom_components.sony_display.protocol.models.qualia import SETTINGS
from custom_components.sony_display.protocol.serial_endpoint import SerialEndpoint
from tests.emulator import Projector
from tests.emulator.gateway import Gateway
from tests.support.clock import until
from tests.support.traffic import CONTRAST, USER_GAIN_RED
from tests.support.user import act, add_by_port, enable_all, settle, shown

STRAYS = {
    "unsolicited data": "A9 0001 02 0003 03 9A",
    "noise": "00 FF 9A A9 A9 55 9A 0D 0A",
    "a cut frame": "A9 0010 02 00",
    "a wrong checksum": "A9 0010 02 0007 00 9A",
}
STALE = {
    "an old value": "A9 0010 02 0007 17 9A",
    "an unsolicited ACK": "A9 0000 03 0000 03 9A",
    "an unsolicited NAK": "A9 010A 03 0000 0B 9A",
}


@pytest.fixture
async def projector(emulate, device):
    return await emulate(Projector("Q004-R1", power="on", device=device))


@pytest.fixture
async def driver(projector, device):
    driver = SerialItemDriver(SerialEndpoint(device=device).open)
    yield driver
    await driver.link.close()


async def test_the_driver_runs_on_pyserial_asyncio(projector, device):
    # No parity: pyserial configures the port twice, which a pty refuses with it.
    driver = SerialItemDriver(
        partial(serial_asyncio.open_serial_connection, url=device, baudrate=38400)
    )

    await driver.write(SETTINGS["user_gain_red"], -30)
    await driver.press(0x1718)

    assert await driver.read(SETTINGS["user_gain_red"]) == -30
    assert await driver.read(SETTINGS["contrast"]) == 81
    assert bytes.fromhex("A9 0050 00 FFE2 FF 9A") in projector.received
    await driver.link.close()


@pytest.mark.parametrize("frame", ["A9 A9A9 01 0000 A9 9A", "A9 A99A 01 0000 BB 9A"])
async def test_the_checksum_examples_of_the_qualia_and_px11(projector, driver, frame):
    request = bytes.fromhex(frame)

    reply = await driver.send_raw(request[1:6].hex(" "))

    assert projector.received == [request]
    assert bytes.fromhex(reply) == bytes.fromhex("0101 03 0000")


@pytest.mark.parametrize("value", [0xA9, 0x9A])
async def test_start_and_end_codes_are_values_too(projector, driver, value):
    await driver.write(SETTINGS["gain_red"], value)

    assert await driver.read(SETTINGS["gain_red"]) == value


@pytest.mark.parametrize("stray", STRAYS | STALE)
async def test_what_comes_between_exchanges_is_dropped(projector, driver, stray):
    async def disturb():
        projector.line.write(bytes.fromhex((STRAYS | STALE)[stray]))
        await asyncio.sleep(0.1)

    await driver.ping()
    await disturb()
    await driver.write(SETTINGS["contrast"], 12)
    await disturb()

    assert await driver.read(SETTINGS["contrast"]) == 12
    assert len(projector.received) == 3


@pytest.mark.parametrize("stray", STRAYS)
async def test_what_comes_before_a_reply_is_skipped(projector, driver, stray):
    await driver.ping()
    asyncio.get_running_loop().call_later(
        0.01, projector.line.write, bytes.fromhex(STRAYS[stray])
    )

    assert await driver.read(SETTINGS["contrast"]) == 80
    assert len(projector.received) == 2


@pytest.mark.parametrize("scheme", ["socket", "rfc2217"])
async def test_a_gateway_is_added_and_survives_a_restart(hass, projector, scheme):
    async with Gateway(projector, scheme) as gateway:
        entry = await add_by_port(hass, gateway.url, {"model": "qualia_q004"})
        await enable_all(hass, entry)
        if scheme == "rfc2217":
            # The rate, the data bits, even parity and one stop bit.
            assert [gateway.settings[n] for n in (1, 2, 3, 4)] == [38400, 8, 3, 1]

        # FF is also Telnet's escape.
        await act(hass, entry, "user_gain_red", "set_value", value=-1)
        await settle(hass)
        assert shown(hass, entry, "user_gain_red") == "-1"

        gateway.drop_clients()
        projector.set(CONTRAST, 7)

        await until(lambda: shown(hass, entry, "contrast") == "7", 60)
        assert projector.writes == [(USER_GAIN_RED, -1)]
        await hass.config_entries.async_unload(entry.entry_id)
