"""The VPL-PX11: the appendix of its protocol manual, which lacks the key table."""

from ..table import GET, SET, Cycle, Key, Power, Select, Step, Table, choice, each, span
from .vw320 import OFF_ON, counted


def command(number, name, **options):
    return choice(number, name, {name: 0}, access=SET, **options)


# fmt: off
PICTURE = [
    span(0x0010, "Contrast", 0, 100, default=80),
    span(0x0011, "Brightness", 0, 100),
    span(0x0012, "Color", 0, 100),
    span(0x0013, "Hue", 0, 100),
    span(0x0014, "Sharpness", 0, 100),
]

WHITE_BALANCE = [
    span(0x0080, "Gain Red", 0, 255),
    span(0x0081, "Gain Green", 0, 255),
    span(0x0082, "Gain Blue", 0, 255),
    span(0x0083, "Bias Red", 0, 255),
    span(0x0084, "Bias Green", 0, 255),
    span(0x0085, "Bias Blue", 0, 255),
]

SETTINGS = [
    choice(0x0001, "Input", counted("Video", "S Video", "Input A", "Input B")),
    *PICTURE,
    span(0x0015, "RGB Enhancer", 0, 100),
    span(0x0016, "Volume", 0, 100, default=30),
    choice(0x0017, "Col Temp", counted("Low", "High")),
    choice(0x0020, "Aspect", counted("16:9", "4:3")),
    choice(0x0021, "Scan Conv", OFF_ON),
    choice(0x0030, "Picture Muting", OFF_ON),
    choice(0x0031, "Audio Muting", OFF_ON),
    choice(0x0032, "Input A Signal", counted("Computer", "Component", "Video GBR")),
    *WHITE_BALANCE,
]

STATUS = each([
    choice(0x0101, "Status Error", {
        "No Error": 0x00, "Lamp Error": 0x01, "Fan Error": 0x02, "Cover Error": 0x04,
        "Temp Error": 0x08, "D5V Error": 0x10, "Power Error": 0x20,
        "Warning Error": 0x40,
    }),
    choice(0x0102, "Status Power", counted(
        "Standby", "Start Up", "Startup Lamp", "Power On", "Cooling1", "Cooling2",
        "Saving Cooling1", "Saving Cooling2", "Saving Standby",
    )),
    choice(0x0105, "Control Mode Sel", counted("User", "Service")),
    span(0x0113, "Lamp Timer", 0, 0xFFFF, default=1000),
    span(0x011D, "ROM Version", 0, 0xFFFF, default=0x0103),
    span(0x011E, "SC ROM Version", 0, 0xFFFF, default=0x0210),
], access=GET, in_standby=True)

# The manuals do not say what each memory holds, so the division is inferred.
MEMORIES = [
    command(0x0301, "Channel Memory Reset", resets=tuple(i.number for i in PICTURE)),
    command(0x0302, "Status Memory Reset"),
    command(0x0303, "Set Memory Reset"),
    command(0x0304, "W/B All Save"),
    command(0x0305, "W/B Low Save"),
    command(0x0306, "W/B High Save"),
]

# Inferred from other remote controls with the same device number.
KEYS = [
    Key(0x1712, "VOLUME +", Step(0x0016, +1)),
    Key(0x1713, "VOLUME -", Step(0x0016, -1)),
    Key(0x1714, "AUDIO MUTING", Cycle(0x0031)),
    Key(0x1715, "POWER TOGGLE", Power(None)),
    Key(0x1718, "CONTRAST +", Step(0x0010, +1)),
    Key(0x1719, "CONTRAST -", Step(0x0010, -1)),
    Key(0x171A, "COLOR +", Step(0x0012, +1)),
    Key(0x171B, "COLOR -", Step(0x0012, -1)),
    Key(0x171E, "BRIGHTNESS +", Step(0x0011, +1)),
    Key(0x171F, "BRIGHTNESS -", Step(0x0011, -1)),
    Key(0x1720, "HUE +", Step(0x0013, +1)),
    Key(0x1721, "HUE -", Step(0x0013, -1)),
    Key(0x1722, "SHARPNESS +", Step(0x0014, +1)),
    Key(0x1723, "SHARPNESS -", Step(0x0014, -1)),
    Key(0x1724, "PICTURE MUTING", Cycle(0x0030)),
    Key(0x1725, "STATUS ON"),
    Key(0x1726, "STATUS OFF"),
    Key(0x1729, "MENU"),
    Key(0x172A, "VIDEO", Select(0x0001, 0)),
    Key(0x172B, "INPUT A", Select(0x0001, 2)),
    Key(0x172C, "INPUT B", Select(0x0001, 3)),
    Key(0x172E, "POWER ON", Power(True)),
    Key(0x172F, "POWER OFF", Power(False)),
    Key(0x1733, "RIGHT"),
    Key(0x1734, "LEFT"),
    Key(0x1735, "UP"),
    Key(0x1736, "DOWN"),
    Key(0x1747, "RGB SIZE"),
    Key(0x1748, "RGB SHIFT"),
    Key(0x1757, "INPUT SELECT", Cycle(0x0001)),
    Key(0x175A, "ENTER"),
    Key(0x175E, "MEMORY"),
    Key(0x175F, "S VIDEO", Select(0x0001, 1)),
    Key(0x177B, "RESET"),
    Key(0x193A, "V KEYSTONE"),
    Key(0x1960, "APA"),
    Key(0x1961, "DOT PHASE"),
    Key(0x1967, "FREEZE"),
]
# fmt: on

MODELS = {"VPL-PX11": Table.of(SETTINGS + STATUS + MEMORIES, KEYS, networked=False)}
