"""Business projectors before ADCP, from pages of their manuals and others' drivers.

The keys are those of the RM-PJ27 and RM-PJ30 remote controls.
"""

from dataclasses import replace

from ..table import GET, Cycle, Key, Power, Select, Step, Table, choice, span
from . import px11
from .vw320 import OFF_ON, counted

INPUT, PICTURE_MODE, VOLUME = 0x0001, 0x0002, 0x0016

# fmt: off
FIVE_INPUTS = ("Video", "S-Video", "Input A", "Input B", "Input C")
CLASSROOM_INPUTS = (*FIVE_INPUTS, "USB B", "Network")
LARGE_INPUTS = (*FIVE_INPUTS, "Input D", "USB B", "Network")

SETTINGS = [
    *px11.PICTURE,
    span(VOLUME, "Volume", 0, 100, default=30),
    choice(0x0030, "Picture Muting", OFF_ON),
    choice(0x0031, "Audio Muting", OFF_ON),
]

EW130_SETTINGS = [
    choice(PICTURE_MODE, "Picture Mode", counted(
        "Dynamic", "Standard", "Presentation", "Game", "Living", "Cinema",
    )),
    choice(0x0017, "Color Temp.", counted("High", "Middle", "Low")),
    choice(0x0018, "Film Mode", counted("Off", "Progressive", "Film")),
]

PX11_STATUS = {item.number: item for item in px11.STATUS}
FAULTS = PX11_STATUS[0x0101]
STATUS = [
    replace(FAULTS, values=FAULTS.values | {"NVM Data Error": 0x80}),
    *(PX11_STATUS[number] for number in (0x0102, 0x0113, 0x011D, 0x011E)),
    choice(0x011F, "Status Security", OFF_ON, access=GET, in_standby=True),
]

# Nothing says which value of the input item the keys for E to G select.
INPUT_KEYS = {
    0x172A: "Video", 0x175F: "S-Video", 0x172B: "Input A", 0x172C: "Input B",
    0x176F: "Input C", 0x1770: "Input D", 0x1771: "Input E", 0x1706: "Input F",
    0x1B60: "Input G",
}

KEYS = [
    Key(0x172E, "POWER ON", Power(True)),
    Key(0x172F, "STANDBY", Power(False)),
    Key(0x1715, "POWER TOGGLE", Power(None)),
    Key(0x1712, "VOLUME +", Step(VOLUME, +1)),
    Key(0x1713, "VOLUME -", Step(VOLUME, -1)),
    Key(0x1714, "AUDIO MUTING", Cycle(0x0031)),
    Key(0x1724, "BLANK", Cycle(0x0030)),
    Key(0x1967, "FREEZE"),
    Key(0x1757, "INPUT", Cycle(INPUT)),
    Key(0x1729, "MENU"),
    Key(0x175A, "ENTER"),
    Key(0x177B, "RESET"),
    Key(0x1B6F, "RETURN"),
    Key(0x1735, "UP"),
    Key(0x1736, "DOWN"),
    Key(0x1734, "LEFT"),
    Key(0x1733, "RIGHT"),
    Key(0x1962, "LENS ZOOM"),
    Key(0x1963, "LENS SHIFT"),
    Key(0x1964, "LENS FOCUS"),
    Key(0x1B18, "LENS POSITION"),
    Key(0x196A, "D ZOOM +"),
    Key(0x196B, "D ZOOM -"),
    Key(0x193A, "KEYSTONE"),
    Key(0x196E, "ASPECT"),
    Key(0x1960, "APA"),
    Key(0x177E, "PATTERN"),
    Key(0x1779, "TWIN"),
    Key(0x1B11, "ECO MODE"),
    Key(0x195B, "PICTURE MODE", Cycle(PICTURE_MODE)),
]
# fmt: on


def business(input_names, *more_items):
    inputs = counted(*input_names)
    input_keys = [
        Key(
            number,
            name.upper(),
            Select(INPUT, inputs[name]) if name in inputs else None,
        )
        for number, name in INPUT_KEYS.items()
    ]
    items = [choice(INPUT, "Input", inputs), *SETTINGS, *STATUS, *more_items]
    return Table.of(items, []).with_remote(KEYS + input_keys)


def early(table, **traits):
    """The manuals up to the FX40's list no 1Bxx key."""
    later_keys = [number for number in table.keys if number >> 8 == 0x1B]
    return replace(table.without(*later_keys), **traits)


def models(names, table):
    return {f"VPL-{name}": table for name in names.split()}


SMALL = business(FIVE_INPUTS)
CLASSROOM = business(CLASSROOM_INPUTS)
LARGE = business(LARGE_INPUTS)
PX40 = early(business(FIVE_INPUTS, PX11_STATUS[0x0105]))
FE40 = early(LARGE, extra_reply_time=0.2, low_standby_keys=frozenset({0x1715, 0x172E}))
ES3 = early(
    SMALL,
    networked=False,
    only_nak=0x0105,
    reply_gap=0.05,
    unanswered_keys=frozenset({0x172E}),
)

MODELS = {
    **models("PX35 PX40 PX41 FX51 FX52 FX52L", PX40),
    **models("CX61 CX63 CX80 CX85 CX86 CX100 CX120 CX125 CX130 CX131", early(SMALL)),
    **models("CX135 CX150 CX155 CX160 CX161 CX165 CW125", early(SMALL)),
    **models("CX75 CX76", early(SMALL, has_serial_port=False)),
    **models("FE40 FE40L FX40 FX40L", FE40),
    **models("FX41 FX41L FW41 FW41L FH300L FW300L", early(LARGE)),
    **models("ES3 EX3 ES4 EX4 EX5 EX50 EX5U EW5", ES3),
    **models("FX30 FX35 F400X F500X FX500L F700XL", LARGE),
    **models("EX100 EX120 EX145 EX175", SMALL),
    **models("EW130 SX125 SW125", business(FIVE_INPUTS, *EW130_SETTINGS)),
    **models("EX221 EX225 EX241 EX245 EX271 EX275 EW225 EW245 EW275", CLASSROOM),
    **models("DX125 DX145 DW125", replace(CLASSROOM, has_serial_port=False)),
    # No source lists it. It stands for the models that a controller has not heard of.
    "VPL-FH31": LARGE,
}
