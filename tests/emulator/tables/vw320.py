"""The VPL-VW320 and VW520 family: tables 2-1 to 2-6 of its protocol manual."""

from ..table import GET, SET, Table, choice, each, span
from .vw320_keys import KEYS


def counted(*names):
    """Number values from zero."""
    return {name: value for value, name in enumerate(names)}


OFF_ON = counted("Off", "On")
NOISE_REDUCTION = counted("Off", "Low", "Middle", "High", "Auto")
DYNAMIC_RANGE = counted("Auto", "Limit", "Full")
TRIGGER = counted("Off", "Power", "V Stretch", "2.35:1 Zoom")


def color_correction(first, color):
    return [
        span(first, f"Color Correction {color}: Hue", -50, 50),
        span(first + 1, f"Color Correction {color}: Color", -50, 50),
        span(first + 2, f"Color Correction {color}: Brightness", -30, 30),
    ]


# fmt: off
POWER_AND_PRESET = [
    choice(0x0130, "Power", OFF_ON, access=SET, in_standby=True),
    choice(0x0002, "Calib. Preset", counted(
        "Cinema Film 1", "Cinema Film 2", "REF", "TV", "Photo", "Game", "BRT CINE",
        "BRT TV", "User",
    )),
]

PICTURE = each([
    span(0x0010, "Contrast", 0, 100, default=80),
    span(0x0011, "Brightness", 0, 100),
    span(0x0012, "Color", 0, 100),
    span(0x0013, "Hue", 0, 100),
    span(0x0014, "Sharpness", 0, 100),
    choice(0x0017, "Color Temp.", {
        "D93": 0, "D75": 1, "D65": 2, "Custom1": 3, "Custom2": 4, "Custom3": 5,
        "Custom4": 6, "Custom5": 8, "D55": 9,
    }, default=2),
    choice(0x001A, "Lamp Control", {"Low": 0, "High": 1}),
    choice(0x001C, "Contrast Enhancer", {"Off": 0, "Low": 1, "High": 2, "Middle": 3}),
    choice(0x001D, "Advanced Iris", {"Off": 0, "Full": 2, "Limited": 3}),
    choice(0x001F, "Film Mode", {"Off": 0, "Auto": 2}),
    choice(0x0022, "Gamma Correction", counted(
        "Off", "1.8", "2.0", "2.1", "2.2", "2.4", "2.6", "Gamma7", "Gamma8", "Gamma9",
        "Gamma10",
    )),
    choice(0x0025, "NR", NOISE_REDUCTION),
    choice(0x003B, "Color Space", {
        "BT.709": 0, "Color Space1": 3, "Color Space2": 4, "Color Space3": 5,
        "Custom": 6, "BT.2020": 8,
    }),
    span(0x0050, "User Gain Red", -30, 30),
    span(0x0051, "User Gain Green", -30, 30),
    span(0x0052, "User Gain Blue", -30, 30),
    span(0x0053, "User Bias Red", -30, 30),
    span(0x0054, "User Bias Green", -30, 30),
    span(0x0055, "User Bias Blue", -30, 30),
    span(0x0057, "Iris Brightness", 0, 100),
    choice(0x0059, "Motionflow", counted(
        "Off", "Smooth High", "Smooth Low", "Impulse", "Combination", "True Cinema",
    )),
    choice(0x005A, "xvColor", OFF_ON),
    choice(0x0067, "Reality Creation", OFF_ON),
    span(0x0068, "Resolution", 1, 100),
    span(0x0069, "Noise Filtering", 1, 100),
    choice(0x006B, "Clear White", counted("Off", "Low", "High")),
    choice(0x006C, "MPEG NR", NOISE_REDUCTION),
    choice(0x006D, "Smooth Gradation", counted("Off", "Low", "Middle", "High")),
    choice(0x0075, "Reality Creation Database", counted("Mastered in 4K", "Normal")),
    span(0x0076, "Color Space Custom Red: Cyan - Red", -50, 50),
    span(0x0077, "Color Space Custom Red: Green - Magenta", -50, 50),
    span(0x0078, "Color Space Custom Green: Cyan - Red", -50, 50),
    span(0x0079, "Color Space Custom Green: Green - Magenta", -50, 50),
    span(0x007A, "Color Space Custom Blue: Cyan - Red", -50, 50),
    span(0x007B, "Color Space Custom Blue: Green - Magenta", -50, 50),
    choice(0x007C, "HDR", counted("Off", "On", "Auto")),
    choice(0x0086, "Color Correction", OFF_ON),
    *color_correction(0x0087, "Red"),
    *color_correction(0x008A, "Yellow"),
    *color_correction(0x008D, "Green"),
    *color_correction(0x0090, "Cyan"),
    *color_correction(0x0093, "Blue"),
    *color_correction(0x0096, "Magenta"),
    choice(0x0099, "Input Lag Reduction", OFF_ON),
], per_mode=True)

SCREEN = [
    choice(0x0066, "Picture Position", counted(
        "1.85:1", "2.35:1", "Custom1", "Custom2", "Custom3",
    )),
    choice(0x0020, "Aspect", {
        "Normal": 0x01, "V Stretch": 0x0B, "1.85:1 Zoom": 0x0C, "2.35:1 Zoom": 0x0D,
        "Stretch": 0x0E, "Squeeze": 0x0F,
    }),
]

