"""Figures, and the table that they are printed in."""

from collections.abc import Iterable, Sequence
from importlib.metadata import version
import math
import os
from pathlib import Path
import platform
from typing import NamedTuple

# How many times as long as the exchanges that it needs a job may take.
MOST_TIMES = 1.2


class Figure(NamedTuple):
    """A line of the table. One without a target only gives context."""

    what: str
    figure: str
    target: str = ""
    met: bool | None = None


def at_most(
    what: str, value: float, limit: float | None, unit: str = "", digits: int = 2
) -> Figure:
    """Return a figure whose target, if any, is an upper limit."""
    figure = f"{value:.{digits}f}{unit}"
    if limit is None:
        return Figure(what, figure)
    return Figure(what, figure, f"{round(limit, digits):g}{unit}", value <= limit)


def times(what: str, ratio: float, seconds: float, needed: int) -> Figure:
    """Return a job's time as a multiple of that of the exchanges that it needs."""
    what = f"{what} ({needed} exchanges needed, {seconds:.2f} s)"
    return at_most(what, ratio, MOST_TIMES, " times")


def percentile(values: Sequence[float], rank: int) -> float:
    """Return the value that `rank` percent of the values do not exceed."""
    return sorted(values)[math.ceil(len(values) * rank / 100) - 1]


def table(figures: Iterable[Figure]) -> str:
    """Return the figures as Markdown."""
    results = {True: "met", False: "**missed**", None: ""}
    lines = ["| What | Figure | Target | Result |", "|---|---|---|---|"]
    lines += (
        f"| {what} | {figure} | {target} | {results[met]} |"
        for what, figure, target, met in figures
    )
    return "\n".join(lines)


def machine() -> str:
    """Describe the machine, and how busy it is."""
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = (line.partition(": ")[2] for line in lines if line.startswith("model name"))
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return (
        f"Machine: {next(names, platform.machine())}, {os.process_cpu_count()} cores, "
        f"{memory:.0f} GiB, {platform.system()}, Python {platform.python_version()}, "
        f"Home Assistant {version('homeassistant')}. "
        f"Load average at the start: {os.getloadavg()[0]:.1f}."
    )
