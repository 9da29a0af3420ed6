"""The rows that concern one projector. Each measurement has a projector of its own."""

import asyncio
from collections.abc import Callable, Coroutine, Iterable
from itertools import cycle, islice
from random import Random
from statistics import median
from time import monotonic
from typing import Any, NamedTuple

from homeassistant.core import HomeAssistant, State

from .home import Added, add, until
from .report import Figure, at_most
from .rig import CONTRAST, INPUT, PICTURE_MODE, POWER_STATUS, ROUND_TRIP, WIRES, Rig

COMMANDS = 150
FILLS = BURSTS = 5
MOVES = 50
TRIPS = " round trips"


async def _together(rows: Iterable[Coroutine[Any, Any, list[Figure]]]) -> list[Figure]:
    return [figure for figures in await asyncio.gather(*rows) for figure in figures]


async def time_commands(projector: Added, count: int) -> list[float]:
    """Return the round trips that commands take, at random moments among the polls."""
    chance, trips = Random(0), []  # noqa: S311
    for value in islice(cycle(range(1, 50)), count):
        await asyncio.sleep(chance.uniform(0.05, 0.35))
        trips.append(await projector.time_command(value) / ROUND_TRIP)
    return trips


async def command(hass: HomeAssistant, rig: Rig) -> list[Figure]:
    """From an action's call to its state, with every entity enabled and polling."""

    async def measure(wire: str) -> list[Figure]:
        projector = await add(hass, await rig.add(wire))
        await projector.enable_all()
        trips = await time_commands(projector, COMMANDS)
        return [
            at_most(f"Action to state, {wire}, median", median(trips), 1.3, TRIPS),
            at_most(f"Action to state, {wire}, worst", max(trips), 2.5, TRIPS),
        ]

    return await _together(map(measure, WIRES))


class _Change(NamedTuple):
    name: str
    limit: float
    key: str
    polled: int
    item: int | str
    # The emulator's values in turn, and how each one shows.
    values: dict[int | str, str]


_CHANGES = (
    _Change(
        "Power",
        2.2,
        "media_player",
        POWER_STATUS,
        "power",
        {"standby": "off", "on": "on"},
    ),
    _Change("Input", 5.2, "media_player", INPUT, INPUT, {3: "HDMI 2", 2: "HDMI 1"}),
    _Change(
        "Picture mode",
        5.2,
        "picture_mode",
        PICTURE_MODE,
        PICTURE_MODE,
        {5: "game", 3: "tv"},
    ),
    _Change("Contrast", 15.2, "contrast", CONTRAST, CONTRAST, {40: "40", 41: "41"}),
)


def _shows(text: str) -> Callable[[State], bool]:
    return lambda state: text in (state.state, state.attributes.get("source"))


async def remote(hass: HomeAssistant, rig: Rig) -> list[Figure]:
    """From a change at the projector, just after it was polled, to its state."""

    async def measure(change: _Change) -> list[Figure]:
        projector = await add(hass, await rig.add())
        await projector.enable_all()
        delays, end = [], monotonic() + 30
        for value, text in cycle(change.values.items()):
            shown = projector.when(_shows(text), change.key)
            changed = await rig.call(
                "change_after_read", projector.place, change.polled, change.item, value
            )
            delays.append(await shown - changed)
            if monotonic() > end:
                break
        what = f"{change.name} changed by remote to state, worst"
        return [at_most(what, max(delays), change.limit, " s")]

    return await _together(map(measure, _CHANGES))


async def requests(hass: HomeAssistant, rig: Rig) -> list[Figure]:
    """Requests in a minute, with the default entities."""

    async def measure(wire: str, power: str, limit: int) -> list[Figure]:
        projector = await add(hass, await rig.add(wire, power))
        await asyncio.sleep(15)
        await rig.requests(projector.place)
        await asyncio.sleep(60)
        count = len(await rig.requests(projector.place))
        return [at_most(f"Requests a minute, {wire}, {power}", count, limit, digits=0)]

    limits = {"on": 150, "standby": 40}
    return await _together(measure(w, *each) for w in WIRES for each in limits.items())


async def fill(hass: HomeAssistant, rig: Rig) -> list[Figure]:
    """From the poll that finds a projector ready to the last default entity's value.

    One round trip is needed for each item that has to be read, the power included.
    """

    async def once(wire: str) -> tuple[float, int, int]:
        projector = await add(hass, await rig.add(wire, "standby"))
        await asyncio.sleep(1)
        shown = projector.when(lambda _: projector.is_filled())
        ready = await rig.call("change", projector.place, "power", "on")
        filled = await shown
        await hass.config_entries.async_unload(projector.entry.entry_id)
        log = await rig.requests(projector.place)
        noticed = next(
            each.time
            for each in log
            if each.time > ready and each.item in {POWER_STATUS, "power_status"}
        )
        items = [each.item for each in log if noticed <= each.time < filled]
        return filled - noticed, len(set(items)), len(items)

    async def measure(wire: str) -> list[Figure]:
        seconds, needed, made = sorted([await once(wire) for _ in range(FILLS)])[
            FILLS // 2
        ]
        what = (
            f"Ready to filled, {wire} ({needed} items, {made} reads, {seconds:.2f} s)"
        )
        return [at_most(what, seconds / (needed * ROUND_TRIP), 1.2, " times")]

    return await _together(map(measure, WIRES))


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
        log = await rig.requests(projector.place)
        last = [each for each in log if each.kind == "set"][-1]
        delays.append(last.time - moved if last.value == values[-1] else float("inf"))
    what = f"Last of {MOVES} slider moves to the projector, worst"
    return [at_most(what, max(delays) / ROUND_TRIP, 3, TRIPS)]
