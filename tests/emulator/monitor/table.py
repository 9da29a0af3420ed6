"""What the PVM-2551MD can be told. An item is a name, the same on both wires."""

KEYS = ("MENU", "MENUUP", "MENUDOWN", "MENUENT")
# Every text that may follow `INFOknob `, with the item and its step.
KNOBS = {
    f"R {item} 96/{step}/1": (item, step)
    for item in ("CONTRAST", "BRIGHTNESS", "CHROMA", "PHASE")
    for step in (1, -1)
}

# `STATset NAME 12`. The shifts depend on the signal; these are the widest.
NUMBERS = {
    "CONTRAST": range(101),
    "APERTURE": range(7),
    "BRIGHTNESS": range(101),
    "PHASE": range(101),
    "CHROMA": range(101),
    "PITCH": range(33),
    "DOTPHASE": range(64),
    "SIZEH": range(-100, 101),
    "SIZEV": range(-100, 101),
    "SHIFTH": range(-93, 94),
    "SHIFTV": range(-9, 10),
}
GEOMETRY = ("SHIFTV", "SHIFTH", "SIZEV", "SIZEH", "DOTPHASE", "PITCH")

# Serial only.
GAINS = dict.fromkeys(("RGAIN", "GGAIN", "BGAIN"), range(256, 513))
BIASES = dict.fromkeys(("RBIAS", "GBIAS", "BBIAS"), range(-1024, 1))
WHITE_BALANCE = GAINS | BIASES

# The VMC word for each serial code.
INPUTS = {
    0b0000: "CVBS",
    0b0010: "YC",
    0b0100: "RGB",
    0b0101: "COMP",
    0b1000: "DVI",
    0b1001: "HD15",
    0b0110: "OPA1",
    0b0111: "OPA2",
    0b1010: "OPB1",
    0b1011: "OPB2",
}
COLOR_TEMPERATURES = {1: "LOW2", 3: "LOW", 0: "HIGH", 2: "USER", 4: "USER2", 6: "USER3"}
GAMMAS = {code: f"GAMMA{code}" for code in range(1, 7)}
COLOR_SPACES = {1: "CSCOFF", 7: "CSCITU", 3: "CSCEBU", 5: "CSCSMPTE"}
AUTO_CHROMA = {1: "AUTOCHOFF", 2: "AUTOCHON"}
SERIAL_SWITCHES = {
    0x30: "REMOTE",
    0x31: "APA",
    0x33: "ETHERNET",
    0x34: "KEYINHIBIT",
    0x35: "TALLYGREEN",
    0xB3: "BLUEONLY",
    0xB4: "MONOCHR",
    0xB5: "PICMIRROR",
    0xC0: "SPLASHLOGO",
    0xBC: "SCREENSAVER",
    0x38: "FLICKERFREE",
}

SWITCHES = (
    *("REMOTE", "APA", "KEYINHIBIT", "TALLYGREEN", "BLUEONLY", "MONOCHR", "PICMIRROR"),
    *("SPLASHLOGO", "SCREENSAVER", "FLICKERFREE", "EXTSYNC", "AUTOSYNCDET"),
)
LANGUAGES = ("ENGLISH", "GERMAN", "FRENCH", "ITALIAN", "SPANISH", "JAPANESE", "CHINESE")

# Each item's text before its word, and its words.
CHOICES = {
    "INPUTSEL": ("INPUTSEL ", INPUTS.values()),
    "WBSEL": ("WBSEL ", COLOR_TEMPERATURES.values()),
    "IPMODE": ("", ("MODE0", "MODE1", "MODE2")),
    "COMPONENTLEVEL": ("", ("SMPTE", "BETA0", "BETA75")),
    "NTSCSETUP": ("", ("NTSC0", "NTSC75")),
    "LANGUAGE": ("", LANGUAGES),
    "FMTDISP": ("", ("FMTDISPAUTO", "FMTDISPOFF")),
    "GAMMA": ("", GAMMAS.values()),
    "CSC": ("", COLOR_SPACES.values()),
    "AUTOCH": ("", AUTO_CHROMA.values()),
    "SCANMODE": ("SCANMODE ", ("NORMAL", "OVER", "FULL", "ZOOM", "NATIVE")),
    "ASPECT": ("ASPECT ", ("4BY3", "16BY9")),
    "SDPIXELCVBSYC": ("SDPIXEL ", ("CVBSYC712702", "CVBSYC720720")),
    "SDPIXELRGBCOMP": ("SDPIXEL ", ("RGBCOMP712702", "RGBCOMP720720")),
    "MULTIDISP": ("MULTIDISP ", ("DISABLE", "ENABLE")),
    "MULTILAYOUT": ("MULTIDISP ", ("PIP", "POP", "SBS")),
    "SUBINPUT": ("MULTIDISP ", (*INPUTS.values(), "VIDEO_WAVE")),
    "SUBPOSITION": ("MULTIDISP ", [f"POSITION{place}" for place in range(1, 5)]),
    "SUBFRAME": ("MULTIDISP ", ("RIGHT", "LEFT")),
    "SUBSIZE": ("MULTIDISP ", ("SIZE1", "SIZE2")),
    "EXT5VIN": ("", ("EXT5VINON", "EXT5VINOFF")),
    "EXT5VOUT": ("", ("EXT5VOUTON", "EXT5VOUTOFF")),
    **{name: (f"{name} ", ("ON", "OFF")) for name in SWITCHES},
}
ACTIONS = ("RESET", "AUTOADJ", "EDIDUPDATESTART")

# Every text that may follow `STATset `, with the item and value that it writes.
STATSET = {
    **{action: (action, None) for action in ACTIONS},
    **{
        f"{name} {number}": (name, number)
        for name, numbers in NUMBERS.items()
        for number in numbers
    },
    **{
        lead + word: (name, word)
        for name, (lead, words) in CHOICES.items()
        for word in words
    },
}

FACTORY = {
    "INPUTSEL": "CVBS",
    "WBSEL": "LOW",
    "ASPECT": "4BY3",
    "GAMMA": "GAMMA3",
    "REMOTE": "OFF",
    "CONTRAST": 80,
    "APERTURE": 0,
    **dict.fromkeys(("BRIGHTNESS", "PHASE", "CHROMA"), 50),
    **dict.fromkeys(GEOMETRY, 0),
    **dict.fromkeys(GAINS, 480),
    **dict.fromkeys(BIASES, -512),
}

FOR_EACH_INPUT = ("ASPECT", "WBSEL")


def place_of(item, source):
    """As in a user memory, all video inputs have one colour temperature."""
    is_shared = item == "WBSEL" and source not in ("DVI", "HD15")
    return item, "VIDEO" if is_shared else source


def name_of(item):
    return item
