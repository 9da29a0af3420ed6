"""The fields of `apply_settings`, and the names that the frontend shows."""

import pytest

from custom_components.sony_display.actions.settings import PICKERS
from custom_components.sony_display.actions.shown_names import ShownNames
from custom_components.sony_display.protocol import Choice, Control, Range, Toggle
from custom_components.sony_display.protocol.models import all_settings
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import device_registry as dr
from tests.emulator import Projector
from tests.support.adcp import added
from tests.support.monitors import on_network
from tests.support.translations import described, fields_of, load
from tests.support.user import add_by_address, call, settle, shown

FIELDS = fields_of(described("services")["apply_settings"])
LANGUAGES = ["en", "de", "fr", "ja"]


async def get(hass, entry, *keys):
    return (await call(hass, entry, "get_settings", keys=list(keys)))["settings"]


async def on_sdcp(hass, emulate):
    projector = await emulate(Projector("VPL-VW520", power="on"))
    return projector, await add_by_address(hass, projector.host)


def test_the_form_has_the_fields_that_the_action_takes():
    assert set(FIELDS) == {*PICKERS, "settings", "turn_on"}


@pytest.mark.parametrize("key", [key for key in PICKERS if key != "source"])
def test_a_picker_offers_what_the_tables_have(key):
    rows = [row for row in all_settings() if row.key == key]
    ((kind, config),) = FIELDS[key]["selector"].items()

    assert {type(row) for row in rows} == {
        {"select": Choice, "number": Range, "boolean": Toggle}[kind]
    }
    if kind == "select":
        assert set(config["options"]) == {name for row in rows for name in row.options}
        # With this, the frontend would show the chosen option's key.
        assert "custom_value" not in config
        for texts in (load(f"translations/{language}") for language in LANGUAGES):
            labels = texts["entity"]["select"][key]["state"]
            assert texts["selector"][key]["options"] == labels


async def test_pickers_and_settings_go_together(hass, entry):
    picked = {"picture_mode": "game", "contrast": 61, "input_lag_reduction": False}

    await call(
        hass,
        entry,
        "apply_settings",
        source="HDMI 2",
        brightness="80%",
        aspect="",
        settings={"contrast": 61, "user_gain_red": -5},
        **picked,
    )

    wanted = picked | {"input": "HDMI 2", "brightness": 80, "user_gain_red": -5}
    assert await get(hass, entry, *wanted) == wanted


@pytest.mark.parametrize(
    ("data", "complaint"),
    [
        ({"contrast": 0, "settings": {"contrast": 1}}, "given twice"),
        ({"source": "HDMI 1", "settings": {"input": "HDMI 2"}}, "given twice"),
        ({"settings": {"gamma": "off", "Gamma correction": 2.4}}, "given twice"),
        ({"contrast": 1, "light_output": 500}, "not have the setting “Light output”"),
        ({"picture_mode": "Vivid"}, "cannot be 'Vivid'. Allowed: Cinema film 1"),
        ({}, "No setting was chosen"),
        ({"source": ""}, "No setting was chosen"),
    ],
)
async def test_nothing_is_sent_if_a_field_is_wrong(
    hass, projector, entry, data, complaint
):
    with pytest.raises(ServiceValidationError, match=complaint):
        await call(hass, entry, "apply_settings", **data)

    assert projector.writes == []


async def test_turning_on_is_something_to_do(hass, projector, entry):
    projector.set_power("standby")
    await settle(hass, 5)

    await call(hass, entry, "apply_settings", turn_on=True)

    assert shown(hass, entry, "media_player") == "on"


@pytest.mark.parametrize(
    "typed",
    [
        {"Source": "HDMI 2", "Picture position": "2.35:1", "Picture mode": "Game"},
        {"Quelle": "HDMI 2", "Bildposition": "2.35:1", "picture_mode": "Spiel"},
    ],
)
async def test_names_are_english_or_in_the_servers_language(hass, entry, typed):
    hass.config.language = "de"

    await call(hass, entry, "apply_settings", settings=typed)

    assert await get(hass, entry, *typed) == {
        "input": "HDMI 2",
        "picture_position": "2_35",
        "picture_mode": "game",
    }


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("family", [on_sdcp, added, on_network])
async def test_every_shown_name_means_its_own_setting_and_option(
    hass, emulate, family, language
):
    _, entry = await family(hass, emulate)
    hass.config.language = language
    names = await ShownNames.async_load(entry.runtime_data)
    texts = load(f"translations/{language}")["entity"]
    entities = texts["number"] | texts["switch"] | texts["select"]

    for control in entry.runtime_data.display.model.settings_of(Control):
        if words := entities.get(control.key):
            assert names.control(words["name"]) is control
            for option in getattr(control, "options", ()):
                label = words.get("state", {}).get(option, option)
                assert names.parse([(words["name"], label)]) == {control.key: option}


async def test_an_input_goes_by_the_name_that_its_owner_gave_it(hass, entry):
    names = {"input_names": {"HDMI 2": "Apple TV"}}
    hass.config_entries.async_update_entry(entry, options=names)
    await hass.config_entries.async_reload(entry.entry_id)

    await call(
        hass, entry, "apply_settings", source="Apple TV", settings={"input": "apple tv"}
    )

    assert await get(hass, entry, "source") == {"input": "HDMI 2"}


async def test_an_error_names_the_device_as_its_owner_does(hass, entry):
    device = entry.runtime_data.device_id
    dr.async_get(hass).async_update_device(device, name_by_user="Cinema")

    with pytest.raises(ServiceValidationError, match="Contrast of Cinema cannot be"):
        await call(hass, entry, "apply_settings", contrast=101)


async def test_a_field_that_the_model_lacks_is_named_as_shown(hass, emulate):
    projector = await emulate(Projector("VPL-VW320", power="on"))
    entry = await add_by_address(hass, projector.host)

    with pytest.raises(ServiceValidationError) as raised:
        await call(hass, entry, "apply_settings", picture_position="2_35", contrast=1)

    assert "does not have the setting “Picture position”. Leave" in str(raised.value)
    assert projector.writes == []
