"""A monitor's state, the same behind every wire."""

from ..display import Display
from ..sdcp import SDCP_PORT
from ..serial_port import SerialPort
from ..tcp import TcpServer
from . import table
from .memories import Memories
from .queue import CommandQueue
from .stx import Stx
from .udp import BroadcastListener
from .vmc import Vmc


class Monitor(Display):
    """A monitor. It is always on, and starts in local mode.

    Attributes:
        tells_identity: `STATget MODEL` and `SERIAL` are answered, as on its siblings.
        memories: `control_shift`, 6 or 5, is the lowest bit of their control field.
        adjusting: An automatic adjustment is running, so serial commands draw a NAK.
        adjustment_fails: The chroma adjustment runs, and then draws a NAK.
        stays_local: REMOTE ON draws a NAK.
    """

    category = 0x0B
    # Its queue sets the pace, for keys as for other commands.
    key_gap = 0
    table = table

    def __init__(
        self,
        model="PVM-2551MD",
        *,
        port=SDCP_PORT,
        device=None,
        unit_id=1,
        group_id=1,
        tells_identity=False,
        control_shift=6,
        sdap_version=4,
        **options,
    ):
        super().__init__(model, sdap_version=sdap_version, **options)
        self.unit_id = unit_id
        self.group_id = group_id
        self.tells_identity = tells_identity
        self.adjusting = False
        self.adjustment_fails = False
        self.stays_local = False
        self.power = "on"
        self.power_status = 1
        self.values = dict(table.FACTORY)
        self._kept = {}
        self._queue = CommandQueue()
        self.memories = Memories(self, control_shift)
        self.server = TcpServer(self, Vmc, port)
        self.endpoints += [self.server, BroadcastListener(self)]
        self.line = SerialPort(self, Stx, device) if device else None
        if self.line:
            self.endpoints.append(self.line)

    @property
    def port(self):
        return self.server.port

    def get(self, item):
        return self.values.get(item)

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

    def handle_text(self, text):
        """Act on a VMC command, and return the reply's text."""
        category, _, command = text.rstrip("\0 ").partition(" ")
        if category == "STATget":
            self.log_request("get", command)
            known = {"MODEL": self.model, "SERIAL": self.serial}
            if self.tells_identity and command in known:
                return f"STATret {command} {known[command]}"
            # The manual promises some data, even for what does not exist.
            return f"STATret {command} 0"
        item, _ = table.STATSET.get(command, (None, None))
        if not self._queue.admit(item):
            self.log_violation(f"{text!r} was discarded, as the queue was full")
        elif category == "INFOknob" and command in table.KNOBS:
            self._turn_knob(command)
        elif category == "STATset" and command in table.STATSET:
            self.handle_set(*table.STATSET[command])
        elif category == "INFObutton" and command in table.KEYS:
            self.log_request("key", command)
            self.log_key(command)
        else:
            self.log_violation(f"{text!r} is not a command of the {self.model}")
        return ""

    def _turn_knob(self, command):
        self.log_request("key", command)
        item, step = table.KNOBS[command]
        if self.get(item) + step in table.NUMBERS[item]:
            self.set(item, self.get(item) + step)
        self.log_key(command)
