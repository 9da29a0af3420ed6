"""Where a CRT projector keeps its values.

Its manual has every command name the video memory, colour or slot that it means, and
keeps nothing apart by input. So an address is a cell followed by those selectors.
"""

from itertools import product

from . import table

ADJUSTMENT_DEFAULT = 50
ADJUSTMENTS = {
    cell
    for number, command in table.COMMANDS.items()
    if number >> 8 == 0x30
    for cell in command.cells
}


def _addresses(command):
    cells = command.cells.values() if isinstance(command.cells, dict) else command.cells
    return [
        cell if isinstance(cell, tuple) else (cell, *command.implied, *chosen)
        for cell in cells
        for chosen in product(*command.selectors)
    ]


SETTINGS = dict.fromkeys(
    address
    for command in table.COMMANDS.values()
    if command.writes
    for address in _addresses(command)
    if address[0] not in ("power", "dummy")
)


class CrtMemory:
    """Only changes are stored; every other address is at its default."""

    def __init__(self):
        self._cells = {("signal_stable",): 1, ("signal",): 0x10, ("signal_act",): 0x10}

    def at(self, address):
        name = address[0]
        default = ADJUSTMENT_DEFAULT if name in ADJUSTMENTS else 0
        return self._cells.get(address, table.ALLOWED.get(name, [default])[0])

    def put(self, address, value):
        self._cells[address] = value

    def whole(self):
        """Return {address: value} for every cell that a command can write."""
        return {address: self.at(address) for address in SETTINGS}
