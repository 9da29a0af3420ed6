"""From ADCP's words to the names that the same things have on every model."""

import re

INPUTS = {
    **{f"hdmi{port}": f"HDMI {port}" for port in range(1, 5)},
    "dp1": "DisplayPort 1",
    "dp2": "DisplayPort 2",
    "dp1_2": "DisplayPort 1+2",
    "video1": "Video",
    "svideo1": "S-Video",
    "rgb1": "RGB 1",
    "rgb2": "RGB 2",
    "dvi1": "DVI",
    "hdbaset1": "HDBaseT",
    "network": "Network",
    "usb_a": "USB A",
    "usb_b": "USB B",
    "option1": "Option",
    "web_content": "Web Content",
}
_OPTIONS = {
    "1.85_1": "1_85",
    "2.35_1": "2_35",
    "1.85_1_zoom": "zoom_1_85",
    "2.35_1_zoom": "zoom_2_35",
    "chinese_s": "chinese_simplified",
    "chinese_t": "chinese_traditional",
    "front_rear": "front_and_rear",
    "h": "horizontal",
    "hv": "both",
    "v": "vertical",
    "lampoff": "lamp_off",
    "mi4k": "mastered_in_4k",
    "mid": "middle",
    "mid2": "middle_2",
    "overunder": "over_under",
    "sidebyside": "side_by_side",
    "sim3d": "simulated",
}
_KEYS = {
    "blank": "picture_muting",
    "lens_zoom_up": "lens_zoom_in",
    "lens_zoom_down": "lens_zoom_out",
    "muting": "audio_muting",
    "color_temp": "color_temperature",
    "iris_mode": "iris",
    "lens_position": "picture_position",
}
_KEY_STEMS = {"picture": "contrast", "bright": "brightness", "vol": "volume"}
# A number that counts, as opposed to one in a name such as d65 or hdr10.
_ORDINAL = re.compile(
    r"(custom|film|full|gamma|graphics|level|mode|position|priority|space|user)(?=\d)"
)
_ASPECT_KEY = re.compile(r"aspect_(.+)")


def _slug(word: str) -> str:
    spaced = _ORDINAL.sub(r"\1_", word.lower())
    return re.sub(r"[^a-z0-9]+", "_", spaced).strip("_")


def option_name(word: str) -> str:
    """Return an option's name, such as `bright_cinema` for `brt_cinema`."""
    return _OPTIONS.get(word) or _slug(word).replace("brt_", "bright_")


def source_name(word: str) -> str:
    """Return an input's name as the chassis has it."""
    return INPUTS.get(word, word)


def key_name(word: str) -> str:
    """Return a remote key's name, such as `contrast_up` for `picture+`."""
    if word.endswith(("+", "-")):
        direction = "up" if word.endswith("+") else "down"
        return f"{_KEY_STEMS.get(word[:-1]) or _slug(word)}_{direction}"
    if aspect := _ASPECT_KEY.fullmatch(word):
        return f"aspect_{option_name(aspect[1])}"
    return _KEYS.get(word) or _slug(word).replace("picmode", "picture_mode")
