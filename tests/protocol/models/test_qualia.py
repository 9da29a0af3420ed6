"""Every item and key of the Qualia Q004-R1, on each of its wires."""

import pytest

from homeassistant.config_entries import SOURCE_INTEGRATION_DISCOVERY
from tests.emulator import Projector
from tests.support import early_projectors
from tests.support.early_projectors import QUICK, check_readings
from tests.support.exercise import exercise
from tests.support.flows import flows
from tests.support.traffic import logged
from tests.support.user import (
    act,
    add_by_address,
    add_by_port,
    answer,
    enable_all,
    settle,
    shown,
)

SPELLINGS = early_projectors.SPELLINGS | {
    "ColTemp": "color_temperature",
    "Black Level Adj.": "black_level",
    "Iris Control": "iris",
    "Gamma Correction": "gamma",
    "Input-B Signal Sel": "input_b_signal",
    "DVI Signal Sel": "dvi_signal",
    "POWER ON/OFF": "power",
    "CONTRAST+ HIGH": "contrast_up",
    "CONTRAST- LOW": "contrast_down",
    "COLOR+ HIGH": "color_up",
    "COLOR- LOW": "color_down",
    "BRIGHTNESS+ BRIGHT": "brightness_up",
    "BRIGHTNESS- DARK": "brightness_down",
    "HUE+ PURPLISH": "hue_up",
    "HUE- GREENISH": "hue_down",
    "SHARPNESS+ SHARP": "sharpness_up",
    "SHARPNESS- SOFT": "sharpness_down",
    **{f"CURSOR {way}": way for way in ("RIGHT", "LEFT", "UP", "DOWN")},
    "ADJ R": "adjust_red",
    "ADJ G": "adjust_green",
    "ADJ B": "adjust_blue",
    "W/B GAIN": "white_balance_gain",
    "W/B BIAS": "white_balance_bias",
    "LENS FOCUS F": "lens_focus_far",
    "LENS FOCUS N": "lens_focus_near",
    "LENS ZOOM L": "lens_zoom_in",
    "LENS ZOOM S": "lens_zoom_out",
    "COLOR MODE TOGGLE": "color_space",
    "DDE TOGGLE": "ip_mode",
    "COLOR TEMP TOGGLE": "color_temperature",
    "SOURCE DIRECT TOGGLE": "source_direct",
    "GAMMA CORRECTION TOGGLE": "gamma",
    "IRIS MODE TOGGLE": "iris",
    "WIDE MODE TOGGLE": "aspect",
    "LENS CONT TOGGLE": "lens_control",
}


@pytest.fixture
async def projector(emulate, device):
    return await emulate(Projector("Q004-R1", device=device, **QUICK))


@pytest.fixture(params=["sdcp", "serial"])
async def entry(request, hass, projector, device):
    if request.param == "sdcp":
        return await add_by_address(hass, projector.host)
    return await add_by_port(hass, device, {"model": "qualia_q004"})


async def test_every_item_and_key(hass, projector, entry, caplog):
    await enable_all(hass, entry)
    assert projector.writes == projector.keys == []
    assert shown(hass, entry, "second_scan_converter_version") == "3.45"

    await check_readings(hass, entry, projector)
    await exercise(hass, entry, projector, SPELLINGS)

    assert logged(caplog) == []


async def test_a_memory_reset_shows_its_values_at_once(hass, projector, entry):
    await enable_all(hass, entry)
    await act(hass, entry, "contrast", "set_value", value=12)

    await act(hass, entry, "reset_channel_memory", "press")

    await settle(hass)
    assert shown(hass, entry, "contrast") == "80"


async def test_an_advertisement_is_offered(hass, emulate, projector):
    # The integration listens once it has an entry.
    other = await emulate(Projector(host="127.0.0.2", mac="94:db:56:00:00:02"))
    await add_by_address(hass, other.host)

    projector.advertise()
    await settle(hass)

    (offer,) = flows(hass, SOURCE_INTEGRATION_DISCOVERY)
    entry = (await answer(hass, offer, {}))["result"]
    await settle(hass)
    assert entry.unique_id == "q004_r1-5000123"
    assert shown(hass, entry, "picture_mode") == "dynamic"
