"""Command lists.

The VPL-VW295ES follows published logs of one. The others follow Sony's lists, which
leave open the business models' ranges and which model has what; those are plausible.
"""

from functools import partial

from .table import (
    Command,
    Table,
    actions,
    amended,
    choice,
    keys,
    number,
    status,
    suffixed,
    toggles,
    with_defaults,
)

picture_choice = partial(choice, per_mode=True)
picture_number = partial(number, per_mode=True)

ERRORS = (
    "no_err err_power err_power2 err_cover err_light_src err_temp err_fan "
    "err_lens_cover err_shock err_nolens err_attitude err_wheel err_light_over "
    "err_assy err_system2 err_system3 err_system4 err_system5 err_lens_shift "
    "err_shutter err_ballast_update"
)
WARNINGS = (
    "no_warn warn_light_src_life warn_highland warn_temp warn_signal_freq "
    "warn_signal_sel"
)
COMMON_KEYS = (
    "power power_on power_off menu up down left right enter reset input input_a "
    "input_b blank status_on status_off picmode picture+ picture- color+ color- "
    "bright+ bright- hue+ hue- sharpness+ sharpness- aspect lens_control lens_zoom "
    "lens_focus lens_shift lens_zoom_up lens_zoom_down lens_focus_far lens_focus_near "
    "lens_shift_up lens_shift_down lens_shift_left lens_shift_right"
)
HOME_KEYS = (
    f"{COMMON_KEYS} aspect_normal aspect_v_stretch aspect_squeeze aspect_stretch "
    + " ".join(f"picmode{n}" for n in range(1, 10))
)
VW295_KEYS = (
    "motionflow black_level power picture+ picture- color+ color- bright+ bright- "
    "hue+ hue- sharpness+ sharpness- blank status_on status_off menu input_a input_b "
    "power_on power_off dec right left up down adj_r adj_g adj_b cutoff_r wb_gain "
    "wb_bias input enter memory lens_shift_up lens_shift_down lens_focus_far "
    "lens_focus_near lens_zoom_up lens_zoom_down reset lens_shift_left "
    "lens_shift_right 3d color_mode reality_creation picmode1 picmode2 picmode3 "
    "picmode4 picmode5 picmode6 picmode7 picmode8 picmode9 picmode color_temp "
    "gamma_correction lens_zoom lens_shift lens_focus aspect lens_control "
    "2d_3d_display_select 3d_format 3d_depth+ 3d_depth- simulated_3d_effect "
    "color_correction 2d_3d_display_select_auto 2d_3d_display_select_3d "
    "3d_format_over_under 3d_format_side_by_side 3d_format_simulated_3d "
    "simulated_3d_effect_high simulated_3d_effect_middle simulated_3d_effect_low "
    "aspect_normal aspect_v_stretch aspect_1.85_1_zoom aspect_2.35_1_zoom "
    "aspect_stretch aspect_squeeze"
)
VW295_VALUES = {
    "picture_mode": "cinema_film2",
    "contrast": 100,
    "brightness": 41,
    "motionflow": "true_cinema",
    "image_flip": "hv",
    "powsave_nosig": "standby",
    "panel_align_shift_adj_r --h": 12,
    **dict.fromkeys(suffixed("dynamic_range", "hdmi1 hdmi2"), "full"),
    **dict.fromkeys(suffixed("hdmi_signal_format", "hdmi1 hdmi2"), "enhanced"),
    **dict.fromkeys(("real_cre", "lens_lock", "test_pattern", "status_disp"), "on"),
    **dict.fromkeys(("panel_alignment", "network_mgmt"), "on"),
}
# A VPL-VW295ES answers `--info` for these, though it has none of their settings.
WITHOUT_SETTINGS = (
    "color_matching_reset blend_bk_level_reset blend_reset activate_licenses "
    "screen_fitting_reset"
)
MODES = "cinema_film1 cinema_film2 reference tv photo game brt_cinema brt_tv"
LEVELS = "off low mid high"
SLOTS = "1.85_1 2.35_1 custom1 custom2 custom3"
XW_SLOTS = f"{SLOTS} custom4 custom5"

