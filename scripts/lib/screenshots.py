"""Retake the pictures in docs/images."""

import asyncio
from pathlib import Path
import re
import shutil
import tempfile

from playwright.async_api import Locator, Page, async_playwright, expect

from .browser import TIMEOUT_MS, log_in
from .config_dir import DOMAIN
from .dashboard import PATH, add_dashboard
from .emulator import emulator
from .instance import Instance, home_assistant
from .process import PROJECT

IMAGES = PROJECT / "docs" / "images"
MODEL = "VPL-VW520"
PLAYER = "media_player.vpl_vw520"
INTEGRATION_PAGE = f"/config/integrations/integration/{DOMAIN}"
HOST = "127.0.0.2"
DESKTOP = {"width": 1130, "height": 1000}
PHONE = {"width": 390, "height": 1100}


async def _save(part: Locator, name: str) -> None:
    await part.screenshot(path=IMAGES / name, animations="disabled")
    print((IMAGES / name).relative_to(PROJECT))


async def _save_card(page: Page, name: str) -> None:
    card = page.locator("sony-display-card")
    await expect(card.get_by_role("slider", name="Sharpness")).to_be_enabled()
    await expect(card.get_by_text("Lamp hours")).to_be_visible()
    await _save(card, name)


async def _save_dialog(page: Page, name: str, showing: str) -> None:
    flow = page.locator("dialog-data-entry-flow")
    await expect(flow).to_contain_text(showing)
    await page.mouse.move(0, 0)
    await _save(flow.locator("dialog[open]").first, name)


async def _choose(page: Page, text: str) -> None:
    # The text is in a slot, which has no box to click.
    menu = page.locator("step-flow-menu")
    await menu.get_by_text(text, exact=True).dispatch_event("click")


async def _take_setup(page: Page) -> None:
    await page.goto(INTEGRATION_PAGE)
    await page.get_by_role("button", name=re.compile(r"^Add (device|entry)")).click()
    await _save_dialog(page, "setup.png", showing="Enter its address")


async def _take_calibration(page: Page, instance: Instance) -> None:
    """Save a snapshot, change two settings, and compare."""
    await page.goto(INTEGRATION_PAGE)
    await page.get_by_role("button", name="Configure").click()
    await _choose(page, "Calibration snapshots")
    await _choose(page, "Save a snapshot")
    await page.locator("step-flow-form input[name=name]").fill("Calibrated")
    await _save_dialog(page, "calibration-save.png", showing="All picture modes")
    await page.get_by_role("button", name="Save", exact=True).click()
    await expect(page.locator("step-flow-menu")).to_contain_text("Calibrated")
    await instance.command(
        "call_service",
        domain=DOMAIN,
        service="apply_settings",
        service_data={"entity_id": PLAYER, "contrast": 62, "color_temperature": "d93"},
    )
    await _choose(page, "Compare with the display")
    await _save_dialog(page, "calibration-compare.png", showing="Differences from")


async def _take_all(folder: Path) -> None:
    expect.set_options(timeout=TIMEOUT_MS)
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
        await page.set_viewport_size(DESKTOP)
        await _take_setup(page)
        await _take_calibration(page, instance)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        asyncio.run(_take_all(Path(scratch)))
