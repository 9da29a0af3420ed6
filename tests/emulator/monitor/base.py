"""What the monitors on SDCP version 3 have in common."""

from ..display import Display
from ..sdcp import SDCP_PORT
from ..tcp import TcpServer
from . import table
from .queue import CommandQueue
from .udp import BroadcastListener
from .vmc import Vmc


class VmcMonitor(Display):
    """A monitor that takes VMC text over TCP and in broadcasts.

    Its `table` has `STATSET`, `KEYS` and `KNOBS`, the texts that it understands.

    Attributes:
        tells_identity: `STATget MODEL` and `SERIAL` are answered.
    """

    category = 0x0B
    # Its queue sets the pace, for keys as for other commands.
    key_gap = 0

    def __init__(
        self,
        model,
        *,
        port=SDCP_PORT,
        unit_id=1,
        group_id=1,
        tells_identity=False,
        sdap_version=4,
        **options,
    ):
        super().__init__(model, sdap_version=sdap_version, **options)
        self.unit_id = unit_id
        self.group_id = group_id
        self.tells_identity = tells_identity
        self.values = dict(self.table.FACTORY)
        self._queue = CommandQueue()
        self.server = TcpServer(self, Vmc, port)
        self.endpoints += [self.server, BroadcastListener(self)]

    @property
    def port(self):
        return self.server.port

    def get(self, item):
        return self.values.get(item)

    def set(self, item, value):
        """Change a setting at the monitor itself, which no log shows."""
        self.values[item] = value

    def heeds(self, unit):
        """Return whether it takes a command that is addressed to this unit ID."""
        return True

    def handle_set(self, item, value):
        raise NotImplementedError

    def handle_text(self, text):
        """Act on a VMC command, and return the reply's text."""
        category, _, command = text.rstrip("\0 ").partition(" ")
        if category == "STATget":
            self.log_request("get", command)
            return f"STATret {self._status(command)}"
        item, _ = self.table.STATSET.get(command, (None, None))
        if not self._queue.admit(item):
            self.log_violation(f"{text!r} was discarded, as the queue was full")
        elif category == "STATset" and command in self.table.STATSET:
            self.handle_set(*self.table.STATSET[command])
        elif (category == "INFOknob" and command in self.table.KNOBS) or (
            category == "INFObutton" and command in self.table.KEYS
        ):
            self.log_request("key", command)
            if self.power == "on":
                self._press(command)
            self.log_key(command)
        else:
            self.log_violation(f"{text!r} is not a command of the {self.model}")
        return ""

    def _status(self, query):
        known = {"MODEL": self.model, "SERIAL": self.serial}
        if self.tells_identity and query in known:
            return f"{query} {known[query]}"
        # The manual promises some data, even for what does not exist.
        return f"{query} 0"

    def _press(self, key):
        if key in self.table.KNOBS:
            item, step = self.table.KNOBS[key]
            if self.get(item) + step in table.NUMBERS[item]:
                self.set(item, self.get(item) + step)
