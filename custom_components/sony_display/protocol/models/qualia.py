"""The Qualia 004, from the appendix of its protocol manual (1st edition)."""

from ..model import Model, table
from ..settings import Action, Choice, Toggle
from . import common

SETTINGS = table(
    Choice(
        "input",
        0x0001,
        {"Video": 0, "S-Video": 1, "Input A": 2, "Input B": 3, "DVI": 4, "HDMI": 5},
    ),
    Choice(
        "picture_mode",
        0x0002,
        {
            "dynamic": 0,
            "standard": 1,
            "cinema": 2,
            "user_1": 3,
            "user_2": 4,
            "user_3": 5,
        },
    ),
    *common.PICTURE_SLIDERS,
    Choice(
        "color_temperature",
        0x0017,
        {"high": 0, "middle": 1, "low": 2, "custom_1": 3, "custom_2": 4, "custom_3": 5},
    ),
    Choice("lamp_control", 0x001A, {"high": 0, "low": 1}),
    Choice(
        "ip_mode",
        0x001B,
        {
            "off": 0,
            "dde_progressive": 1,
            "dde_film": 2,
            "drc_progressive": 3,
            "drc_x4": 4,
        },
    ),
    Choice("black_level", 0x001C, {"off": 0, "low": 1, "high": 2}),
    Choice("iris", 0x001D, {"off": 0, "1": 1, "2": 2}),
    Choice("gamma", 0x0022, {"off": 0, "gamma_1": 1, "gamma_2": 2, "gamma_3": 3}),
    Toggle("picture_muting", 0x0030),
    Choice("input_b_signal", 0x0032, common.SIGNAL_KINDS),
    Choice("dvi_signal", 0x0033, {"computer": 0, "video_gbr": 2}),
    Toggle("source_direct", 0x003A),
    Choice("color_space", 0x003B, {"normal": 0, "wide": 1}),
    *common.USER_WHITE_BALANCE,
    *common.SERVICE_WHITE_BALANCE,
    *common.EARLY_STATUS,
    common.version("second_scan_converter_version", 0x0123),
    *common.MEMORY_ACTIONS,
    Action("save_white_balance_middle", 0x0307),
    Action("save_white_balance_custom_1", 0x0308),
    Action("save_white_balance_custom_2", 0x0309),
    Action("save_white_balance_custom_3", 0x030A),
)

KEYS = {
    **common.BASIC_KEYS,
    **common.EARLY_KEYS,
    **common.LENS_KEYS,
    # Table 4
    "adjust_red": 0x1741,
    "adjust_green": 0x1742,
    "adjust_blue": 0x1743,
    "white_balance_gain": 0x1752,
    "white_balance_bias": 0x1753,
    "input_c": 0x176F,
    "input_d": 0x1770,
    # Table 5
    "color_space": 0x194B,
    "ip_mode": 0x194C,
    **{f"video_memory_{number}": 0x1950 + number for number in range(1, 7)},
    "video_memory": 0x195B,
    "color_temperature": 0x195C,
    "source_direct": 0x195D,
    "gamma": 0x195E,
    "iris": 0x195F,
    "aspect": 0x196E,
}

MODEL = Model(
    name="Qualia Q004",
    aliases=("Q004-R1", "Q004", "QUALIA 004", "QUALIA004"),
    protocols=common.BOTH_WIRES,
    settings=SETTINGS,
    keys=KEYS,
)
