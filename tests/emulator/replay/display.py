"""A display that runs through a recording's situations."""

from itertools import pairwise
import math

from ..adcp.projector import ADVERTISED_POWER, FAILURES_TO_LOCK, LOCKED_FOR
from ..alarm import Alarm, now
from ..display import Display
from ..serial_port import SerialPort
from ..tcp import TcpServer
from .adcp import AdcpPlayer
from .crt import CrtPlayer
from .items import SdcpPlayer, SerialItemPlayer
from .monitor import StxPlayer, VmcPlayer

PLAYERS = {
    "adcp": AdcpPlayer,
    "sdcp": SdcpPlayer,
    "sdcp3": VmcPlayer,
    "serial_item": SerialItemPlayer,
    "serial_crt": CrtPlayer,
    "serial_monitor": StxPlayer,
}
# For a file that saw no change of power. A CRT projector has no such states.
USUAL_COURSES = {
    "on": [("startup", 0), ("on", 10)],
    "off": [("cooling1", 0), ("standby", 10)],
}
STANDBY = ("standby", "saving_standby")
ON = ("on_signal", "on", "on_no_signal")


class ReplayedDisplay(Display):
    """Its serial number, MAC address, community and password are invented.

    It is on the recording's wire: at `host`, or on a serial port at `device`.

    Attributes:
        unanswered: {request: what was done instead}, where the file had no reply.
        status: The power status that it reports.
        has_signal: A source is playing. It starts as it was when the file was made.
        password: ADCP's. None turns authentication off.
        warm_up, cooling: Seconds to which the recorded course is stretched, or None.
    """

    # The unit's own rules are unknown, so none counts as broken.
    key_gap = 0

    def __init__(
        self,
        recording,
        *,
        port=None,
        device=None,
        password="Projector",
        power=None,
        warm_up=None,
        cooling=None,
        **options,
    ):
        super().__init__(recording.model, idle_timeout=60, **options)
        self.recording = recording
        self.table = self.player = PLAYERS[recording.protocol](self)
        self.category = self.player.category
        if self.category != Display.category:
            self.sdap_version = 4
        self.unanswered = {}
        self.password, self.nonce = password, None
        self.password_attempts = self.failures_in_a_row = 0
        self.locked_until = -math.inf
        self.warm_up, self.cooling = warm_up, cooling
        seen = recording.situations
        self.has_signal = recording.situation != "on_no_signal" and (
            "on_signal" in seen or "on_no_signal" not in seen
        )
        self._standby = next((each for each in STANDBY if each in seen), "standby")
        self._changes = {}
        self._reply_ms = None
        self._next_stage = Alarm()
        self.server = self.line = None
        dialect = self.player.dialects[recording.wire]
        if recording.wire == "serial":
            if not device:
                raise ValueError("it was recorded on a serial port: use device=/PATH")
            self.line = SerialPort(self, dialect, device)
        else:
            port = self.player.port if port is None else port
            self.server = TcpServer(self, dialect, port)
        self.endpoints.append(self.server or self.line)
        was_on = recording.situation.startswith(("on", "startup", "switched_off"))
        self.set_power(power or ("on" if was_on else "standby"))

    async def stop(self):
        self._next_stage.cancel()
        await super().stop()

    @property
    def port(self):
        return self.server and self.server.port

    @property
    def power_status(self):
        return ADVERTISED_POWER.get(self.status, 0)

    def set_power(self, state):
        """Enter standby or on at once."""
        if state not in ("standby", "on"):
            raise ValueError(f"Power is standby or on, not {state!r}")
        self._next_stage.cancel()
        self.power, self.status = state, "on" if state == "on" else self._standby

    def switch(self, on):
        """Obey a power command, where None toggles; return False if it cannot now."""
        if on is None:
            on = self.power == "standby"
        if self.power == ("standby" if on else "on"):
            self.power = "starting" if on else "cooling"
            self._run(self._stages("on" if on else "off"))
        return (self.power in ("starting", "on")) == on

    def _stages(self, wish):
        """List (status, seconds) up to the next steady state."""
        if self.recording.protocol == "serial_crt" and not self.recording.courses[wish]:
            return []
        if not (course := self.recording.courses[wish]):
            self.miss(
                f"the course of power {wish}", f"took {USUAL_COURSES[wish][-1][1]} s"
            )
            course = USUAL_COURSES[wish]
        wanted, total = self.warm_up if wish == "on" else self.cooling, course[-1][1]
        scale = wanted / total if wanted is not None and total else 1
        return [(a[0], (b[1] - a[1]) * scale) for a, b in pairwise(course)]

    def _run(self, stages):
        if not stages:
            self.set_power("on" if self.power == "starting" else "standby")
            return
        (self.status, seconds), *rest = stages
        self._next_stage.set(seconds, self._run, rest)

    def _situations(self):
        """Return where the replies for now are, the most fitting first."""
        on = ON if self.has_signal else ("on_no_signal", "on")
        if self.power == "on":
            return (*on[:2], "standby_and_on", *on[2:])
        if self.power == "cooling" and self.status == "on":
            return "switched_off", *on, "standby_and_on"
        lagging = self.power == "starting" and self.status in STANDBY
        first = "switched_on" if lagging else self.status
        return first, self._standby, "standby_and_on"

    def recorded(self, request, is_lasting=lambda _reply: False):
        """Return the file's reply for now, or raise KeyError.

        Another situation's reply counts too if `is_lasting` says that it holds in all.
        """
        situations = self.recording.situations
        fitting = self._situations()
        for name in (*fitting, *situations):
            if request not in situations.get(name, ()):
                continue
            reply = situations[name][request]
            if name == "on_no_signal" and self.has_signal and self.power == "on":
                # What was refused for want of a signal may well answer with one.
                if reply == self.player.not_now:
                    continue
            elif name not in fitting and not (reply and is_lasting(reply)):
                continue
            return reply
        raise KeyError(request)

    def replies_to(self, request):
        """Return a request's replies in all situations."""
        situations = self.recording.situations.values()
        return [each[request] for each in situations if each.get(request)]

    def miss(self, request, instead):
        """Note, once, that the file has no answer, and what is done instead."""
        if request not in self.unanswered:
            self.unanswered[request] = instead
            self._tell_observers(kind="unanswered", item=request, value=instead)

    def refuse(self, request):
        """Refuse what the file cannot answer: for now, if another situation can."""
        if self.replies_to(request):
            self.miss(request, f"refused for now, as {self._situations()[0]} lacks it")
            return self.player.not_now
        self.miss(request, "refused as unknown")
        return self.player.unknown

    def changed(self, name, default=None, mode=None):
        """Return what a set has stored, in a picture mode or else in all."""
        return self._changes.get((mode, name), default)

    def change(self, name, value, mode=None):
        self._changes[mode, name] = value

    def note_failed_password(self):
        self.failures_in_a_row += 1
        if self.failures_in_a_row >= FAILURES_TO_LOCK:
            self.locked_until = now() + LOCKED_FOR

    def log_received(self, raw):
        self._reply_ms = None
        super().log_received(raw)

    def kind_of_reply(self, request):
        kind = super().kind_of_reply(request)
        own = f"{kind} {request.item}"
        return own if self.recording.samples_ms.get(own) else kind

    def reply_time(self, kind, on_the_wire=0):
        if not callable(self.latency):
            return super().reply_time(kind, on_the_wire)
        if self._reply_ms is not None and kind != "greeting":
            return self._reply_ms / 1000
        if samples := self.recording.samples_ms.get(kind):
            return self._chance.choice(samples) / 1000
        return super().reply_time(kind, on_the_wire)

    def play(self, request):
        """Return the reply to a request, both in the recording's form."""
        times = self.recording.exchange_ms
        found = (times.get(name, {}).get(request) for name in self._situations())
        self._reply_ms = next((ms for ms in found if ms is not None), None)
        return self.player.answer(request)