COMMON = (
    Command("power", "sys_sel", ("on", "off")),
    status("power_status", "standby", "standby startup on cooling1 cooling2"),
    status("error", ["no_err"], ERRORS),
    status("warning", ["no_warn"], WARNINGS),
    Command(
        "timer",
        "sys_stat",
        default=[{"operation": 6222}, {"light_src": 63}, {"prev_light_src": 2058}],
        fields=("--operation", "--light_src", "--prev_light_src"),
    ),
    Command("version", "sys_stat", fields=("--main",)),
    *(status(name, None) for name in ("modelname", "serialnum", "mac_address")),
    status("signal", "3840x2160/60p"),
    *toggles("blank lens_lock"),
    *toggles("real_cre", per_mode=True),
    picture_number("contrast", 0, 100, 80),
    *(
        picture_number(name, 0, 100, 50)
        for name in ("brightness", "color", "hue", "sharpness")
    ),
    picture_choice("contrast_enh", LEVELS),
)

HOME = (
    *COMMON,
    choice("input", "hdmi1 hdmi2"),
    *toggles("test_pattern status_disp panel_alignment blanking_enable"),
    *toggles("remote_start network_mgmt"),
    *toggles("col_correction xvcolor input_lag_red", per_mode=True),
    picture_choice(
        "color_temp", "d93 d75 d65 d55 custom1 custom2 custom3 custom4 custom5", "d65"
    ),
    *(
        picture_number(f"coltemp_{part}_{color}", -30, 30)
        for part in ("gain", "bias")
        for color in "rgb"
    ),
    picture_choice(
        "color_space", "bt709 bt2020 color_space1 color_space2 color_space3 custom"
    ),
    *(
        picture_number(each, -limit, limit)
        for name, colors, limit in (
            ("col_space_x", "r g b", 50),
            ("col_space_y", "r g b", 50),
            ("col_corr_hue", "r g b c y m", 50),
            ("col_corr_color", "r g b c y m", 50),
            ("col_corr_brt", "r g b c y m", 30),
        )
        for each in suffixed(name, colors)
    ),
    picture_choice(
        "gamma_correction", "off 1.8 2.0 2.1 2.2 2.4 2.6 gamma7 gamma8 gamma9 gamma10"
    ),
    picture_number("real_cre_reso", 1, 100, 20),
    picture_number("real_cre_noise", 1, 100, 20),
    picture_choice("motionflow", "off smooth_high smooth_low true_cinema"),
    picture_choice("nr", f"{LEVELS} auto"),
    picture_choice("mnr", f"{LEVELS} auto"),
    picture_choice("smooth_grd", LEVELS),
    picture_choice("clear_white", "off low high"),
    picture_choice("hdr", "auto hdr10 hdr_reference hlg off"),
    choice("2d3d_sel", "auto 3d"),
    choice("3d_format", "sidebyside overunder sim3d"),
    number("3d_depth", -2, 2),
    choice("sim3d_effect", "high mid low"),
    status("3d_status", "2d", "2d 3d"),
    *(
        choice(each, words)
        for name, words in (
            ("dynamic_range", "auto limited full"),
            ("hdmi_signal_format", "standard enhanced"),
        )
        for each in suffixed(name, "hdmi1 hdmi2")
    ),
    *(
        number(each, -40, 40)
        for color in "rb"
        for each in suffixed(f"panel_align_shift_adj_{color}", "h v")
    ),
    choice("panel_align_pattern", "rgb rg bg"),
    *actions("panel_align_reset"),
    choice("setting_lock", "off level_a level_b"),
    choice("menu_pos", "bottom_left center"),
    choice("ir_receiver", "front_rear front rear"),
    choice("powsave_nosig", "off standby"),
    choice("image_flip", "off hv h v"),
    choice("anamorphic_lens", "1.24x 1.32x"),
    choice("trigger --port1", "off power v_stretch 2.35_1_zoom"),
    *(number(name, 0, 120) for name in suffixed("blanking", "top bottom")),
    *(number(name, 0, 50) for name in suffixed("blanking", "left right")),
    choice(
        "language",
        "english dutch french italian german spanish portuguese russian swedish "
        "norwegian japanese chinese_s chinese_t korean thai arabic turkish polish",
    ),
)

