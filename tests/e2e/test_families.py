"""One display of each family, as the demo adds them, in the real frontend."""

import re

from playwright.async_api import expect

from scripts.lib.config_dir import DOMAIN
from scripts.lib.demo import DISPLAYS

ADDED = [display.name for display in DISPLAYS if display.added]


async def test_every_display_loads_and_has_its_pages(home_assistant, page, screenshot):
    entries = await home_assistant.command("config_entries/get", domain=DOMAIN)
    assert {e["title"]: e["state"] for e in entries} == dict.fromkeys(ADDED, "loaded")

    await page.get_by_role("link", name="Displays").click()
    for name in ADDED:
        await page.get_by_role("tab", name=name).click()
        await expect(page.locator("hui-tile-card").first).to_be_visible()
        await expect(page.get_by_text("Unavailable")).to_have_count(0)
        await expect(page.locator("hui-warning")).to_have_count(0)
        await screenshot(f"view-{name}")

    devices = await home_assistant.command("config/device_registry/list")
    device_ids = {device["name"]: device["id"] for device in devices}
    await page.set_viewport_size({"width": 1280, "height": 1200})
    for name in ADDED:
        await page.goto(f"/config/devices/device/{device_ids[name]}")
        await expect(page.get_by_text("Contrast", exact=True).first).to_be_visible()
        await screenshot(f"device-{name}")

    await page.goto(f"/config/integrations/integration/{DOMAIN}")
    await page.get_by_role("button", name=re.compile(r"^Add (device|entry)")).click()
    await page.locator("ha-list-item-button", has_text="Set up another").click()
    serial = page.locator("step-flow-menu").get_by_text("Use a serial port")
    await expect(serial).to_be_visible()
    await screenshot("menu")
    # The text is in a slot, which has no box to click.
    await serial.dispatch_event("click")
    await expect(page.get_by_text("Detection only reads")).to_be_visible()
    await screenshot("serial")

    assert home_assistant.log_problems() == []
