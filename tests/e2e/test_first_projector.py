"""An owner's first minutes with a projector, by clicking in the real frontend."""

import asyncio
import json

from playwright.async_api import expect

POWER, INPUT, PICTURE_MODE, MENU = 0x0130, 0x0001, 0x0002, 0x1729
ON, HDMI_2, GAME = 1, 3, 5


def tile(page, name):
    return page.locator("hui-tile-card").filter(has=page.get_by_text(name, exact=True))


async def choose(page, name, option):
    menu = tile(page, name).locator("ha-control-select-menu")
    await menu.click()
    await menu.get_by_role("menuitem", name=option).click()
    await expect(menu.get_by_role("button")).to_contain_text(option)


def received(demo):
    """List every write, key and broken rule that either projector has logged."""
    events = map(json.loads, demo.emulator_log.read_text().splitlines())
    return [(e["model"], e["kind"], e["item"], e["value"]) for e in events]


async def test_a_discovered_projector_is_added_and_controlled(demo, page, screenshot):
    await expect(page.get_by_text("VPL-VW320 (127.0.0.3)")).to_be_visible()
    await page.get_by_role("button", name="Add", exact=True).click()
    await expect(page.get_by_text("VPL-VW320 was found at 127.0.0.3")).to_be_visible()
    await screenshot("confirm")
    await page.get_by_role("button", name="Submit").click()
    await page.get_by_role("button", name="Skip and finish").click()
    await expect(page.get_by_text("Serial number: 3200001")).to_be_visible()
    await screenshot("device")

    await page.get_by_role("link", name="Displays").click()
    await page.get_by_role("tab", name="VPL-VW320").click()
    await expect(tile(page, "Power state")).to_contain_text("Standby")
    await page.get_by_role("button", name="Turn on").click()
    await expect(tile(page, "Power state")).to_contain_text("Warming up")
    await expect(tile(page, "Power state")).to_contain_text("On")

    await choose(page, "Input", "HDMI 2")
    await choose(page, "Picture mode", "Game")
    await page.locator("hui-button-card", has_text="Menu").click()
    async with asyncio.timeout(30):
        while len(received(demo)) < 4:  # noqa: ASYNC110 - a file gives no event
            await asyncio.sleep(0.1)

    assert received(demo) == [
        ("VPL-VW320", "set", POWER, ON),
        ("VPL-VW320", "set", INPUT, HDMI_2),
        ("VPL-VW320", "set", PICTURE_MODE, GAME),
        ("VPL-VW320", "key", MENU, None),
    ]
    await page.set_viewport_size({"width": 1400, "height": 460})
    await page.mouse.move(700, 450)
    await expect(tile(page, "Contrast")).not_to_contain_text("Unavailable")
    await screenshot("projector")

    assert demo.home_assistant.log_problems() == []
