"""An owner's first minutes with a projector, by clicking in the real frontend."""

from playwright.async_api import expect

from .card import button, card_on, choose, track_of
from .frontend import choose_from_menu, eventually, expect_received, open_flow, raw_keys

MODEL = "VPL-VW320"
POWER, INPUT, PICTURE_MODE, CONTRAST, MENU = 0x0130, 0x0001, 0x0002, 0x0010, 0x1729
ON, HDMI_2, GAME = 1, 3, 5
NOTHING_LISTENS = "127.0.0.9"


async def add_the_discovered_projector(page, screenshot):
    await expect(page.get_by_text("VPL-VW320 (127.0.0.3)")).to_be_visible()
    await screenshot("discovered")
    await page.get_by_role("button", name="Add", exact=True).click()
    await expect(page.get_by_text("VPL-VW320 was found at 127.0.0.3")).to_be_visible()
    await screenshot("confirm")
    await page.get_by_role("button", name="Submit").click()
    await expect(page.locator("step-flow-create-entry")).to_contain_text(MODEL)
    await screenshot("added")
    await page.get_by_role("button", name="Skip and finish").click()
    await expect(page.get_by_text("Serial number: 3200001")).to_be_visible()
    await screenshot("device")


async def turn_it_on(page, screenshot):
    await page.get_by_role("link", name="Displays").click()
    await page.get_by_role("tab", name=MODEL).click()
    card = card_on(page)
    await expect(card.get_by_role("status")).to_have_text("Standby")
    await expect(button(card, "Menu")).to_be_disabled()
    await expect(card.get_by_role("slider")).to_have_count(0)
    await screenshot("standby")
    await page.get_by_role("button", name="Turn on").click()
    # Not "Warming up" first: a busy machine can miss it.
    await expect(card.get_by_role("status")).to_contain_text("On")
    return card


async def drag_to_the_left_end(page, name):
    slider = card_on(page).get_by_role("slider", name=name)
    await expect(slider).to_be_enabled()
    await track_of(slider).hover()
    box = await slider.bounding_box()
    await page.mouse.down()
    await page.mouse.move(box["x"] - 20, box["y"] + box["height"] / 2, steps=5)
    await page.mouse.up()


async def enter_a_wrong_address(page, screenshot):
    await open_flow(page)
    await choose_from_menu(page, "Enter its address")
    form = page.locator("step-flow-form")
    await form.locator("input[name=host]").fill(NOTHING_LISTENS)
    await page.get_by_role("button", name="Submit").click()
    await expect(form).to_contain_text("The device refuses the connection.")
    await screenshot("failed")


async def test_a_discovered_projector_is_added_and_controlled(demo, page, screenshot):
    await add_the_discovered_projector(page, screenshot)
    card = await turn_it_on(page, screenshot)
    # This model has a motorized lens, but no memory for it.
    await expect(card.get_by_text("Lens", exact=True)).to_be_visible()
    await expect(card.get_by_text("Picture position")).to_have_count(0)
    await button(card, "HDMI 2").click()
    await expect(button(card, "HDMI 2")).to_have_attribute("aria-pressed", "true")
    await choose(card, "Picture mode", "Game")
    await button(card, "Menu").click()
    commands = [
        (MODEL, "set", POWER, ON),
        (MODEL, "set", INPUT, HDMI_2),
        (MODEL, "set", PICTURE_MODE, GAME),
        (MODEL, "key", MENU, None),
    ]
    await expect_received(demo, commands)

    await drag_to_the_left_end(page, "Contrast")
    commands.append((MODEL, "set", CONTRAST, 0))
    await expect_received(demo, commands)
    await expect(card.get_by_role("slider", name="Contrast")).to_have_value("0")
    await screenshot("projector")

    await enter_a_wrong_address(page, screenshot)
    await expect_received(demo, commands)
    assert demo.home_assistant.log_problems() == []

    # The check of each screen can fail: this is how a missing translation shows.
    await page.locator("step-flow-form").evaluate(
        "form => { form.step = {...form.step, errors: {base: 'not_translated'}} }"
    )
    await eventually(lambda: raw_keys(page), ["not_translated"])
