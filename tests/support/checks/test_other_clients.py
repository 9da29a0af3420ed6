"""A client by other authors, pysdcp-extended, finds, reads and sets the emulator."""

import asyncio

import pysdcp_extended
import pytest

from tests.emulator import Projector
from tests.support.traffic import INPUT, PICTURE_MODE, PICTURE_MUTING, POWER

HOST = "127.0.0.5"
ASPECT, PICTURE_POSITION, HDMI_2_RANGE = 0x0020, 0x0066, 0x006F


@pytest.fixture
async def projector():
    """It runs on the real clock, because the client's thread would hold a fake one."""
    async with Projector("VPL-VW520ES", host=HOST, power="on") as projector:
        yield projector
    assert projector.violations == []


@pytest.fixture
def client(projector):
    return pysdcp_extended.Projector(HOST)


async def run(method, *args):
    """The client blocks, so it gets a thread."""
    return await asyncio.to_thread(method, *args)


# The client leaves its UDP socket for the garbage collector to close.
@pytest.mark.filterwarnings("ignore::ResourceWarning")
async def test_it_discovers_the_projector(projector):
    client = pysdcp_extended.Projector()

    search = asyncio.create_task(run(client.find_projector, "127.0.0.1", None, 10))
    # Nothing tells when the client has begun to listen.
    while not search.done():
        projector.advertise()
        await asyncio.sleep(0)
    await search

    assert client.ip == HOST
    assert client.header == (1, 0x0A, "SONY")
    assert client.info == ("DA", "VPL-VW520ES", 5000123, 3, "Cinema")
    assert await run(client.get_power) is True


async def test_it_reads(projector, client):
    for item, value in {
        INPUT: 3,
        PICTURE_MODE: 5,
        PICTURE_MUTING: 1,
        HDMI_2_RANGE: 1,
    }.items():
        projector.set(item, value)

    assert await run(client.get_input) == "HDMI 2"
    assert await run(client.get_calibration_preset) == "GAME"
    assert await run(client.get_muting) is True
    assert await run(client.get_HDMI2_dynamic_range) == "LIMITED"
    assert await run(client.get_lamp_hours) == "1000"


async def test_it_sets(projector, client):
    await run(client.set_HDMI_input, 2)
    await run(client.set_calibration_preset, "BRIGHT_TV")
    await run(client.set_screen, "ASPECT_RATIO", "ZOOM_2_35")
    await run(client.set_screen, "PICTURE_POSITION", "CUSTOM_1")
    await run(client.set_muting, True)

    assert projector.writes == [
        (INPUT, 3),
        (PICTURE_MODE, 7),
        (ASPECT, 0x0D),
        (PICTURE_POSITION, 2),
        (PICTURE_MUTING, 1),
    ]


async def test_it_switches_power_and_understands_a_refusal(projector, client):
    projector.set_power("standby")
    assert await run(client.get_power) is False
    with pytest.raises(Exception, match="Not Applicable Item"):
        await run(client.get_input)

    await run(client.set_power, True)
    await asyncio.sleep(projector.warm_up + 1)
    assert await run(client.get_power) is True
    await run(client.set_power, False)

    assert projector.writes == [(POWER, 1), (POWER, 0)]
    assert projector.power == "cooling"
