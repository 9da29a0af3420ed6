"""Power and settings on the card, while a lamp warms up or cools."""

from playwright.async_api import expect

from scripts.lib.browser import PHONE, log_in
from scripts.lib.dashboard import add_dashboard
from scripts.lib.demo import Demo
from scripts.lib.emulator import emulator
from scripts.lib.instance import home_assistant

from .card import button, open_card
from .finger import Finger
from .frontend import expect_received

WARMS, COOLS, STARTS = "VPL-VW520", "VPL-VW320", "VPL-VW665"
# The first two take longer than the test does.
PROJECTORS = {
    WARMS: "warm_up=900,report_lag=0",
    COOLS: "power=on,cooling=900",
    STARTS: "warm_up=10,report_lag=0",
}
POWER, INPUT, ON, OFF, HDMI_2 = 0x0130, 0x0001, 1, 0, 3
# Time for the first tap's new state to reach the card.
BETWEEN_TAPS = 0.25


async def double_tap_then_wait_and_cancel(finger, model, first, state, then):
    second = {"on": "off", "off": "on"}[first]
    card = await open_card(finger.page, model)
    status, cancel = card.get_by_role("status"), button(card, "Cancel")
    await finger.double_tap(button(card, f"Turn {first}"), BETWEEN_TAPS)
    power = button(card, f"Turn {second}")
    await expect(power).to_be_enabled()
    await finger.expect_actions((f"turn_{first}",))
    await expect(status).to_have_text(state)

    await finger.tap(power)
    await expect(status).to_have_text(f"{state} · {then}")
    await finger.double_tap(cancel, BETWEEN_TAPS)
    await expect(status).to_have_text(state)
    await expect(cancel).to_have_count(0)
    await finger.expect_actions((f"turn_{second}",), (f"turn_{first}",))


async def change_settings_during_warm_up(finger):
    card = await open_card(finger.page, WARMS)
    await finger.tap(button(card, "HDMI 1"))
    await finger.tap(button(card, "HDMI 2"))
    note = card.get_by_text("Waiting for warm-up")
    await expect(note).to_have_text("Waiting for warm-up · Input: HDMI 2")
    await expect(card.locator(".waiting:visible")).to_have_text("HDMI 2")

    # The note lies over other controls, which must not get its taps.
    await finger.expect_actions(
        ("select_source", "HDMI 1"), ("select_source", "HDMI 2")
    )
    await expect(note).to_have_css("pointer-events", "auto")
    await finger.tap(button(card, "Turn off"))
    await expect(note).to_have_count(0)
    await button(card, "Cancel").wait_for()
    await expect(button(card, "Turn on")).to_be_enabled()
    assert await card.get_by_role("alert", include_hidden=True).text_content() == ""
    await finger.expect_actions(("turn_off",))

    card = await open_card(finger.page, STARTS)
    await button(card, "Turn on").tap()
    await button(card, "HDMI 2").tap()
    await expect(note).to_be_visible()
    await expect(button(card, "HDMI 2")).to_have_attribute("aria-pressed", "true")
    await expect(note).to_have_count(0)
    await expect(card.locator(".waiting")).to_have_count(0)


async def test_what_waits_is_shown_and_no_double_tap_cycles_a_lamp(tmp_path, browser):
    hosts = {model: f"127.0.0.{n}" for n, model in enumerate(PROJECTORS, 2)}
    displays = [f"{model}@{hosts[model]},{PROJECTORS[model]}" for model in hosts]
    log = tmp_path / "emulator.log"
    async with emulator(displays, log), home_assistant(tmp_path / "config") as instance:
        for host in hosts.values():
            address = {"host": host, "advanced": {}}
            await instance.add_entry({"next_step_id": "network"}, address)
        await add_dashboard(instance, hosts)
        finger = await Finger.on(await log_in(browser, instance, **PHONE))

        await double_tap_then_wait_and_cancel(
            finger, WARMS, "on", "Warming up", "Will then turn off"
        )
        await double_tap_then_wait_and_cancel(
            finger, COOLS, "off", "Cooling", "Will then turn on"
        )
        await change_settings_during_warm_up(finger)
        await expect_received(
            Demo(instance, log),
            [
                (WARMS, "set", POWER, ON),
                (COOLS, "set", POWER, OFF),
                (STARTS, "set", POWER, ON),
                (STARTS, "set", INPUT, HDMI_2),
            ],
        )
        # Home Assistant logs each call that fails, as the dropped inputs did.
        assert [each for each in instance.log_problems() if "is off" not in each] == []
