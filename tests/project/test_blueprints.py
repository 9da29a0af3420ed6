"""Each blueprint, installed and run against an emulated projector.

Assist and HomeKit need packages of their own, and are in tests/e2e/test_voice.py.
"""

import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components.sony_display.blueprints.installer import SHIPPED
from custom_components.sony_display.protocol.models import all_settings
from homeassistant.util.yaml import load_yaml_dict
from scripts.lib.process import PROJECT
from tests.emulator import AdcpProjector
from tests.support.automations import automate
from tests.support.traffic import LAMP_HOURS, PICTURE_MODE
from tests.support.user import act, entity_id, set_options, settle

PICTURE_POSITION, SCOPE, GAME = 0x0066, 1, 5
MENU, UP, PICTURE_MUTING = 0x1729, 0x1735, 0x1724


@pytest.fixture
async def use(hass, entry, tmp_path):
    hass.config.config_dir = str(tmp_path)
    await set_options(hass, entry, "blueprints", {})

    async def create(name, **inputs):
        inputs["projector"] = entity_id(hass, entry, "media_player")
        path = f"sony_display/{name}.yaml"
        await automate(hass, {"use_blueprint": {"path": path, "input": inputs}})

    return create


@pytest.fixture
def room(hass):
    """Return a function that counts the screen's and the lights' actions."""
    calls = {
        "down": async_mock_service(hass, "cover", "close_cover"),
        "up": async_mock_service(hass, "cover", "open_cover"),
        "dark": async_mock_service(hass, "light", "turn_off"),
        "light": async_mock_service(hass, "light", "turn_on"),
    }

    async def after(seconds):
        await settle(hass, seconds)
        done = [name for name, made in calls.items() for _ in made]
        for made in calls.values():
            made.clear()
        return done

    return after


async def test_movie_night(hass, entry, use, room):
    await use("movie_night", screen=["cover.screen"], lights={"area_id": "cinema"})

    await act(hass, entry, "media_player", "turn_off")
    assert await room(3) == ["up", "light"]
    assert await room(125) == []
    await act(hass, entry, "media_player", "turn_on")
    assert await room(3) == ["down"]
    assert await room(25) == ["dark"]


async def test_movie_night_with_no_phases_and_no_lights(projector, use, room):
    await use("movie_night", screen=["cover.screen"], open_lowers=True)

    projector.set_power("standby")
    assert await room(3) == ["down"]
    projector.set_power("on")
    assert await room(3) == ["up"]


async def test_picture_mode_follows_a_state(hass, projector, use):
    before = projector.get(PICTURE_MODE)
    hass.states.async_set("sensor.activity", "Film")
    await use(
        "settings_by_source",
        source="sensor.activity",
        value="Game",
        settings={"picture_mode": "game"},
        otherwise={"picture_mode": "cinema_film_1"},
    )

    for state, mode in (("Game", GAME), ("unavailable", GAME), ("Film", before)):
        hass.states.async_set("sensor.activity", state)
        await settle(hass, 5)
        assert projector.get(PICTURE_MODE) == mode


class TestOnAProjectorThatTellsItsSignal:
    @pytest.fixture
    async def projector(self, emulate):
        return await emulate(AdcpProjector(power="on"))

    async def test_settings_follow_a_new_signal(self, hass, projector, use):
        hass.states.async_set("sensor.activity", "Game")
        settings = {"picture_mode": "game"}
        await use(
            "settings_by_source",
            source="sensor.activity",
            value="Game",
            settings=settings,
        )

        projector.set("signal", "Invalid")
        await settle(hass, 30)
        assert [each for each in projector.requests if each.kind == "set"] == []
        projector.set("signal", "3840x2160/24p")
        await settle(hass, 4)

        assert projector.writes == [("picture_mode", "game")]


async def test_lens_memory_catches_up_when_ready(hass, projector, use):
    projector.set_power("standby")
    await settle(hass, 3)
    await use(
        "settings_by_source",
        source="media_player.films",
        attribute="aspect",
        value="2.35",
        settings={"picture_position": "2_35"},
    )

    hass.states.async_set("media_player.films", "playing", {"aspect": 2.35})
    await settle(hass, 5)
    assert projector.writes == []

    projector.set_power("starting")
    await settle(hass, 40)
    assert projector.writes == [(PICTURE_POSITION, SCOPE)]


@pytest.mark.parametrize(("limit", "reminders"), [(1000, 1), (1001, 0)])
async def test_lamp_hours_reminder(hass, projector, entry, use, limit, reminders):
    notices = async_mock_service(hass, "persistent_notification", "create")
    messages = async_mock_service(hass, "notify", "phone")
    await use(
        "lamp_hours_reminder",
        lamp_hours=entity_id(hass, entry, "lamp_hours"),
        limit=limit,
        also=[{"action": "notify.phone", "data": {"message": "{{ message }}"}}],
    )

    projector.set_power("standby")
    await settle(hass, 3)

    text = f"{entry.title} has run {projector.get(LAMP_HOURS)} hours on its lamp."
    assert [call.data["message"] for call in notices] == [text] * reminders
    assert [call.data["message"] for call in messages] == [text] * reminders


async def test_the_iphones_buttons_can_be_given_other_keys(hass, projector, entry, use):
    await use("iphone_remote", back="nothing", play_pause="picture_muting")
    ours = entity_id(hass, entry, "media_player")

    async def press(key_name, player=ours):
        event = {"key_name": key_name, "entity_id": player}
        hass.bus.async_fire("homekit_tv_remote_key_pressed", event)
        await settle(hass)

    for button in ("information", "back", "rewind", "arrow_up", "play_pause"):
        await press(button)
    await press("select", "media_player.television")
    projector.set_power("starting")
    await settle(hass, 3)
    await press("select")
    await settle(hass, 40)

    assert projector.keys == [MENU, UP, PICTURE_MUTING]


def inputs_of(file):
    listed = load_yaml_dict(file)["blueprint"]["input"]
    return {
        key: field
        for name, entry in listed.items()
        for key, field in entry.get("input", {name: entry}).items()
    }


def test_no_input_is_a_code_box():
    selectors = [
        field["selector"]
        for file in SHIPPED.iterdir()
        for field in inputs_of(file).values()
    ]

    forms = [each["object"] for each in selectors if "object" in each]
    assert forms
    assert all(form and form["fields"] for form in forms)


def test_the_settings_form_offers_every_option_that_a_model_has():
    settings = inputs_of(SHIPPED / "settings_by_source.yaml")["settings"]

    for key, field in settings["selector"]["object"]["fields"].items():
        rows = [row for row in all_settings() if row.key == key]
        offered = field["selector"].get("select", {}).get("options", ())
        assert rows, key
        assert {option["value"] for option in offered} == {
            option for row in rows for option in getattr(row, "options", ())
        }


def test_the_released_blueprints_keep_their_paths_and_inputs():
    released = sorted((PROJECT / "tests/release/13fc039/blueprints").iterdir())

    assert len(released) == 3
    for file in released:
        old = inputs_of(file)
        new = inputs_of(PROJECT / "blueprints/automation/sony_display" / file.name)
        assert set(old) <= set(new)
        for key, field in new.items():
            assert "default" in field or "default" not in old[key]
