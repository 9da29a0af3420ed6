"""The commands to ask a projector about, under the keys that SDCP models have.

The values listed here are only those that have translated names. A projector gets
exactly the values that it reports, listed or not.
"""

from typing import NamedTuple

from .spelling import INPUTS


class Row(NamedTuple):
    """A setting. Without `values` it is a number."""

    key: str
    command: str
    values: str = ""
    # The command whose range this one shares, which saves asking.
    like: str = ""
    guarded: bool = False
    # The range to assume if the projector does not tell its own. Unless a comment
    # says otherwise, it was observed on a VPL-VW295ES. None if no source gives one.
    bounds: tuple[int, int] | None = None
    # The key that it takes on a projector which lacks that setting's own command.
    replaces: str = ""


_SWITCH = "off on"
_LEVELS = "off low mid high"
_RGB = {"r": "red", "g": "green", "b": "blue"}
_HUES = _RGB | {"c": "cyan", "y": "yellow", "m": "magenta"}
_AXES = {"h": "horizontal", "v": "vertical"}
_CORNERS = ("top_left", "top_right", "bottom_left", "bottom_right")
_TRIGGERS = "off power v_stretch 2.35_1_zoom 3d"

_PICTURE = (
    Row(
        "picture_mode",
        "picture_mode",
        "cinema_film1 cinema_film2 reference tv photo game brt_cinema brt_tv user "
        "user1 user2 user3 cinema_digital dynamic standard brt_priority multi_screen "
        "presentation blackboard whiteboard cinema vivid srgb",
    ),
    *(
        Row(key, key, bounds=(0, 100))
        for key in ("contrast", "brightness", "color", "hue", "sharpness")
    ),
    Row(
        "color_temperature",
        "color_temp",
        "d93 d75 d65 d55 dci custom1 custom2 custom3 custom4 custom5 9300K 7500K "
        "6500K high mid mid2 low brt_priority brt_priority2",
    ),
    *(
        Row(
            f"user_{kind}_{color}",
            f"coltemp_{kind}_{letter}",
            like=f"coltemp_{kind}_r",
            bounds=(-30, 30),
        )
        for kind in ("gain", "bias")
        for letter, color in _RGB.items()
    ),
    Row(
        "color_space",
        "color_space",
        "bt709 bt2020 color_space1 color_space2 color_space3 custom adobe_rgb dci "
        "custom1 custom2 custom3 custom4",
    ),
    *(
        Row(
            f"color_space_{color}_{axis}",
            f"col_space_{axis} --{letter}",
            like=f"col_space_{axis} --r",
            bounds=(-50, 50),
        )
        for letter, color in _RGB.items()
        for axis in "xy"
    ),
    Row("color_correction", "col_correction", _SWITCH),
    *(
        Row(
            f"color_correction_{color}_{aspect}",
            f"col_corr_{short} --{letter}",
            like=f"col_corr_{short} --r",
            bounds=(-limit, limit),
        )
        for letter, color in _HUES.items()
        for short, aspect, limit in (
            ("hue", "hue", 50),
            ("color", "color", 50),
            ("brt", "brightness", 30),
        )
    ),
    Row(
        "gamma",
        "gamma_correction",
        "off 1.8 2.0 2.1 2.2 2.4 2.6 gamma3 gamma4 gamma7 gamma8 gamma9 gamma10 "
        "graphics1 graphics2 graphics3 text dicom_sim",
    ),
    Row("film_mode", "film_mode", "off auto"),
    Row("reality_creation", "real_cre", _SWITCH),
    Row("reality_creation_database", "real_cre_db", "mi4k normal"),
    Row("reality_creation_resolution", "real_cre_reso", bounds=(1, 100)),
    Row("reality_creation_noise_filtering", "real_cre_noise", bounds=(1, 100)),
    Row("digital_focus_optimizer", "real_cre_dfopt", _SWITCH),
    Row(
        "motionflow",
        "motionflow",
        "off smooth_high smooth_low true_cinema impulse combination",
    ),
    Row("noise_reduction", "nr", f"{_LEVELS} auto"),
    Row("mpeg_noise_reduction", "mnr", f"{_LEVELS} auto"),
    Row("smooth_gradation", "smooth_grd", _LEVELS),
    Row("contrast_enhancer", "contrast_enh", _LEVELS),
    Row("live_color_enhancer", "live_color_enh", _LEVELS),
    Row("clear_white", "clear_white", "off low high"),
    Row("xv_color", "xvcolor", _SWITCH),
    Row("input_lag_reduction", "input_lag_red", _SWITCH),
    Row("hdr", "hdr", "auto hdr10 hdr_reference hlg off on"),
    Row("hdr_auto_mode", "hdr_auto", "hdr10_hlg hdr_reference_hlg"),
    Row("hdr_tone_mapping", "hdr_tone_mapping", "mode1 mode2 mode3 off"),
    Row("lamp_control", "lamp_control", "high low"),
    # The range is inferred from another client.
    Row("light_output", "light_output_val", bounds=(0, 1000)),
    Row("light_output_mode", "light_output_mode", "high mid low auto custom extended"),
    Row("dynamic_light_output", "light_output_dyn", "off on limited full"),
    # Laser and iris together. The range is assumed to be that of the laser alone.
    Row(
        "iris_light_output",
        "light_output_iris_val",
        bounds=(0, 1000),
        replaces="light_output",
    ),
    Row(
        "dynamic_iris_light_output",
        "light_output_iris_dyn",
        "off limited full",
        replaces="dynamic_light_output",
    ),
    Row("light_output_coefficient", "light_output_coeff"),
    Row("infrared", "infrared", _SWITCH),
    Row("constant_brightness", "constant_brt", _SWITCH),
    Row("iris", "iris_dyn_cont", "off limited full"),
    Row("iris_brightness", "iris_brightness"),
)
_SCREEN = (
    Row(
        "picture_position",
        "pic_pos_sel",
        "1.85_1 2.35_1 custom1 custom2 custom3 custom4 custom5 custom6",
    ),
    Row(
        "aspect",
        "aspect",
        "normal v_stretch h_stretch squeeze stretch 1.85_1_zoom 2.35_1_zoom "
        "aspect_ratio_scaling 4_3 16_9 full full1 full2 full3 zoom",
    ),
    Row("blanking", "blanking_enable", _SWITCH),
    Row("blanking_top", "blanking --top", bounds=(0, 120)),
    Row("blanking_bottom", "blanking --bottom", like="blanking --top", bounds=(0, 120)),
    Row("blanking_left", "blanking --left", bounds=(0, 50)),
    Row("blanking_right", "blanking --right", like="blanking --left", bounds=(0, 50)),
    Row("overscan", "overscan", _SWITCH),
    Row("keystone_vertical", "v_keystone"),
    Row("keystone_horizontal", "h_keystone"),
    *(
        Row(f"corner_keystone_{corner}_{axis}", f"corner_keystone_{letter} --{corner}")
        for corner in _CORNERS
        for letter, axis in _AXES.items()
    ),
    Row("dot_phase", "pic_phase"),
    Row("pitch", "pic_pitch"),
    Row("shift_horizontal", "pic_shift_h"),
    Row("shift_vertical", "pic_shift_v"),
    Row("display_3d", "2d3d_sel", "auto 3d 2d"),
    Row("format_3d", "3d_format", "sidebyside overunder sim3d"),
    Row("depth_3d", "3d_depth", bounds=(-2, 2)),
    Row("brightness_3d", "3d_brt", "high standard"),
    Row("simulated_3d_effect", "sim3d_effect", "high mid low"),
)
_SETUP = (
    Row("picture_muting", "blank", _SWITCH),
    Row("freeze", "freeze", _SWITCH),
    # The range is inferred from the manuals of earlier business models.
    Row("volume", "volume", bounds=(0, 100)),
    Row("audio_muting", "muting", _SWITCH),
    Row("microphone_volume", "mic_volume"),
    Row("speaker", "speaker", _SWITCH),
    Row("multi_screen", "multi_screen", _SWITCH),
    Row("smart_apa", "smart_apa", _SWITCH),
    Row("startup_image", "startup_image", _SWITCH),
    Row("background", "background", "blue black image web_content"),
    Row("test_pattern", "test_pattern", _SWITCH),
    Row("status_display", "status_disp", "off on all_off"),
    Row("lens_lock", "lens_lock", _SWITCH),
    Row("key_inhibit", "controlkey_lock", _SWITCH),
    Row("settings_lock", "setting_lock", "off level_a level_b"),
    Row("panel_alignment", "panel_alignment", _SWITCH),
    *(
        Row(
            f"panel_alignment_{_RGB[color]}_{axis}",
            f"panel_align_shift_adj_{color} --{letter}",
            like=f"panel_align_shift_adj_r --{letter}",
            bounds=(-40, 40),
        )
        for color in "rb"
        for letter, axis in _AXES.items()
    ),
    Row("panel_alignment_pattern", "panel_align_pattern", "rgb rg bg"),
    Row("menu_position", "menu_pos", "bottom_left center"),
    Row("ir_receiver", "ir_receiver", "front_rear front rear"),
    Row("image_flip", "image_flip", "off hv h v auto"),
    Row("anamorphic_lens", "anamorphic_lens", "1.24x 1.32x"),
    Row("high_altitude_mode", "high_alt_mode", "off on level1 level2 auto"),
    Row("trigger_1", "trigger --port1", _TRIGGERS),
    Row("trigger_2", "trigger --port2", _TRIGGERS),
    Row("power_saving", "powsave_nosig", "off standby lampoff sleep"),
    Row("static_signal_saving", "powsave_statsig", "off dimming"),
    Row("instant_on", "instant_on", "off 10min 30min"),
    Row("direct_power_on", "direct_powon", _SWITCH),
    # These decide whether the projector can be reached in standby.
    Row("standby_mode", "standby_mode", "standard low", guarded=True),
    Row("remote_start", "remote_start", _SWITCH, guarded=True),
    Row("network_management", "network_mgmt", _SWITCH, guarded=True),
    Row(
        "language",
        "language",
        "english dutch french italian german spanish portuguese russian swedish "
        "norwegian japanese chinese_s chinese_t korean thai arabic turkish polish",
    ),
)

