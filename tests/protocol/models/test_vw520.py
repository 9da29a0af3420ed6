"""Every item and key of the VPL-VW320 and VW520 family, on all eight models."""

import pytest

from tests.emulator import Projector
from tests.emulator.tables.vw320 import MODELS
from tests.support.clock import until
from tests.support.exercise import exercise
from tests.support.traffic import ERRORS, POWER_STATUS, WARNINGS, logged
from tests.support.user import add_by_address, attributes, enable_all, shown

# The manual's names, where ours are other words.
ITEMS = {
    "Calib. Preset": "picture_mode",
    "Color Temp.": "color_temperature",
    "Advanced Iris": "iris",
    "Gamma Correction": "gamma",
    "NR": "noise_reduction",
    "MPEG NR": "mpeg_noise_reduction",
    "Resolution": "reality_creation_resolution",
    "Noise Filtering": "reality_creation_noise_filtering",
    **{
        f"Color Space Custom {color}: {direction}": f"color_space_{color}_{axis}"
        for color in ("Red", "Green", "Blue")
        for direction, axis in (("Cyan - Red", "x"), ("Green - Magenta", "y"))
    },
    "2D-3D Display Sel.": "display_3d",
    "3D Format": "format_3d",
    "3D Depth Adjust": "depth_3d",
    "3D Brightness": "brightness_3d",
    "Status": "status_display",
    "Blanking (Up)": "blanking_top",
    "Blanking (Down)": "blanking_bottom",
    "Blanking (On/Off)": "blanking",
    "Trigger Select (Trigger1)": "trigger_1",
    "Trigger Select (Trigger2)": "trigger_2",
    "Panel Alignment Enable": "panel_alignment",
    "Settings Reset": "reset_picture",
    "Maintenance Complete": "lamp_replaced",
}
VALUES = {
    "REF": "reference",
    "BRT CINE": "bright_cinema",
    "BRT TV": "bright_tv",
    "1.85:1": "1_85",
    "2.35:1": "2_35",
    "1.85:1 Zoom": "zoom_1_85",
    "2.35:1 Zoom": "zoom_2_35",
    "Limit": "limited",
    "Simulated 3D": "simulated",
    "HV": "both",
    "H": "horizontal",
    "V": "vertical",
    "Front & Rear": "front_and_rear",
}
KEYS = {
    "MOTIONFLOW TOGGLE": "motionflow",
    "CONTRAST ENHANCER TOGGLE": "contrast_enhancer",
    "CONTRAST +HIGH": "contrast_up",
    "CONTRAST -LOW": "contrast_down",
    "COLOR +HIGH": "color_up",
    "COLOR -LOW": "color_down",
    "BRIGHTNESS +BRIGHT": "brightness_up",
    "BRIGHTNESS -DARK": "brightness_down",
    "HUE +GREENISH": "hue_up",
    "HUE -PURPLISH": "hue_down",
    "SHARPNESS +SHARP": "sharpness_up",
    "SHARPNESS -SOFT": "sharpness_down",
    "LENS ZOOM LARGE": "lens_zoom_in",
    "LENS ZOOM SMALL": "lens_zoom_out",
    "COLOR SPACE TOGGLE": "color_space",
    "REALITY CREATION PALETTE": "reality_creation",
    "CALIB. PRESET BRT TV": "picture_mode_bright_tv",
    "CALIB. PRESET TV": "picture_mode_tv",
    "CALIB. PRESET CINEMA FILM 1": "picture_mode_cinema_film_1",
    "CALIB. PRESET CINEMA FILM 2": "picture_mode_cinema_film_2",
    "CALIB. PRESET USER": "picture_mode_user",
    "CALIB. PRESET REF": "picture_mode_reference",
    "CALIB. PRESET GAME": "picture_mode_game",
    "CALIB. PRESET PHOTO": "picture_mode_photo",
    "CALIB. PRESET BRT CINE": "picture_mode_bright_cinema",
    "PICTURE MODE TOGGLE": "picture_mode",
    "COLOR TEMP TOGGLE": "color_temperature",
    "GAMMA COLLECTION TOGGLE": "gamma",
    "IRIS MODE TOGGLE": "iris",
    "PICTURE POSITION 1.85:1": "picture_position_1_85",
    "PICTURE POSITION 2.35:1": "picture_position_2_35",
    "ASPECT 1.85:1 ZOOM": "aspect_zoom_1_85",
    "ASPECT 2.35:1 ZOOM": "aspect_zoom_2_35",
    "POWER ON/OFF": "power",
    "CURSOR RIGHT": "right",
    "CURSOR LEFT": "left",
    "CURSOR UP": "up",
    "CURSOR DOWN": "down",
    "INPUT SELECT": "input",
    "LENS POSITION": "picture_position",
    "3D ON/OFF": "3d",
    "LENS TOGGLE": "lens_control",
    "2D-3D DISPLAY SEL. TOGGLE": "display_3d",
    "2D-3D DISPLAY SEL. AUTO": "display_3d_auto",
    "2D-3D DISPLAY SEL. 3D": "display_3d_3d",
    "2D-3D DISPLAY SEL. 2D": "display_3d_2d",
    "3D FORMAT TOGGLE": "format_3d",
    "3D FORMAT OVER-UNDER": "format_3d_over_under",
    "3D FORMAT SIDE-BY-SIDE": "format_3d_side_by_side",
    "3D FORMAT SIMULATED 3D": "format_3d_simulated",
    "3D DEPTH +HIGH": "depth_3d_up",
    "3D DEPTH -LOW": "depth_3d_down",
    "SIMULATED 3D EFFECT TOGGLE": "simulated_3d_effect",
    "3D BRIGHTNESS": "brightness_3d",
    "3D BRIGHTNESS [HIGH]": "brightness_3d_high",
    "3D BRIGHTNESS [LOW]": "brightness_3d_low",
}
SPELLINGS = ITEMS | VALUES | KEYS


