"""The 20 user memories, and the serial commands that reach them."""

import re

from . import table
from .fields import CommandError, code_for, pack_white_balance, require, unpack

LOAD, SAVE, SENSE = 1, 2, 3
NUMBERS = range(1, 21)
NAME = re.compile(rb"[ ,\-./0-9A-Z_]{1,18}")
LEVELS = ("CONTRAST", "APERTURE", "APERTURE", "BRIGHTNESS", "PHASE", "CHROMA")
RECORD_LENGTH = 24
WHITE_BALANCE_OFFSET = 7


def record_of(values):
    """Return data bytes 2 to 25 of command 43H. The last five's layout is unknown."""
    temperature = code_for(table.COLOR_TEMPERATURES, values["WBSEL"])
    gamma = code_for(table.GAMMAS, values["GAMMA"])
    return (
        bytes(values[name] for name in LEVELS)
        + (b"\xff" if values.get("ASPECT") == "16BY9" else b"\0")
        + pack_white_balance(values)
        + bytes(
            [temperature << 4 | temperature, temperature << 5 | 1, gamma << 5, 4, 0]
        )
    )


def values_in(record):
    values = dict(zip(LEVELS, record, strict=False))
    for index, name in enumerate(table.WHITE_BALANCE):
        start = WHITE_BALANCE_OFFSET + 2 * index
        values[name] = unpack(name, record[start : start + 2])
    return values


class Memories:
    """The control field's place is a guess until a read has been answered."""

    def __init__(self, display, control_shift):
        self.display = display
        self.control_shift = control_shift
        # Number 0 is the default setting, which can only be loaded.
        self.records = dict.fromkeys((0, *NUMBERS), record_of(table.FACTORY))
        self.names = {number: f"USER{number:02}" for number in NUMBERS}
        # A read is answered whatever its control field holds.
        self.ignores_control = False
        self._layout_shown = False

    def sense(self, data):
        require(len(data) == 1, "the wrong length")
        control, number = self._split(data[0])
        if self.ignores_control:
            control, number = SENSE, data[0] & 0x1F
        self.display.log_request("get", "MEMORY", number)
        if control != SENSE or number not in NUMBERS:
            raise CommandError
        self._layout_shown = True
        name = self.names[number].encode()
        return b"\x75" + data + self.records[number] + bytes([len(name)]) + name

    def load_or_save(self, data):
        require(len(data) == 1, "the wrong length")
        control, number = self._split_for_writing(data[0])
        if control == LOAD and number in self.records:
            self.display.values.update(values_in(self.records[number]))
            self._log("MEMORYLOAD", number)
        else:
            require(control == SAVE and number in NUMBERS, "a bad control or number")
            self.records[number] = record_of(self.display.values)
            self._log("MEMORYSAVE", number)

    def rename(self, data):
        require(data and data[0] in NUMBERS, "a bad memory number")
        self.names[data[0]] = name = self._name_in(data[1:])
        self._log("MEMORYNAME", [data[0], name])

    def store(self, data):
        name = self._name_in(data[1 + RECORD_LENGTH :])
        control, number = self._split_for_writing(data[0])
        require(control == SAVE and number in NUMBERS, "a bad control or number")
        record = data[1 : 1 + RECORD_LENGTH]
        ranges = table.NUMBERS | table.WHITE_BALANCE
        for item, value in values_in(record).items():
            require(value in ranges[item], f"{item} {value}")
        self.records[number], self.names[number] = record, name
        self._log("MEMORYDATA", number)

    def _split(self, byte):
        return byte >> self.control_shift & 3, byte & (1 << self.control_shift) - 1

    def _split_for_writing(self, byte):
        require(self._layout_shown, "a control field that no read has confirmed")
        return self._split(byte)

    def _name_in(self, data):
        require(data and data[0] == len(data) - 1, "the wrong name length")
        require(NAME.fullmatch(data[1:]), "an unusable name")
        return data[1:].decode()

    def _log(self, item, value):
        self.display.log_request("set", item, value)
        self.display.log_write(item, value)
