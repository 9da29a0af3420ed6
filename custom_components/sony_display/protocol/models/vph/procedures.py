"""The commands with several arguments, and those for any video memory."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...model import table
from ...procedure import Procedure, Record
from ...settings import Choice, Control, Range, Toggle
from . import values
from .address import Address, Memory


def _choice(key: str, options: dict[str, int]) -> Choice:
    return Choice(key, None, options)


def _bytes(*keys: str) -> list[Range]:
    return [Range(key, None, 0, 255) for key in keys]


def _read(
    name: str,
    command: str,
    which: Sequence[Control],
    fields: Sequence[Control],
    memory: Memory = Memory.NOWHERE,
) -> Procedure:
    results = [replace(field, address=at) for at, field in enumerate(fields)]
    address = Address(sense=command, memory=memory)
    return Procedure(f"read_{name}", address, which, results=results)


def _write(
    name: str,
    command: str,
    arguments: Sequence[Control],
    memory: Memory = Memory.NOWHERE,
) -> Procedure:
    return Procedure(f"write_{name}", Address(select=command, memory=memory), arguments)


def _of_a_memory(
    name: str, read: str, write: str, fields: Sequence[Control], memory: Memory
) -> Iterator[Procedure]:
    which = [_choice("video_memory", values.VIDEO_MEMORIES)]
    yield _read(name, read, which, fields, memory)
    yield _write(name, write, [*which, *fields], memory)


_COLOR = _choice("color", {"red": 0, "green": 1, "blue": 2})
_READ_SET = _choice("set", values.UNIFORMITY_MODES)
_WRITE_SET = _choice("set", values.UNIFORMITY_SETS)
_DIRECTIONS = {"horizontal": 0, "vertical": 1}
_COLOR_DIRECTIONS = _DIRECTIONS | {"vertical_common": 2}
_VALUE = Range("value", None, 0, 255)

_CENTERING_TYPES = {
    "horizontal_coarse": 0x00,
    "horizontal_fine_service": 0x01,
    "horizontal_fine": 0x02,
    "horizontal_coarse_inverted": 0x03,
    "horizontal_fine_service_inverted": 0x04,
    "horizontal_fine_inverted": 0x05,
    "vertical_coarse": 0x12,
    "vertical_fine_service": 0x13,
    "vertical_fine": 0x14,
}
_CENTERING = _bytes(*(key for key, code in _CENTERING_TYPES.items() if code != 0x04))

_PICTURE_FORMAT = _choice("format", {"ordinary": 0, "rgb": 1, "component": 2})
_HUE_FORMAT = _choice("format", {"ordinary": 0, "ntsc": 1})
_COLOR_FORMAT = _choice("format", {"ntsc": 0, "pal": 1, "pal_plus": 2})

_SLOT = _choice("slot", {str(slot + 1): slot for slot in range(8)})
# The manual numbers "other" 02 in the sense and 03 in the selects.
_READ_CHANNEL = [_choice("switcher", {"1": 0, "2": 1, "other": 2}), _SLOT]
_WRITE_CHANNEL = [_choice("switcher", {"1": 0, "2": 1, "other": 3}), _SLOT]
_COLOR_SYSTEM = _choice("color_system", values.COLOR_SYSTEMS)
_IDTV = Toggle("idtv", None)
_ALL_CHANNELS = [
    replace(field, key=f"{field.key}_{switcher}_{slot}")
    for field in (_COLOR_SYSTEM, _IDTV)
    for switcher in ("1", "2", "other")
    for slot in range(1, 9)
]

PROCEDURES = table(
    _read("switcher_channels", "11 80", [], _ALL_CHANNELS),
    _write("switcher_channels", "13 80", _ALL_CHANNELS),
    _read("switcher_channel", "11 81", _READ_CHANNEL, [_COLOR_SYSTEM, _IDTV]),
    _write("switcher_channel", "13 81", [*_WRITE_CHANNEL, _COLOR_SYSTEM, _IDTV]),
    _write("switcher_color_system", "13 82", [*_WRITE_CHANNEL, _COLOR_SYSTEM]),
    _write("switcher_idtv", "13 83", [*_WRITE_CHANNEL, _IDTV]),
    *_of_a_memory(
        "color_temperature",
        "11 90",
        "13 90",
        [_choice("color_temperature", values.COLOR_TEMPERATURES)],
        Memory.IN_CMD2,
    ),
    *_of_a_memory(
        "dynamic_picture",
        "11 A0",
        "13 A0",
        [Toggle("dynamic_picture", None)],
        Memory.IN_CMD2,
    ),
    *_of_a_memory(
        "vertical_shift_range",
        "11 B0",
        "13 B0",
        [_choice("vertical_shift_range", values.VERTICAL_SHIFTS)],
        Memory.IN_CMD2,
    ),
    *_of_a_memory(
        "signal_levels",
        "11 D0",
        "13 D0",
        [
            _choice("ntsc_setup", values.NTSC_SETUPS),
            _choice("component_level", values.COMPONENT_LEVELS),
        ],
        Memory.IN_CMD2,
    ),
    *_of_a_memory("picture", "30 52", "32 52", _bytes(*values.PICTURE), Memory.IN_DATA),
    *_of_a_memory("size", "30 54", "32 54", _bytes(*values.RGB_SIZE), Memory.IN_DATA),
    *_of_a_memory("shift", "30 56", "32 56", _bytes(*values.RGB_SHIFT), Memory.IN_DATA),
    *_of_a_memory(
        "blanking", "30 58", "32 58", _bytes(*values.BLANKING), Memory.IN_DATA
    ),
    _read("color_uniformity", "30 08", [_READ_SET, _COLOR], _bytes(*_COLOR_DIRECTIONS)),
    _write(
        "color_uniformity", "32 08", [_WRITE_SET, _COLOR, *_bytes(*_COLOR_DIRECTIONS)]
    ),
    _write(
        "color_uniformity_value",
        "32 09",
        [_WRITE_SET, _COLOR, _choice("direction", _COLOR_DIRECTIONS), _VALUE],
    ),
    _read("brightness_uniformity", "30 0A", [_READ_SET], _bytes(*_DIRECTIONS)),
    _write("brightness_uniformity", "32 0A", [_WRITE_SET, *_bytes(*_DIRECTIONS)]),
    _write(
        "brightness_uniformity_value",
        "32 0B",
        [_WRITE_SET, _choice("direction", _DIRECTIONS), _VALUE],
    ),
    # The registers of the CXA1839 video processor
    _read("sub_picture", "30 10", [_PICTURE_FORMAT], _bytes("sub_picture")),
    _write("sub_picture", "32 10", [_PICTURE_FORMAT, *_bytes("sub_picture")]),
    _read("sub_hue", "30 20", [_HUE_FORMAT], _bytes("sub_hue", "sub_brightness")),
    _write("sub_hue", "32 21", [_HUE_FORMAT, *_bytes("sub_hue")]),
    _read("sub_color", "30 27", [_COLOR_FORMAT], _bytes("sub_contrast", "sub_color")),
    _write("sub_color", "32 29", [_COLOR_FORMAT, *_bytes("sub_color")]),
    _read("centering", "30 60", [_COLOR], _CENTERING),
    _write("centering", "32 60", [_COLOR, *_CENTERING]),
    _write(
        "centering_value", "32 61", [_COLOR, _choice("type", _CENTERING_TYPES), _VALUE]
    ),
)


def _record(name: str, *, of_signal: bool = False, **which: str) -> dict[str, Record]:
    read, write = PROCEDURES[f"read_{name}"], PROCEDURES[f"write_{name}"]
    return {" ".join((name, *which.values())): Record(read, write, which, of_signal)}


RECORDS: dict[str, Record] = {}
for _color in _COLOR.options:
    RECORDS |= _record("centering", color=_color, of_signal=True)
for _set in _WRITE_SET.options:
    RECORDS |= _record("brightness_uniformity", set=_set)
    for _color in _COLOR.options:
        RECORDS |= _record("color_uniformity", set=_set, color=_color)
