"""The emulator's replies take uneven times, which a seed repeats."""

import pytest

from tests.emulator import AdcpProjector
from tests.emulator.alarm import now
from tests.support.streams import connected


async def milliseconds(display, *lines):
    """Return how long the reply to each line took."""
    times = []
    async with connected(display) as exchange:
        for line in lines:
            began = now()
            assert await exchange(f"{line}\r\n".encode())
            times.append(round(1000 * (now() - began), 2))
    return times


@pytest.fixture
def start(emulate):
    return lambda **options: emulate(
        AdcpProjector(port=0, power="on", password=None, **options)
    )


async def test_a_seed_repeats_its_times(start):
    first, again, other = [
        await milliseconds(await start(seed=seed), *["input ?"] * 20)
        for seed in (1, 1, 2)
    ]

    assert first == again != other
    assert len(set(first)) > 10


@pytest.mark.parametrize(
    ("lines", "quickest", "slowest"),
    [
        (["input ?"], 3, 21),
        (["contrast 5"], 10, 49),
        (['picture_mode "game"'], 230, 400),
        (['dynamic_range --hdmi1 "full"', "input ?"], 450, 470),
        (['dynamic_range --hdmi1 "full"', "input ?", "input ?"], 3, 21),
    ],
)
async def test_the_time_depends_on_the_request(start, lines, quickest, slowest):
    *_, last = await milliseconds(await start(), *lines)

    assert quickest <= last <= slowest


async def test_a_refusal_is_quick(start):
    display = await start()
    display.set_power("standby")

    assert await milliseconds(display, 'picture_mode "game"') <= [21]


async def test_a_fixed_time(start):
    display = await start(latency=0.5)

    assert await milliseconds(display, "input ?", "contrast 5") == [500, 500]