# What a VPL-VW295ES answers in standby. Its siblings are taken to do so too.
HOME = amended(
    HOME,
    "input blank menu_pos dynamic_range hdmi_signal_format lens_lock setting_lock "
    "powsave_nosig image_flip trigger blanking_enable anamorphic_lens test_pattern "
    "language status_disp ir_receiver panel_alignment",
    read_in_standby=True,
)
VW = (
    *HOME,
    choice("picture_mode", f"{MODES} user"),
    picture_choice("film_mode", "off auto"),
    picture_choice("real_cre_db", "mi4k normal"),
    choice(
        "aspect", "1.85_1_zoom 2.35_1_zoom stretch v_stretch normal squeeze", "normal"
    ),
    choice("pic_pos_sel", SLOTS),
    *amended(toggles("high_alt_mode"), "high_alt_mode", read_in_standby=True),
)


def _is_not_4k(projector):
    return not projector.get("signal").startswith(("3840", "4096"))


def _vw295():
    """Return the logged unit, with its own values and order of choices."""
    commands = (
        *(each for each in VW if each.name != "3d_status"),
        picture_choice("lamp_control", "high low"),
        picture_choice(
            "color_space", "bt709 color_space1 color_space2 color_space3 custom bt2020"
        ),
        picture_choice("hdr", "auto hdr10 off hlg hdr_reference"),
        choice("3d_format", "sidebyside sim3d overunder"),
        choice("anamorphic_lens", "1.32x 1.24x", "1.24x"),
        Command("complete_maintenance", "sys_sel", ("lamp",)),
        Command("ipv4_network_setting", "sys_sel", ("start", "apply")),
        Command("ipv4_set_method", "sys_sel", ("manual", "auto"), "manual"),
        *(
            status(f"ipv6_{each}", "")
            for each in ("ip_address", "default_gateway", "prefix")
        ),
        *actions("picture_mode_reset"),
        *actions(WITHOUT_SETTINGS),
        keys(VW295_KEYS),
    )
    for names, traits in {
        "anamorphic_lens": {"read_in_standby": True},
        "picture_mode": {"needs_signal": True},
        "aspect": {
            "needs_signal": True,
            "left_out": lambda unit: () if _is_not_4k(unit) else ("stretch",),
        },
        # The logs show these inactive; the reasons are those of Sony's menus.
        "film_mode 2d3d_sel 3d_format 3d_depth": {"active_if": _is_not_4k},
        "blanking": {"active_if": lambda unit: unit.get("blanking_enable") == "on"},
        "remote_start": {"active_if": lambda unit: unit.get("network_mgmt") == "off"},
    }.items():
        commands = amended(commands, names, **traits)
    return Table(*with_defaults(commands, VW295_VALUES), off_report_lag=3)


VW295 = _vw295()

VW890_COMMANDS = (
    *VW,
    picture_number("light_output_iris_val", 0, 1000, 800),
    picture_choice("light_output_iris_dyn", "off limited full"),
    *toggles("real_cre_dfopt", per_mode=True),
    choice("3d_brt", "high standard"),
    keys(f"{HOME_KEYS} laser_brightness+ laser_brightness-"),
)
VW890 = Table(*VW890_COMMANDS)
VW790 = Table(
    *VW890_COMMANDS,
    picture_number("light_output_val", 0, 1000, 800),
    picture_choice("light_output_dyn", "off limited full"),
)

