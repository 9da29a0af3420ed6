"""Plays a CRT projector. The manual's table says which cells a command reaches."""

from contextlib import suppress

from ..crt import table
from ..crt.frame import OPENING, CommandBlocks, reply_block
from ..crt.keys import EFFECTS, KEYS
from .player import Player, to_hex

DEVICE_TYPE = 0x1100
POWER_SENSES = (0x110A, 0x110B)
DATA, DONE = "10 20", "10 10 00"


class Blocks(CommandBlocks):
    def answer(self, request):
        if not request.startswith(OPENING):
            return None
        reply = self.display.play(to_hex(request[11:13] + request[17:-2]))
        if reply is None:
            return None
        _, kind, *data = bytes.fromhex(reply)
        return reply_block(kind, bytes(data))


def cells_of(request):
    """Return the cells that a request reaches, and its data after the selectors."""
    body = bytes.fromhex(request)
    command, data = table.COMMANDS.get(int.from_bytes(body[:2])), body[2:]
    if command is None:
        return [], data
    chosen, data = data[: len(command.selectors)], data[len(command.selectors) :]
    names = command.cells
    if isinstance(names, dict):
        names, data = [names.get(each) for each in data[:1]], data[1:]
    return [(name, *command.implied, *chosen) for name in names], data


class CrtPlayer(Player):
    dialects = {"serial": Blocks}
    not_now = "10 F0 02"
    unknown = "10 F0 01"

    def __init__(self, display):
        super().__init__(display)
        # For each cell's name, a request that has read it in some video memory.
        self._read_by = {
            name: request
            for replies in display.recording.situations.values()
            for request, reply in replies.items()
            if reply and reply.startswith(DATA)
            for name, *_ in cells_of(request)[0]
        }

    def answer(self, request):
        display, number = self.display, int.from_bytes(bytes.fromhex(request)[:2])
        command = table.COMMANDS.get(number)
        if number not in KEYS and not (command and command.writes):
            display.log_request("get", number)
            return self._read(request, number)
        display.log_request("key" if number in KEYS else "set", number, request[6:])
        with suppress(KeyError):
            if (reply := display.recorded(request)) != DONE:
                return reply
        if number not in KEYS:
            return self._write(request, number)
        display.log_key(number)
        name, value = EFFECTS.get(KEYS[number], (None, None))
        if name == "power":
            display.switch(None if value is None else bool(value))
        elif value is not None:
            display.change((name,), value)
        return DONE

    def _read(self, request, number):
        display = self.display
        cells, _ = cells_of(request)
        lasting = number in (DEVICE_TYPE, *POWER_SENSES)
        try:
            reply = display.recorded(request, lambda r: lasting or r == self.unknown)
        except KeyError:
            like = cells and self._read_by.get(cells[0][0])
            if not like or like == request:
                return display.refuse(request)
            display.miss(request, f"answered as {like}")
            reply = self.not_now
            with suppress(KeyError):
                reply = display.recorded(like)
        if number in POWER_SENSES and reply and reply.startswith((DATA, self.not_now)):
            if display.status == "on":
                return f"{DATA} 01"
            return reply if reply == self.not_now else f"{DATA} 00"
        if not reply or not reply.startswith(DATA):
            return reply
        data = bytearray.fromhex(reply)[2:]
        if number == DEVICE_TYPE:
            data[-4:] = display.serial.to_bytes(4)
        for at, cell in enumerate(cells[: len(data)]):
            data[at] = display.changed(cell, data[at])
        return f"{DATA} {to_hex(data)}".strip()

    def _write(self, request, number):
        display = self.display
        cells, values = cells_of(request)
        was_read = any(name in self._read_by for name, *_ in cells)
        if cells == [("power",)]:
            display.switch(any(values))
        elif display.power != "on":
            return self.not_now
        elif not (was_read or DONE in display.replies_to(request)):
            return display.refuse(request)
        for cell, value in zip(cells, values, strict=False):
            if cell != ("power",):
                display.change(cell, value)
        display.log_write(number, request[6:].lower())
        return DONE
