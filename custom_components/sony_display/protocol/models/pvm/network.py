"""The VMC commands. Each is `STATset`, a setting's address, and its value."""

from dataclasses import replace

from ...model import table
from ...settings import Action, Choice, Range, Toggle
from .commands import ADVERTISED_FAULT, KNOBS, MENU_KEYS, switch
from .inputs import with_scope

_DISPLAY_DATA = (
    Range("pitch", "PITCH", 0, 32),
    Range("dot_phase", "DOTPHASE", 0, 63),
    Range("size_horizontal", "SIZEH", -100, 100),
    Range("size_vertical", "SIZEV", -100, 100),
    # The widest of the ranges, which depend on the signal.
    Range("shift_horizontal", "SHIFTH", -93, 93),
    Range("shift_vertical", "SHIFTV", -9, 9),
)
_LANGUAGES = (
    "english",
    "german",
    "french",
    "italian",
    "spanish",
    "japanese",
    "chinese",
)


_ROWS = (
    # Input config
    Choice(
        "input",
        "INPUTSEL",
        {
            "Composite": "CVBS",
            "Y/C": "YC",
            "RGB": "RGB",
            "Component": "COMP",
            "DVI": "DVI",
            "HD15": "HD15",
            "Option A-1": "OPA1",
            "Option A-2": "OPA2",
            "Option B-1": "OPB1",
            "Option B-2": "OPB2",
        },
    ),
    Choice(
        "color_temperature",
        "WBSEL",
        {
            "d56": "LOW2",
            "d65": "LOW",
            "d93": "HIGH",
            "user_1": "USER",
            "user_2": "USER2",
            "user_3": "USER3",
        },
    ),
    # Control data
    Range("contrast", "CONTRAST", 0, 100),
    Range("aperture", "APERTURE", 0, 6),
    Range("brightness", "BRIGHTNESS", 0, 100),
    Range("phase", "PHASE", 0, 100),
    Range("chroma", "CHROMA", 0, 100),
    # Display data
    Action("reset_geometry", "", "RESET", upsets=[row.key for row in _DISPLAY_DATA]),
    *_DISPLAY_DATA,
    # I/P mode and offsets
    Choice(
        "ip_mode",
        "",
        {"inter_field": "MODE0", "field_merge": "MODE1", "line_doubler": "MODE2"},
    ),
    Choice(
        "component_level",
        "",
        {"smpte": "SMPTE", "beta_0": "BETA0", "beta_7_5": "BETA75"},
    ),
    Choice("ntsc_setup", "", {"0": "NTSC0", "7_5": "NTSC75"}),
    # Switch functions
    switch("remote_control", "REMOTE", guarded=True),
    switch("apa", "APA"),
    switch("key_inhibit", "KEYINHIBIT"),
    switch("tally", "TALLYGREEN"),
    switch("blue_only", "BLUEONLY"),
    switch("monochrome", "MONOCHR"),
    switch("mirror_image", "PICMIRROR"),
    switch("splash_logo", "SPLASHLOGO"),
    switch("screen_saver", "SCREENSAVER"),
    switch("flicker_free", "FLICKERFREE"),
    # Select display
    Choice("language", "", {name: name.upper() for name in _LANGUAGES}),
    Choice("format_display", "", {"auto": "FMTDISPAUTO", "off": "FMTDISPOFF"}),
    # Select menu
    Choice(
        "gamma",
        "",
        {
            "2_6": "GAMMA1",
            "2_4": "GAMMA2",
            "2_2": "GAMMA3",
            "2_0": "GAMMA4",
            "dicom": "GAMMA5",
            "1_8": "GAMMA6",
        },
    ),
    Choice(
        "color_space",
        "",
        {"off": "CSCOFF", "bt709": "CSCITU", "ebu": "CSCEBU", "smpte_c": "CSCSMPTE"},
    ),
    Toggle("auto_chroma_phase", "", "AUTOCHOFF", "AUTOCHON"),
    Action("adjust_chroma_phase", "", "AUTOADJ"),
    # Scan and aspect
    Choice(
        "scan_mode",
        "SCANMODE",
        {name: name.upper() for name in ("normal", "over", "full", "zoom", "native")},
    ),
    Choice("aspect", "ASPECT", {"4_3": "4BY3", "16_9": "16BY9"}),
    # Config data and picture config
    switch("external_sync", "EXTSYNC"),
    switch("auto_sync_detect", "AUTOSYNCDET"),
    Choice(
        "sd_pixels_composite",
        "SDPIXEL",
        {"712_702": "CVBSYC712702", "720": "CVBSYC720720"},
    ),
    Choice(
        "sd_pixels_component",
        "SDPIXEL",
        {"712_702": "RGBCOMP712702", "720": "RGBCOMP720720"},
    ),
    # Multi display
    Toggle("multi_display", "MULTIDISP", "DISABLE", "ENABLE"),
    Choice(
        "multi_display_layout",
        "MULTIDISP",
        {"pip": "PIP", "pop": "POP", "side_by_side": "SBS"},
    ),
    Choice(
        "multi_display_input",
        "MULTIDISP",
        {
            "composite": "CVBS",
            "y_c": "YC",
            "rgb": "RGB",
            "component": "COMP",
            "dvi": "DVI",
            "hd15": "HD15",
            "option_a_1": "OPA1",
            "option_a_2": "OPA2",
            "option_b_1": "OPB1",
            "option_b_2": "OPB2",
            "waveform": "VIDEO_WAVE",
        },
    ),
    Choice("multi_display_position", "MULTIDISP", {n: f"POSITION{n}" for n in "1234"}),
    Choice("multi_display_frame", "MULTIDISP", {"right": "RIGHT", "left": "LEFT"}),
    Choice("multi_display_size", "MULTIDISP", {"1": "SIZE1", "2": "SIZE2"}),
    # The BKM-256DD option
    Toggle("dvi_input_5v", "", "EXT5VINOFF", "EXT5VINON"),
    Toggle("dvi_output_5v", "", "EXT5VOUTOFF", "EXT5VOUTON"),
    Action("update_edid", "", "EDIDUPDATESTART"),
    ADVERTISED_FAULT,
)

SETTINGS = table(*(replace(with_scope(row), readable=False) for row in _ROWS))
# These keep the monitor busy for longer than others, as its actions do.
SLOW_SETTINGS = ("input", "color_temperature", "apa")
KEYS = MENU_KEYS | KNOBS
