"""The serial frame: 02, count, destination, source, command, data, checksum."""

from functools import partial

from ..conversation import Dialect
from . import table
from .fields import (
    CommandError,
    code_for,
    pack_white_balance,
    require,
    unpack,
    width,
    word_for,
)

STX, MONITOR = 0x02, 0x01
CONTROLLERS = range(0x41, 0x80)
ACK, COMMAND_ERROR, CHECKSUM_ERROR = b"\x04", b"\x05\x01", b"\x05\x04"
ALLOWED_IN_LOCAL_MODE = (b"\x29\x30", b"\x2a\x30", b"\x6e")

# The item of each bit of a mask, from the lowest.
CONTROL_BITS = ("CHROMA", "PHASE", "BRIGHTNESS", "APERTURE", "CONTRAST")
WHITE_BALANCE_BITS = (*table.GAINS, None, *table.BIASES)
RANGES = table.NUMBERS | table.WHITE_BALANCE


def frame(destination, block):
    body = bytes([len(block) + 2, destination, MONITOR]) + block
    return bytes([STX, *body, -sum(body) & 0xFF])


def masked_values(names, data):
    require(data and data[0], "no item")
    mask, rest, writes = data[0], data[1:], []
    known = {1 << bit: name for bit, name in enumerate(names) if name}
    require(not mask & ~sum(known), "a mask bit whose meaning is unknown")
    for name in (name for bit, name in known.items() if mask & bit):
        require(len(rest) >= width(name), "too few values")
        value, rest = unpack(name, rest[: width(name)]), rest[width(name) :]
        require(value in RANGES[name], f"{name} {value}")
        writes.append((name, value))
    require(not rest, "too many values")
    return writes


def input_config(data):
    require(len(data) == 2, "the wrong length")
    changed, values = data
    require(changed in (0xF0, 0x0F, 0xFF), "a single flag, whose place is unknown")
    if changed & 0xF0:
        yield "INPUTSEL", word_for(table.INPUTS, values >> 4)
    if changed & 0x0F:
        yield "WBSEL", word_for(table.COLOR_TEMPERATURES, values & 7)


def switch(state, data):
    require(len(data) == 1, "the wrong length")
    yield word_for(table.SERIAL_SWITCHES, data[0]), state


def select_menu(data):
    require(len(data) == 1, "the wrong length")
    if gamma := data[0] >> 5:
        yield "GAMMA", word_for(table.GAMMAS, gamma)
    if space := data[0] >> 2 & 7:
        yield "CSC", word_for(table.COLOR_SPACES, space)
    if (chroma := data[0] & 3) == 3:
        yield "AUTOADJ", None
    elif chroma:
        yield "AUTOCH", table.AUTO_CHROMA[chroma]


def config_data(data):
    require(len(data) == 2, "the wrong length")
    require(not data[0], "a sync byte, whose layout is unknown")
    presets = (("DVIPRESET", data[1] >> 4, 8), ("HD15PRESET", data[1] & 15, 6))
    for name, preset, highest in presets:
        require(preset <= highest, f"{name} {preset}")
        if preset:
            yield name, preset


# Each turns a command's data into the items and values that it writes.
WRITES = {
    0x21: input_config,
    0x23: partial(masked_values, CONTROL_BITS),
    0x24: partial(masked_values, table.GEOMETRY),
    0x29: partial(switch, "ON"),
    0x2A: partial(switch, "OFF"),
    0x2C: select_menu,
    0x2F: config_data,
    0x40: partial(masked_values, WHITE_BALANCE_BITS),
}


class Stx(Dialect):
    patience = 0.01

    def request_length(self, buffer):
        if buffer[0] == STX and len(buffer) < 3:
            return None
        if self._starts_frame(buffer):
            return buffer[1] + 3
        # Noise, such as the probe of another dialect.
        starts = (at for at in range(len(buffer)) if self._starts_frame(buffer[at:]))
        return next(starts, len(buffer))

    def is_refusal(self, reply):
        return reply[4:-1] in (COMMAND_ERROR, CHECKSUM_ERROR)

    def answer(self, request):
        if not self._starts_frame(request):
            return None
        source, block = request[3], request[4:-1]
        if sum(request[1:]) & 0xFF:
            self.display.log_violation(f"{request.hex(' ')} has a wrong checksum")
            return frame(source, CHECKSUM_ERROR)
        try:
            require(source in CONTROLLERS, f"source address {source:02X}")
            return frame(source, self._run(block) or ACK)
        except CommandError as error:
            if error.args:
                self.display.log_violation(f"{request.hex(' ')} has {error}")
            return frame(source, COMMAND_ERROR)

    def _starts_frame(self, data):
        return len(data) >= 3 and data[0] == STX and data[1] >= 3 and data[2] == MONITOR

    def _run(self, block):
        display, command, data = self.display, block[0], block[1:]
        local = display.get("REMOTE") == "OFF"
        if display.adjusting or (local and block not in ALLOWED_IN_LOCAL_MODE):
            raise CommandError
        if display.stays_local and block == b"\x29\x30":
            raise CommandError
        if command in WRITES:
            # A command with one bad value changes nothing.
            writes = list(WRITES[command](data))
            for item, value in writes:
                display.handle_set(item, value)
            if display.adjustment_fails and ("AUTOADJ", None) in writes:
                raise CommandError
            return None
        others = {
            0x25: display.memories.load_or_save,
            0x26: display.memories.rename,
            0x43: display.memories.store,
            0x60: self._status,
            0x61: self._white_balance,
            0x65: display.memories.sense,
            0x6E: self._remote_status,
        }
        require(command in others, "a command whose layout is unknown")
        return others[command](data)

    def _status(self, data):
        require(data == b"\xff", "single flags, whose places are unknown")
        self.display.log_request("get", "STATUS")
        source = code_for(table.INPUTS, self.display.get("INPUTSEL"))
        temperature = code_for(table.COLOR_TEMPERATURES, self.display.get("WBSEL"))
        return bytes([0x70, 0x03, source << 4 | temperature, 0x05])

    def _white_balance(self, data):
        require(data == b"\x04", "another request than 04")
        self.display.log_request("get", "WHITEBALANCE")
        return b"\x71\x04" + pack_white_balance(self.display.values)

    def _remote_status(self, data):
        require(not data, "the wrong length")
        self.display.log_request("get", "REMOTE")
        return b"\x7e\x06" if self.display.get("REMOTE") == "ON" else b"\x7e\x0a"
