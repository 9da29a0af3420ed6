"""The manual's command table. A command's number is CMD1 and CMD2 as one word.

The projector's memory is a set of named cells of one byte. A command's data opens
with its selectors, which choose among the cells; a write's values follow them.
"""

from itertools import product
from typing import NamedTuple

from .keys import KEYS

FLAG = range(2)
BYTE = range(256)
MEMORIES = range(11)
COLORS = range(3)
SYSTEMS = (0x00, 0x07, 0x19, 0x1D, 0x05, 0x2B)
VIDEO_SIGNALS = (0x10, 0x11)
SIGNALS = (*VIDEO_SIGNALS, 0x20, 0x30, 0x40, 0x41)
SWITCHER_CHANNELS = (*range(8), *range(0x10, 0x18), 0x20)
SLOTS = range(8)

PICTURE = ("contrast", "brightness", "hue", "sharpness", "color")
SIZE = ("size_h_coarse", "size_h_fine", "size_v_coarse", "size_v_fine")
SHIFT = ("shift_h_coarse", "shift_h_fine", "shift_v")
BLANKING = ("blanking_left", "blanking_right", "blanking_top", "blanking_bottom")
COLOR_UNIFORMITY = ("color_uniformity_h", "color_uniformity_v", "color_uniformity_v2")
BRIGHTNESS_UNIFORMITY = ("brightness_uniformity_h", "brightness_uniformity_v")
CENTERING = {
    0x00: "cent_h_coarse",
    0x01: "cent_h_fine_service",
    0x02: "cent_h_fine",
    0x03: "cent_h_coarse_invert",
    0x04: "cent_h_fine_service_invert",
    0x05: "cent_h_fine_invert",
    0x12: "cent_v_coarse",
    0x13: "cent_v_fine_service",
    0x14: "cent_v_fine",
}


class Command(NamedTuple):
    """`cells` is a tuple, or a dict from which one more selector picks one."""

    writes: bool
    cells: tuple | dict
    selectors: tuple = ()
    # Selectors that are part of CMD2.
    implied: tuple = ()


COMMANDS = {}
# What a system select accepts. Active memory has no table, and is clamped.
ALLOWED = {"dummy": (0,)}


def read(number, cells, *selectors, implied=()):
    COMMANDS[number] = Command(False, cells, selectors, implied)


def write(number, cells, *selectors, implied=()):
    COMMANDS[number] = Command(True, cells, selectors, implied)


def setting(code, **cells):
    """A status sense and a system select that share their CMD2."""
    ALLOWED.update(cells)
    read(0x1100 | code, tuple(cells))
    write(0x1300 | code, tuple(cells))


def group(code, **cells):
    """A setting whose parts each have a system select too, at the next codes."""
    setting(code, **cells)
    for part, cell in enumerate(cells, code + 1):
        if cell != "dummy":
            write(0x1300 | part, (cell,))


def block(code, cells, *selectors, whole=None):
    """Active memory: read whole, written whole, and written singly at the next code."""
    parts = cells if isinstance(cells, dict) else dict(enumerate(cells))
    whole = whole or tuple(parts.values())
    read(0x3000 | code, whole, *selectors)
    write(0x3200 | code, whole, *selectors)
    write(0x3201 + code, parts, *selectors)


# Status senses whose reply the projector composes.
REPORTS = {
    0x1100: "device_type",
    0x1103: "all_versions",
    0x1104: "main_version",
    0x1105: "regi_version",
    0x1106: "osd_version",
    0x1107: "comm_version",
    0x111A: "device_index",
    0x112C: "frequencies",
    0x1130: "operation_time",
    0x1131: "crt_time",
}
read(0x1108, ("main_error", "regi_error", "osd_error", "comm_error"))
read(0x110B, ("power",))
read(0x110F, ("all_white_active",))
read(0x1110, ("power_saving_active",))
read(0x1117, ("protection",))
read(0x1118, ("fh_too_high",))
read(0x1119, ("over_correction",))
read(0x111B, ("load_from",))
read(0x111C, ("save_to",))
read(0x111D, ("signal_stable",))
# The table's columns are scattered over the page; this is the order in which they come.
SIGNAL = ("high_scan", "signal_act", "col_sys", "song", "h_c", "v", "sync_level")
read(0x112B, ("input", "switcher_channel", "signal", *SIGNAL))