INITIAL = [
    choice(0x0001, "Input", {"HDMI1": 2, "HDMI2": 3}),
    choice(0x0030, "Picture Muting", OFF_ON),
    choice(0x006E, "HDMI1 Dynamic Range", DYNAMIC_RANGE),
    choice(0x006F, "HDMI2 Dynamic Range", DYNAMIC_RANGE),
    choice(0x0073, "Settings Lock", counted("Off", "Level A", "Level B")),
]

THREE_D = [
    choice(0x0060, "2D-3D Display Sel.", counted("Auto", "3D", "2D")),
    choice(0x0061, "3D Format", counted("Simulated 3D", "Side-by-Side", "Over-Under")),
    span(0x0062, "3D Depth Adjust", -2, 2),
    choice(0x0063, "Simulated 3D Effect", counted("High", "Middle", "Low")),
    choice(0x0072, "3D Brightness", counted("High", "Standard")),
]

STATUS_AND_VERSIONS = each([
    choice(0x0101, "Status Error", {
        "No Error": 0x00, "Lamp Error": 0x01, "Fan Error": 0x02, "Cover Error": 0x04,
        "Temp Error": 0x08, "D5V Error": 0x10, "Power Error": 0x20,
        "Temp Warning": 0x40,
    }),
    choice(0x0102, "Status Power", counted(
        "Standby", "Start Up", "Startup Lamp", "Power On", "Cooling1", "Cooling2",
    )),
    span(0x0113, "Lamp Timer", 0, 0xFFFF, default=1000),
    choice(0x0125, "Status Error (2)", {"No Error": 0x00, "Highland Warning": 0x20}),
    span(0x011E, "Main Software Version", 0, 0xFFFF, default=0x0123),
    span(0x013A, "FPGA Device Version", 0, 0xFFFF, default=0x0210),
], access=GET, in_standby=True)

TECHNICAL = [
    choice(0x00A4, "Status", OFF_ON, default=1),
    choice(0x00A5, "Language", {
        "English": 0x00, "Dutch": 0x01, "French": 0x02, "Italian": 0x03,
        "German": 0x04, "Spanish": 0x05, "Portuguese": 0x06, "Russian": 0x07,
        "Swedish": 0x08, "Norwegian": 0x09, "Turkish": 0x10, "Polish": 0x12,
        "Japanese": 0x0A, "Chinese (Simplified)": 0x0B, "Chinese (Traditional)": 0x0C,
        "Korean": 0x0D, "Thai": 0x0E, "Arabic": 0x0F,
    }),
    choice(0x00A6, "Menu Position", counted("Bottom Left", "Center")),
    choice(0x00A7, "High Altitude Mode", OFF_ON),
    choice(0x00AA, "Power Saving", {"Off": 0, "Standby": 2}),
    choice(0x00AB, "Test Pattern", OFF_ON),
    choice(0x00AD, "Image Flip", counted("Off", "HV", "H", "V")),
    choice(0x00AE, "Lens Control", OFF_ON, default=1),
    choice(0x00AF, "IR Receiver", counted("Front & Rear", "Front", "Rear")),
    span(0x00B0, "Blanking (Left)", 0, 50, default=0),
    span(0x00B1, "Blanking (Right)", 0, 50, default=0),
    span(0x00B2, "Blanking (Up)", 0, 50, default=0),
    span(0x00B3, "Blanking (Down)", 0, 50, default=0),
    choice(0x00C2, "Trigger Select (Trigger1)", TRIGGER),
    choice(0x00C3, "Trigger Select (Trigger2)", TRIGGER),
    choice(0x00C4, "Anamorphic Lens", {"1.24x": 1, "1.32x": 0}),
    choice(0x00C8, "Blanking (On/Off)", OFF_ON),
    choice(0x00EC, "Panel Alignment Enable", OFF_ON),
    choice(0x016A, "Settings Reset", {"Picture Data": 0}, access=SET,
           resets=tuple(item.number for item in PICTURE)),
    choice(0x01D2, "Maintenance Complete", {"Lamp": 1}, access=SET, resets=(0x0113,)),
]

VW520 = Table.of(
    POWER_AND_PRESET + PICTURE + SCREEN + INITIAL + THREE_D + STATUS_AND_VERSIONS
    + TECHNICAL,
    KEYS,
    # The manual's footnotes leave out 0130, but a unit that sleeps through its power
    # keys cannot be trusted to hear that.
    send_twice=(0x0101, 0x0102, 0x0125, 0x1715, 0x172E, 0x0130),
)

VW320 = VW520.without(
    0x001D, 0x0057, 0x007C, 0x0066,
    0x195F, 0x1B20, 0x1B21, 0x1B22, 0x1B23, 0x1B24, 0x1B18,
).without_value(0x003B, "BT.2020")
# fmt: on

LANGUAGE = 0x00A5

MODELS = {
    "VPL-VW515": VW520.without(LANGUAGE),
    "VPL-VW520": VW520,
    "VPL-VW528": VW520,
    "VPL-VW665": VW520,
    "VPL-VW315": VW320.without(LANGUAGE),
    "VPL-VW320": VW320,
    "VPL-VW328": VW320,
    "VPL-VW365": VW320,
}
