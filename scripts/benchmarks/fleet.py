"""The rows that concern many projectors in one Home Assistant."""

from asyncio.subprocess import PIPE
from dataclasses import dataclass
from itertools import cycle
import json
from pathlib import Path
from statistics import mean, median
from typing import Any

from scripts.lib.process import PROJECT, HarnessError, python_module

from .report import Figure, at_most
from .rig import Rig
from .single import beyond_replies

SIZES = (10, 100, 250)
TROUBLES = ("unreachable", "refusing", "silent", "slow")
TROUBLED = 20
STARTS = 3
# What "linear" and "no effect" allow for the noise between two runs.
LINEAR, UNAFFECTED, UNAFFECTED_MS = 1.25, 1.1, 3

type Result = dict[str, float]


@dataclass
class Fleet:
    """Projectors, and a configuration folder that has them all."""

    rig: Rig
    folder: Path
    hosts: list[str]
    profiles: Path | None

    @classmethod
    async def create(
        cls, rig: Rig, folder: Path, size: int, profiles: Path | None
    ) -> Fleet:
        """Start the projectors and add them."""
        fleet = cls(rig, folder, [await rig.add() for _ in range(size)], profiles)
        await fleet._run("prepare", fleet.hosts)
        return fleet

    async def measure(self, name: str, healthy: list[str], starts: int = 1) -> Result:
        """Restart Home Assistant, and watch it. The quickest start counts."""
        profile = self.profiles and str(self.profiles / f"{name}.prof")
        measured = await self._run("measure", healthy, False, profile)
        commands = measured.pop("commands")
        result: Result = measured
        logs = {
            host: await self.rig.exchanges(host) for host in {*healthy[:50], *commands}
        }
        counts = [
            sum(result["from"] <= each.asked < result["to"] for each in log)
            for log in logs.values()
        ]
        result["command"] = median(
            beyond_replies(span, logs[host], others=0)
            for host, spans in commands.items()
            for span in spans
        )
        result["polls"] = mean(counts) * 60 / (result["to"] - result["from"])
        for _ in range(starts - 1):
            again = await self._run("measure", healthy, True, None)
            result["start"] = min(result["start"], again["start"])
        return result

    async def _run(self, job: str, *arguments: object) -> Any:
        command = f"{__package__}.fleet_process", job, str(self.folder)
        async with python_module(
            *command, json.dumps(arguments), cwd=PROJECT, stdout=PIPE
        ) as process:
            output, _ = await process.communicate()
        if process.returncode:
            raise HarnessError(f"Home Assistant ended with status {process.returncode}")
        return json.loads(output)


async def fleet(rig: Rig, folder: Path, profiles: Path | None) -> list[Figure]:
    """CPU, lag and memory. A projector's cost is what it adds to a run with one."""
    results = {}
    for size in (1, *SIZES):
        each = await Fleet.create(rig, folder / f"fleet-{size}", size, profiles)
        results[size] = await each.measure(f"fleet-{size}", each.hosts)
        await rig.clear()

    def cost(name: str, size: int) -> float:
        return (results[size][name] - results[1][name]) / (size - 1)

    figures = [at_most("1 projector, share of a core", results[1]["cpu"], None, "%", 1)]
    for size in SIZES:
        name, result = f"{size} projectors", results[size]
        cpu, lag, memory = (10, 20, 1) if size == 100 else (None, None, None)
        figures += [
            at_most(f"{name}, share of a core", result["cpu"], cpu, "%", 1),
            at_most(f"{name}, loop lag at p99", result["lag"], lag, " ms", 1),
            at_most(f"{name}, memory each", cost("memory", size), memory, " MB"),
        ]
    for name, label in (("cpu", "CPU"), ("memory", "Memory")):
        growth = cost(name, 250) / cost(name, 100)
        figures.append(
            at_most(f"{label} each, 250 against 100", growth, LINEAR, " times")
        )
    return figures


async def troubled(rig: Rig, folder: Path, profiles: Path | None) -> list[Figure]:
    """The same 100 projectors twice: all well, then some dead or slow."""
    each = await Fleet.create(rig, folder / "troubled", 100, profiles)
    healthy = each.hosts[TROUBLED:]
    before = await each.measure("untroubled", healthy, STARTS)
    for host, trouble in zip(each.hosts[:TROUBLED], cycle(TROUBLES)):
        await rig.call("spoil", host, trouble)
    after = await each.measure("troubled", healthy, STARTS)
    await rig.clear()

    def compare(
        what: str, name: str, unit: str, *, more_is_worse: bool = True
    ) -> Figure:
        ratio = after[name] / before[name]
        return Figure(
            f"{TROUBLED} of 100 dead or slow, {what}",
            f"{after[name]:.2f}{unit}",
            f"{before[name]:.2f}{unit} with all well",
            (ratio if more_is_worse else 1 / ratio) <= UNAFFECTED,
        )

    return [
        compare("start-up", "start", " s"),
        at_most(
            f"{TROUBLED} of 100 dead or slow, median action on the others beyond its "
            f"reply ({before['command']:.1f} ms with all well)",
            after["command"],
            before["command"] + UNAFFECTED_MS,
            " ms",
            1,
        ),
        compare("polls of each other one", "polls", " a minute", more_is_worse=False),
        at_most(
            f"{TROUBLED} of 100 dead or slow, loop lag at p99",
            after["lag"],
            20,
            " ms",
            1,
        ),
    ]
