"""The ways in which an emulated projector falls silent."""

import asyncio

import pytest

from tests.emulator import AdcpProjector, Projector
from tests.support.clock import until
from tests.support.streams import connected

# For each family: its options, a request for its power, and the command to turn on.
FAMILIES = {
    Projector: (
        {},
        bytes.fromhex("020a 534f4e59 01 0102 00"),
        bytes.fromhex("020a 534f4e59 00 0130 02 0001"),
    ),
    AdcpProjector: ({"password": None}, b"power_status ?\r\n", b'power "on"\r\n'),
}


@pytest.mark.parametrize("family", FAMILIES)
async def test_a_stall_loses_what_is_sent(emulate, family):
    options, ask, turn_on = FAMILIES[family]
    display = await emulate(family(**options))
    async with connected(display) as exchange:
        display.stall(5)
        assert await exchange(turn_on) is None
        await asyncio.sleep(4.1)
        assert await exchange(ask)
    assert display.power == "standby"


@pytest.mark.parametrize("family", FAMILIES)
async def test_silence_while_starting(emulate, family):
    options, ask, turn_on = FAMILIES[family]
    display = await emulate(family(silent_while_starting=True, **options))
    async with connected(display) as exchange:
        assert await exchange(turn_on)
        assert await exchange(ask) is None
        await until(lambda: display.power == "on", within=21)
        assert await exchange(ask)


@pytest.mark.parametrize(
    ("family", "quirk"),
    [
        (Projector, {"standby_silence": 10}),
        (AdcpProjector, {"first_command": "silence"}),
    ],
)
async def test_ten_seconds_of_silence_in_standby(emulate, family, quirk):
    options, ask, _ = FAMILIES[family]
    display = await emulate(family(**options, **quirk))
    async with connected(display) as exchange:
        assert await exchange(ask) is None
        await asyncio.sleep(8.9)
        assert await exchange(ask) is None
        assert await exchange(ask)


async def test_a_hung_service_withholds_its_greeting(emulate):
    display = await emulate(AdcpProjector(password=None))
    async with connected(display) as earlier:
        display.hung = True
        async with connected(display) as later:
            assert await earlier(b"power_status ?\r\n") is None
            display.hung = False
            assert await later() == b"NOKEY\r\n"
            assert await earlier() is None


async def test_a_woken_adcp_projector_is_on_when_it_first_answers(emulate):
    display = await emulate(AdcpProjector(wakes_to="on"))
    display.leaves_network_in_standby = True
    display.wake()
    await asyncio.sleep(19)
    assert not display.on_network
    await until(lambda: display.on_network, within=3)
    assert display.get("power_status") == "on"
