"""Rows that the manuals of all item-numbered projectors have alike."""

from ..model import Protocol
from ..settings import (
    Action,
    Faults,
    PowerState,
    Range,
    Reading,
    Status,
    Text,
    flags,
    hex_version,
)

BOTH_WIRES = (Protocol.SDCP, Protocol.SERIAL_ITEM)

POWER_STATUS = Status(
    "power_state",
    0x0102,
    {
        0: PowerState.STANDBY,
        1: PowerState.WARMING_UP,
        2: PowerState.WARMING_UP,
        3: PowerState.ON,
        4: PowerState.COOLING,
        5: PowerState.COOLING,
        # Power saving has its own cooling and standby.
        6: PowerState.COOLING,
        7: PowerState.COOLING,
        8: PowerState.STANDBY,
    },
    in_standby=True,
)
LAMP_HOURS = Reading("lamp_hours", 0x0113, in_standby=True, rarely_changes=True)
# SDCP's own item, which the serial frame lacks. `stored_model` adds it to a table.
LOCATION = Text(
    "location",
    0x8003,
    r"[ -~]{0,24}",
    "0 … 24 × ASCII (A-Z a-z 0-9 - . , ␣ …)",  # noqa: RUF001
    max_length=24,
    capitals=False,
    in_standby=True,
    rarely_changes=True,
    guarded=True,
)
ERROR_BITS = {
    0x01: "lamp",
    0x02: "fan",
    0x04: "cover",
    0x08: "temperature",
    0x10: "power_5v",
    0x20: "power",
}
PICTURE_SLIDERS = (
    Range("contrast", 0x0010, 0, 100),
    Range("brightness", 0x0011, 0, 100),
    Range("color", 0x0012, 0, 100),
    Range("hue", 0x0013, 0, 100),
    Range("sharpness", 0x0014, 0, 100),
)
USER_WHITE_BALANCE = (
    Range("user_gain_red", 0x0050, -30, 30),
    Range("user_gain_green", 0x0051, -30, 30),
    Range("user_gain_blue", 0x0052, -30, 30),
    Range("user_bias_red", 0x0053, -30, 30),
    Range("user_bias_green", 0x0054, -30, 30),
    Range("user_bias_blue", 0x0055, -30, 30),
)
BASIC_KEYS = {
    "power": 0x1715,
    "contrast_up": 0x1718,
    "contrast_down": 0x1719,
    "color_up": 0x171A,
    "color_down": 0x171B,
    "brightness_up": 0x171E,
    "brightness_down": 0x171F,
    "hue_up": 0x1720,
    "hue_down": 0x1721,
    "sharpness_up": 0x1722,
    "sharpness_down": 0x1723,
    "picture_muting": 0x1724,
    "status_on": 0x1725,
    "status_off": 0x1726,
    "menu": 0x1729,
    "power_on": 0x172E,
    "power_off": 0x172F,
    "right": 0x1733,
    "left": 0x1734,
    "up": 0x1735,
    "down": 0x1736,
    "input": 0x1757,
    "enter": 0x175A,
    "reset": 0x177B,
}
LENS_KEYS = {
    "lens_shift_up": 0x1772,
    "lens_shift_down": 0x1773,
    "lens_focus_far": 0x1774,
    "lens_focus_near": 0x1775,
    "lens_zoom_in": 0x1777,
    "lens_zoom_out": 0x1778,
    "lens_zoom": 0x1962,
    "lens_shift": 0x1963,
    "lens_focus": 0x1964,
    "lens_control": 0x1978,
}


def version(key: str, item: int) -> Reading[int]:
    """Return the row of a software version."""
    return Reading(key, item, hex_version, in_standby=True, rarely_changes=True)


# What the Qualia and the VPL-PX11 have, and later models dropped.
SIGNAL_KINDS = {"computer": 0, "component": 1, "video_gbr": 2}
SERVICE_WHITE_BALANCE = (
    Range("gain_red", 0x0080, 0, 255),
    Range("gain_green", 0x0081, 0, 255),
    Range("gain_blue", 0x0082, 0, 255),
    Range("bias_red", 0x0083, 0, 255),
    Range("bias_green", 0x0084, 0, 255),
    Range("bias_blue", 0x0085, 0, 255),
)
EARLY_STATUS = (
    Faults("errors", 0x0101, flags(ERROR_BITS | {0x40: "warning"}), in_standby=True),
    POWER_STATUS,
    Status("control_mode", 0x0105, {0: "user", 1: "service"}),
    LAMP_HOURS,
    version("firmware_version", 0x011D),
    version("scan_converter_version", 0x011E),
)
MEMORY_ACTIONS = (
    Action("reset_channel_memory", 0x0301),
    Action("reset_status_memory", 0x0302),
    Action("reset_set_memory", 0x0303),
    Action("save_white_balance_all", 0x0304),
    Action("save_white_balance_low", 0x0305),
    Action("save_white_balance_high", 0x0306),
)
EARLY_KEYS = {
    "video": 0x172A,
    "input_a": 0x172B,
    "input_b": 0x172C,
    "rgb_size": 0x1747,
    "rgb_shift": 0x1748,
    "memory": 0x175E,
    "s_video": 0x175F,
    "keystone": 0x193A,
    "dot_phase": 0x1961,
}
