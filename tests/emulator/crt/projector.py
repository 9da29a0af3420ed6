"""A CRT projector's memory, and what each command does to it."""

import math

from ..alarm import now
from ..display import CLOCK_TOLERANCE, Display
from ..serial_port import SerialPort
from . import table
from .frame import CommandBlocks, Nak, NakError
from .keys import EFFECTS, KEYS
from .memory import CrtMemory

MODELS = ("VPH-G70", "VPH-D50")
SENSE, SELECT, SIRCS, MEMORY_WRITE = 0x11, 0x13, 0x16, 0x32
POWER_SENSE, POWER_SENSE_AT_SETTER, SWITCHER_SENSE = 0x110B, 0x110A, 0x1181
IN_STANDBY = {0x1100, 0x1108, 0x110A, 0x110B, 0x1117, 0x130A, 0x1615, 0x162E, 0x162F}
SIRCS_GAP = 0.18
SIRCS_FRAME = 0.045
TICKS_AN_HOUR = 360_000
SIGNAL_CELLS = ("signal", "signal_act", "signal_stable")


class CrtProjector(Display):
    """Logs a command as its number, and its data as hex.

    Attributes:
        write_time: The least seconds that a selection or a memory write takes.
        limits: The range of an active memory cell, by name. The default is any byte.
        without_signal: Inputs on which it reports no signal.
        memory: Its values by address. `memory.whole()` returns them all.
        refusals: The NAK with which to answer a command number.
        garble: Turns each reply into the bytes that reach the controller.
        sense_needs_byte: A sense with no data draws a size error.
        power_sense_at_setter: The power sense is 11 0A, and 11 0B is undefined.
        swaps_addresses: A reply names the controller first.
    """

    # Only the next key has to wait, which `_press` checks.
    key_gap = 0
    table = table

    def __init__(
        self,
        model="VPH-G70",
        *,
        device,
        baud_rate=38400,
        power="standby",
        write_time=0.8,
        sense_needs_byte=False,
        power_sense_at_setter=False,
        swaps_addresses=True,
        **options,
    ):
        if model not in MODELS:
            raise ValueError(f"The CRT projectors are {MODELS}, not {model!r}")
        super().__init__(model, **options)
        self.write_time = write_time
        self.sense_needs_byte = sense_needs_byte
        self.power_sense_at_setter = power_sense_at_setter
        self.swaps_addresses = swaps_addresses
        self.set_name = f"{model}Q"
        self.versions = [b"1.10", b"1.20", b"1.30", b"1.40"]
        self.frequencies = (31.5, 59.9)
        self.operation_hours = 4321
        self.tube_hours = (1200, 1300, 1400)
        self.limits = {}
        self.refusals = {}
        self.garble = bytes
        self.line = SerialPort(self, CommandBlocks, device, baud_rate)
        self.endpoints.append(self.line)
        self.without_signal = set()
        self.memory = CrtMemory()
        self._writing = False
        self._key_answered = -math.inf
        self._key_held_until = -math.inf
        self.set_power(power)

    def reply_time(self, kind, on_the_wire=0):
        seconds = super().reply_time(kind, on_the_wire)
        if self._writing and kind != "refusal":
            seconds = max(seconds, self.write_time * self._chance.uniform(1, 1.1))
        if kind == "key":
            self._key_answered = now() + seconds
        return seconds

    @property
    def power(self):
        return "on" if self.get("power") else "standby"

    def set_power(self, state):
        if state not in ("standby", "on"):
            raise ValueError(f"Power is standby or on, not {state!r}")
        self.set("power", int(state == "on"))

    def get(self, name, *selectors):
        if name in SIGNAL_CELLS and self.get("input") in self.without_signal:
            return 0
        return self.memory.at((name, *selectors))

    def set(self, name, value, *selectors):
        """Store any byte, in any power state."""
        self.memory.put((name, *selectors), value)

    def reject(self, nak, rule):
        self.log_violation(rule)
        raise NakError(nak)

    def handle(self, number, data):
        """Return the reply's data, or None for a plain acknowledgement."""
        command = table.COMMANDS.get(number)
        kind = "set" if command and command.writes else "get"
        if number >> 8 == SIRCS:
            kind = "key"
        self.log_request(kind, number, data.hex(" ") or None)
        self._writing = number >> 8 in (SELECT, MEMORY_WRITE)
        self._refuse_if_unable(number)
        if kind == "key":
            return self._press(number, data)
        if kind == "set":
            return self._write(number, command, data)
        if not (command and command.selectors):
            if data != (b"\x00" if self.sense_needs_byte else b""):
                raise NakError(Nak.SIZE)
            data = b""
        if number in table.REPORTS:
            return self._report(table.REPORTS[number])
        cells, _ = self._address(number, command, data)
        return bytes(self.get(*cell) for cell in cells)

    def _refuse_if_unable(self, number):
        if number in self.refusals:
            raise NakError(self.refusals[number])
        absent = POWER_SENSE if self.power_sense_at_setter else POWER_SENSE_AT_SETTER
        if number == absent:
            raise NakError(Nak.UNDEFINED_COMMAND)
        if table.name_of(number) is None:
            # Reading is how a controller learns what a model has.
            if number >> 8 in (SELECT, SIRCS, MEMORY_WRITE):
                self.log_violation(f"{self.model} has no command {number:04X}")
            raise NakError(Nak.UNDEFINED_COMMAND)
        if self.power != "on" and number not in IN_STANDBY:
            raise NakError(Nak.HEAD_OFF)

    def _address(self, number, command, data):
        """Return the cells that a command's selectors choose, and the other data."""
        picks_one = isinstance(command.cells, dict)
        choices = command.selectors + ((command.cells,) if picks_one else ())
        count = 1 if picks_one else len(command.cells)
        if len(data) != len(choices) + (count if command.writes else 0):
            self.reject(Nak.SIZE, f"{number:04X} does not take {len(data)} bytes")
        chosen, values = list(data[: len(choices)]), data[len(choices) :]
        if any(byte not in among for byte, among in zip(chosen, choices, strict=True)):
            self.reject(Nak.SELECT, f"{number:04X} cannot select {chosen}")
        if number == SWITCHER_SENSE and chosen[0] == 2:
            chosen[0] = 3
        names = [command.cells[chosen.pop()]] if picks_one else command.cells
        return [
            name if isinstance(name, tuple) else (name, *command.implied, *chosen)
            for name in names
        ], values

    def _write(self, number, command, data):
        cells, values = self._address(number, command, data)
        stored = []
        for (name, *selectors), value in zip(cells, values, strict=True):
            if value not in table.ALLOWED.get(name, table.BYTE):
                self.reject(Nak.RANGE_OVER, f"{name} has no value {value}")
            low, high = self.limits.get(name, (0, 255))
            stored.append((name, min(max(value, low), high), *selectors))
        for cell in stored:
            self.set(*cell)
        self.log_write(number, data.hex(" "))
        if bytes(cell[1] for cell in stored) != values:
            raise NakError(Nak.RANGE_OVER)

    def _press(self, number, data):
        if len(data) != 2:
            self.reject(Nak.SIZE, f"key {number:04X} has {len(data)} bytes, not 2")
        if data[0] not in table.FLAG:
            self.reject(Nak.SELECT, f"key {number:04X} is neither pressed nor held")
        if (gap := now() - self._key_answered) < SIRCS_GAP + CLOCK_TOLERANCE:
            self.reject(
                Nak.SIRCS_BUSY, f"key {number:04X} came {gap * 1000:.1f} ms after one"
            )
        if now() < self._key_held_until:
            self.reject(Nak.SIRCS_BUSY, f"key {number:04X} came while one was held")
        is_held, repeats = data
        self._key_held_until = now() + is_held * repeats * SIRCS_FRAME
        self.log_key(number)
        if effect := EFFECTS.get(KEYS[number]):
            cell, value = effect
            self.set(cell, 1 - self.get(cell) if value is None else value)

    def _report(self, name):
        def ticks(hours):
            return (round(hours * TICKS_AN_HOUR) % 2**32).to_bytes(4)

        processors = ("main_version", "regi_version", "osd_version", "comm_version")
        return {
            "device_type": self.set_name.encode() + self.serial.to_bytes(4),
            "all_versions": b"".join(self.versions),
            **dict(zip(processors, self.versions, strict=True)),
            "device_index": b"\x00\x01",
            "frequencies": b"".join(
                round(each * 10).to_bytes(2) for each in self.frequencies
            ),
            "operation_time": ticks(self.operation_hours),
            "crt_time": b"".join(map(ticks, self.tube_hours)),
        }[name]
