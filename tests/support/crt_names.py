"""How a user names each of the emulator's CRT commands, and its codes."""

from tests.emulator.crt import table


def counted(names):
    return {name: code for code, name in enumerate(names.split())}


def numbered(count):
    return {str(code + 1): code for code in range(count)}


def records(prefix, parts):
    return [f"{prefix}_{part}" for part in parts.split()]


FLAG = counted("off on")
ENDS = {"0": 0, "255": 255}
TV = {"ntsc": 0x07, "pal": 0x19, "secam": 0x1D, "ntsc_4_43": 0x05, "pal_m": 0x2B}
SYSTEMS = {"auto": 0, **TV}
VIDEO = {"video": 0x10, "s_video": 0x11}
SIGNALS = VIDEO | {"rgb": 0x20, "component": 0x30, "hdtv_ypbpr": 0x40, "hdtv_gbr": 0x41}
UNIFORMITY = counted("off adjust preset_s1 preset_s2 preset_s3")
MEMORIES = counted("off 1 2 3 4 5 6 7 8 9 10")
TEMPERATURES = counted("9300k 6500k 5400k 3200k preset")
SHIFTS, SETUPS = counted("wide narrow"), counted("0 7_5")
LEVELS = counted("smpte beta_7_5")
CHANNELS = {f"{unit + 1}_{n + 1}": unit << 4 | n for unit in (0, 1) for n in range(8)}
AXES = "horizontal_coarse horizontal_fine"
SIZE = records("size", f"{AXES} vertical_coarse vertical_fine")
SHIFT = records("shift", f"{AXES} vertical")

# Our key: the emulator's cell, and the code of each value that shows.
SETTINGS = {
    "service_mode": ("set_mode", FLAG),
    "image_flip": ("pole", counted("off horizontal vertical both")),
    "picture_muting": ("picture_muting", FLAG),
    "all_white": ("all_white", FLAG),
    "all_white_minutes": ("all_white_time", ENDS),
    "picture_orbiting": ("orbiting", FLAG),
    "picture_orbiting_minutes": ("orbiting_time", ENDS),
    "power_saving": ("power_saving", FLAG),
    "power_saving_minutes": ("power_saving_time", ENDS),
    "direct_power_on": ("power_direct", FLAG),
    "power_on_delay": ("power_on_delay", FLAG),
    "switcher_5bnc": ("five_bnc", FLAG),
    "auto_background": ("auto_background", FLAG),
    "abl_link": ("abl_link", FLAG),
    "ir_receiver": ("ir_in", counted("front_and_rear front rear")),
    "language": (
        "language",
        counted("english french german italian spanish japanese chinese"),
    ),
    "status_display": ("osd_show", counted("on off all_off")),
    "switcher_channel": ("switcher_channel", CHANNELS | {"other": 0x20}),
    "video_signal": ("video_signal", VIDEO),
    "video_color_system": ("video_system", SYSTEMS),
    "video_idtv": ("video_idtv", FLAG),
    "input_a_signal": ("input_a_signal", SIGNALS),
    "input_a_color_system": ("input_a_system", SYSTEMS),
    "input_a_idtv": ("input_a_idtv", FLAG),
    "input_b_signal": ("input_b_signal", SIGNALS),
    "input_b_color_system": ("input_b_system", SYSTEMS),
    "input_b_idtv": ("input_b_idtv", FLAG),
    "screen_type": ("screen_type", counted("s1 s2 s3")),
    "color_uniformity": ("color_uniformity", UNIFORMITY),
    "brightness_uniformity": ("brightness_uniformity", UNIFORMITY),
    "clamp": ("clamp", counted("auto sync_on_green hc hp tri_level")),
    "sync": ("sync", counted("auto internal external_composite external_hv")),
    "sync_oscillator_shift": ("sync_osc_shift", numbered(2)),
    "test_signal": ("oscillator", FLAG),
    "test_signal_number": ("oscillator_pattern", numbered(8)),
    "video_memory": ("video_memory", MEMORIES),
}
OF_A_MEMORY = {
    "color_temperature": ("color_temperature", TEMPERATURES),
    "dynamic_picture": ("dynamic_picture", FLAG),
    "vertical_shift_range": ("v_shift", SHIFTS),
    "ntsc_setup": ("ntsc_setup", SETUPS),
    "component_level": ("component_format", LEVELS),
    **{cell: (cell, ENDS) for cell in table.PICTURE + table.BLANKING},
    **{
        key: (cell, ENDS)
        for key, cell in zip(SIZE + SHIFT, table.SIZE + table.SHIFT, strict=True)
    },
}