INPUT = Row("input", "input", " ".join(INPUTS))
ROWS = (INPUT, *_PICTURE, *_SCREEN, *_SETUP)
# Only asked about if the projector has that input.
INPUT_ROWS = {
    f"hdmi{port}": (
        Row(
            f"hdmi_{port}_dynamic_range",
            f"dynamic_range --hdmi{port}",
            "auto limited full",
        ),
        Row(
            f"hdmi_{port}_signal_format",
            f"hdmi_signal_format --hdmi{port}",
            "standard enhanced",
        ),
    )
    for port in range(1, 5)
}
# Selects on every model, even one that only has off and on.
ALWAYS_CHOICES = {"hdr", "dynamic_light_output", "dynamic_iris_light_output", "input"}
# What a VPL-VW295ES was seen to answer in standby, whatever the suffix.
READ_IN_STANDBY = {
    "anamorphic_lens",
    "blank",
    "blanking_enable",
    "dynamic_range",
    "hdmi_signal_format",
    "high_alt_mode",
    "image_flip",
    "input",
    "ir_receiver",
    "language",
    "lens_lock",
    "menu_pos",
    "panel_alignment",
    "powsave_nosig",
    "setting_lock",
    "status_disp",
    "test_pattern",
    "trigger",
}

# By key: the command, and a setting without which it answers but means nothing.
ACTIONS = {
    "reset_picture": ("picture_mode_reset", "picture_mode"),
    "run_apa": ("apa_exec", "input"),
    "start_calibration": ("calibration_start", "input"),
    "clean_filter": ("filter_cleaning", "filter_status"),
    "lamp_replaced": ('complete_maintenance "lamp"', "lamp_control"),
    "reset_panel_alignment": ("panel_align_reset", "panel_alignment"),
    "reset_corner_keystone": ("screen_fitting_reset", "corner_keystone_h --top_left"),
}
# These take a slot of `pic_pos_sel` as their suffix.
SLOT_ACTIONS = {"save": "pic_pos_save", "delete": "pic_pos_del"}
SLOTS = "pic_pos_sel"
KEYS = "key"
