"""The row for the remote card, in Chromium on a whole Home Assistant."""

from asyncio.subprocess import PIPE
import json
import os
from pathlib import Path
from statistics import median

from scripts.lib.process import PROJECT, HarnessError, python_module

from .report import Figure, at_most
from .rig import WIRES, Rig


async def card(rig: Rig, folder: Path, _profiles: Path | None) -> list[Figure]:
    """From the end of a tap on the card to the key's arrival at the projector."""
    places = [await rig.add(wire) for wire in WIRES]
    async with python_module(
        f"{__package__}.card_process",
        str(folder / "card"),
        *places,
        python=os.environ["BROWSER_PYTHON"],
        cwd=PROJECT,
        stdout=PIPE,
    ) as process:
        output, _ = await process.communicate()
    if process.returncode:
        raise HarnessError(f"The browser's process ended with {process.returncode}")
    figures = []
    for wire, place, presses in zip(WIRES, places, json.loads(output), strict=True):
        # A key that is lost, or sent twice, fails the row.
        keys = zip(presses, await rig.call("key_times", place), strict=True)
        delay = 1000 * median(arrived - pressed for pressed, arrived in keys)
        what = f"End of a tap on the card to the projector, {wire}, median"
        figures.append(at_most(what, delay, 50, " ms", 1))
    return figures
