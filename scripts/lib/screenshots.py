"""Retake the pictures in docs/images."""

import asyncio
from pathlib import Path
import shutil
import tempfile

from playwright.async_api import Page, async_playwright, expect

from .browser import log_in
from .dashboard import PATH, add_dashboard
from .emulator import emulator
from .instance import home_assistant
from .process import PROJECT

IMAGES = PROJECT / "docs" / "images"
MODEL = "VPL-VW520"
HOST = "127.0.0.2"
DESKTOP = {"width": 1130, "height": 1000}
PHONE = {"width": 390, "height": 1100}


async def _save_card(page: Page, name: str) -> None:
    card = page.locator("sony-display-card")
    await expect(card.get_by_role("slider", name="Sharpness")).to_be_enabled()
    await expect(card.get_by_text("Lamp hours")).to_be_visible()
    await card.screenshot(path=IMAGES / name, animations="disabled")
    print((IMAGES / name).relative_to(PROJECT))


async def _take_all(folder: Path) -> None:
    async with (
        emulator([f"{MODEL}@{HOST},power=on"], folder / "emulator.log"),
        home_assistant(folder / "config") as instance,
        async_playwright() as playwright,
    ):
        await instance.add_entry(
            {"next_step_id": "network"}, {"host": HOST, "advanced": {}}
        )
        await add_dashboard(instance, [MODEL])
        browser = await playwright.chromium.launch(
            executable_path=shutil.which("chromium")
        )
        page = await log_in(
            browser,
            instance,
            viewport=DESKTOP,
            device_scale_factor=2,
            color_scheme="dark",
        )
        await page.goto(f"/{PATH}")
        await _save_card(page, "projector.png")
        await page.set_viewport_size(PHONE)
        await page.emulate_media(color_scheme="light")
        await page.reload()
        await _save_card(page, "remote.png")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        asyncio.run(_take_all(Path(scratch)))