POLARITIES = counted("off negative positive")
DOUBLERS = records("internal", "2fh 2hfv edtv_2 pal_plus")
DOUBLERS += records("external", "2fh 2hfv edtv_2 pal_plus")
IDTV = {"idtv_component_60": 0x50, "idtv_other_60": 0x51, "idtv_ntsc": 0x52}
MONOCHROME = {"monochrome_60": 0x02, "monochrome_50": 0x10}
SENSORS = {
    "control_mode": ("set_mode", counted("user service factory")),
    "all_white_status": ("all_white_active", FLAG),
    "power_saving_status": ("power_saving_active", FLAG),
    "input_memory_loaded": ("load_from", {"0": 0, "99": 0x63}),
    "input_memory_saved": ("save_to", {"99": 0x63, "0": 0}),
    "signal_stability": ("signal_stable", counted("unstable stable")),
    "line_doubling": (
        "high_scan",
        {"off": 0} | {name: 1 << bit for bit, name in enumerate(DOUBLERS)},
    ),
    "signal_type": ("signal_act", SIGNALS | IDTV | {"no_signal": 0, "rgb_15k": 0x21}),
    "signal_color_system": ("col_sys", TV | MONOCHROME | {"invalid": 0}),
    "sync_on_green": ("song", POLARITIES),
    "sync_horizontal": ("h_c", counted("off negative positive")),
    "sync_vertical": ("v", POLARITIES),
    "sync_levels": ("sync_level", counted("unknown 2 3")),
}
KEY_SPELLINGS = {
    "gain": "white_balance_gain",
    "bias": "white_balance_bias",
    "video_s_video": "s_video",
}

COLORS = counted("red green blue")
WRITABLE_SETS = counted("off adjust preset_s1 preset_s2")
DIRECTIONS = counted("horizontal vertical")
COLOR_DIRECTIONS = counted("horizontal vertical vertical_common")
CENTERING_TYPES = dict(
    zip(
        records("horizontal", "coarse fine_service fine coarse_inverted")
        + records("horizontal", "fine_service_inverted fine_inverted")
        + records("vertical", "coarse fine_service fine"),
        table.CENTERING,
        strict=True,
    )
)
CENTERING = [name for name, code in CENTERING_TYPES.items() if code != 0x04]
IS_ON = {False: 0, True: 1}
MEMORY = {"video_memory": MEMORIES}
SLOT = {"switcher": {"1": 0, "2": 1, "other": 3}, "slot": numbered(8)}
SLOT_FIELDS = {"color_system": SYSTEMS, "idtv": IS_ON}


def levels(*names):
    """Give each field its own values, so that a swap shows."""
    return {name: {n: n for n in (at, 255 - at)} for at, name in enumerate(names)}


VALUE = levels("value")
# What follows `write_`: its number, its selectors, and its fields.
WRITES = {
    "switcher_channels": (
        0x1380,
        {},
        {
            f"{field}_{switcher}_{slot}": codes
            for field, codes in SLOT_FIELDS.items()
            for switcher in SLOT["switcher"]
            for slot in SLOT["slot"]
        },
    ),
    "switcher_channel": (0x1381, SLOT, SLOT_FIELDS),
    "switcher_color_system": (0x1382, SLOT, {"color_system": SYSTEMS}),
    "switcher_idtv": (0x1383, SLOT, {"idtv": IS_ON}),
    "color_temperature": (0x1390, MEMORY, {"color_temperature": TEMPERATURES}),
    "dynamic_picture": (0x13A0, MEMORY, {"dynamic_picture": IS_ON}),
    "vertical_shift_range": (0x13B0, MEMORY, {"vertical_shift_range": SHIFTS}),
    "signal_levels": (
        0x13D0,
        MEMORY,
        {"ntsc_setup": SETUPS, "component_level": LEVELS},
    ),
    "color_uniformity": (
        0x3208,
        {"set": WRITABLE_SETS, "color": COLORS},
        levels(*COLOR_DIRECTIONS),
    ),
    "color_uniformity_value": (
        0x3209,
        {"set": WRITABLE_SETS, "color": COLORS, "direction": COLOR_DIRECTIONS},
        VALUE,
    ),
    "brightness_uniformity": (0x320A, {"set": WRITABLE_SETS}, levels(*DIRECTIONS)),
    "brightness_uniformity_value": (
        0x320B,
        {"set": WRITABLE_SETS, "direction": DIRECTIONS},
        VALUE,
    ),
    "sub_picture": (
        0x3210,
        {"format": counted("ordinary rgb component")},
        levels("sub_picture"),
    ),
    "sub_hue": (0x3221, {"format": counted("ordinary ntsc")}, levels("sub_hue")),
    "sub_color": (
        0x3229,
        {"format": counted("ntsc pal pal_plus")},
        levels("sub_color"),
    ),
    "picture": (0x3252, MEMORY, levels(*table.PICTURE)),
    "size": (0x3254, MEMORY, levels(*SIZE)),
    "shift": (0x3256, MEMORY, levels(*SHIFT)),
    "blanking": (0x3258, MEMORY, levels(*table.BLANKING)),
    "centering": (0x3260, {"color": COLORS}, levels(*CENTERING)),
    "centering_value": (0x3261, {"color": COLORS, "type": CENTERING_TYPES}, VALUE),
}
# These write a part of what another command reads.
WRITE_ONLY = {
    "switcher_color_system",
    "switcher_idtv",
    "color_uniformity_value",
    "brightness_uniformity_value",
    "centering_value",
}
# Fields that a read returns, and no write takes.
READ_ONLY = {"sub_hue": {"sub_brightness": 50}, "sub_color": {"sub_contrast": 50}}
