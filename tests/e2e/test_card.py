"""The remote card in the real frontend, with emulated displays behind it."""

import json

from playwright.async_api import expect

from scripts.lib.dashboard import CARD, PATH

from .card import button, card_on, open_card, save_view, track_of
from .frontend import eventually, expect_received

SDCP, ADCP = "VPL-VW520", "VPL-XW5000ES"
PLAYER = "media_player.vpl_vw520"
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
}
REFUSAL = f"{SDCP} is off"
MARKUP = '<img src=x onerror="document.title=1">'


class Connection:
    """The page's WebSocket. It lists the actions, and can hold back what comes in."""

    def __init__(self):
        self.actions = []
        self._held = None

    def route(self, page_side):
        self._page_side = page_side
        server = page_side.connect_to_server()

        def send(message):
            if (sent := json.loads(message))["type"] == "call_service":
                self.actions.append(sent["service_data"])
            server.send(message)

        page_side.on_message(send)
        server.on_message(self._receive)

    def _receive(self, message):
        if self._held is None:
            self._page_side.send(message)
        else:
            self._held.append(message)

    def stall(self):
        self._held = []

    def resume(self):
        held, self._held = self._held, None
        for message in held:
            self._page_side.send(message)


async def press_every_key(demo, page):
    pressed = []
    for column, model in enumerate((SDCP, ADCP)):
        card = await open_card(page, model)
        for name, codes in KEYS.items():
            await button(card, name).click()
            pressed.append((model, "key", codes[column], None))
            await expect_received(demo, pressed)


async def use_the_keyboard(page, card, connection):
    connection.actions.clear()
    await button(card, "Menu").press("Space")
    await page.keyboard.press("Tab")
    await expect(button(card, "Up")).to_be_focused()
    for key in ("Enter", "ArrowRight"):
        await page.keyboard.press(key)
    # This is all that a screen reader sends.
    await button(card, "Enter").dispatch_event("click")
    expected = [{"command": key} for key in ("menu", "up", "right", "enter")]
    await eventually(lambda: read(connection.actions), expected)


async def read(value):
    return value


async def hold_a_key(page, card, connection):
    async def repeats():
        await page.clock.run_for(1000)
        return len(connection.actions) > 3

    async def expect_no_more():
        await page.clock.run_for(1000)
        sent = len(connection.actions)
        for _ in range(5):
            await page.clock.run_for(1000)
        assert len(connection.actions) == sent

    await card.get_by_text("Lens", exact=True).click()
    key = button(card, "Zoom in")
    for stop in (
        page.mouse.up,
        lambda: key.dispatch_event("pointercancel"),
        lambda: page.evaluate("dispatchEvent(new Event('blur'))"),
    ):
        await key.hover()
        connection.actions.clear()
        await page.mouse.down()
        await eventually(repeats, True)
        await stop()
        await expect_no_more()
        await page.mouse.up()

    # With no answer, a held key is sent once.
    connection.actions.clear()
    connection.stall()
    await page.mouse.down()
    await expect_no_more()
    await page.mouse.up()
    connection.resume()
    assert connection.actions == [{"command": "lens_zoom_in"}]


async def drag_while_the_value_changes(home_assistant, page, card):
    slider = card.get_by_role("slider", name="Contrast")
    await track_of(slider).hover()
    await page.mouse.down()
    dragged = await slider.input_value()
    for name in ("contrast", "hue"):
        entity = f"number.vpl_vw520_{name}"
        await home_assistant.call("number", "set_value", entity_id=entity, value=7)
    await expect(card.get_by_role("slider", name="Hue")).to_have_value("7")
    await expect(slider).to_have_value(dragged)
    await expect(slider).to_be_focused()
    await page.mouse.up()

    async def contrast():
        return float((await home_assistant.state("number.vpl_vw520_contrast"))["state"])

    await eventually(contrast, float(dragged))
    await page.keyboard.press("ArrowRight")
    await eventually(contrast, float(dragged) + 1)