@pytest.mark.parametrize("model", MODELS)
async def test_every_item_and_key(hass, emulate, caplog, model):
    # Debug mode records a stack for each callback, which is most of this test's time.
    projector = await emulate(
        Projector(model, power="on", warm_up=2, report_lag=0, cooling=2)
    )
    entry = await add_by_address(hass, projector.host)
    await enable_all(hass, entry)
    assert shown(hass, entry, "lamp_hours") == "1000"
    assert shown(hass, entry, "fpga_version") == "2.10"

    await exercise(hass, entry, projector, SPELLINGS)

    assert logged(caplog) == []


async def test_every_fault_has_its_name(hass, projector, entry):
    async def shows(*faults):
        await until(
            lambda: attributes(hass, entry, "problem")["faults"] == list(faults), 16
        )

    for item, name, fault in (
        (ERRORS, "Lamp Error", "lamp"),
        (ERRORS, "Fan Error", "fan"),
        (ERRORS, "Cover Error", "cover"),
        (ERRORS, "Temp Error", "temperature"),
        (ERRORS, "D5V Error", "power_5v"),
        (ERRORS, "Power Error", "power"),
        (ERRORS, "Temp Warning", "temperature_warning"),
        (WARNINGS, "Highland Warning", "altitude_warning"),
    ):
        projector.set(item, projector.table.items[item].values[name])
        await shows(fault)
        projector.set(item, 0)
    await shows()


async def test_every_power_status_has_its_state(hass, projector, entry):
    # No two neighbours share a state, so each shows as a change.
    for name, state in (
        ("Cooling1", "cooling"),
        ("Start Up", "warming_up"),
        ("Cooling2", "cooling"),
        ("Standby", "standby"),
        ("Startup Lamp", "warming_up"),
        ("Power On", "on"),
    ):
        projector.set(POWER_STATUS, projector.table.items[POWER_STATUS].values[name])
        await until(lambda state=state: shown(hass, entry, "power_state") == state)
