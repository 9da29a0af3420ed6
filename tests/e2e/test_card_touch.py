"""Fingers on the card of every family in the demo."""

import asyncio

from playwright.async_api import expect

from scripts.lib.browser import PHONE, log_in
from scripts.lib.demo import CLASSROOM, DISPLAYS, INFRARED, XW

from .card import button, card_on, open_card, track_of
from .finger import Finger
from .frontend import eventually, expect_received

ADDED = [display.name for display in DISPLAYS if display.added]
# Low enough for the shortest card to scroll.
SMALL_PHONE = PHONE | {"viewport": {"width": 390, "height": 360}}
KINDS = {
    "power": ".power",
    "chip": ".chips button",
    "arrow": ".pad .up",
    "enter": ".pad .enter",
    "side key": ".side",
    "sound key": ".everyday .round",
    "lens key": "details .round",
    "menu": "select",
    "switch": "button.row",
    "slider": ".track",
    "drawer": "summary",
}
THUMB = "(input) => (input.value - input.min) / (input.max - input.min) * 0.9 + 0.05"


async def swipe_from_every_kind(finger, card):
    """Return the kinds of control that the card has."""
    await card.locator("details").evaluate_all("(all) => all.map((d) => d.open = true)")
    found = set()
    for kind, selector in KINDS.items():
        control = card.locator(f"{selector}:visible").first
        if not await control.count():
            continue
        found.add(kind)
        if kind == "slider":
            await finger.swipe(control, await control.locator("input").evaluate(THUMB))
            await finger.swipe(control, 0.2)
        else:
            await finger.swipe(control)
        assert finger.actions == [], kind
    return found


async def swipe_on_every_card(demo, finger):
    found = set()
    await open_card(finger.page, ADDED[0])
    for name in ADDED:
        await finger.page.get_by_role("tab", name=name).dispatch_event("click")
        card = card_on(finger.page)
        await expect(card.get_by_role("heading")).to_have_text(name)
        await expect(button(card, "Menu")).to_be_enabled()
        kinds = await swipe_from_every_kind(finger, card)
        assert "arrow" in kinds, name
        found |= kinds
    assert found == KINDS.keys()
    await expect_received(demo, [])


async def tap_both_power_buttons(finger):
    card = await open_card(finger.page, INFRARED.name)
    await finger.double_tap(button(card, "Turn on"), beside=button(card, "Turn off"))
    await expect(button(card, "Turn off")).to_be_enabled()
    await finger.expect_actions(("turn_on",))


async def turn_on_an_unknown_switch(finger):
    card = await open_card(finger.page, "PVM-2551MD")
    await card.get_by_text("More", exact=True).tap()
    unknown = button(card, "Blue only")
    await expect(unknown).to_have_accessible_description("Unknown")
    await expect(unknown.get_by_text("Unknown")).to_be_visible()
    await finger.tap(unknown)
    await finger.expect_actions(("turn_on",))
    await expect(card.get_by_role("switch", name="Blue only")).to_be_checked()


async def tap_and_hold(finger, card):
    up = button(card, "Up")
    # A second finger, and a tap on a slider's track, come to nothing.
    await finger.down(up)
    await finger.add_another()
    await asyncio.sleep(0.8)
    await finger.lift()
    await finger.tap(track_of(card.get_by_role("slider", name="Contrast")), 0.1)
    await finger.tap(button(card, "Menu"))
    await finger.double_tap(up)
    await finger.expect_actions(*[("send_command", k) for k in ("menu", "up", "up")])

    async def has_repeated():
        return len(finger.actions) > 2

    await finger.down(up)
    await eventually(has_repeated, True)
    await finger.lift()
    await expect(up).not_to_contain_class("held")
    assert set(finger.actions) == {("send_command", "up")}


async def drag_light_output(finger, card):
    slider = card.get_by_role("slider", name="Light output")
    await expect(slider).to_have_attribute("max", "100")
    before = int(await slider.input_value())
    finger.actions.clear()
    await finger.down(track_of(slider))
    await finger.move(x=-60, y=4)
    assert finger.actions == []
    await finger.lift()
    after = int(await slider.input_value())
    assert 20 < before - after < 50
    await finger.expect_actions(("set_value", after * 10))


async def mute_twice(finger, card):
    await finger.double_tap(button(card, "Mute"))
    await finger.expect_actions(("volume_mute", True), ("volume_mute", False))


async def swipe_in_standby(home_assistant, finger, card):
    player = "media_player.vpl_ew130"
    await home_assistant.call("media_player", "turn_off", entity_id=player)
    await expect(button(card, "Up")).to_be_disabled()
    assert {"chip", "arrow", "side key"} < await swipe_from_every_kind(finger, card)


async def test_swipes_scroll_and_only_taps_holds_and_drags_send(demo, browser):
    home_assistant = demo.home_assistant
    finger = await Finger.on(await log_in(browser, home_assistant, **SMALL_PHONE))
    await swipe_on_every_card(demo, finger)
    await tap_both_power_buttons(finger)
    await turn_on_an_unknown_switch(finger)
    card = await open_card(finger.page, XW.name)
    await tap_and_hold(finger, card)
    await drag_light_output(finger, card)
    card = await open_card(finger.page, CLASSROOM.name)
    await mute_twice(finger, card)
    await swipe_in_standby(home_assistant, finger, card)
    assert home_assistant.log_problems() == []


async def test_two_quick_taps_blank_a_crt_and_bring_the_picture_back(demo, browser):
    finger = await Finger.on(await log_in(browser, demo.home_assistant, **PHONE))
    card = await open_card(finger.page, "VPH-G70Q")
    await finger.double_tap(button(card, "Blank"))
    await finger.expect_actions(("toggle",), ("toggle",))
    await expect_received(demo, [("VPH-G70", "set", 0x1311, v) for v in ("01", "00")])
