"""Four home cinema models outside the manuals, with the numbers that openHAB lists.

Where a model shares a row with the VPL-VW520, the row is taken from that table.
"""

from ..table import Key, Power, Select, Table, choice
from .vw320 import OFF_ON, VW520, counted

INPUT, PICTURE_MODE = 0x0001, 0x0002


def like_vw520(*numbers):
    return [VW520.items[number] for number in numbers]


def picture(number, name, values):
    return choice(number, name, values, per_mode=True)


def input_keys(*rows):
    return [Key(number, name, Select(INPUT, value)) for number, name, value in rows]


# fmt: off
# Contrast to sharpness, picture muting, iris brightness, errors, power state and hours.
SLIDERS_AND_STATUS = like_vw520(
    0x0010, 0x0011, 0x0012, 0x0013, 0x0014, 0x0030, 0x0057, 0x0101, 0x0102, 0x0113,
)
LEVELS = counted("Off", "Low", "Middle", "High")
HD_INPUTS = {"Input A": 2, "Component": 3, "HDMI1": 4, "HDMI2": 5}

BEFORE_THE_POWER_ITEM = [
    *SLIDERS_AND_STATUS,
    *like_vw520(0x001A),
    choice(0x0023, "Overscan", OFF_ON),
    picture(0x0025, "NR", LEVELS),
]

KEYS = [
    Key(0x172E, "POWER ON", Power(True)),
    Key(0x172F, "POWER OFF", Power(False)),
    *input_keys(
        (0x172B, "INPUT A", 2), (0x172C, "COMPONENT", 3),
        (0x176F, "HDMI1", 4), (0x1770, "HDMI2", 5),
    ),
]

VW60 = Table.of([
    choice(INPUT, "Input", {"Video": 0, "S Video": 1} | HD_INPUTS),
    choice(PICTURE_MODE, "Calib. Preset", counted(
        "Dynamic", "Standard", "Cinema", "User1", "User2", "User3",
    )),
    *BEFORE_THE_POWER_ITEM,
    picture(0x0017, "Color Temp.", counted(
        "High", "Middle", "Low", "Custom1", "Custom2", "Custom3",
    )),
    picture(0x001C, "Contrast Enhancer", counted("Off", "Low", "High")),
    picture(0x001D, "Advanced Iris", counted("Off", "On", "Auto1", "Auto2")),
    choice(0x0020, "Aspect", {
        "Full": 0, "Normal": 1, "Wide Zoom": 2, "Zoom": 3, "Full1": 7, "Full2": 8,
        "Anamorphic": 0x0B,
    }),
    picture(0x0022, "Gamma Correction", counted("Off", "Gamma1", "Gamma2", "Gamma3")),
    picture(0x003B, "Color Space", counted("Normal", "Wide")),
    picture(0x0056, "Iris Sensitivity", counted("Recommend", "Fast", "Slow")),
], KEYS + input_keys((0x172A, "VIDEO", 0), (0x175F, "S VIDEO", 1)))

VW1000_AND_HW50 = [
    choice(INPUT, "Input", HD_INPUTS),
    *BEFORE_THE_POWER_ITEM,
    # Contrast enhancer, gamma, xvColor, Reality Creation and warnings.
    *like_vw520(0x001C, 0x0022, 0x005A, 0x0067, 0x0125),
    picture(0x001D, "Advanced Iris", counted(
        "Off", "Manual", "Auto Full", "Auto Limited",
    )),
    picture(0x001F, "Film Mode", counted("Off", "Auto1", "Auto2")),
    picture(0x0058, "Film Projection", OFF_ON),
    picture(0x0059, "Motionflow", counted("Off", "Low", "High")),
    picture(0x006C, "MPEG NR", LEVELS),
]
TEMPERATURES = counted(
    "D93", "D75", "D65", "Custom1", "Custom2", "Custom3", "Custom4",
) | {"Custom5": 8}

VW1000 = Table.of([
    choice(PICTURE_MODE, "Calib. Preset", counted(
        "Cinema Film 1", "Cinema Film 2", "Cinema Digital", "REF", "TV", "Photo",
        "Game", "BRT CINE", "BRT TV",
    )),
    *VW1000_AND_HW50,
    # Aspect and picture position.
    *like_vw520(0x0020, 0x0066),
    picture(0x0017, "Color Temp.", TEMPERATURES | {"DCI": 7, "D55": 9}),
    picture(0x003B, "Color Space", counted(
        "BT.709", "DCI", "Adobe RGB", "Color Space1", "Color Space2", "Color Space3",
    )),
], KEYS)

HW50 = Table.of([
    *like_vw520(PICTURE_MODE),
    *VW1000_AND_HW50,
    picture(0x0017, "Color Temp.", TEMPERATURES | {"D55": 7}),
    choice(0x0020, "Aspect", {
        "Full": 0, "Normal": 1, "Wide Zoom": 2, "Zoom": 3, "V Stretch": 0x0B,
        "Stretch": 0x0E, "Squeeze": 0x0F,
    }),
    picture(0x003B, "Color Space", counted(
        "BT.709", "Color Space1", "Color Space2", "Color Space3",
    )),
], KEYS, networked=False)

# A laser, so it has no lamp control and no iris brightness.
VW760 = Table.of([
    *like_vw520(
        0x0130, INPUT, PICTURE_MODE, 0x0017, 0x001C, 0x001D, 0x001F, 0x0020, 0x0022,
        0x0025, 0x003B, 0x0059, 0x005A, 0x0066, 0x0067, 0x006C, 0x0099, 0x0125,
    ),
    *SLIDERS_AND_STATUS,
], [VW520.keys[number] for number in (0x172B, 0x172C, 0x172E, 0x172F)]).without(0x0057)
# fmt: on

MODELS = {
    "VPL-VW60": VW60,
    "VPL-HW50ES": HW50,
    "VPL-VW1000ES": VW1000,
    "VPL-VW760ES": VW760,
}
