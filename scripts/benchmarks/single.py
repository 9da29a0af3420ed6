"""The rows that concern one projector. Each measurement has a projector of its own."""

import asyncio
from collections.abc import Coroutine, Iterable
from itertools import cycle, islice
from random import Random
from statistics import median
from time import monotonic
from typing import Any

from homeassistant.core import HomeAssistant

from .home import Added, add, until
from .report import Figure, at_most, times
from .rig import POWER_ITEMS, WIRES, Exchange, Rig

COMMANDS = 150
FILLS = BURSTS = 5
MOVES = 50
# Milliseconds that we may add to the time that the projector takes.
USUALLY_ADDED, MOST_ADDED, ADDED_TO_A_READ = 9, 15, 6


async def each_of[T](jobs: Iterable[Coroutine[Any, Any, T]]) -> list[T]:
    """Run jobs side by side. One that fails ends the others."""
    async with asyncio.TaskGroup() as group:
        tasks = [group.create_task(job) for job in jobs]
    return [task.result() for task in tasks]


async def together(rows: Iterable[Coroutine[Any, Any, list[Figure]]]) -> list[Figure]:
    """Measure side by side, and return the figures in order."""
    return [figure for figures in await each_of(rows) for figure in figures]


async def time_commands(projector: Added, count: int) -> list[tuple[float, float]]:
    """Return when commands began and showed, at random moments among the polls."""
    chance, spans = Random(0), []  # noqa: S311
    for value in islice(cycle(range(1, 50)), count):
        await asyncio.sleep(chance.uniform(0.05, 0.35))
        spans.append(await projector.time_command(value))
    return spans


def beyond_replies(
    span: tuple[float, float], log: list[Exchange], *, others: int
) -> float:
    """Return a command's milliseconds beyond its own reply and so many others.

    Of another exchange, only the part that the command had to wait for counts.
    """
    called, shown = span
    own = next(each for each in log if each.kind == "set" and each.asked >= called)
    ahead = [each for each in log if called < each.answered <= own.asked][:others]
    waited = sum(each.answered - max(each.asked, called) for each in ahead)
    return 1000 * (shown - called - own.seconds - waited)


async def command(hass: HomeAssistant, rig: Rig) -> list[Figure]:
    """From an action's call to its state, with every entity enabled and polling."""

    async def measure(wire: str) -> list[Figure]:
        projector = await add(hass, await rig.add(wire))
        await projector.enable_all()
        spans = await time_commands(projector, COMMANDS)
        log = await rig.exchanges(projector.place)
        usual = median(beyond_replies(span, log, others=0) for span in spans)
        worst = max(beyond_replies(span, log, others=1) for span in spans)
        what = f"Action to state, {wire}"
        return [
            at_most(f"{what}, median beyond its reply", usual, USUALLY_ADDED, " ms", 1),
            at_most(
                f"{what}, worst beyond its reply and one other",
                worst,
                MOST_ADDED,
                " ms",
                1,
            ),
        ]

    return await together(map(measure, WIRES))


async def requests(hass: HomeAssistant, rig: Rig) -> list[Figure]:
    """Requests in a minute, with the default entities."""

    async def measure(wire: str, power: str, limit: int) -> list[Figure]:
        projector = await add(hass, await rig.add(wire, power))
        await asyncio.sleep(15)
        await rig.exchanges(projector.place)
        await asyncio.sleep(60)
        count = len(await rig.exchanges(projector.place))
        return [at_most(f"Requests a minute, {wire}, {power}", count, limit, digits=0)]

    limits = {"on": 150, "standby": 50}
    return await together(measure(w, *each) for w in WIRES for each in limits.items())


async def fill(hass: HomeAssistant, rig: Rig) -> list[Figure]:
    """From the poll that finds a projector ready to the last default entity's value.

    One reply is needed for each item that has to be read, the power included.
    """

    async def once(wire: str) -> tuple[float, float, int, int]:
        projector = await add(hass, await rig.add(wire))
        # Added in standby, an ADCP projector would list its settings during the fill.
        await until(projector.is_filled, "the entities")
        keys = set(projector.known.values)
        await rig.call("change", projector.place, "power", "standby")
        await hass.config_entries.async_reload(projector.entry.entry_id)
        await asyncio.sleep(1)
        known = projector.known
        shown = projector.when_known(lambda: keys <= known.values.keys())
        ready = await rig.call("change", projector.place, "power", "on")
        filled = await shown
        await hass.config_entries.async_unload(projector.entry.entry_id)
        log = await rig.exchanges(projector.place)
        noticed = next(
            each.asked
            for each in log
            if each.asked > ready and each.item in POWER_ITEMS
        )
        reads = [each for each in log if noticed <= each.asked < filled]
        first = {each.item: each.seconds for each in reversed(reads)}
        added = 1000 * (filled - noticed - sum(first.values())) / len(first)
        return added, filled - noticed, len(first), len(reads)

    async def measure(wire: str) -> list[Figure]:
        fills = sorted([await once(wire) for _ in range(FILLS)])
        added, seconds, needed, made = fills[FILLS // 2]
        what = (
            f"Ready to filled, {wire} ({needed} items, {made} reads, {seconds:.2f} s)"
            ", beyond one reply an item"
        )
        figures = [at_most(what, added, ADDED_TO_A_READ, " ms an item", 1)]
        if wire == "ADCP":
            ratio = seconds / (seconds - added * needed / 1000)
            figures.append(times(f"Ready to filled, {wire}", ratio, seconds, needed))
        return figures

    return await together(map(measure, WIRES))


async def slider(hass: HomeAssistant, rig: Rig) -> list[Figure]:
    """From the last move of a burst to its value's arrival at the projector."""
    projector = await add(hass, await rig.add())
    await until(projector.is_filled, "the entities")
    delays = []
    for burst in range(BURSTS):
        values = range(burst + 1, burst + 1 + MOVES)
        start = monotonic()
        async with asyncio.TaskGroup() as moves:
            for position, value in enumerate(values):
                await asyncio.sleep(start + position / MOVES - monotonic())
                moved = monotonic()
                moves.create_task(projector.set_contrast(value))
        await asyncio.sleep(0.5)
        log = await rig.exchanges(projector.place)
        last = [each for each in log if each.kind == "set"][-1]
        ahead = [each for each in log if moved < each.answered <= last.asked][:2]
        free = ahead[-1].answered if ahead else moved
        delays.append(last.asked - free if last.value == values[-1] else float("inf"))
    what = f"Last of {MOVES} slider moves to the projector, worst beyond two replies"
    return [at_most(what, 1000 * max(delays), MOST_ADDED, " ms", 1)]
