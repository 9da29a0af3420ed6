"""Full HD with Reality Creation, VPL-HW35ES to HW68, after the 4K models of its day."""

from ...model import Grade, without
from ..common import BOTH_WIRES
from . import parts
from .parts import SERIAL_ONLY, as_vw520, choices, numbered, options
from .vw1000 import VW500, VW1000

_ASPECTS = without(options(VW500, "aspect"), "zoom_1_85", "zoom_2_35")
_WHITE_POINTS = {"d93": 0, "d75": 1, "d65": 2, "d55": 7}

_HW50 = {
    **without(VW1000, "picture_position"),
    **as_vw520("picture_mode"),
    **choices(
        aspect=_ASPECTS | {"full": 0, "wide_zoom": 2, "zoom": 3},
        color_temperature=_WHITE_POINTS | numbered("custom", 4, 3) | {"custom_5": 8},
        color_space={"bt709": 0, **numbered("color_space", 3, 1)},
    ),
}
_HW40 = without(_HW50, "iris", "iris_brightness") | choices(
    color_temperature=_WHITE_POINTS | {"custom": 8},
    gamma={
        "off": 0,
        "2_0": 2,
        "2_2": 4,
        "2_4": 5,
        "gamma_4": 8,
        "gamma_5": 9,
        "gamma_6": 10,
    },
)
# What came with the chassis that has HDMI inputs only.
_HDMI_ONLY = choices(aspect=_ASPECTS) | as_vw520(
    "input", "film_mode", "motionflow", "input_lag_reduction"
)
_HW45 = without(_HW40, "overscan", "film_projection") | _HDMI_ONLY
# The only one here with a power item.
_HW65 = without(VW500, "picture_position") | _HDMI_ONLY

MODELS = [
    parts.model(name, settings, grade, wires, family="VPL-HW40ES")
    for name, settings, grade, wires in (
        ("VPL-HW35ES", _HW40, Grade.OBSERVED, SERIAL_ONLY),
        ("VPL-HW40ES", _HW40, Grade.OBSERVED, SERIAL_ONLY),
        ("VPL-HW45ES", _HW45, Grade.INFERRED, SERIAL_ONLY),
        ("VPL-HW50ES", _HW50, Grade.OBSERVED, SERIAL_ONLY),
        ("VPL-HW55ES", _HW50, Grade.OBSERVED, SERIAL_ONLY),
        ("VPL-HW58ES", _HW40, Grade.OBSERVED, SERIAL_ONLY),
        ("VPL-HW60", _HW65, Grade.OBSERVED, BOTH_WIRES),
        ("VPL-HW65", _HW65, Grade.OBSERVED, BOTH_WIRES),
        ("VPL-HW68", _HW65, Grade.OBSERVED, BOTH_WIRES),
    )
]
