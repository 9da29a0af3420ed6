"""One display of each family, as the demo adds them, in the real frontend."""

from playwright.async_api import expect

from scripts.lib.config_dir import DOMAIN
from scripts.lib.demo import BVM, CLASSROOM, DISPLAYS, INFRARED, XW

from .card import button, card_on, open_card
from .frontend import choose_from_menu, expect_received, open_flow, open_options

ADDED = [display.name for display in DISPLAYS if display.added]
# These have only keys for it.
WITHOUT_CONTRAST = (BVM.name, INFRARED.name)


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


async def use_a_classroom_projector_a_bvm_and_infrared(demo, page, screenshot):
    card = await open_card(page, CLASSROOM.name)
    await button(card, "Input C").click()
    received = [(CLASSROOM.model, "set", 0x0001, 4)]
    await expect_received(demo, received)

    card = await open_card(page, BVM.name)
    await button(card, "Turn off").click()
    received.append((BVM.model, "set", "POWER", "TOGGLE"))
    await expect_received(demo, received)
    await button(card, "Turn on").click()
    received.append((BVM.model, "set", "POWER", "TOGGLE"))
    await expect_received(demo, received)

    await open_options(page, INFRARED.name, "Warm-up, cooling and power sensor")
    await page.locator("step-flow-form").get_by_role("spinbutton").first.fill("8")
    await screenshot("options-power")
    await page.get_by_role("button", name="Submit").click()
    await page.get_by_role("button", name="Finish").click()
    card = await open_card(page, INFRARED.name)
    await button(card, "Turn on").click()
    await expect(card).to_contain_text("Warming up")
    await screenshot("infrared-warming-up")
    await button(card, "HDMI 2").click()
    received += [(INFRARED.model, "key", key, None) for key in (0x172E, 0x1770)]
    await expect_received(demo, received)


async def test_every_display_loads_and_has_its_pages(demo, page, screenshot):
    home_assistant = demo.home_assistant
    entries = await home_assistant.command("config_entries/get", domain=DOMAIN)
    assert {e["title"]: e["state"] for e in entries} == dict.fromkeys(ADDED, "loaded")

    await use_a_classroom_projector_a_bvm_and_infrared(demo, page, screenshot)

    await page.get_by_role("link", name="Displays").click()
    for name in ADDED:
        await page.get_by_role("tab", name=name).click()
        card = card_on(page)
        await expect(card.get_by_role("heading")).to_have_text(name)
        if name not in WITHOUT_CONTRAST:
            await expect(card.get_by_role("slider", name="Contrast")).to_be_enabled()
        await expect(button(card, "Menu")).to_be_enabled()
        await screenshot(f"view-{name}")

    devices = await home_assistant.command("config/device_registry/list")
    device_ids = {device["name"]: device["id"] for device in devices}
    await page.set_viewport_size({"width": 1280, "height": 1200})
    for name in ADDED:
        await page.goto(f"/config/devices/device/{device_ids[name]}")
        row = "Controls" if name in WITHOUT_CONTRAST else "Contrast"
        await expect(page.get_by_text(row, exact=True).first).to_be_visible()
        await screenshot(f"device-{name}")

    await open_flow(page)
    await screenshot("menu")
    await choose_from_menu(page, "Use a serial port")
    await expect(page.get_by_text("Detection only reads")).to_be_visible()
    await screenshot("serial")

    await add_again_with_its_password(home_assistant, page, screenshot)
    assert home_assistant.log_problems() == []
