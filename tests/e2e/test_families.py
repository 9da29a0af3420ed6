"""One display of each family, as the demo adds them, in the real frontend."""

from playwright.async_api import expect

from scripts.lib.config_dir import DOMAIN
from scripts.lib.demo import DISPLAYS, XW

from .card import button, card_on
from .frontend import choose_from_menu, open_flow

ADDED = [display.name for display in DISPLAYS if display.added]


async def add_again_with_its_password(home_assistant, page, screenshot):
    entries = await home_assistant.command("config_entries/get", domain=DOMAIN)
    [added] = [entry["entry_id"] for entry in entries if entry["title"] == XW.name]
    await home_assistant.rest("DELETE", f"/api/config/config_entries/entry/{added}")
    form = page.locator("step-flow-form")
    submit = page.get_by_role("button", name="Submit")

    await open_flow(page)
    await choose_from_menu(page, "Enter its address")
    await form.locator("input[name=host]").fill(XW.host)
    await form.get_by_text("Advanced", exact=True).click()
    await expect(form.get_by_text("Leave empty to take ADCP")).to_be_visible()
    await screenshot("network")
    await submit.click()

    await form.locator("input[name=password]").fill(XW.password)
    await screenshot("password")
    await submit.click()

    await expect(page.locator("step-flow-create-entry")).to_contain_text(XW.name)


async def test_every_display_loads_and_has_its_pages(home_assistant, page, screenshot):
    entries = await home_assistant.command("config_entries/get", domain=DOMAIN)
    assert {e["title"]: e["state"] for e in entries} == dict.fromkeys(ADDED, "loaded")

    await page.get_by_role("link", name="Displays").click()
    for name in ADDED:
        await page.get_by_role("tab", name=name).click()
        card = card_on(page)
        await expect(card.get_by_role("heading")).to_have_text(name)
        await expect(card.get_by_role("slider", name="Contrast")).to_be_enabled()
        await expect(button(card, "Menu")).to_be_enabled()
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

    await add_again_with_its_password(home_assistant, page, screenshot)
    assert home_assistant.log_problems() == []
