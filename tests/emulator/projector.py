"""A projector's state machine, the same behind every wire."""

from .alarm import Alarm, now
from .display import Display
from .infrared import InfraredListener
from .memory import INPUT, PICTURE_MODE, Memory
from .refusal import Reason, RefusedError, UnheardError
from .sdcp import SDCP_PORT, Sdcp
from .serial_port import SerialPort
from .simplified import Simplified
from .sirc import SircError, keys_in
from .table import Power
from .tables import table_for
from .tcp import TcpServer
from .wake import WakeOnLan

STATUS_ERROR, STATUS_POWER, POWER = 0x0101, 0x0102, 0x0130
STANDBY, START_UP, STARTUP_LAMP, POWER_ON, COOLING_1, COOLING_2 = range(6)
POWER_STATES = ("standby", "starting", "on", "cooling")
KEY_CATEGORIES = (0x17, 0x19, 0x1B)
REPEAT_WINDOW = 10


class Projector(Display):
    """A projector. `handle_*` are for dialects; the other methods are for tests.

    With `port=None` it has no network, and without a `device` no serial line. An
    emitter in another process reaches `hear_infrared` through UDP `infrared_port`.

    Attributes:
        warm_up: Seconds from power-on to "on", `report_lag` included.
        report_lag: Seconds for which the status still says standby.
        acknowledges_keys: A key draws a reply, which the manuals say it does not.
        deep_standby: In standby, the table's `send_twice` commands must be repeated.
        low_standby: In standby, it hears only the table's `low_standby_keys`.
        not_applicable: Items to refuse for now (0180).
        without_signal: Inputs on which it refuses the picture mode and its values.
        memory: Its values by address. `memory.whole()` returns them all.
        unknown_items: Items to refuse as if the model lacked them (0101).
        naks: The NAK code with which to answer an item in the 8-byte frame.
        ignores_other_categories: A wrong SDCP category draws silence, not 1002.
        wakes_to: What Wake-on-LAN does: "on", "standby" (it only joins the network)
            or "nothing". With None, nothing listens for it.
        wake_delay: Seconds from a magic packet to its effect.
    """

    picture_mode_item = 0x0002
    dynamic_range_items = (0x006E, 0x006F)

    def __init__(
        self,
        model="VPL-VW520",
        *,
        table=None,
        port=SDCP_PORT,
        device=None,
        infrared_port=None,
        power="standby",
        warm_up=21,
        report_lag=10,
        cooling=120,
        acknowledges_keys=False,
        deep_standby=False,
        low_standby=False,
        wakes_to=None,
        wake_delay=3,
        **options,
    ):
        super().__init__(model, **options)
        self.table = table or table_for(model)
        if device and not self.table.has_serial_port:
            raise ValueError(f"The {model} has no serial port")
        if low_standby and not self.table.low_standby_keys:
            raise ValueError(f"The {model} has no low standby mode")
        self.warm_up = warm_up
        self.report_lag = report_lag
        self.cooling = cooling
        self.acknowledges_keys = acknowledges_keys
        self.deep_standby = deep_standby
        self.low_standby = low_standby
        self.reply_gap = self.table.reply_gap
        self.not_applicable = set()
        self.without_signal = set()
        self.unknown_items = set()
        self.ignores_other_categories = False
        self.naks = {}
        self.server = self.line = None
        if self.table.networked and port is not None:
            self.server = TcpServer(self, Sdcp, port)
            self.endpoints.append(self.server)
        if device:
            self.line = SerialPort(self, Simplified, device)
            self.endpoints.append(self.line)
        if infrared_port:
            self.endpoints.append(InfraredListener(self, infrared_port))
        self.wakes_to = wakes_to
        self.wake_delay = wake_delay
        self._waking = False
        self.wake_on_lan = WakeOnLan(self)
        if wakes_to:
            self.endpoints.append(self.wake_on_lan)
        self.memory = Memory(self.table)
        self._next_phase = Alarm()
        self._unheard = None
        self.set_power(power)

    async def start(self):
        await super().start()
        if self.power in ("starting", "cooling"):
            self.set_power(self.power)

    async def stop(self):
        self._next_phase.cancel()
        await super().stop()

    @property
    def port(self):
        return self.server.port if self.server else None

    @property
    def power(self):
        """The true state, which the status item may lag behind."""
        return self._power

    @property
    def power_status(self):
        return self.get(STATUS_POWER)

    @property
    def error_status(self):
        return self.get(STATUS_ERROR)

    def set_power(self, state):
        """Enter a state at once. "starting" and "cooling" then run their course."""
        if state not in POWER_STATES:
            raise ValueError(f"Power is one of {POWER_STATES}, not {state!r}")
        self._run_phases(self._phases_from(state, report_lag=0))

    def get(self, item):
        return self.memory.get(item)

    def set(self, item, value):
        """Store any value, even one that the table lacks, in any power state."""
        self.memory.set(item, value)

    def dump(self):
        """Return every setting as this input's modes show it: {mode: {item: value}}."""
        return self.memory.dump()

    def factory_reset(self):
        """Reset every setting. Power, hours and faults stay."""
        self.memory.factory_reset()

    def ir(self, key):
        """Press a key on the infrared remote, which no log shows."""
        effect = self.table.keys[key].effect
        if isinstance(effect, Power):
            self._switch(self.power == "standby" if effect.on is None else effect.on)
        elif effect and self.power == "on" and self._applies(effect.item):
            allowed = self.table.items[effect.item].allowed
            self.set(effect.item, effect.next_value(allowed, self.get(effect.item)))

    def hear_infrared(self, timings):
        """Act on an emitter's raw timings. What it would ignore is a violation."""
        try:
            keys = keys_in(timings)
        except SircError as error:
            self.log_violation(f"in an infrared signal, {error}")
            return
        for key in keys:
            if key in self.table.keys:
                self.log_key(key)
                self.ir(key)
            else:
                self.log_violation(f"{self.model} has no key {key:04X}")

    def wake(self):
        """Act on a magic packet."""
        if self.power == "standby" and not self._unplugged and not self._waking:
            self._waking = True
            self._next_phase.set(self.wake_delay, self._finish_waking)

    def _finish_waking(self):
        self._waking = False
        if self.wakes_to == "on":
            self._switch(True)
        elif self.wakes_to == "standby":
            self._woken = True
            self._update_network()

    def is_key(self, number):
        return number >> 8 in KEY_CATEGORIES

    def acknowledges(self, key):
        return self.acknowledges_keys and key not in self.table.unanswered_keys

    def reply_time(self, kind, on_the_wire=0):
        # A latency that a test gives as a number is exact.
        extra = self.table.extra_reply_time if callable(self.latency) else 0
        return super().reply_time(kind, on_the_wire) + extra

    def handle_get(self, number):
        """Return an item's 16 bits."""
        self.log_request("get", number)
        self._wake_for("get", number)
        item = self.table.items.get(number)
        if number in self.table.keys or (item and not item.readable):
            self._reject(Reason.WRONG_ACCESS, f"get of set-only item {number:04X}")
        if item is None:
            # Reading is how a controller learns what a model has, so no rule is broken.
            raise RefusedError(Reason.UNKNOWN_ITEM)
        self._require_available(item)
        return self.get(number) & 0xFFFF

    def handle_set(self, number, word):
        item = self.table.items.get(number)
        value = item.decode(word) if item else word
        self.log_request("set", number, value)
        if item is None:
            self._reject(Reason.UNKNOWN_ITEM, f"{self.model} has no item {number:04X}")
        if not item.writable:
            self._reject(Reason.WRONG_ACCESS, f"set of get-only item {number:04X}")
        if value not in item.allowed:
            self._reject(Reason.OUT_OF_RANGE, f"{item.name} has no value {value}")
        self._wake_for("set", number, value)
        self._require_available(item)
        if number == POWER:
            if not self._switch(bool(value)):
                raise RefusedError(Reason.NOT_APPLICABLE)
        elif item.readable:
            self.set(number, value)
        for target in self.table.items.keys() & item.resets:
            self.memory.reset(target)
        self.log_write(number, value)

    def handle_key(self, number, word):
        self.log_request("key", number, word)
        if number not in self.table.keys:
            self.log_violation(f"{self.model} has no key {number:04X}")
        elif word:
            self.log_violation(f"key {number:04X} has data {word:04X}, not 0000")
        else:
            self._wake_for("key", number)
            self.log_key(number)
            self.ir(number)

    def refuse_if_told_to(self, number):
        if number in self.unknown_items:
            raise RefusedError(Reason.UNKNOWN_ITEM)
        if not self._applies(number):
            raise RefusedError(Reason.NOT_APPLICABLE)

    def _applies(self, number):
        if self.without_signal and self.get(INPUT) in self.without_signal:
            item = self.table.items.get(number)
            if number == PICTURE_MODE or (item and item.per_mode):
                return False
        return number not in self.not_applicable

    def _reject(self, reason, rule):
        self.log_violation(rule)
        raise RefusedError(reason)

    def _require_available(self, item):
        self.refuse_if_told_to(item.number)
        if self.power != "on" and not item.in_standby:
            raise RefusedError(Reason.NOT_APPLICABLE)

    def _wake_for(self, kind, number, value=None):
        """Sleep through what a low or a deep standby does not hear.

        In deep standby, a footnoted command gets through only the second time.
        """
        low = self.low_standby and self.power == "standby"
        if low and number not in self.table.low_standby_keys:
            raise UnheardError
        asleep = self.deep_standby and self.power == "standby"
        if not asleep or number not in self.table.send_twice:
            return
        command = (kind, number, value)
        previous, deadline = self._unheard or (None, None)
        if command != previous or now() > deadline:
            self._unheard = (command, now() + REPEAT_WINDOW)
            raise UnheardError
        self._unheard = None

    def _switch(self, on):
        """Obey a power command; return False if it cannot be obeyed now."""
        if self.power == ("cooling" if on else "starting"):
            return False
        if on and self.power == "standby":
            self._run_phases(self._phases_from("starting", self.report_lag))
        elif not on and self.power == "on":
            self.set_power("cooling")
        return True

    def _phases_from(self, state, report_lag):
        """List (true state, reported status, seconds) up to the next steady state."""
        lag = min(report_lag, self.warm_up)
        on, standby = ("on", POWER_ON, None), ("standby", STANDBY, None)
        phases = {
            "standby": [standby],
            "starting": [
                ("starting", STANDBY, lag),
                ("starting", START_UP, (self.warm_up - lag) / 2),
                ("starting", STARTUP_LAMP, (self.warm_up - lag) / 2),
                on,
            ],
            "on": [on],
            "cooling": [
                ("cooling", COOLING_1, self.cooling / 2),
                ("cooling", COOLING_2, self.cooling / 2),
                standby,
            ],
        }[state]
        return [phase for phase in phases if phase[2] != 0]

    def _run_phases(self, phases):
        (self._power, status, seconds), *later = phases
        self._waking = self._woken = False
        self.set(STATUS_POWER, status)
        self._next_phase.cancel()
        if later and self.running:
            self._next_phase.set(seconds, self._run_phases, later)
        self._update_network()
        self._send_withheld()

    def _wants_network(self):
        asleep = self._leaves_network_in_standby and self.power == "standby"
        return super()._wants_network() and (self._woken or not asleep)
