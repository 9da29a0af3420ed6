"""A calibration is saved, carried off as a file and brought back, under Configure."""

import json

from playwright.async_api import expect

from .frontend import eventually, open_options

MODEL, NAME = "VPL-VW520", "ISF *night* | 2026"
PLAYER, CONTRAST = "media_player.vpl_vw520", "number.vpl_vw520_contrast"


async def click(page, name):
    await page.get_by_role("button", name=name, exact=True).click()


async def choose(page, *texts):
    menu = page.locator("step-flow-menu")
    for text in texts:
        await menu.get_by_text(text, exact=True).dispatch_event("click")


async def test_a_calibration_goes_out_and_comes_back(demo, page, screenshot, tmp_path):
    instance, menu = demo.home_assistant, page.locator("step-flow-menu")

    async def set_contrast(value):
        await instance.command(
            "call_service",
            domain="sony_display",
            service="apply_settings",
            service_data={"entity_id": PLAYER, "contrast": value},
        )

    async def contrast():
        states = await instance.command("get_states")
        return next(each["state"] for each in states if each["entity_id"] == CONTRAST)

    await set_contrast(71)
    await open_options(page, MODEL, "Calibration snapshots")
    await choose(page, "Save a snapshot")
    await page.locator("step-flow-form input[name=name]").fill(NAME)
    await screenshot("calibration-save")
    await click(page, "Save")
    await expect(page.locator("step-flow-progress")).to_contain_text("%")
    await screenshot("calibration-progress")
    await expect(menu).to_contain_text(NAME)
    await screenshot("calibration-saved")

    await choose(page, "View its values")
    await menu.get_by_text("HDMI 1 · Cinema film 1").click()
    await expect(menu.get_by_role("row", name="Contrast 71")).to_be_visible()
    await screenshot("calibration-view")

    await choose(page, "Back", "Download")
    async with page.expect_download() as started:
        await menu.get_by_role("link", name=NAME).click()
    download, file = await started.value, tmp_path / "from-windows.json"
    assert download.suggested_filename == "snapshot-ISF-night-2026.json"
    text = (await download.path()).read_text()
    assert json.loads(text)["modes"]["cinema_film_1"]["contrast"] == 71
    file.write_text(text, encoding="utf-16", newline="\r\n")
    await choose(page, "Back", "Delete", "Delete it", "Upload a file")

    await set_contrast(12)
    form = page.locator("step-flow-form")
    async with page.expect_response("**/api/file_upload"):
        await form.locator("input[type=file]").set_input_files(file)
    await expect(form).to_contain_text(file.name)
    await click(page, "Upload")
    await choose(page, "Compare with the display")
    await expect(menu.get_by_role("row")).to_have_count(2)
    await expect(menu.get_by_role("row", name="Contrast 71 12")).to_be_visible()
    await screenshot("calibration-compare")

    await choose(page, "Restore")
    await expect(form).to_contain_text(NAME)
    await screenshot("calibration-restore")
    await click(page, "Restore")
    await expect(menu).to_contain_text("Every value was put back.")
    await eventually(contrast, "71")

    await choose(page, "All snapshots")
    await expect(menu.get_by_role("cell", name=NAME)).to_be_visible()
    await screenshot("calibration-list")
    await choose(page, "Undo the last restore", "Put the values back")
    await expect(menu).to_contain_text("Every value was put back.")
    await eventually(contrast, "12")

    await page.goto("/config/automation/edit/new")
    await click(page, "Add action")
    dialog = page.locator("add-automation-element-dialog")
    await dialog.get_by_role("textbox").first.fill("restore snapshot")
    await dialog.get_by_role("button", name="Monitor: Restore snapshot").click()
    control = page.locator("ha-service-control")
    await expect(control).to_contain_text("Skip what does not fit")
    await control.locator("ha-selector-select ha-picker-field").click()
    await expect(page.get_by_role("option", name=NAME)).to_be_visible()
    assert instance.log_problems() == []
