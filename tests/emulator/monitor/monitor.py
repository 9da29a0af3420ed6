"""The PVM-2551MD's state, the same behind every wire."""

from ..serial_port import SerialPort
from . import table
from .base import VmcMonitor
from .memories import Memories
from .stx import Stx


class Monitor(VmcMonitor):
    """A monitor. It is always on, and starts in local mode.

    Attributes:
        memories: `control_shift`, 6 or 5, is the lowest bit of their control field.
        adjusting: An automatic adjustment is running, so serial commands draw a NAK.
        adjustment_fails: The chroma adjustment runs, and then draws a NAK.
        stays_local: REMOTE ON draws a NAK.
    """

    table = table

    def __init__(self, model="PVM-2551MD", *, device=None, control_shift=6, **options):
        super().__init__(model, **options)
        self.adjusting = False
        self.adjustment_fails = False
        self.stays_local = False
        self.power = "on"
        self.power_status = 1
        self._kept = {}
        self.memories = Memories(self, control_shift)
        self.line = SerialPort(self, Stx, device) if device else None
        if self.line:
            self.endpoints.append(self.line)

    def set(self, item, value):
        """Change a setting at the monitor itself, which no log shows."""
        if item == "INPUTSEL":
            self._select(value)
        self.values[item] = value

    def get_on(self, source, item):
        """Return what an input has of an item that is kept for each input."""
        place = table.place_of(item, source)
        if place == table.place_of(item, self.values["INPUTSEL"]):
            return self.values.get(item)
        return self._kept.get(place, table.FACTORY[item])

    def _select(self, source):
        coming = {item: self.get_on(source, item) for item in table.FOR_EACH_INPUT}
        for item in table.FOR_EACH_INPUT:
            self._kept[table.place_of(item, self.values["INPUTSEL"])] = self.get(item)
        self.values.update(coming)

    def handle_set(self, item, value):
        self.log_request("set", item, value)
        if item == "RESET":
            self.values.update({name: table.FACTORY[name] for name in table.GEOMETRY})
        elif item not in table.ACTIONS:
            self.set(item, value)
        self.log_write(item, value)
