"""What each series of studio monitor can be told, in the words of the wire."""

from dataclasses import dataclass, field

from . import table

TOGGLE = "TOGGLE"
OFF_ON = ("OFF", "ON")
ASPECTS = ("4BY3", "16BY9")
DIGITS = tuple("0123456789")
CONTROL_UNIT_KEYS = (*table.KEYS, *DIGITS, "ENTER", "DELETE")

# The five words of `STATret CURRENT`, with each bit by its `STATset` name.
# fmt: off
STATUS_WORDS = (
    {
        "POWER": 0x8000, "SCANMODE": 0x0400, "HDELAY": 0x0200, "VDELAY": 0x0100,
        "MONOCHR": 0x0080, "CHARMUTE": 0x0040, "MARKER": 0x0020, "EXTSYNC": 0x0010,
        "APERTURE": 0x0008, "CHROMAUP": 0x0004, "ASPECT": 0x0002,
    },
    {},
    {
        "COLADJ": 0x0040, "COMB": 0x0020, "BLUEONLY": 0x0010, "RCUTOFF": 0x0004,
        "GCUTOFF": 0x0002, "BCUTOFF": 0x0001,
    },
    {"MANPHASE": 0x0080, "MANCHR": 0x0040, "MANBRT": 0x0020, "MANCONT": 0x0010},
    {},
)
# fmt: on


@dataclass
class Series:
    """A table of the same shape as the module `table`.

    Attributes:
        choices: Each item's values, the first of which it has from the factory.
        inputs: The input that a digit key selects. Without any, it picks a channel.
        takes_values: An item can be given a value.
        takes_toggle: An item can be given TOGGLE.
        status_words: What it answers to `STATget CURRENT 5`.
        unaddressed_limit: The commands that it takes without its own unit ID.
    """

    choices: dict
    inputs: dict = field(default_factory=dict)
    actions: tuple = ()
    KEYS: tuple = CONTROL_UNIT_KEYS
    takes_values: bool = True
    takes_toggle: bool = True
    status_words: tuple = ()
    unaddressed_limit: int | None = None

    KNOBS = table.KNOBS

    def __post_init__(self):
        self.STATSET = {action: (action, None) for action in self.actions}
        self.FACTORY = {}
        for name, values in self.choices.items():
            words = [*values] * self.takes_values + [TOGGLE] * self.takes_toggle
            self.STATSET |= {f"{name} {word}": (name, word) for word in words}
            self.FACTORY[name] = 0 if 0 in values else values[0]
        self.FACTORY |= {name: table.FACTORY[name] for name, _ in self.KNOBS.values()}
        if self.inputs:
            self.FACTORY["INPUT"] = self.inputs["1"]
        elif "1" in self.KEYS:
            self.FACTORY["CHANNEL"] = 1

    def name_of(self, item):
        return item


def switches(names):
    return dict.fromkeys(names.split(), OFF_ON)


def on_digits(*inputs):
    return dict(zip(DIGITS[1:], inputs, strict=False))


ALL = switches("POWER MARKER MONOCHR BLUEONLY NATIVESCAN TIMECODE")
FLICKER_FREE = switches("FLICKERFREE")
INTERLACE = switches("PPINTLC")
E_AND_X = switches("""
    MANPHASE MANCHR MANCONT MANBRT RCUTOFF GCUTOFF BCUTOFF APERTURE CHARMUTE
    MARKERASPECT MARKERAREA1 MARKERAREA2 MARKERASPLINE MARKERBLKHALF MARKERBLKBLACK
    MARKERCENTER
""")
E_AND_A = {"ASPECT": ASPECTS} | switches("CHROMAUP SIDEBYSIDE WIPE BLEND ALM")
E_ONLY = {"SCANMODE": ("UNDER", "OVER", "OVERMAT")} | switches(
    "HDELAY VDELAY COLADJ BUTTERFLY PIXELZOOM STATUSDISP"
)
A_ONLY = switches("HFLIP")
X_INPUTS = on_digits("SDI 1 4K", "SDI 1 2K", "SDI 2 4K", "SDI 2 2K", "HDMI")
A_INPUTS = on_digits("SDI 1", "SDI 2", "HDMI", "COMPOSITE")

BVM_A = Series(
    {name: OFF_ON for word in STATUS_WORDS for name in word},
    actions=("DEGAUSS",),
    takes_values=False,
    status_words=STATUS_WORDS,
)
BVM_E = Series(ALL | FLICKER_FREE | E_AND_X | E_AND_A | E_ONLY | INTERLACE)
BVM_X300 = Series(ALL | FLICKER_FREE | E_AND_X | INTERLACE, X_INPUTS)
PVM_X550 = Series(ALL | FLICKER_FREE | E_AND_X, X_INPUTS)
PVM_A = Series(ALL | FLICKER_FREE | E_AND_A | A_ONLY, A_INPUTS)
LMD_A = Series(ALL | E_AND_A | A_ONLY, A_INPUTS)

# fmt: off
PVM_740 = Series(
    {
        "INPUTSEL": ("CVBS", "SDI", "HDMI"),
        "WBSEL": ("LOW", "HIGH", "USER"),
        "CONTRAST": range(101),
        "APERTURE": range(7),
        # No source gives these ranges, or its keys. They follow the PVM-2551MD.
        **dict.fromkeys(("BRIGHTNESS", "PHASE", "CHROMA", "VOLUME"), range(101)),
        **{name: table.NUMBERS[name] for name in ("SHIFTH", "SHIFTV")},
        **switches("""
            POWERSAVING REMOTE KEYINHIBIT TALLYRED TALLYGREEN HVDELAY BLUEONLY MONOCHR
            SCREENSAVER SILENTMODE FLIPH FLIPV FLIPHV MARKER CENTMARKER
        """),
        "SCANMODE": ("NORMAL", "OVER", "NATIVE"),
        "ASPECT": ASPECTS,
        "MARKERSEL": (
            "OFF", "4B3", "16B9", "15B9", "14B9", "13B9", "185B1", "235B1", "185A4B3",
        ),
        "MARKERMAT": ("OFF", "HALF"),
    },
    KEYS=table.KEYS,
    takes_toggle=False,
    unaddressed_limit=3,
)

MODELS = {
    **dict.fromkeys(("BVM-A14F5M", "BVM-A20F1M", "BVM-A20F1U", "BVM-A24E1WM",
                     "BVM-A32E1WM"), BVM_A),
    **dict.fromkeys(("BVM-E171", "BVM-E251"), BVM_E),
    "BVM-X300": BVM_X300,
    "PVM-X550": PVM_X550,
    **dict.fromkeys(("PVM-A170", "PVM-A250"), PVM_A),
    **dict.fromkeys(("LMD-A170", "LMD-A220", "LMD-A240"), LMD_A),
    "PVM-740": PVM_740,
}
# fmt: on
