"""One life of a Home Assistant with many projectors, for a clean start and memory."""

import asyncio
from contextlib import AbstractContextManager, nullcontext
from cProfile import Profile
import gc
import json
from pathlib import Path
import resource
import sys
from time import monotonic, process_time
from typing import Any

from homeassistant.const import CONF_HOST
from homeassistant.runner import create_event_loop
from scripts.lib.config_dir import DOMAIN

from .home import Added, add, home_assistant, until
from .report import percentile
from .single import time_commands

# Every regular poll comes up in this time.
WINDOW = 15
LAG_INTERVAL = 0.02


async def prepare(folder: Path, hosts: list[str]) -> None:
    """Add the projectors, for a later start to find."""
    at_once = asyncio.Semaphore(10)
    async with home_assistant(folder) as hass:

        async def add_one(host: str) -> None:
            async with at_once:
                await add(hass, host)

        await asyncio.gather(*map(add_one, hosts))


async def measure(
    folder: Path, healthy: list[str], only_start: bool, profile: str | None
) -> dict[str, Any]:
    """Start, wait until the healthy projectors are filled, and watch them poll."""
    began = monotonic()
    async with home_assistant(folder) as hass:
        result = {"start": monotonic() - began}
        if only_start:
            return result
        projectors = [
            Added(hass, entry, entry.data[CONF_HOST])
            for entry in hass.config_entries.async_entries(DOMAIN)
            if entry.data[CONF_HOST] in healthy
        ]
        await until(lambda: all(each.is_filled() for each in projectors), "the values")
        await asyncio.sleep(1)
        profiler = Profile()
        profiling: AbstractContextManager[object] = (
            profiler if profile else nullcontext()
        )
        with profiling:
            result |= await _watch()
        if profile:
            profiler.dump_stats(profile)
        gc.collect()
        result["memory"] = _resident_megabytes()
        timed = {each.place: time_commands(each, 10) for each in projectors[:5]}
        spans = await asyncio.gather(*timed.values())
        return {**result, "commands": dict(zip(timed, spans, strict=True))}


async def _watch() -> dict[str, float]:
    """Return the share of a core, and how late a timer fires."""
    began, cpu, lags = monotonic(), process_time(), []
    while (now := monotonic()) < began + WINDOW:
        await asyncio.sleep(LAG_INTERVAL)
        lags.append(monotonic() - now - LAG_INTERVAL)
    return {
        "cpu": 100 * (process_time() - cpu) / (now - began),
        "lag": 1000 * percentile(lags, 99),
        "from": began,
        "to": now,
    }


def _resident_megabytes() -> float:
    pages = int(Path("/proc/self/statm").read_text().split()[1])
    return pages * resource.getpagesize() / 1e6


if __name__ == "__main__":
    jobs: dict[str, Any] = {"prepare": prepare, "measure": measure}
    job = jobs[sys.argv[1]](Path(sys.argv[2]), *json.loads(sys.argv[3]))
    print(json.dumps(asyncio.run(job, loop_factory=create_event_loop)))
