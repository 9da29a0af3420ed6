"""The remote control of docs/dashboard.md, on a projector of each protocol."""

from playwright.async_api import expect

from scripts.lib.dashboard import PATH, remote_yaml

from .frontend import expect_received, press

PHONE = {"width": 390, "height": 800}
# Each button's SDCP code and ADCP word.
KEYS = {
    "Menu": (0x1729, "menu"),
    "Up": (0x1735, "up"),
    "Left": (0x1734, "left"),
    "Enter": (0x175A, "enter"),
    "Right": (0x1733, "right"),
    "Down": (0x1736, "down"),
    "Aspect": (0x196E, "aspect"),
    "Next input": (0x1757, "input"),
    "Focus": (0x1964, "lens_focus"),
    "Zoom": (0x1962, "lens_zoom"),
    "Shift": (0x1963, "lens_shift"),
    "Blank": (0x1724, "blank"),
}


async def expect_a_whole_remote(page):
    await expect(page.locator("hui-button-card")).to_have_count(len(KEYS))
    await expect(page.locator("ha-control-select-menu")).to_have_count(3)
    await expect(page.get_by_role("slider")).to_be_enabled()
    await expect(page.locator("hui-warning, hui-error-card")).to_have_count(0)


async def paste_as_the_dashboard(page, text):
    await page.goto(f"/{PATH}/remote?edit=1")
    await page.get_by_role("button", name="Open dashboard menu").click()
    await page.get_by_role("menuitem", name="Raw configuration editor").click()
    editor = page.locator("hui-editor").get_by_role("textbox")
    await expect(editor).to_contain_text("views:")
    await editor.press("ControlOrMeta+a")
    await page.keyboard.insert_text(text)
    await page.get_by_role("button", name="Save").click()
    await expect(page.get_by_text("Saved", exact=True)).to_be_visible()


async def test_every_key_reaches_an_sdcp_and_an_adcp_projector(demo, page, screenshot):
    await page.get_by_role("link", name="Displays").click()
    await expect_a_whole_remote(page)
    await screenshot("remote-desktop")
    await page.set_viewport_size(PHONE)
    await expect(page.locator("hui-card").last).to_be_in_viewport(ratio=1)
    pressed = []
    for name, (code, _) in KEYS.items():
        await press(page, name)
        pressed.append(("VPL-VW520", "key", code, None))
        await expect_received(demo, pressed)

    await paste_as_the_dashboard(
        page, remote_yaml().replace("vpl_vw520", "vpl_xw5000es")
    )
    await page.goto(f"/{PATH}/remote")
    await expect_a_whole_remote(page)
    await screenshot("remote-phone")
    for name, (_, word) in KEYS.items():
        await press(page, name)
        pressed.append(("VPL-XW5000ES", "key", word, None))
        await expect_received(demo, pressed)

    assert demo.home_assistant.log_problems() == []
