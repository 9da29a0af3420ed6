"""4K before the VPL-VW520: VPL-VW1000ES and VW1100ES, and VPL-VW300ES to VW600ES."""

from ...model import Grade, without
from .. import vw520
from . import parts
from .parts import as_vw520, choices, numbered, options

_GENERATION = parts.EVERY_MODEL | as_vw520(
    "aspect",
    "contrast_enhancer",
    "gamma",
    "iris_brightness",
    "lamp_control",
    "picture_position",
    "reality_creation",
    "xv_color",
)
_COLOR_SPACES = without(options(vw520.SETTINGS, "color_space"), "bt2020")

# It has no power item, so the power keys switch it.
VW1000 = {
    **_GENERATION,
    **parts.OVERSCAN,
    **parts.TWO_FILM_MODES,
    **parts.MOTION_ENHANCER,
    **parts.film_projection({"on": 1}),
    **choices(
        input=parts.INPUTS,
        picture_mode={
            **numbered("cinema_film", 2, 0),
            "cinema_digital": 2,
            "reference": 3,
            "tv": 4,
            "photo": 5,
            "game": 6,
            "bright_cinema": 7,
            "bright_tv": 8,
        },
        color_temperature=options(vw520.SETTINGS, "color_temperature") | {"dci": 7},
        color_space=without(_COLOR_SPACES, "custom") | {"dci": 1, "adobe_rgb": 2},
        iris=options(vw520.SETTINGS, "iris") | {"manual": 1},
        mpeg_noise_reduction=parts.LEVELS,
    ),
}
VW500 = {
    **_GENERATION,
    **as_vw520(
        "power",
        "input",
        "picture_mode",
        "color_temperature",
        "film_mode",
        "iris",
        "motionflow",
        "mpeg_noise_reduction",
        "noise_reduction",
    ),
    **choices(color_space=_COLOR_SPACES),
}
_VW300 = without(VW500, "iris", "iris_brightness", "picture_position")

MODELS = [
    parts.model(name, settings, grade, family="VPL-VW1000ES")
    for name, settings, grade in (
        ("VPL-VW300ES", _VW300, Grade.INFERRED),
        ("VPL-VW350ES", _VW300, Grade.INFERRED),
        ("VPL-VW500ES", VW500, Grade.INFERRED),
        ("VPL-VW600ES", VW500, Grade.INFERRED),
        ("VPL-VW1000ES", VW1000, Grade.OBSERVED),
        ("VPL-VW1100ES", VW1000, Grade.OBSERVED),
    )
]
