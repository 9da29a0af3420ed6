"""An error names settings, values and keys as the frontend shows them."""

import pytest

from homeassistant.exceptions import HomeAssistantError
from tests.emulator import Projector
from tests.emulator.crt import CrtProjector
from tests.support.user import act, add_by_address, add_by_port, call, set_options


async def complaint(hass, entry, action, /, **data):
    with pytest.raises(HomeAssistantError) as raised:
        await call(hass, entry, action, **data)
    return raised.value.translation_placeholders


@pytest.mark.parametrize(
    ("language", "setting", "value", "allowed"),
    [
        ("en", "Picture mode", "'Cinema'", "Cinema film 1, Cinema film 2, Reference"),
        ("de", "Bildmodus", "'Kino'", "Kinofilm 1, Kinofilm 2, Referenz"),
    ],
)
async def test_a_wrong_option(hass, entry, language, setting, value, allowed):
    hass.config.language = language

    facts = await complaint(hass, entry, "apply_settings", picture_mode="cinema")

    assert (facts["setting"], facts["value"]) == (setting, value)
    assert facts["allowed"].startswith(allowed)


@pytest.mark.parametrize("language", ["en", "de", "fr", "ja"])
@pytest.mark.parametrize(
    "key", ["picture_mode", "aspect", "picture_muting", "input", "power"]
)
async def test_what_an_error_allows_can_be_typed(hass, entry, language, key):
    hass.config.language = language
    await set_options(hass, entry, "inputs", {"HDMI 2": "Apple TV"})

    facts = await complaint(hass, entry, "apply_settings", settings={key: "wrong"})

    assert "_" not in facts["setting"] + facts["allowed"]
    for name in facts["allowed"].split(", "):
        await call(hass, entry, "apply_settings", settings={facts["setting"]: name})


@pytest.mark.parametrize(
    ("action", "data", "fact", "beginning"),
    [
        ("apply_settings", {"settings": {"Helligkit": 1}}, "nearest", "Helligkeit"),
        ("apply_settings", {"settings": {"brightnes": 1}}, "nearest", "Helligkeit"),
        ("press_key", {"key": "menue"}, "nearest", "Menü"),
        (
            "apply_settings",
            {"picture_mode": "game", "settings": {"Bildmodus": "Referenz"}},
            "values",
            "Spiel, Referenz",
        ),
    ],
)
async def test_other_mistakes(hass, entry, action, data, fact, beginning):
    hass.config.language = "de"

    assert (await complaint(hass, entry, action, **data))[fact].startswith(beginning)


async def test_settings_that_did_not_take(hass, projector, entry):
    hass.config.language = "de"
    projector.not_applicable.add(0x0002)

    facts = await complaint(
        hass, entry, "apply_settings", picture_mode="game", contrast=1, brightness=2
    )

    assert facts["settings"].startswith("Bildmodus: VPL-VW520 kann")
    assert facts["settings"].endswith(
        "; Kontrast, Helligkeit: nicht gesendet, da „Bildmodus“ fehlschlug"
    )


async def test_what_does_not_fit(hass, emulate, entry):
    other = await emulate(Projector("VPL-VW320", host="127.0.0.2", power="on"))
    await call(hass, entry, "save_snapshot", name="Cinema")
    smaller = await add_by_address(hass, other.host)

    facts = await complaint(hass, smaller, "restore_snapshot", name="Cinema")

    assert "HDR" in facts["settings"]
    assert "_" not in facts["settings"]


async def test_a_commands_arguments_keep_their_keys(hass, emulate, device):
    """Only their keys can be typed, though the setting `color` has a name."""
    await emulate(CrtProjector("VPH-G70", device=device, power="on"))
    entry = await add_by_port(hass, device, model="vph_g70")
    hass.config.language = "de"
    arguments = {"color": "pink", "type": "horizontal_fine", "value": 128}

    facts = await complaint(
        hass, entry, "run_command", command="write_centering_value", arguments=arguments
    )

    assert (facts["setting"], facts["allowed"]) == ("color", "red, green, blue")


async def test_the_remote_takes_the_name_that_an_error_suggests(hass, projector, entry):
    hass.config.language = "de"

    await act(hass, entry, "remote", "send_command", command="Menü")

    assert projector.keys == [0x1729]
