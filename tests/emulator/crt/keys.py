"""SIRCS codes, as command numbers. The printed table is shifted; these follow irdb."""

RUNS = {
    0x0A: " ".join(f"switcher_1_{slot}" for slot in range(1, 9)),
    0x15: "power",
    0x18: "contrast_up contrast_down color_up color_down",
    0x1E: "brightness_up brightness_down hue_up hue_down sharpness_up sharpness_down",
    0x24: "picture_muting status_on status_off",
    0x29: "menu video input_a input_b centering power_on power_off",
    0x31: "position_up position_down right left up down",
    0x41: "adjust_red adjust_green adjust_blue cut_off_red cut_off_green cut_off_blue",
    0x47: "rgb_size rgb_shift centering_red",
    0x4B: "centering_blue size linearity skew bow keystone pincushion gain bias",
    0x54: "magnetic_focus lens_focus zone",
    0x58: "blanking",
    0x5A: "enter",
    0x5E: "memory video_s_video",
    0x60: " ".join(f"index_{index}" for index in range(10)),
    0x7B: "reset",
    0x7D: "normal pattern",
}
KEYS = {
    0x1600 | code: name
    for first, names in RUNS.items()
    for code, name in enumerate(names.split(), first)
}

# The cell that a key sets, and the value. None toggles it.
EFFECTS = {
    "power": ("power", None),
    "power_on": ("power", 1),
    "power_off": ("power", 0),
    "picture_muting": ("picture_muting", None),
    "status_on": ("osd_show", 0),
    "status_off": ("osd_show", 1),
    "video": ("input", 0),
    "input_a": ("input", 1),
    "input_b": ("input", 2),
}
