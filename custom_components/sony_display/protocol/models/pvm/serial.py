"""The RS-232C commands whose layout is known, or follows from sibling monitors.

The manual's bit diagrams are lost. A command that would need a guess is left out.
"""

from dataclasses import replace

from ...identity import clean_text
from ...model import table
from ...procedure import Procedure
from ...settings import Action, Choice, Control, Range, Reading, Text, Toggle
from ...wire.stx import Frame
from .address import Address, Field, MemoryOperation
from .inputs import with_scope

_STATUS_SENSE = Frame(0x60, b"\xff")
_WHITE_BALANCE_SENSE = Frame(0x61, b"\x04")
_COLORS = ("red", "green", "blue")


def _field(command: int, head: str, field: Field) -> Address:
    """The value goes into a field, among the data bytes `head`."""
    return Address(lambda raw: Frame(command, field.put(bytes.fromhex(head), raw)))


def _masked(command: int, mask: int, field: Field = Field(1)) -> Address:  # noqa: B008
    return _field(command, f"{mask:02X}", field)


def _input_config(mask: int, field: Field) -> Address:
    return _masked(0x21, mask, field)._replace(sense=(_STATUS_SENSE, field))


def _switch(key: str, code: int, *, guarded: bool = False) -> Toggle:
    address = Address(lambda command: Frame(command, bytes([code])))
    return Toggle(key, address, off=0x2A, on=0x29, guarded=guarded)


def _presets(count: int) -> dict[str, int]:
    return {f"preset_{number}": number for number in range(1, count + 1)}


def _white_balance(start: int) -> list[Range[Field]]:
    """The six words, as they lie from `start` on in a reply or a user memory."""
    return [
        *(
            Range(f"user_gain_{color}", Field(start + 2 * index, 12), 256, 512)
            for index, color in enumerate(_COLORS)
        ),
        *(
            Range(
                f"user_bias_{color}",
                Field(start + 6 + 2 * index, 11, signed=True),
                -1024,
                0,
            )
            for index, color in enumerate(_COLORS)
        ),
    ]


def _white_balance_setting(row: Range, mask: int) -> Range:
    write = _masked(0x40, mask, row.address._replace(at=1))
    sense = _WHITE_BALANCE_SENSE, row.address
    return replace(row, address=write._replace(sense=sense))


_ROWS = (
    Choice(
        "input",
        _input_config(0xF0, Field(1, 4, shift=4)),
        {
            "Composite": 0b0000,
            "Y/C": 0b0010,
            "RGB": 0b0100,
            "Component": 0b0101,
            "DVI": 0b1000,
            "HD15": 0b1001,
            "Option A-1": 0b0110,
            "Option A-2": 0b0111,
            "Option B-1": 0b1010,
            "Option B-2": 0b1011,
        },
    ),
    Choice(
        "color_temperature",
        _input_config(0x0F, Field(1, 3)),
        {
            "d56": 0b001,
            "d65": 0b011,
            "d93": 0b000,
            "user_1": 0b010,
            "user_2": 0b100,
            "user_3": 0b110,
        },
    ),
    Range("contrast", _masked(0x23, 0x10), 0, 100),
    Range("aperture", _masked(0x23, 0x08), 0, 6),
    Range("brightness", _masked(0x23, 0x04), 0, 100),
    Range("phase", _masked(0x23, 0x02), 0, 100),
    Range("chroma", _masked(0x23, 0x01), 0, 100),
    Range("pitch", _masked(0x24, 0x20), 0, 32),
    Range("dot_phase", _masked(0x24, 0x10), 0, 63),
    Range("size_horizontal", _masked(0x24, 0x08), -100, 100),
    Range("size_vertical", _masked(0x24, 0x04), -100, 100),
    # The widest of the ranges, which depend on the signal.
    Range("shift_horizontal", _masked(0x24, 0x02), -93, 93),
    Range("shift_vertical", _masked(0x24, 0x01), -9, 9),
    _switch("remote_control", 0x30, guarded=True),
    _switch("apa", 0x31),
    _switch("ethernet_control", 0x33, guarded=True),
    _switch("key_inhibit", 0x34),
    _switch("tally", 0x35),
    _switch("blue_only", 0xB3),
    _switch("monochrome", 0xB4),
    _switch("mirror_image", 0xB5),
    _switch("splash_logo", 0xC0),
    _switch("screen_saver", 0xBC),
    _switch("flicker_free", 0x38),
    Choice(
        "gamma",
        _field(0x2C, "", Field(0, 3, shift=5)),
        {"2_6": 1, "2_4": 2, "2_2": 3, "2_0": 4, "dicom": 5, "1_8": 6},
    ),
    Choice(
        "color_space",
        _field(0x2C, "", Field(0, 3, shift=2)),
        {"off": 0b001, "bt709": 0b111, "ebu": 0b011, "smpte_c": 0b101},
    ),
    Toggle("auto_chroma_phase", _field(0x2C, "", Field(0, 2)), off=0b01, on=0b10),
    Action("adjust_chroma_phase", _field(0x2C, "", Field(0, 2)), 0b11),
    Choice(
        "computer_detect_dvi", _field(0x2F, "00", Field(1, 4, shift=4)), _presets(8)
    ),
    Choice("computer_detect_hd15", _field(0x2F, "00", Field(1, 4)), _presets(6)),
    *map(
        _white_balance_setting,
        _white_balance(1),
        (1, 2, 4, 0x10, 0x20, 0x40),
        strict=True,
    ),
)

SETTINGS = table(
    *(replace(with_scope(row), readable=bool(row.address.sense)) for row in _ROWS)
)

_NUMBER = Range("memory", None, 1, 20)
_NAME = Text("name", None, r"[ ,\-./0-9A-Z_]{1,18}", "1 … 18 × A-Z 0-9 , - . / _ ␣")  # noqa: RUF001
_ASPECT_INPUTS = (
    "composite",
    "y_c",
    "rgb",
    "component",
    "option_a_1",
    "option_a_2",
    "option_b_1",
    "option_b_2",
)
# The layout of bytes 21 to 25 is unknown.
_MEMORY_FIELDS: tuple[Control, ...] = (
    Range("contrast", Field(1), 0, 100),
    Range("aperture", Field(2), 0, 6),
    Range("aperture_15k", Field(3), 0, 6),
    Range("brightness", Field(4), 0, 100),
    Range("phase", Field(5), 0, 100),
    Range("chroma", Field(6), 0, 100),
    *(
        Choice(f"aspect_{name}", Field(7, 1, shift=bit), {"4_3": 0, "16_9": 1})
        for bit, name in enumerate(_ASPECT_INPUTS)
    ),
    *_white_balance(8),
)

PROCEDURES = table(
    # Memory 0 holds the factory settings.
    Procedure(
        "load_user_memory",
        MemoryOperation.LOAD,
        [replace(_NUMBER, minimum=0)],
        upsets=[
            *("contrast", "aperture", "brightness", "phase", "chroma", "gamma"),
            *("computer_detect_dvi", "computer_detect_hd15"),
        ],
    ),
    Procedure("save_user_memory", MemoryOperation.SAVE, [_NUMBER]),
    Procedure("rename_user_memory", MemoryOperation.RENAME, [_NUMBER, _NAME]),
    Procedure(
        "read_user_memory",
        MemoryOperation.READ,
        [_NUMBER],
        results=[*_MEMORY_FIELDS, Reading("name", None, clean_text)],
    ),
    Procedure(
        "write_user_memory",
        MemoryOperation.WRITE,
        [_NUMBER],
        optional=[*_MEMORY_FIELDS, _NAME],
    ),
)
