"""Tap a key on each projector's card, and print when each tap ends.

The times are on the monotonic clock.
It needs the browser tests' environment: `python -m ... FOLDER PLACE...`.
"""

import asyncio
from functools import partial
import json
import os
from pathlib import Path
from random import Random
import shutil
import sys
from time import monotonic

from playwright.async_api import Page, async_playwright, expect

from scripts.lib.browser import PHONE, TIMEOUT_MS, log_in
from scripts.lib.dashboard import PATH, add_dashboard
from scripts.lib.instance import Instance, home_assistant

PRESSES = 60
HELD = 0.08
# For a page that has just loaded to come to rest.
SETTLING_TIME = 3


async def _add(instance: Instance, place: str, name: str) -> None:
    """Add a projector, and give its media player the ID that the dashboard expects."""
    if place.startswith("/"):
        port = {"device": place, "model": "vpl_vw520"}
        entry_id = await instance.add_entry({"next_step_id": "serial"}, port)
    else:
        address = {"host": place, "advanced": {}}
        entry_id = await instance.add_entry({"next_step_id": "network"}, address)
    player = next(
        each["entity_id"]
        for each in await instance.command("config/entity_registry/list")
        if each["config_entry_id"] == entry_id
        and each["entity_id"].startswith("media_player.")
    )
    await instance.command(
        "config/entity_registry/update",
        entity_id=player,
        new_entity_id=f"media_player.{name}",
    )


async def _press_keys(page: Page, name: str) -> list[float]:
    await page.goto(f"/{PATH}/{name}")
    key = page.locator("sony-display-card").get_by_role("button", name="Up", exact=True)
    await expect(key).to_be_enabled(timeout=TIMEOUT_MS)
    await asyncio.sleep(SETTLING_TIME)
    box = await key.bounding_box()
    assert box
    point = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
    session = await page.context.new_cdp_session(page)
    touch = partial(session.send, "Input.dispatchTouchEvent")
    chance, presses = Random(0), []  # noqa: S311
    for _ in range(PRESSES):
        await touch({"type": "touchStart", "touchPoints": [point]})
        await asyncio.sleep(HELD)
        presses.append(monotonic())
        await touch({"type": "touchEnd", "touchPoints": []})
        await asyncio.sleep(chance.uniform(0.15, 0.45))
    return presses


async def _main(folder: Path, places: list[str]) -> list[list[float]]:
    names = [f"projector{number}" for number in range(len(places))]
    async with home_assistant(folder) as instance, async_playwright() as playwright:
        for place, name in zip(places, names, strict=True):
            await _add(instance, place, name)
        await add_dashboard(instance, names)
        browser = await playwright.chromium.launch(
            executable_path=shutil.which("chromium")
        )
        page = await log_in(browser, instance, **PHONE)
        return [await _press_keys(page, name) for name in names]


if __name__ == "__main__":
    # An emulator that has to wait for a core would mistime the pause after a key.
    os.nice(10)
    print(json.dumps(asyncio.run(_main(Path(sys.argv[1]), sys.argv[2:]))))
