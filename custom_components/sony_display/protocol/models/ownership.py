"""What each setting belongs to: a mode, an input, the display, or this very unit.

A key means the same on every model, so this is said once. A row can differ with its own
`scope`. What is not listed belongs to a mode: that errs towards saving too much.
"""

from ..model import Model
from ..settings import PICTURE_MODE, VIDEO_MEMORY, Choice, Scope, Setting

# These fit one unit's panels or tubes, or how and where it is mounted and wired.
_OF_THE_UNIT = (
    # The factory's white balance, items 0080 to 0085
    "gain_",
    "bias_",
    "panel_alignment",
    "color_uniformity",
    "brightness_uniformity",
    "light_output_coefficient",
    "abl_link",
    "anamorphic_lens",
    "blanking",
    "corner_keystone_",
    "high_altitude_mode",
    "image_flip",
    "ir_receiver",
    "keystone_",
    "lens_control",
    "lens_lock",
    "picture_position",
    "screen_type",
    "trigger_",
)
# The white balance follows the colour temperature, and so the mode.
_WHITE_BALANCE = ("gain_", "bias_")
_OF_THE_DISPLAY = (
    *_OF_THE_UNIT,
    "all_white",
    "audio_muting",
    "auto_background",
    "background",
    "direct_power_on",
    "dvi_signal",
    "freeze",
    "hdmi_",
    "input_a_",
    "input_b_",
    "instant_on",
    "key_inhibit",
    "language",
    "menu_position",
    "microphone_volume",
    "multi_screen",
    "picture_muting",
    "picture_orbiting",
    "power_on_delay",
    "power_saving",
    "settings_lock",
    "smart_apa",
    "speaker",
    "startup_image",
    "static_signal_saving",
    "status_display",
    "switcher_",
    "test_pattern",
    "test_signal",
    "video_color_system",
    "video_idtv",
    "video_signal",
    "volume",
)
_OF_AN_INPUT = {
    "aspect",
    "brightness_3d",
    "clamp",
    "depth_3d",
    "display_3d",
    "dot_phase",
    "format_3d",
    "input",
    "overscan",
    PICTURE_MODE,
    "pitch",
    "shift_horizontal",
    "shift_vertical",
    "simulated_3d_effect",
    "sync",
    "sync_oscillator_shift",
    VIDEO_MEMORY,
}


def mode_selector(model: Model) -> Choice | None:
    """Return the picture mode, or a CRT's video memory."""
    selector = model.settings.get(PICTURE_MODE) or model.settings.get(VIDEO_MEMORY)
    return selector if isinstance(selector, Choice) else None


def scope_of(setting: Setting, model: Model) -> Scope:
    """Return what keeps a value of its own for a setting."""
    key = setting.key
    if setting.scope is not None:
        return setting.scope
    if key in _OF_AN_INPUT and setting.readable:
        return Scope.INPUT
    # What cannot be read is assumed to have one value.
    if not setting.readable or (
        key.startswith(_OF_THE_DISPLAY) and not key.startswith(_WHITE_BALANCE)
    ):
        return Scope.DISPLAY
    return Scope.MODE if mode_selector(model) else Scope.INPUT


def belongs_to_unit(setting: Setting) -> bool:
    """Tell whether a setting's value would be wrong on another unit."""
    # A CRT's geometry makes up for its own tubes and throw.
    return setting.of_signal or setting.key.startswith(_OF_THE_UNIT)
