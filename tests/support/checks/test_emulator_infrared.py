"""The emulator's SIRC decoder, driven with frames that are spelled out bit by bit."""

import socket

import pytest

from tests.emulator import Projector
from tests.support.clock import fake_clock, until

# The command and then the address, each lowest bit first.
POWER_ON = "0111010 00101010"
INPUT_C = "1111011 00101010"
MEMORY_3 = "1100101 0101101010100"
V_STRETCH = "0010001 0101111100100"
TELEVISION_POWER = "1010100 10000"


def frame(bits, period=45_000):
    timings = [2400]
    for bit in bits.replace(" ", ""):
        timings += [-600, 1200 if bit == "1" else 600]
    return [*timings, sum(map(abs, timings)) - period]


@pytest.mark.parametrize(
    ("model", "bits", "key", "item", "value"),
    [
        ("VPL-HW40ES", INPUT_C, 0x176F, 0x0001, 4),
        ("VPL-HW40ES", V_STRETCH, 0x1B44, 0x0020, 0x0B),
        ("VPL-VW520", MEMORY_3, 0x1953, 0x0002, 0),
        ("Q004-R1", MEMORY_3, 0x1953, 0x0002, 2),
        ("VPL-EX225", INPUT_C, 0x176F, 0x0001, 4),
    ],
)
def test_a_key_takes_effect(model, bits, key, item, value):
    projector = Projector(model, port=None, power="on")
    projector.set(item, 3)
    projector.hear_infrared(frame(bits) * 3)
    assert (projector.keys, projector.get(item)) == ([key], value)
    assert projector.endpoints == projector.violations == []


def test_a_held_key_is_one_press_and_needs_no_last_silence():
    projector = Projector(port=None)
    projector.hear_infrared((frame(POWER_ON) * 5)[:-1])
    assert (projector.keys, projector.power) == ([0x172E], "starting")


@pytest.mark.parametrize(
    ("timings", "complaint"),
    [
        (frame(POWER_ON) * 2, "2 of 3 frames"),
        (frame(POWER_ON, period=60_000) * 3, "60000 µs apart"),
        (frame(TELEVISION_POWER) * 3, "no projector has address 1"),
        (frame(INPUT_C) * 3, "has no key 176F"),
        ([abs(length) for length in frame(POWER_ON)], "do not alternate"),
        ([9000, -4500, 560], "starts with a mark of 9000"),
        ([2400, -600, 1800], "is no bit"),
        ([], "no frame"),
    ],
)
def test_a_bad_signal_does_nothing(timings, complaint):
    projector = Projector(port=None)
    projector.hear_infrared(timings)
    [violation] = projector.violations
    assert complaint in violation
    assert (projector.keys, projector.power) == ([], "standby")


@pytest.mark.usefixtures("socket_enabled")
async def test_timings_come_from_another_process_as_a_datagram():
    with fake_clock(), socket.socket(type=socket.SOCK_DGRAM) as emitter:
        async with Projector("VPL-HW40ES", infrared_port=38000) as projector:
            for text in ("noise", " ".join(map(str, frame(POWER_ON) * 3))):
                emitter.sendto(text.encode(), (projector.host, 38000))
            await until(lambda: projector.keys)
            assert (projector.power, len(projector.violations)) == ("starting", 1)
