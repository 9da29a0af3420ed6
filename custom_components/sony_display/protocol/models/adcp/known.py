"""What to offer for a projector that has a setting, but will not list its values.

Home models get those of a VPL-VW295ES, and business models those of Sony's list.
"""

from ..nearest import is_home_model
from .commands import Row

_COMMON_KEYS = (
    "power power_on power_off menu up down left right enter reset input input_a "
    "input_b blank status_on status_off picmode aspect picture+ picture- color+ color- "
    "bright+ bright- hue+ hue- sharpness+ sharpness- lens_control lens_zoom lens_focus "
    "lens_shift lens_zoom_up lens_zoom_down lens_focus_far lens_focus_near "
    "lens_shift_up lens_shift_down lens_shift_left lens_shift_right"
)
# Only where a row's own values mix the two kinds of model.
_HOME = {
    "input": "hdmi1 hdmi2",
    "picture_mode": "cinema_film1 cinema_film2 reference tv photo game brt_cinema "
    "brt_tv user",
    "color_temp": "d93 d75 d65 d55 custom1 custom2 custom3 custom4 custom5",
    "color_space": "bt709 bt2020 color_space1 color_space2 color_space3 custom",
    "gamma_correction": "off 1.8 2.0 2.1 2.2 2.4 2.6 gamma7 gamma8 gamma9 gamma10",
    "hdr": "auto hdr10 hdr_reference hlg off",
    "light_output_dyn": "off limited full",
    "aspect": "normal v_stretch squeeze stretch 1.85_1_zoom 2.35_1_zoom",
    "pic_pos_sel": "1.85_1 2.35_1 custom1 custom2 custom3",
    "status_disp": "off on",
    "image_flip": "off hv h v",
    "high_alt_mode": "off on",
    "powsave_nosig": "off standby",
    "key": f"{_COMMON_KEYS} {' '.join(f'picmode{n}' for n in range(1, 10))}",
}
_BUSINESS = {
    "input": "video1 svideo1 rgb1 rgb2 dvi1 hdmi1 hdmi2 hdbaset1 network usb_a usb_b "
    "option1 web_content",
    "picture_mode": "dynamic standard brt_priority multi_screen presentation "
    "blackboard whiteboard cinema vivid srgb",
    "color_temp": "9300K 7500K 6500K high mid mid2 low brt_priority brt_priority2 "
    "custom1 custom2 custom3 custom4",
    "color_space": "custom1 custom2 custom3 custom4",
    "gamma_correction": "2.2 2.4 gamma3 gamma4 graphics1 graphics2 graphics3 text "
    "dicom_sim",
    "light_output_dyn": "off on",
    "aspect": "4_3 16_9 full1 full2 full3 normal full zoom",
    "pic_pos_sel": "custom1 custom2 custom3 custom4 custom5 custom6",
    "high_alt_mode": "off on auto",
    "key": f"{_COMMON_KEYS} video s_video input_c input_d input_e input_f input_g "
    "input_h muting vol+ vol- return freeze apa d_zoom+ d_zoom- keystone pattern eco "
    "twin",
}


def known_words(row: Row, model_name: str) -> list[str]:
    """Return the values that a choice has on models of this kind."""
    by_command = _HOME if is_home_model(model_name) else _BUSINESS
    return by_command.get(row.command, row.values).split()
