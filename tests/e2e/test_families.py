"""One display of each family, as the demo adds them, in the real frontend."""

import re

from playwright.async_api import expect

from scripts.lib.config_dir import DOMAIN
from scripts.lib.demo import DISPLAYS, XW

ADDED = [display.name for display in DISPLAYS if display.added]


async def open_flow(page):
    await page.goto(f"/config/integrations/integration/{DOMAIN}")
    await page.get_by_role("button", name=re.compile(r"^Add (device|entry)")).click()
    await page.locator("ha-list-item-button", has_text="Set up another").click()
    await expect(page.locator("step-flow-menu")).to_contain_text("Enter its address")


async def choose_from_menu(page, text):
    # The text is in a slot, which has no box to click.
    await page.locator("step-flow-menu").get_by_text(text).dispatch_event("click")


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

    await open_flow(page)
    await screenshot("menu")
    await choose_from_menu(page, "Use a serial port")
    await expect(page.get_by_text("Detection only reads")).to_be_visible()
    await screenshot("serial")

    assert home_assistant.log_problems() == []


async def test_a_projector_with_a_password_is_added(home_assistant, page, screenshot):
    entries = await home_assistant.command("config_entries/get", domain=DOMAIN)
    [added] = [entry["entry_id"] for entry in entries if entry["title"] == XW.name]
    await home_assistant.rest("DELETE", f"/api/config/config_entries/entry/{added}")
    await page.set_viewport_size({"width": 1280, "height": 1200})
    form = page.locator("step-flow-form")
    submit = page.get_by_role("button", name="Submit")

    await open_flow(page)
    await choose_from_menu(page, "Enter its address")
    await form.locator("input[name=host]").fill(XW.host)
    await form.get_by_text("Advanced", exact=True).click()
    await expect(form.get_by_text("Automatic takes the one")).to_be_visible()
    await screenshot("network")
    await submit.click()

    await form.locator("input[name=password]").fill(XW.password)
    await screenshot("password")
    await submit.click()

    await expect(page.locator("step-flow-create-entry")).to_contain_text(XW.name)
    assert home_assistant.log_problems() == []
