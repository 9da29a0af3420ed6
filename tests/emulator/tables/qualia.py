"""The Qualia Q004-R1: tables 1 to 5 of its protocol manual."""

from ..table import GET, Cycle, Key, Power, Select, Step, Table, choice, each, span
from . import px11
from .px11 import command
from .vw320 import OFF_ON, counted

# fmt: off
SETTINGS = [
    choice(0x0001, "Input", counted(
        "Video", "S-Video", "Input-A", "Input-B", "DVI", "HDMI",
    )),
    choice(0x0002, "Picture Mode", counted(
        "Dynamic", "Standard", "Cinema", "User1", "User2", "User3",
    )),
    *each([
        *px11.PICTURE,
        choice(0x0017, "ColTemp", counted(
            "High", "Middle", "Low", "Custom1", "Custom2", "Custom3",
        )),
        choice(0x001A, "Lamp Control", counted("High", "Low")),
        choice(0x001B, "I/P Mode", counted(
            "Off", "DDE Progressive", "DDE Film", "DRC Progressive", "DRCx4",
        )),
        choice(0x001C, "Black Level Adj.", counted("Off", "Low", "High")),
        choice(0x001D, "Iris Control", counted("Off", "1", "2")),
        choice(0x0022, "Gamma Correction", counted(
            "Off", "Gamma 1", "Gamma 2", "Gamma 3",
        )),
    ], per_mode=True),
    choice(0x0030, "Picture Muting", OFF_ON),
    choice(0x0032, "Input-B Signal Sel", counted("Computer", "Component", "Video GBR")),
    choice(0x0033, "DVI Signal Sel", {"Computer": 0, "Video GBR": 2}),
    choice(0x003A, "Source Direct", OFF_ON),
    choice(0x003B, "Color Space", counted("Normal", "Wide")),
    span(0x0050, "User Gain Red", -30, 30),
    span(0x0051, "User Gain Green", -30, 30),
    span(0x0052, "User Gain Blue", -30, 30),
    span(0x0053, "User Bias Red", -30, 30),
    span(0x0054, "User Bias Green", -30, 30),
    span(0x0055, "User Bias Blue", -30, 30),
    *px11.WHITE_BALANCE,
]

# The two manuals agree on the rows that they share.
STATUS = [
    *px11.STATUS,
    span(0x0123, "SC2 ROM Version", 0, 0xFFFF, default=0x0345, access=GET,
         in_standby=True),
]

MEMORIES = [
    *px11.MEMORIES,
    command(0x0307, "W/B Middle Save"),
    command(0x0308, "W/B Custom1 Save"),
    command(0x0309, "W/B Custom2 Save"),
    command(0x030A, "W/B Custom3 Save"),
]

KEYS = [
    # Table 4, the 15-bit category
    Key(0x1715, "POWER ON/OFF", Power(None)),
    Key(0x1718, "CONTRAST+ HIGH", Step(0x0010, +1)),
    Key(0x1719, "CONTRAST- LOW", Step(0x0010, -1)),
    Key(0x171A, "COLOR+ HIGH", Step(0x0012, +1)),
    Key(0x171B, "COLOR- LOW", Step(0x0012, -1)),
    Key(0x171E, "BRIGHTNESS+ BRIGHT", Step(0x0011, +1)),
    Key(0x171F, "BRIGHTNESS- DARK", Step(0x0011, -1)),
    Key(0x1720, "HUE+ PURPLISH", Step(0x0013, +1)),
    Key(0x1721, "HUE- GREENISH", Step(0x0013, -1)),
    Key(0x1722, "SHARPNESS+ SHARP", Step(0x0014, +1)),
    Key(0x1723, "SHARPNESS- SOFT", Step(0x0014, -1)),
    Key(0x1724, "PICTURE MUTING", Cycle(0x0030)),
    Key(0x1725, "STATUS ON"),
    Key(0x1726, "STATUS OFF"),
    Key(0x1729, "MENU"),
    Key(0x172A, "VIDEO", Select(0x0001, 0)),
    Key(0x172B, "INPUT A", Select(0x0001, 2)),
    Key(0x172C, "INPUT B", Select(0x0001, 3)),
    Key(0x172E, "POWER ON", Power(True)),
    Key(0x172F, "POWER OFF", Power(False)),
    Key(0x1733, "CURSOR RIGHT"),
    Key(0x1734, "CURSOR LEFT"),
    Key(0x1735, "CURSOR UP"),
    Key(0x1736, "CURSOR DOWN"),
    Key(0x1741, "ADJ R"),
    Key(0x1742, "ADJ G"),
    Key(0x1743, "ADJ B"),
    Key(0x1747, "RGB SIZE"),
    Key(0x1748, "RGB SHIFT"),
    Key(0x1752, "W/B GAIN"),
    Key(0x1753, "W/B BIAS"),
    Key(0x1757, "INPUT SELECT", Cycle(0x0001)),
    Key(0x175A, "ENTER"),
    Key(0x175E, "MEMORY"),
    Key(0x175F, "S VIDEO", Select(0x0001, 1)),
    Key(0x176F, "INPUT C", Select(0x0001, 4)),
    Key(0x1770, "INPUT D", Select(0x0001, 5)),
    Key(0x1772, "LENS SHIFT UP"),
    Key(0x1773, "LENS SHIFT DOWN"),
    Key(0x1774, "LENS FOCUS F"),
    Key(0x1775, "LENS FOCUS N"),
    Key(0x1777, "LENS ZOOM L"),
    Key(0x1778, "LENS ZOOM S"),
    Key(0x177B, "RESET"),
    # Table 5, the 20-bit category
    Key(0x193A, "V KEYSTONE"),
    Key(0x194B, "COLOR MODE TOGGLE", Cycle(0x003B)),
    Key(0x194C, "DDE TOGGLE", Cycle(0x001B)),
    *(Key(0x1951 + n, f"VIDEO MEMORY{n + 1}", Select(0x0002, n)) for n in range(6)),
    Key(0x195B, "VIDEO MEMORY", Cycle(0x0002)),
    Key(0x195C, "COLOR TEMP TOGGLE", Cycle(0x0017)),
    Key(0x195D, "SOURCE DIRECT TOGGLE", Cycle(0x003A)),
    Key(0x195E, "GAMMA CORRECTION TOGGLE", Cycle(0x0022)),
    Key(0x195F, "IRIS MODE TOGGLE", Cycle(0x001D)),
    Key(0x1961, "DOT PHASE"),
    Key(0x1962, "LENS ZOOM"),
    Key(0x1963, "LENS SHIFT"),
    Key(0x1964, "LENS FOCUS"),
    Key(0x196E, "WIDE MODE TOGGLE"),
    Key(0x1978, "LENS CONT TOGGLE"),
]
# fmt: on

MODELS = {"Q004-R1": Table.of(SETTINGS + STATUS + MEMORIES, KEYS)}
