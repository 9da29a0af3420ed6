"""The emulator's studio monitors, driven with VMC text."""

import asyncio
from contextlib import asynccontextmanager
import socket

import pytest

from tests.emulator import StudioMonitor
from tests.support.clock import fake_clock

from .test_emulator import Controller

pytestmark = pytest.mark.usefixtures("socket_enabled")


@asynccontextmanager
async def running(model, **options):
    """Yield the monitor, and a function that returns its reply's text or None."""

    async def send(text, unit=0, item=0xB000):
        await asyncio.sleep(0.05)
        header = f"030b 534f4e59 00 {unit:02x} 00 {item:04x} {len(text):04x}"
        reply = await Controller(connection).exchange(header + text.encode().hex())
        return reply and reply[13:].decode()

    with fake_clock():
        async with StudioMonitor(model, port=0, **options) as monitor:
            with socket.create_connection((monitor.host, monitor.port)) as connection:
                connection.setblocking(False)
                yield monitor, send


@pytest.mark.parametrize(("spelling", "ten"), [("letters", "A"), ("punctuation", ":")])
async def test_a_bvm_a_tells_its_state_even_when_off(spelling, ten):
    async with running("BVM-A20F1M", hex_spelling=spelling) as (monitor, send):
        for name in ("APERTURE", "ASPECT", "COMB", "MANCHR", "POWER", "MARKER"):
            await send(f"STATset {name} TOGGLE")
        status = await send("STATget CURRENT 5")
    assert status == f"STATret CURRENT 000{ten} 0000 0020 0040 0000"
    assert (monitor.power, monitor.violations) == ("standby", [])


@pytest.mark.parametrize(
    ("model", "text", "item", "value"),
    [
        ("BVM-E251", "STATset SCANMODE OVERMAT", "SCANMODE", "OVERMAT"),
        ("BVM-E251", "INFObutton 7", "CHANNEL", 7),
        ("BVM-X300", "INFObutton 5", "INPUT", "HDMI"),
        ("PVM-X550", "INFOknob R CONTRAST 96/-1/1", "CONTRAST", 79),
        ("PVM-A170", "STATset HFLIP TOGGLE", "HFLIP", "ON"),
        ("LMD-A170", "INFObutton 4", "INPUT", "COMPOSITE"),
        ("PVM-740", "STATset APERTURE 6", "APERTURE", 6),
    ],
)
async def test_a_command_takes_effect(model, text, item, value):
    async with running(model) as (monitor, send):
        assert await send(text) == ""
    assert (monitor.get(item), monitor.violations) == (value, [])


@pytest.mark.parametrize(
    ("model", "text", "item"),
    [
        ("BVM-A20F1M", "STATset POWER OFF", 0xB000),
        ("PVM-X550", "STATset PPINTLC ON", 0xB000),
        ("LMD-A170", "STATset FLICKERFREE ON", 0xB000),
        ("PVM-740", "STATset POWER OFF", 0xB000),
        ("BVM-E251", "STATset POWER OFF", 0xB900),
    ],
)
async def test_what_a_series_lacks_is_a_violation(model, text, item):
    async with running(model) as (monitor, send):
        await send(text, item=item)
    assert (monitor.writes, len(monitor.violations)) == ([], 1)


async def test_a_pvm_740_stalls_until_it_is_addressed():
    async with running("PVM-740") as (monitor, send):
        replies = [await send(f"STATset CONTRAST {value}") for value in range(5)]
        assert (replies, monitor.get("CONTRAST")) == (["", "", "", None, None], 2)
        assert await send("STATset POWERSAVING ON", unit=1) == ""
    assert monitor.power == "standby"
