"""Full HD before Reality Creation: VPL-VW40 to VW200, and VPL-HW10 to HW30ES.

None has a power item, so the power keys switch them.
"""

from ...model import Grade, table, without
from ...settings import Choice, Faults, Range, flags
from ..common import BOTH_WIRES, ERROR_BITS
from . import parts
from .parts import SERIAL_ONLY, as_vw520, choices, film_projection, numbered, options

_INPUTS = {"Video": 0, "S-Video": 1, **parts.INPUTS}
_MODES = {"dynamic": 0, "standard": 1}
_ASPECTS = {"full": 0, "normal": 1, "wide_zoom": 2, "zoom": 3}
_HW_ASPECTS = choices(aspect=_ASPECTS | numbered("full", 2, 7))
_TEMPERATURES = {"high": 0, "middle": 1, "low": 2}
_MANUAL_IRIS = choices(iris={"off": 0, "manual": 1, **numbered("auto", 2, 2)})


def _gammas(count: int) -> parts.Settings:
    return choices(gamma={"off": 0, **numbered("gamma", count, 1)})


_VW40 = {
    **parts.EVERY_MODEL,
    **parts.OVERSCAN,
    **as_vw520("lamp_control", "iris_brightness"),
    **choices(
        input=_INPUTS,
        picture_mode=_MODES | {"cinema": 2} | numbered("user", 3, 3),
        color_temperature=_TEMPERATURES | numbered("custom", 3, 3),
        color_space={"normal": 0, "wide": 1},
        iris={"off": 0, "on": 1, **numbered("auto", 2, 2)},
    ),
    **_HW_ASPECTS,
    **_gammas(3),
    **table(
        Choice("black_level", 0x001C, {"off": 0, "low": 1, "high": 2}),
        Choice("iris_sensitivity", 0x0056, {"recommended": 0, "fast": 1, "slow": 2}),
    ),
}
# As the manuals of the VPL-VW50 and VW100 have them.
_ERRORS = table(
    Faults(
        "errors",
        0x0101,
        flags(ERROR_BITS | {0x40: "temperature_warning", 0x80: "nvm_data"}),
        in_standby=True,
    )
)
# Later models call the anamorphic zoom V Stretch.
_VW60 = _VW40 | choices(aspect=options(_VW40, "aspect") | {"v_stretch": 0x0B})
_VW70 = {
    **_VW60,
    **_MANUAL_IRIS,
    **_gammas(6),
    **as_vw520("film_mode", "xv_color"),
    **choices(color_temperature=_TEMPERATURES | numbered("custom", 4, 3)),
    **table(
        Choice("block_noise_reduction", 0x0026, parts.LEVELS),
        Choice("mosquito_noise_reduction", 0x0027, parts.LEVELS),
    ),
}
_MOTION = (
    parts.TWO_FILM_MODES
    | parts.MOTION_ENHANCER
    | film_projection(numbered("mode", 3, 1))
)
_VW80 = _VW70 | _MOTION
_VW85 = {
    **_VW80,
    **_gammas(10),
    **choices(
        picture_mode=_MODES | numbered("cinema", 3, 2) | {"user": 5},
        color_temperature={
            "high": 0,
            "middle": 1,
            "low_1": 2,
            "low_2": 7,
            **numbered("custom", 4, 3),
            "custom_5": 8,
        },
        color_space={"normal": 0, **numbered("wide", 3, 1)},
    ),
    **table(Range("black_level", 0x001C, -3, 3)),
}
_VW90 = (
    _VW85
    | choices(
        input=without(_INPUTS, "S-Video"),
        picture_mode=options(_VW85, "picture_mode") | {"user": 6},
    )
    | film_projection(numbered("mode", 2, 1))
)
_VW95 = _VW90 | choices(
    input=parts.INPUTS,
    picture_mode={
        **_MODES,
        **numbered("cinema", 3, 2),
        "game": 5,
        "photo": 6,
        **numbered("user", 2, 7),
    },
    picture_position=numbered("position", 5, 0),
)

# The two with a xenon lamp, which has one level.
_VW100 = without(
    _VW40 | _ERRORS, "lamp_control", "iris_brightness", "iris_sensitivity"
) | choices(
    input=without(_INPUTS, "HDMI 1", "HDMI 2") | {"HDMI": 4, "DVI": 5},
    aspect=_ASPECTS | {"subtitle": 4},
    iris={"off": 0, "on": 1, "auto": 2},
    film_mode={"off": 1, "auto": 0},
)
_VW200 = without(_VW60, "lamp_control") | _MANUAL_IRIS | _MOTION | as_vw520("xv_color")

_HW15 = _VW70 | _HW_ASPECTS
_HW10 = {**_HW15, **_gammas(3)}
_HW30 = {
    **without(_VW95, "picture_position", "film_projection", "motionflow"),
    **_HW_ASPECTS,
    **_gammas(8),
}

MODELS = [
    parts.model(name, settings, grade, wires, family="VPL-VW40")
    for name, settings, grade, wires in (
        ("VPL-VW40", _VW40, Grade.OBSERVED, SERIAL_ONLY),
        ("VPL-VW50", _VW40 | _ERRORS, Grade.OBSERVED, SERIAL_ONLY),
        ("VPL-VW60", _VW60, Grade.OBSERVED, SERIAL_ONLY),
        ("VPL-VW70", _VW70, Grade.OBSERVED, SERIAL_ONLY),
        ("VPL-VW80", _VW80, Grade.INFERRED, SERIAL_ONLY),
        ("VPL-VW85", _VW85, Grade.OBSERVED, SERIAL_ONLY),
        ("VPL-VW90ES", _VW90, Grade.INFERRED, SERIAL_ONLY),
        ("VPL-VW95ES", _VW95, Grade.OBSERVED, SERIAL_ONLY),
        ("VPL-VW100", _VW100, Grade.OBSERVED, BOTH_WIRES),
        ("VPL-VW200", _VW200, Grade.INFERRED, BOTH_WIRES),
        ("VPL-HW10", _HW10, Grade.INFERRED, SERIAL_ONLY),
        ("VPL-HW15", _HW15, Grade.OBSERVED, SERIAL_ONLY),
        ("VPL-HW20", _HW15, Grade.OBSERVED, SERIAL_ONLY),
        ("VPL-HW30ES", _HW30, Grade.OBSERVED, SERIAL_ONLY),
    )
]