async def be_refused(home_assistant, card, connection):
    """Someone else turns the projector off, and the card has not heard yet."""

    async def power():
        return (await home_assistant.state("sensor.vpl_vw520_power_state"))["state"]

    connection.stall()
    await home_assistant.call("media_player", "turn_off", entity_id=PLAYER)
    await eventually(power, "standby")
    await button(card, "HDMI 2").click()
    connection.resume()
    await expect(card.get_by_role("alert")).to_contain_text(REFUSAL)
    await expect(card.get_by_role("status")).to_have_text("Standby")
    await expect(card.get_by_role("slider")).to_have_count(0)


async def test_the_card_controls_a_projector(demo, home_assistant, page, screenshot):
    connection = Connection()
    await page.route_web_socket("**/api/websocket", connection.route)
    await page.clock.install()
    await press_every_key(demo, page)
    card = await open_card(page, SDCP)
    await use_the_keyboard(page, card, connection)
    await hold_a_key(page, card, connection)
    await drag_while_the_value_changes(home_assistant, page, card)
    await be_refused(home_assistant, card, connection)
    await screenshot("card-refusal")
    assert [p for p in home_assistant.log_problems() if REFUSAL not in p] == []


async def add_from_the_picker(home_assistant, page, screenshot):
    view = {"type": "sections", "sections": [{"type": "grid", "cards": []}]}
    await save_view(home_assistant, view)
    await page.goto(f"/{PATH}/0?edit=1")
    await page.get_by_role("button", name="Add card").click()
    await page.get_by_role("tab", name="By card").click()
    picker = page.locator("hui-card-picker")
    await picker.locator("input").first.fill("Sony remote")
    await expect(button(card_on(picker), "Menu")).to_be_visible()
    await screenshot("card-picker")
    await picker.locator(".card", has_text="Sony remote").locator(".overlay").click()

    editor = page.locator("hui-dialog-edit-card")
    await expect(editor.get_by_text("Projector or monitor").first).to_be_visible()
    await editor.locator("ha-picker-field").click()
    await page.locator("ha-picker-combo-box").get_by_text(SDCP).first.click()
    await expect(card_on(editor).get_by_role("heading")).to_have_text(SDCP)
    for section in ("Menu key and direction pad", "Picture sliders", "Lens keys"):
        await editor.get_by_text(section).click()
    preview = card_on(editor)
    for left_out in ("Menu", "Up", "Zoom in"):
        await expect(preview.get_by_label(left_out, exact=True)).to_have_count(0)
    await expect(preview.get_by_role("slider")).to_have_count(0)
    await expect(button(preview, "Blank")).to_be_visible()
    await screenshot("card-editor")
    await editor.get_by_role("button", name="Save").click()

    async def saved():
        config = await home_assistant.command("lovelace/config", url_path=PATH)
        return config["views"][0]["sections"][0]["cards"]

    hide = ["menu", "picture", "lens"]
    await eventually(saved, [{"type": CARD, "entity": PLAYER, "hide": hide}])


async def test_the_card_is_picked_and_follows_renaming(
    home_assistant, page, screenshot
):
    await add_from_the_picker(home_assistant, page, screenshot)

    player = await home_assistant.command(
        "config/entity_registry/get", entity_id=PLAYER
    )
    device = {"device_id": player["device_id"]}
    gone = {"type": CARD, "entity": "media_player.gone"}
    await save_view(home_assistant, {"cards": [{"type": CARD, **device}, gone]})
    await page.goto(f"/{PATH}/0")
    card = card_on(page).first
    await expect(card_on(page).last).to_contain_text("found for: media_player.gone")

    update = "config/entity_registry/update"
    await home_assistant.command(
        "config/device_registry/update", **device, name_by_user=MARKUP
    )
    await home_assistant.command(
        update,
        entity_id="number.vpl_vw520_contrast",
        new_entity_id="number.renamed",
        name=MARKUP,
    )
    await home_assistant.command(
        update, entity_id="number.vpl_vw520_hue", hidden_by="user"
    )
    await expect(card.get_by_role("heading")).to_have_text(MARKUP)
    await expect(card.get_by_role("slider").first).to_have_accessible_name(MARKUP)
    await expect(card.get_by_role("slider", name="Hue")).to_have_count(0)
    await expect(card.locator("img")).to_have_count(0)

    await home_assistant.command(
        "frontend/set_user_data", key="language", value={"language": "de"}
    )
    await page.reload()
    await expect(button(card, "Menü")).to_be_visible()
    await expect(button(card, "Ausschalten")).to_be_visible()
