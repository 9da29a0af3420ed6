"""ADCP projectors for the tests, and our names for their commands and words."""

import re

from homeassistant.helpers import entity_registry as er
from tests.emulator import Projector
from tests.emulator.adcp import AdcpProjector
from tests.emulator.tables import table_for
from tests.support.user import add_by_address

XW, VW, FHZ = "VPL-XW5000ES", "VPL-VW295ES", "VPL-FHZ60"
COLORS = {
    "r": "red",
    "g": "green",
    "b": "blue",
    "c": "cyan",
    "y": "yellow",
    "m": "magenta",
}


def _pairs(text):
    return dict(pair.split("=") for pair in text.split())


_KEYS = _pairs(
    """
    blank=picture_muting real_cre=reality_creation contrast_enh=contrast_enhancer
    status_disp=status_display blanking_enable=blanking network_mgmt=network_management
    col_correction=color_correction xvcolor=xv_color input_lag_red=input_lag_reduction
    color_temp=color_temperature gamma_correction=gamma nr=noise_reduction
    real_cre_reso=reality_creation_resolution real_cre_db=reality_creation_database
    real_cre_noise=reality_creation_noise_filtering mnr=mpeg_noise_reduction
    smooth_grd=smooth_gradation 2d3d_sel=display_3d 3d_format=format_3d
    3d_depth=depth_3d sim3d_effect=simulated_3d_effect setting_lock=settings_lock
    menu_pos=menu_position powsave_nosig=power_saving pic_pos_sel=picture_position
    high_alt_mode=high_altitude_mode live_color_enh=live_color_enhancer
    hdr_auto=hdr_auto_mode light_output_val=light_output mic_volume=microphone_volume
    light_output_dyn=dynamic_light_output constant_brt=constant_brightness
    controlkey_lock=key_inhibit direct_powon=direct_power_on muting=audio_muting
    v_keystone=keystone_vertical h_keystone=keystone_horizontal pic_phase=dot_phase
    pic_pitch=pitch pic_shift_h=shift_horizontal pic_shift_v=shift_vertical
    powsave_statsig=static_signal_saving apa_exec=run_apa filter_cleaning=clean_filter
    picture_mode_reset=reset_picture calibration_start=start_calibration
    real_cre_dfopt=digital_focus_optimizer 3d_brt=brightness_3d
    light_output_coeff=light_output_coefficient complete_maintenance=lamp_replaced
    panel_align_pattern=panel_alignment_pattern panel_align_reset=reset_panel_alignment
    screen_fitting_reset=reset_corner_keystone light_output_iris_val=iris_light_output
    light_output_iris_dyn=dynamic_iris_light_output
    """
)
# Where a name is more than the word with other punctuation.
_OPTIONS = _pairs(
    """
    brt_cinema=bright_cinema brt_tv=bright_tv brt_priority=bright_priority
    brt_priority2=bright_priority_2 mid=middle mid2=middle_2 1.85_1=1_85 2.35_1=2_35
    1.85_1_zoom=zoom_1_85 2.35_1_zoom=zoom_2_35 mi4k=mastered_in_4k sim3d=simulated
    hv=both h=horizontal v=vertical front_rear=front_and_rear video1=video
    chinese_s=chinese_simplified chinese_t=chinese_traditional svideo1=s_video
    dvi1=dvi hdbaset1=hdbaset option1=option dp1=displayport_1 dp2=displayport_2
    dp1_2=displayport_1_2
    """
)


def key_of(command):
    """Return the key of a command's entity."""
    name, _, suffix = command.partition(" --")
    match name.split("_"):
        case ["coltemp", part, letter]:
            return f"user_{part}_{COLORS[letter]}"
        case ["col", "space", axis]:
            return f"color_space_{COLORS[suffix]}_{axis}"
        case ["col", "corr", part]:
            part = part.replace("brt", "brightness")
            return f"color_correction_{COLORS[suffix]}_{part}"
        case ["pic", "pos", "save" | "del" as verb]:
            slot = _OPTIONS.get(suffix) or f"custom_{suffix[-1]}"
            return f"{verb.replace('del', 'delete')}_picture_position_{slot}"
        case ["panel", "align", "shift", "adj", letter]:
            return f"panel_alignment_{COLORS[letter]}_{_OPTIONS[suffix]}"
        case ["corner", "keystone", axis]:
            return f"corner_keystone_{suffix}_{_OPTIONS[axis]}"
        case ["trigger"]:
            return f"trigger_{suffix[-1]}"
        case _ if suffix.startswith("hdmi"):
            return f"hdmi_{suffix[-1]}_{name.removeprefix('hdmi_')}"
    return f"{name}_{suffix}" if suffix else _KEYS.get(name, name)


def option_for(word, options):
    """Return the one of our options that stands for a word."""

    def letters(name):
        return re.sub(r"[\W_]", "", name.lower())

    (found,) = (o for o in options if letters(o) == letters(_OPTIONS.get(word, word)))
    return found


def registered(hass, entry):
    """Return the ID of each of an entry's entities, by its key."""
    prefix = f"{entry.unique_id or entry.entry_id}_"
    entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    return {each.unique_id.removeprefix(prefix): each.entity_id for each in entities}


async def added(hass, emulate, model=XW, **options):
    """Return a projector that is on, and its entry."""
    projector = await emulate(AdcpProjector(model, **{"power": "on"} | options))
    return projector, await add_by_address(hass, projector.host)


async def pj_talk(emulate, model=VW, **options):
    """Turn on the SDCP side of an ADCP projector."""
    table = table_for("VPL-VW520")
    return await emulate(Projector(model, table=table, power="on", **options))
