"""A command waits for its own reply and one other at most, however uneven they are."""

import asyncio
from contextlib import suppress
from random import Random

import pytest

from tests.emulator.alarm import now
from tests.emulator.display import CLOCK_TOLERANCE
from tests.emulator.timing import now_and_then_quick, uneven
from tests.support.clock import until
from tests.support.rigs import RIGS, Bench

COMMANDS = 1000
# The manuals' 45 ms after a key and 180 ms between two, with the drivers' margin.
REST_AFTER_KEY = {"sdcp": 0.05, "serial_item": 0.05}
REST_BETWEEN_KEYS = {"crt": 0.19}
# The monitor acknowledges before it acts, so its commands are paced.
REST_BETWEEN_COMMANDS = {"sdcp3": 0.1}
# What a dialect has to read first. SDCP's key draws no reply, so a read proves the
# connection. A CRT projector's adjustment is addressed by the video memory in use.
READ_FIRST = {("sdcp", "key"): 0x8000, ("crt", "set"): 0x11F1}


async def random_moment(display, chance):
    """Wait a while. Polls are brief, so half of the time, wait for one to begin."""
    await asyncio.sleep(chance.uniform(0, 0.3))
    if chance.random() < 0.5:
        seen = len(display.requests)
        with suppress(AssertionError):
            await until(lambda: len(display.requests) > seen, within=3)
        await asyncio.sleep(chance.uniform(0, 0.01))


def time_allowed(wire, kind, exchanges, since_key, since_command):
    """Return the seconds of a command's own exchanges and rest, and of one other."""
    others = list(exchanges)
    seconds = max(0, REST_BETWEEN_COMMANDS.get(wire, 0) - since_command)
    if kind == "key":
        seconds += REST_AFTER_KEY.get(wire, 0)
        seconds += max(0, REST_BETWEEN_KEYS.get(wire, 0) - since_key)
    for is_own in (
        lambda request: request.kind == kind,
        lambda request: request.item == READ_FIRST.get((wire, kind)),
    ):
        if own := [each for each in others if each.request and is_own(each.request)]:
            others.remove(own[-1])
            seconds += own[-1].answered - own[-1].asked
    return seconds + sum(each.answered - each.asked for each in others[:1])


@pytest.mark.parametrize("times", [uneven, now_and_then_quick])
@pytest.mark.parametrize("wire", RIGS)
async def test_no_command_is_held_up(hass, emulate, device, wire, times):
    bench = await Bench.start(hass, emulate, device, wire, latency=times)
    display, chance = bench.display, Random(wire)
    too_slow, behind_a_poll, last_key, last_command = [], 0, 0, 0

    for _ in range(COMMANDS):
        if bench.reads_back and chance.random() < 0.3:
            changed = chance.choice(bench.keys)
            bench.rig.set(display, changed, chance.choice(bench.own(changed)))
        await random_moment(display, chance)
        kind = "key" if bench.has_keys and chance.random() < 0.1 else "set"
        key = chance.choice(bench.keys)
        value = chance.choice(bench.own(key))
        display.clear_logs()
        called = now()

        if kind == "key":
            assert await bench.press()
            assert len(display.keys) == 1
        else:
            assert await bench.slide(key, value)
            assert (bench.held(key), bench.shown(key)) == (value, str(value))

        took, exchanges = now() - called, display.exchanges
        behind_a_poll += any(each.asked < called for each in exchanges)
        allowed = time_allowed(
            wire, kind, exchanges, called - last_key, called - last_command
        )
        last_command = now()
        if kind == "key":
            last_key = now()
        if took > allowed + CLOCK_TOLERANCE:
            too_slow.append(f"A {kind} took {took:.3f} s of {allowed:.3f}: {exchanges}")

    assert too_slow == []
    assert behind_a_poll > COMMANDS / 50
    assert bench.wrong == []
