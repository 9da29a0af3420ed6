"""The protocol package beside other authors' clients, with no latency."""

from collections.abc import Awaitable, Callable
from cProfile import Profile
from importlib.metadata import version
from pathlib import Path
from statistics import median
from time import monotonic, process_time

import pysdcp_extended  # type: ignore[import-untyped]
from sony_projector_protocol.sdcp import SdcpClient  # type: ignore[import-untyped]

from custom_components.sony_display.protocol import NetworkEndpoint, detect

from .report import Figure
from .rig import Rig

ROUNDS = 15
ROUND_TIME = 0.25
OURS = "this package"


def _named(package: str) -> str:
    return f"`{package}` {version(package)}"


async def _round(read: Callable[[], Awaitable[object]]) -> tuple[float, float]:
    """Return the reads a second, and the microseconds of CPU for each."""
    began, cpu, count = monotonic(), process_time(), 0
    while (elapsed := monotonic() - began) < ROUND_TIME:
        await read()
        count += 1
    return count / elapsed, (process_time() - cpu) * 1e6 / count


async def peers(rig: Rig, _folder: Path, profiles: Path | None) -> list[Figure]:
    """Each client reads one projector's input. They take turns, to share any noise."""
    host = await rig.add(latency=0)
    display = (await detect(NetworkEndpoint(host=host))).create_display()
    blocking, client = pysdcp_extended.Projector(host), SdcpClient(host)
    await client.connect()

    async def read_blocking() -> object:
        return blocking.get_input()

    readers: dict[str, Callable[[], Awaitable[object]]] = {
        OURS: lambda: display.read("input"),
        _named("pysdcp-extended"): read_blocking,
        _named("sony-projector-protocol"): client.get_input,
    }
    rounds: dict[str, list[tuple[float, float]]] = {name: [] for name in readers}
    for _ in range(ROUNDS):
        for name, read in readers.items():
            rounds[name].append(await _round(read))
            await rig.exchanges(host)
    if profiles:
        with Profile() as profiler:
            await _round(readers[OURS])
        profiler.dump_stats(profiles / "peers.prof")
    await display.close()
    await client.close()
    await rig.clear()

    rates = {name: median(rate for rate, _ in each) for name, each in rounds.items()}
    figures = []
    for name, each in rounds.items():
        cpu = median(cpu for _, cpu in each)
        figure = Figure(
            f"Reads a second, {name}", f"{rates[name]:,.0f} ({cpu:.0f} µs of CPU each)"
        )
        if name != OURS:
            figure = figure._replace(
                target="fewer than ours", met=rates[name] < rates[OURS]
            )
        figures.append(figure)
    return figures
