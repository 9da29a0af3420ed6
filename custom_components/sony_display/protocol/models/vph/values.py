"""The value lists that several commands share."""

INPUTS = {"Video": 0, "Input A": 1, "Input B": 2, "Switcher": 3}
SWITCHER_CHANNELS = {
    **{f"1_{slot + 1}": slot for slot in range(8)},
    **{f"2_{slot + 1}": 0x10 + slot for slot in range(8)},
    "other": 0x20,
}
VIDEO_SIGNALS = {"video": 0x10, "s_video": 0x11}
INPUT_SIGNALS = VIDEO_SIGNALS | {
    "rgb": 0x20,
    "component": 0x30,
    "hdtv_ypbpr": 0x40,
    "hdtv_gbr": 0x41,
}
TV_SYSTEMS = {"ntsc": 0x07, "pal": 0x19, "secam": 0x1D, "ntsc_4_43": 5, "pal_m": 0x2B}
COLOR_SYSTEMS = {"auto": 0, **TV_SYSTEMS}
UNIFORMITY_SETS = {"off": 0, "adjust": 1, "preset_s1": 2, "preset_s2": 3}
UNIFORMITY_MODES = UNIFORMITY_SETS | {"preset_s3": 4}
VIDEO_MEMORIES = {"off": 0, **{str(number): number for number in range(1, 11)}}
# The manual's one "8300K" is a misreading.
COLOR_TEMPERATURES = {"9300k": 0, "6500k": 1, "5400k": 2, "3200k": 3, "preset": 4}
VERTICAL_SHIFTS = {"wide": 0, "narrow": 1}
NTSC_SETUPS = {"0": 0, "7_5": 1}
COMPONENT_LEVELS = {"smpte": 0, "beta_7_5": 1}

# The records of a video memory, in the order of their bytes.
PICTURE = ("contrast", "brightness", "hue", "sharpness", "color")
RGB_SIZE = (
    "size_horizontal_coarse",
    "size_horizontal_fine",
    "size_vertical_coarse",
    "size_vertical_fine",
)
RGB_SHIFT = ("shift_horizontal_coarse", "shift_horizontal_fine", "shift_vertical")
BLANKING = ("blanking_left", "blanking_right", "blanking_top", "blanking_bottom")