XW = (
    *amended(HOME, "input", set_in_standby=True),
    choice("picture_mode", f"{MODES} user1 user3"),
    picture_choice("live_color_enh", LEVELS),
    picture_choice("hdr_auto", "hdr10_hlg hdr_reference_hlg"),
    picture_choice("hdr_tone_mapping", "mode1 mode2 mode3 off"),
    picture_number("light_output_val", 0, 1000, 800),
    picture_choice("light_output_dyn", "off limited full"),
    choice("aspect", "normal v_stretch squeeze stretch full1 full2"),
    choice("pic_pos_sel", XW_SLOTS),
    *(
        Command(each, "menu_exec")
        for name in ("pic_pos_save", "pic_pos_del")
        for each in suffixed(name, XW_SLOTS)
    ),
    choice("high_alt_mode", "off level1 level2"),
    status("temperature", [{"intake_air": 27}]),
    keys(
        f"{HOME_KEYS} laser_brightness+ laser_brightness- iris_mode "
        + " ".join(f"lens_position{n}" for n in range(1, 8))
    ),
)

XW5000 = Table(*XW)
XW6100 = Table(
    *XW,
    number("light_output_coeff", 0, 100, 100),
    *(
        number(each, -100, 100)
        for name in ("corner_keystone_h", "corner_keystone_v")
        for each in suffixed(name, "top_left top_right bottom_left bottom_right")
    ),
    *actions("screen_fitting_reset"),
)
GTZ380 = Table(
    *COMMON,
    choice("input", "hdmi1 hdmi2 dp1 dp2 dp1_2"),
    choice("picture_mode", "reference user1 user2 user3"),
    picture_number("light_output_val", 0, 1000, 800),
    *toggles("infrared"),
    keys(COMMON_KEYS),
)

FHZ60 = Table(
    *COMMON,
    choice(
        "input",
        "hdmi1 hdmi2 video1 svideo1 rgb1 rgb2 dvi1 hdbaset1 network usb_a usb_b "
        "option1 web_content",
    ),
    *toggles("muting freeze multi_screen speaker constant_brt light_output_dyn"),
    *toggles("overscan smart_apa startup_image controlkey_lock direct_powon"),
    number("volume", 0, 100, 30),
    number("mic_volume", 0, 100, 30),
    picture_number("light_output_val", 0, 1000, 800),
    *(
        number(name, -100, 100)
        for name in ("v_keystone", "h_keystone", "pic_shift_h", "pic_shift_v")
    ),
    number("pic_phase", 0, 63),
    number("pic_pitch", 0, 4095),
    choice(
        "picture_mode",
        "dynamic standard brt_priority multi_screen presentation blackboard "
        "whiteboard cinema vivid srgb",
    ),
    picture_choice(
        "color_temp",
        "9300K 7500K 6500K high mid mid2 low brt_priority brt_priority2 custom1 "
        "custom2 custom3 custom4",
    ),
    picture_choice("light_output_mode", "high mid low auto custom extended"),
    picture_choice(
        "gamma_correction",
        "2.2 2.4 gamma3 gamma4 graphics1 graphics2 graphics3 text dicom_sim",
    ),
    choice("aspect", "4_3 16_9 full1 full2 full3 normal full zoom"),
    picture_choice("color_space", "custom1 custom2 custom3 custom4"),
    choice("background", "blue black image web_content"),
    choice("status_disp", "on off all_off"),
    choice("standby_mode", "standard low"),
    choice("instant_on", "off 10min 30min"),
    choice("powsave_nosig", "lampoff sleep standby off"),
    choice("powsave_statsig", "dimming off"),
    choice("image_flip", "hv h v off auto"),
    choice("high_alt_mode", "on off auto"),
    choice("pic_pos_sel", "custom1 custom2 custom3 custom4 custom5 custom6"),
    status(
        "filter_status", "normal", "normal clean replace cleanup_step1 cleanup_step2"
    ),
    *actions("apa_exec picture_mode_reset calibration_start filter_cleaning"),
    keys(
        f"{COMMON_KEYS} video s_video input_c input_d input_e input_f input_g input_h "
        "muting vol+ vol- return freeze apa d_zoom+ d_zoom- keystone pattern eco twin"
    ),
)

MODELS = {
    "VPL-XW5000ES": XW5000,
    "VPL-XW6100": XW6100,
    "VPL-VW295ES": VW295,
    "VPL-VW790ES": VW790,
    "VPL-VW890ES": VW890,
    "VPL-GTZ380": GTZ380,
    "VPL-FHZ60": FHZ60,
}
