"""The VPL-PX11, from the appendix of its protocol manual."""

from ..model import Model, Protocol, table
from ..settings import Choice, Range, Toggle
from . import common

SETTINGS = table(
    Choice("input", 0x0001, {"Video": 0, "S-Video": 1, "Input A": 2, "Input B": 3}),
    *common.PICTURE_SLIDERS,
    Range("rgb_enhancer", 0x0015, 0, 100),
    Range("volume", 0x0016, 0, 100),
    Choice("color_temperature", 0x0017, {"low": 0, "high": 1}),
    Choice("aspect", 0x0020, {"16_9": 0, "4_3": 1}),
    Toggle("scan_converter", 0x0021),
    Toggle("picture_muting", 0x0030),
    Toggle("audio_muting", 0x0031),
    Choice("input_a_signal", 0x0032, common.SIGNAL_KINDS),
    *common.SERVICE_WHITE_BALANCE,
    *common.EARLY_STATUS,
    *common.MEMORY_ACTIONS,
)

# The manual's key table is missing. These are irdb's codes for the same remote.
KEYS = {
    **common.BASIC_KEYS,
    **common.EARLY_KEYS,
    "volume_up": 0x1712,
    "volume_down": 0x1713,
    "audio_muting": 0x1714,
    "apa": 0x1960,
    "freeze": 0x1967,
}

MODEL = Model(
    name="VPL-PX11", protocols=(Protocol.SERIAL_ITEM,), settings=SETTINGS, keys=KEYS
)