setting(0x0A, power=FLAG)
setting(0x0D, set_mode=FLAG)
setting(0x0E, pole=range(4))
setting(0x11, picture_muting=FLAG)
group(0x40, all_white=FLAG, all_white_time=BYTE)
group(0x43, orbiting=FLAG, orbiting_time=BYTE)
group(0x49, power_saving=FLAG, power_saving_time=BYTE)
setting(0x50, power_direct=FLAG)
setting(0x51, power_on_delay=FLAG)
setting(0x52, five_bnc=FLAG)
setting(0x55, auto_background=FLAG)
setting(0x56, abl_link=FLAG)
setting(0x57, ir_in=range(3))
setting(0x60, language=range(7))
setting(0x61, osd_show=range(3))
group(0x70, input=range(4), switcher_channel=SWITCHER_CHANNELS, dummy=(0,))
group(0x74, video_signal=VIDEO_SIGNALS, video_system=SYSTEMS, video_idtv=FLAG)
group(0x78, input_a_signal=SIGNALS, input_a_system=SYSTEMS, input_a_idtv=FLAG)
group(0x7C, input_b_signal=SIGNALS, input_b_system=SYSTEMS, input_b_idtv=FLAG)

ALLOWED.update(switcher_system=SYSTEMS, switcher_idtv=FLAG)
SWITCHER = ("switcher_system", "switcher_idtv")
ALL_SLOTS = tuple(product(SWITCHER, (0, 1, 3), SLOTS))
read(0x1180, ALL_SLOTS)
write(0x1380, ALL_SLOTS)
# The sense calls the "other" switcher 02, and the selects call it 03.
read(0x1181, SWITCHER, (0, 1, 2), SLOTS)
write(0x1381, SWITCHER, (0, 1, 3), SLOTS)
write(0x1382, SWITCHER[:1], (0, 1, 3), SLOTS)
write(0x1383, SWITCHER[1:], (0, 1, 3), SLOTS)

setting(0x88, screen_type=range(3))
setting(0x89, color_uniformity=range(5))
setting(0x8A, brightness_uniformity=range(5))
for first, cells in {
    0x90: {"color_temperature": range(5)},
    0xA0: {"dynamic_picture": FLAG},
    0xB0: {"v_shift": FLAG},
    0xD0: {"ntsc_setup": FLAG, "component_format": FLAG},
}.items():
    ALLOWED.update(cells)
    for memory in MEMORIES:
        read(0x1100 | first | memory, tuple(cells), implied=(memory,))
        write(0x1300 | first | memory, tuple(cells), implied=(memory,))
setting(0xF1, video_memory=MEMORIES)
setting(0xF2, clamp=range(5))
setting(0xF3, sync=range(4))
setting(0xF5, sync_osc_shift=FLAG)

ALLOWED.update(oscillator=FLAG, oscillator_pattern=range(8))
read(0x1501, ("oscillator",))
read(0x1510, ("oscillator_pattern",))
write(0x1521, ("oscillator",))
write(0x1530, ("oscillator_pattern",))

# Preset S3 can be read, but no write lists it.
block(0x08, COLOR_UNIFORMITY, range(4), COLORS)
read(0x3008, COLOR_UNIFORMITY, range(5), COLORS)
block(0x0A, BRIGHTNESS_UNIFORMITY, range(4))
read(0x300A, BRIGHTNESS_UNIFORMITY, range(5))
read(0x3010, ("sub_picture",), range(3))
write(0x3210, ("sub_picture",), range(3))
read(0x3020, ("sub_hue", "sub_brightness"), range(2))
write(0x3221, ("sub_hue",), range(2))
read(0x3027, ("sub_contrast", "sub_color"), range(3))
write(0x3229, ("sub_color",), range(3))
block(0x52, PICTURE, MEMORIES)
block(0x54, SIZE, MEMORIES)
block(0x56, SHIFT, MEMORIES)
block(0x58, BLANKING, MEMORIES)
# Type 04 is in neither of the whole records.
block(0x60, CENTERING, COLORS, whole=tuple(v for k, v in CENTERING.items() if k != 4))


def name_of(number):
    """Return None for a number that the manual lacks."""
    if number not in COMMANDS:
        return REPORTS.get(number) or KEYS.get(number)
    cells = COMMANDS[number].cells
    if cells == ALL_SLOTS:
        return "all_switcher_slots"
    return "/".join(cells.values()) if isinstance(cells, dict) else "+".join(cells)
