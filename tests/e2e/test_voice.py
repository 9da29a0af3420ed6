"""Assist's sentences and HomeKit's remote, through the installed blueprints."""

from types import SimpleNamespace

from playwright.async_api import expect
from pyhap.loader import get_loader

from homeassistant.components.homekit.accessories import get_accessory
from homeassistant.components.homekit.iidmanager import AccessoryIIDStorage
from homeassistant.core import HomeAssistant
from scripts.lib.config_dir import DOMAIN

from .frontend import choose_from_menu, eventually, expect_received

MODEL, PROJECTOR = "VPL-VW520", "media_player.vpl_vw520"
INPUT, HDMI_1, HDMI_2 = 0x0001, 2, 3
PICTURE_MODE, FILM_2, REFERENCE, PHOTO, GAME = 0x0002, 1, 2, 4, 5
MENU, RIGHT, LEFT, UP, DOWN, ENTER = 0x1729, 0x1733, 0x1734, 0x1735, 0x1736, 0x175A


async def set_options(home_assistant, page, typed):
    entries = await home_assistant.command("config_entries/get", domain=DOMAIN)
    (entry,) = (each for each in entries if MODEL in each["title"])
    flows = "/api/config/config_entries/options/flow"
    step = await home_assistant.rest("POST", flows, json={"handler": entry["entry_id"]})
    for answer in ({"next_step_id": page}, typed):
        await home_assistant.rest("POST", f"{flows}/{step['flow_id']}", json=answer)


async def automate(home_assistant, name, blueprint, **inputs):
    used = {
        "path": f"{DOMAIN}/{blueprint}.yaml",
        "input": {"projector": PROJECTOR, **inputs},
    }
    await home_assistant.rest(
        "POST",
        f"/api/config/automation/config/{name}",
        json={"alias": name, "use_blueprint": used},
    )
    await expect_state(home_assistant, f"automation.{name}", "on")


async def expect_state(home_assistant, entity_id, expected):
    async def state():
        states = await home_assistant.command("get_states")
        return [each["state"] for each in states if each["entity_id"] == entity_id]

    await eventually(state, [expected])


async def say(home_assistant, text, language="en"):
    result = await home_assistant.command(
        "call_service",
        domain="conversation",
        service="process",
        service_data={"text": text, "language": language},
        return_response=True,
    )
    return result["response"]["response"]["speech"]["plain"]["speech"]


async def test_assist_switches_inputs_and_picture_modes(demo, home_assistant):
    await set_options(home_assistant, "blueprints", {})
    names = {"HDMI 1": "Xbox One", "HDMI 2": "Apple TV"}
    await set_options(home_assistant, "inputs", names)
    await expect_state(home_assistant, "select.vpl_vw520_input", "Xbox One")
    await automate(home_assistant, "english", "assist")
    await automate(
        home_assistant,
        "german",
        "assist",
        sentences=["schalte den Beamer auf {input}", "Spielmodus"],
        replacements=[{"heard": "Spielmodus", "meant": "game"}],
        reply_done="Umgeschaltet auf {name}.",
    )

    sent = []
    for sentence, name, *write in (
        ("Switch the projector to apple tv.", "Apple TV", INPUT, HDMI_2),
        ("switch the projector to the Xbox One", "Xbox One", INPUT, HDMI_1),
        ("Game mode!", "game", PICTURE_MODE, GAME),
        ("switch the projector to photo mode", "photo", PICTURE_MODE, PHOTO),
        ("cinema film two mode", "cinema film 2", PICTURE_MODE, FILM_2),
        ("set projector mode to reference", "reference", PICTURE_MODE, REFERENCE),
        ("set the projector input to HDMI two", "hdmi 2", INPUT, HDMI_2),
    ):
        assert await say(home_assistant, sentence) == f"Switched to {name}."
        sent.append((MODEL, "set", *write))
    reply = await say(home_assistant, "schalte den Beamer auf Xbox One", "de")
    assert reply == "Umgeschaltet auf Xbox One."
    assert await say(home_assistant, "Spielmodus", "de") == "Umgeschaltet auf game."
    sent += [(MODEL, "set", INPUT, HDMI_1), (MODEL, "set", PICTURE_MODE, GAME)]

    for sentence in (
        "night mode",
        "switch the lights to red",
        "set the TV to game mode",
    ):
        reply = await say(home_assistant, sentence)
        assert reply.startswith("Sorry"), reply
    assert home_assistant.log_problems() == []

    # This model has no such input or mode.
    for name, ending in (("toaster", ""), ("2.35", ""), ("dynamic", " mode")):
        reply = await say(home_assistant, f"switch the projector to {name}{ending}")
        assert reply == f"The projector could not switch to {name}."
    await expect_received(demo, sent)

    await home_assistant.call("media_player", "turn_off", entity_id=PROJECTOR)
    reply = await say(home_assistant, "reference mode")
    assert reply == "The projector is off or not ready yet."


