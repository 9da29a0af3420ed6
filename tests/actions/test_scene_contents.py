"""A Home Assistant whose scene platform has changed costs only the order of scenes."""

import sys

import pytest

import custom_components
from homeassistant.components import homeassistant as core_integration
from homeassistant.components.homeassistant import scene as platform
from homeassistant.config_entries import HANDLERS
from homeassistant.setup import async_setup_component
from tests.support.traffic import BRIGHTNESS, CONTRAST
from tests.support.user import add_by_address, settle

PACKAGE = "custom_components.sony_display"
WANTED = {"number.vpl_vw520_contrast": "11", "number.vpl_vw520_brightness": "12"}
ACTIVATIONS = {"apply": {"entities": WANTED}, "turn_on": {"entity_id": "scene.film"}}


def our_modules():
    return [name for name in sys.modules if name.startswith(PACKAGE)]


@pytest.fixture
def not_yet_imported(monkeypatch):
    """Have Home Assistant import the integration anew, and undo that afterwards."""
    for name in our_modules():
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.delattr(custom_components, "sony_display")
    monkeypatch.setitem(HANDLERS, "sony_display", HANDLERS.get("sony_display"))
    yield
    for name in our_modules():
        del sys.modules[name]


def remove_module(patch):
    patch.delattr(core_integration, "scene")
    patch.setitem(sys.modules, platform.__name__, None)


CHANGES = {
    "module": ("apply", remove_module),
    "schema": ("apply", lambda patch: patch.delattr(platform, "STATES_SCHEMA")),
    "states": ("apply", lambda patch: patch.setattr(platform, "STATES_SCHEMA", dict)),
    "key": ("turn_on", lambda patch: patch.delattr(platform, "DATA_PLATFORM")),
    "data": ("turn_on", lambda patch: patch.setattr(platform, "DATA_PLATFORM", "new")),
    "class": ("turn_on", lambda patch: patch.delattr(platform, "HomeAssistantScene")),
}


@pytest.mark.usefixtures("not_yet_imported")
@pytest.mark.parametrize("name", CHANGES)
async def test_scenes_still_work(hass, projector, monkeypatch, caplog, name):
    config = {"scene": [{"name": "Film", "entities": WANTED}]}
    assert await async_setup_component(hass, "scene", config)
    await hass.async_block_till_done()
    action, change = CHANGES[name]
    change(monkeypatch)
    assert f"{PACKAGE}.batches.scenes" not in sys.modules
    await add_by_address(hass, projector.host)

    for _ in range(2):
        await hass.services.async_call("scene", action, ACTIVATIONS[action], True)
        await settle(hass)

    assert (projector.get(CONTRAST), projector.get(BRIGHTNESS)) == (11, 12)
    assert caplog.text.count("Scenes cannot be read") == 1
    assert [r.message for r in caplog.records if r.levelname == "ERROR"] == []
