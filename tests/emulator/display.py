"""What every display has: an identity, logs, reply times and endpoints."""

import math
from random import Random
from typing import NamedTuple

from .alarm import Alarm, now
from .mischief import Mischief
from .sdap import SDAP_TARGET, send_advertisement
from .timing import SETTLING_TIME, uneven

# Forgives the rounding of float times, and nothing more.
CLOCK_TOLERANCE = 1e-6
# Seconds without a command after which a display in low-power standby dozes.
DOZES_AFTER = 60


class Request(NamedTuple):
    time: float
    kind: str
    item: int
    value: int | str | None


class Exchange(NamedTuple):
    """When a request came and its reply left. A greeting or a proof has no request."""

    asked: float
    answered: float
    request: Request | None


class Display:
    """A display on the network.

    Attributes:
        endpoints: Its wires. Each has `open()`, `close()` and `networked`.
        observers: Called with `kind` and its details at each change and violation.
        latency: A function like `timing.uneven`, to which a serial line adds the time
            that its bytes take. Or a number: the seconds that every reply takes.
        exchanges: The times that its replies really took.
        mischief: The faults that befall its replies.
        allow_list_blocks: Connections are accepted, then closed without a byte.
        single_connection: So is every connection but the first.
        key_reply_delay: Seconds by which a key's reply trails, while others pass it.
        silent_while_starting: It is stalled for as long as its power is "starting".
        standby_silence: Seconds for which the first command after a pause in standby
            stalls it. That command is lost too.
    """

    category = 0x0A
    key_gap = 0.045
    reply_gap = 0
    key_reply_delay = 0
    picture_mode_item = None
    dynamic_range_items = ()
    power_status = 0xFFFF
    error_status = 0

    def __init__(
        self,
        model,
        *,
        serial=5000123,
        host="127.0.0.1",
        community="SONY",
        location="Cinema",
        mac="94:db:56:00:00:01",
        latency=uneven,
        seed=None,
        idle_timeout=30,
        sdap_version=1,
        advertise_every=None,
        advertise_target=SDAP_TARGET,
        allow_list_blocks=False,
        single_connection=False,
        leaves_network_in_standby=False,
        silent_while_starting=False,
        standby_silence=0,
    ):
        self.model = model
        self.serial = serial
        self.host = host
        self.community = community
        self.location = location
        self.mac = mac
        self.latency = latency
        self._chance = Random(serial if seed is None else seed)
        self._settled_at = -math.inf
        self.idle_timeout = idle_timeout
        self.sdap_version = sdap_version
        self.advertise_target = advertise_target
        self.allow_list_blocks = allow_list_blocks
        self.single_connection = single_connection
        self.silent_while_starting = silent_while_starting
        self.standby_silence = standby_silence
        self._leaves_network_in_standby = leaves_network_in_standby

        self.received = []
        self.requests = []
        self.exchanges = []
        self.writes = []
        self.keys = []
        self.violations = []
        self.connections = 0
        self.open_connections = 0
        self.observers = []
        self.mischief = Mischief()

        self.endpoints = []
        self.running = False
        self.on_network = False
        self._unplugged = False
        self._last_key_time = self._last_command_time = -math.inf
        self._last_reply_time = -math.inf
        self._stall_end = Alarm()
        self._withheld = []
        self._advertise_every = advertise_every
        self._next_advertisement = Alarm()

    async def __aenter__(self):
        await self.start()
        return self

    async def __aexit__(self, *_):
        await self.stop()

    async def start(self):
        self.running = True
        try:
            for endpoint in self.endpoints:
                if not endpoint.networked:
                    endpoint.open()
            # Even a display that sleeps off the network has to learn its port.
            self._set_on_network(True)
            self._update_network()
            self._keep_advertising()
        except Exception:
            await self.stop()
            raise

    async def stop(self):
        self.running = self.on_network = False
        self._next_advertisement.cancel()
        self._stall_end.cancel()
        for endpoint in self.endpoints:
            endpoint.close()

    def stall(self, seconds):
        """Take connections and bytes, but neither greet, act nor answer for a time.

        Requests that come meanwhile are lost. A greeting, or a reply that was already
        owed, is sent when the stall ends.
        """
        self._stall_end.set(seconds, self._send_withheld)

    @property
    def stalled(self):
        starting = self.silent_while_starting and self.power == "starting"
        return starting or self._stall_end.pending

    def after_stall(self, send):
        """Call `send` now, or as soon as the display is no longer stalled."""
        self._withheld.append(send)
        self._send_withheld()

    def _send_withheld(self):
        while self._withheld and not self.stalled:
            self._withheld.pop(0)()

    def note_command(self):
        """Return whether a command finds it dozing, and begin any standby silence."""
        pause, self._last_command_time = now() - self._last_command_time, now()
        dozing = self.power == "standby" and pause > DOZES_AFTER
        if dozing and self.standby_silence:
            self.stall(self.standby_silence)
        return dozing

    @property
    def leaves_network_in_standby(self):
        return self._leaves_network_in_standby

    @leaves_network_in_standby.setter
    def leaves_network_in_standby(self, leaves):
        self._leaves_network_in_standby = leaves
        self._update_network()

    async def leave_network(self):
        self._unplugged = True
        self._update_network()

    async def join_network(self):
        self._unplugged = False
        self._update_network()

    async def move_to(self, host):
        self._set_on_network(False)
        self.host = host
        self._update_network()

    def _wants_network(self):
        return self.running and not self._unplugged

    def _update_network(self):
        self._set_on_network(self._wants_network())

    def _set_on_network(self, present):
        if present == self.on_network:
            return
        for endpoint in self.endpoints:
            if endpoint.networked:
                (endpoint.open if present else endpoint.close)()
        self.on_network = present

    def advertise(self, target=None):
        """Announce the display, whether or not it is listening."""
        send_advertisement(self, target or self.advertise_target)

    @property
    def advertise_every(self):
        """Seconds between advertisements, the first of which goes at once."""
        return self._advertise_every

    @advertise_every.setter
    def advertise_every(self, seconds):
        self._advertise_every = seconds
        self._keep_advertising()

    def _keep_advertising(self):
        self._next_advertisement.cancel()
        if self.running and self._advertise_every:
            if self.on_network:
                self.advertise()
            self._next_advertisement.set(self._advertise_every, self._keep_advertising)

    def reply_time(self, kind, on_the_wire=0):
        """Return the seconds until a reply, whose `kind` is one of `timing.SPREADS`."""
        if callable(self.latency):
            return self.latency(self._chance, kind) + on_the_wire
        return 0 if kind == "greeting" else self.latency

    def kind_of_reply(self, request):
        """Return what the time depends on, for a request that was not refused."""
        match request.kind:
            case "get":
                return "query_while_settling" if now() < self._settled_at else "query"
            case "set" if request.item == self.picture_mode_item:
                return "new_picture_mode"
            case "range":
                return "info"
        return request.kind

    def log_received(self, raw):
        self.received.append(raw)
        gap = now() - self._last_key_time
        if gap < self.key_gap - CLOCK_TOLERANCE:
            self.log_violation(f"{raw.hex(' ')} came {gap * 1000:.1f} ms after a key")
        gap = now() - self._last_reply_time
        if gap < self.reply_gap - CLOCK_TOLERANCE:
            self.log_violation(f"{raw.hex(' ')} came {gap * 1000:.1f} ms after a reply")

    def log_reply(self, asked, request):
        self._last_reply_time = now()
        self.exchanges.append(Exchange(asked, now(), request))

    def log_request(self, kind, item, value=None):
        self.requests.append(Request(now(), kind, item, value))
        if kind == "key":
            self._last_key_time = now()

    def log_write(self, item, value):
        self.writes.append((item, value))
        if item in self.dynamic_range_items:
            self._settled_at = now() + SETTLING_TIME
        self._tell_observers(kind="set", item=item, value=value)

    def log_key(self, item):
        self.keys.append(item)
        self._tell_observers(kind="key", item=item, value=None)

    def log_violation(self, rule):
        self.violations.append(rule)
        self._tell_observers(kind="violation", item=None, value=rule)

    def clear_logs(self):
        """Forget the traffic so far, but no violation."""
        for log in (
            self.received,
            self.requests,
            self.exchanges,
            self.writes,
            self.keys,
        ):
            log.clear()

    def _tell_observers(self, **event):
        for observer in self.observers:
            observer(**event)