async def test_the_iphones_remote_drives_the_menu(demo, home_assistant, tmp_path):
    await set_options(home_assistant, "blueprints", {})
    await automate(home_assistant, "iphone", "iphone_remote")

    # To spare pairing, the accessory runs here and its events are sent on.
    hass = HomeAssistant(str(tmp_path))
    state = await home_assistant.state(PROJECTOR)
    hass.states.async_set(PROJECTOR, state["state"], state["attributes"])
    ids = AccessoryIIDStorage(hass, "bridge")
    await ids.async_initialize()
    driver = SimpleNamespace(
        loader=get_loader(), iid_storage=ids, publish=lambda *_: None
    )
    television = get_accessory(hass, driver, hass.states.get(PROJECTOR), 1, {})
    fired = []
    hass.bus.async_listen("homekit_tv_remote_key_pressed", fired.append)
    key = television.char_remote_key
    for button in (
        *("Information", "ArrowDown", "ArrowDown", "ArrowUp", "ArrowRight"),
        *("ArrowLeft", "PlayPause", "Select", "Back"),
    ):
        key.client_update_value(key.properties["ValidValues"][button])
        await hass.async_block_till_done()
    await hass.async_stop(force=True)
    for event in fired:
        path = f"/api/events/{event.event_type}"
        await home_assistant.rest("POST", path, json=event.data)

    keys = (MENU, DOWN, DOWN, UP, RIGHT, LEFT, ENTER, MENU)
    await expect_received(demo, [(MODEL, "key", code, None) for code in keys])
    assert home_assistant.log_problems() == []


async def test_blueprints_install_and_fill_in_without_a_code_box(page, screenshot):
    await page.goto(f"/config/integrations/integration/{DOMAIN}")
    await page.get_by_role("button", name="Configure").first.click()
    await choose_from_menu(page, "Install blueprints")
    await expect(page.get_by_text("Not installed yet")).to_be_visible()
    await screenshot("blueprints-page")
    await page.get_by_role("button", name="Submit").click()
    await expect(page.locator("step-flow-abort")).to_contain_text("Movie night")
    await screenshot("blueprints-installed")

    await page.goto("/config/blueprint/dashboard")
    await page.get_by_text("Picture mode or lens memory by source").click()
    settings = page.locator("ha-selector-object").first
    await settings.get_by_role("button").first.click()
    await page.get_by_role("button", name="Picture mode", exact=True).click()
    await page.get_by_text("Game", exact=True).click()
    await expect(page.locator("ha-code-editor")).to_have_count(0)
    await page.locator("ha-dialog-footer").get_by_role("button", name="Add").click()
    await expect(settings).to_contain_text("game")
    # The sliders that were left alone set nothing.
    value = await settings.evaluate("selector => JSON.stringify(selector.value)")
    assert value == '{"picture_mode":"game"}'
