"""An ADCP projector's state, the same on the network and on the serial port."""

import math

from ..alarm import Alarm, now
from ..display import Display
from ..serial_port import SerialPort
from ..tcp import TcpServer
from ..wake import WakeOnLan
from .dialect import AdcpError, NetworkAdcp, SerialAdcp
from .memory import AdcpMemory
from .tables import MODELS

ADCP_PORT = 53595
FAILURES_TO_LOCK, LOCKED_FOR = 3, 30
STANDBY_SILENCE = 10
FIRST_COOLING_STAGE = 3
ADVERTISED_POWER = {"standby": 0, "startup": 1, "on": 3, "cooling1": 4, "cooling2": 5}


class AdcpProjector(Display):
    """A projector. `handle_*` are for the dialect; the other methods are for tests.

    Commands are named with their suffix: `get("dynamic_range --hdmi1")`.

    Attributes:
        password: None turns authentication off.
        nonce: Sent in place of a random one.
        first_command: What the first command after a pause draws in low-power
            standby: "err_cmd", or "silence" for 10 s. None is the standard standby.
        wakes_to: What Wake-on-LAN does: "on" or "nothing". With None, nothing listens.
        hung: It is stalled until this is cleared.
        not_valid_now: For a command, the choices that `--range` leaves out.
        without_signal: Inputs on which the signal is "Invalid".
        memory: Its values by address. `memory.whole()` returns them all.
        errors: For a command, the error word that it draws.
        replies: For a command, the text that answers every query of it.
        infos: For a command, what `--info` says in place of the truth.
        answers_info: True, or the error word that every `--info` draws.
        answers_range: True, or the error word that every `--range` draws.
        standby_refusals: For a command, what its plain query draws in standby:
            "err_cmd" or "silence".
    """

    key_gap = 0
    picture_mode_item = "picture_mode"
    dynamic_range_items = ("dynamic_range --hdmi1", "dynamic_range --hdmi2")

    def __init__(
        self,
        model="VPL-XW5000ES",
        *,
        table=None,
        port=ADCP_PORT,
        device=None,
        password="Projector",
        power="standby",
        warm_up=21,
        report_lag=10,
        cooling=120,
        firmware="2.000",
        wakes_to=None,
        first_command=None,
        hung=False,
        answers_info=True,
        answers_range=True,
        standby_refusals=None,
        idle_timeout=60,
        **options,
    ):
        super().__init__(model, idle_timeout=idle_timeout, **options)
        self.table = table or MODELS[model]
        self.password, self.nonce = password, None
        self.password_attempts = self.password_failures = self.failures_in_a_row = 0
        self.locked_until = -math.inf
        self.warm_up, self.report_lag, self.cooling = warm_up, report_lag, cooling
        self.firmware = firmware
        self.first_command = first_command
        self._hung = hung
        self.answers_info, self.answers_range = answers_info, answers_range
        self.standby_refusals = dict(standby_refusals or {})
        self.wakes_to = wakes_to
        self._waking = False
        self.not_valid_now, self.errors, self.replies, self.infos = {}, {}, {}, {}
        self.server = TcpServer(self, NetworkAdcp, port)
        self.line = device and SerialPort(self, SerialAdcp, device)
        self.endpoints += filter(None, (self.server, self.line))
        self.wake_on_lan = WakeOnLan(self)
        if wakes_to:
            self.endpoints.append(self.wake_on_lan)
        self.without_signal = set()
        self.memory = AdcpMemory(self)
        self._power_timer = Alarm()
        self.set_power(power)

    async def start(self):
        await super().start()
        self.set_power(self.power)

    async def stop(self):
        self._power_timer.cancel()
        await super().stop()

    @property
    def port(self):
        return self.server.port

    @property
    def power_status(self):
        return ADVERTISED_POWER.get(self.get("power_status"), 0)

    @property
    def first_command(self):
        return self._first_command

    @first_command.setter
    def first_command(self, draws):
        self._first_command = draws
        self.standby_silence = STANDBY_SILENCE if draws == "silence" else 0

    @property
    def hung(self):
        return self._hung

    @hung.setter
    def hung(self, hung):
        self._hung = hung
        self._send_withheld()

    @property
    def stalled(self):
        return self._hung or super().stalled

    def set_power(self, state, report_lag=0):
        """Enter a state at once. "starting" and "cooling" then run their course."""
        lag = min(report_lag, self.warm_up)
        first = min(FIRST_COOLING_STAGE, self.cooling / 2)
        course = {
            "standby": [],
            "on": [],
            "starting": [("standby", lag), ("startup", self.warm_up - lag)],
            "cooling": [
                ("on", report_lag),
                ("cooling1", first),
                ("cooling2", self.cooling - first),
            ],
        }[state]
        self.power = state
        self._report([stage for stage in course if stage[1]])

    def wake(self):
        """Start. One that has left the network rejoins it only when fully on."""
        if self.wakes_to == "on" and self.power == "standby" and not self._unplugged:
            self._waking = True
            self._switch("on")

    def get(self, name, mode=None):
        if name == "signal" and self.get("input") in self.without_signal:
            return "Invalid"
        chosen = {"picture_mode": mode} if mode else None
        return self.memory.at(self.memory.address(name, chosen))

    def set(self, name, value):
        """Store any value, even one that the table lacks, in any power state."""
        self.memory.set(name, value)

    def dump(self):
        """Return every setting as this input's modes show it: {mode: {name: value}}."""
        return {
            mode: {each.name: self.get(each.name, mode) for each in self.table.settings}
            for mode in self.table.commands["picture_mode"].allowed
        }

    def factory_reset(self):
        """Reset every setting. Power, hours and faults stay."""
        self.memory.factory_reset()

    def note_failed_password(self):
        self.password_failures += 1
        self.failures_in_a_row += 1
        if self.failures_in_a_row >= FAILURES_TO_LOCK:
            self.locked_until = now() + LOCKED_FOR

    def handle_query(self, name, option):
        self.log_request(option or "get", name)
        answers = {"info": self.answers_info, "range": self.answers_range}
        if (refusal := answers.get(option, True)) is not True:
            raise AdcpError(refusal)
        if not option and self.power == "standby" and name in self.standby_refusals:
            raise AdcpError(self.standby_refusals[name])
        base, _, suffix = name.partition(" ")
        whole = self.table.commands.get(base)
        if not option and whole and suffix in whole.fields:
            return next(part for part in self.get(base) if suffix[2:] in part)
        command = self._find(name)
        is_status = command.type == "sys_stat"
        if option == "info":
            info = {"type": command.type, "version": "1.0"}
            if listed := command.fields if is_status else command.allowed:
                info["range"] = _described(listed)
            return self.infos.get(name, info)
        if command.type in ("menu_exec", "ir_remote") or (option and is_status):
            raise AdcpError("err_option")
        if not (command.allowed if option else command.readable):
            raise AdcpError("err_cmd")
        self._require_active(command, command.read_in_standby)
        if option:
            return _described(command.allowed, self._left_out(command))
        return self.get(name)

    def handle_set(self, name, value):
        self.log_request("key" if name == "key" else "set", name, value)
        if name not in self.table.commands:
            self._reject(self._unknown(name), f"{self.model} has no command {name}")
        command = self._find(name)
        if command.type == "sys_stat":
            self._reject("err_option", f"{name} can only be read")
        is_number = isinstance(value, int) and command.type == "menu_num"
        if value not in (command.allowed or [None]):
            self.log_violation(f"{name} has no value {value!r}")
            if not is_number:
                absent = name == "input" and value in ("hdmi3", "hdmi4")
                raise AdcpError("err_cmd" if absent else "err_option")
        self._require_active(command, command.set_in_standby)
        if value in self._left_out(command) or (
            is_number and value not in command.allowed
        ):
            raise AdcpError("err_val")
        if name == "key":
            self._press(value)
            return
        if name == "power" and not self._switch(value):
            raise AdcpError("err_inactive")
        if name == "complete_maintenance":
            operation, lamp, _ = self.get("timer")
            previous = {"prev_light_src": lamp["light_src"]}
            self.set("timer", [operation, {"light_src": 0}, previous])
        if command.readable:
            self.set(name, value)
        self.log_write(name, value)

    def handle_step(self, name, step):
        if self._find(name).type != "menu_num":
            self._reject("err_option", f"{name} is not a number")
        self.handle_set(name, self.get(name) + step)

    def handle_reset(self, name):
        command = self._find(name)
        if command.type != "menu_num":
            word = "err_inactive" if command.type == "menu_sel" else "err_option"
            self._reject(word, f"{name} cannot be reset")
        self.handle_set(name, command.default)

    def _find(self, name):
        if name in self.errors or name not in self.table.commands:
            raise AdcpError(self.errors.get(name) or self._unknown(name))
        return self.table.commands[name]

    def _unknown(self, name):
        """A suffix on a command that takes none is a bad option."""
        return "err_option" if name.split()[0] in self.table.commands else "err_cmd"

    def _reject(self, word, rule):
        self.log_violation(rule)
        raise AdcpError(word)

    def _left_out(self, command):
        return (*self.not_valid_now.get(command.name, ()), *command.left_out(self))

    def _require_active(self, command, in_standby):
        awake = self.power == "on" or (in_standby and self.power == "standby")
        needs_signal = command.per_mode or command.needs_signal
        if (
            not (awake or command.in_standby)
            or (needs_signal and self.get("signal") == "Invalid")
            or not command.active_if(self)
        ):
            raise AdcpError("err_inactive")

    def _press(self, key):
        self.log_key(key)
        if key == "power":
            self._switch("on" if self.power == "standby" else "off")
        elif key in ("power_on", "power_off"):
            self._switch(key.removeprefix("power_"))
        elif self.power == "on" and self.get("signal") != "Invalid":
            self._select_by_key(key)

    def _select_by_key(self, key):
        # Of the numbered picture keys, only this one's mode was logged.
        if key == "picmode1":
            name, word = "picture_mode", "brt_tv"
        elif key.startswith("aspect_"):
            name, word = "aspect", key.removeprefix("aspect_")
        else:
            return
        command = self.table.commands.get(name)
        if command and word in command.allowed and word not in self._left_out(command):
            self.set(name, word)

    def _switch(self, wish):
        """Obey a power command; return False if it cannot be obeyed now."""
        if (self.power, wish) == ("standby", "on"):
            self.set_power("starting", self.report_lag)
        elif (self.power, wish) == ("on", "off"):
            self.set_power("cooling", self.table.off_report_lag)
        return (self.power in ("starting", "on")) == (wish == "on")

    def _report(self, course):
        """Report each (status, seconds) in turn, and then the steady state."""
        self._power_timer.cancel()
        if course:
            (word, seconds), *rest = course
            if self.running:
                self._power_timer.set(seconds, self._report, rest)
        else:
            word = self.power = "on" if self.power in ("starting", "on") else "standby"
        self.set("power_status", word)
        self._waking &= self.power == "starting"
        self._update_network()
        self._send_withheld()

    def _wants_network(self):
        asleep = self.power == "standby" or self._waking
        gone = self.leaves_network_in_standby and asleep
        return not gone and super()._wants_network()


def _described(allowed, left_out=()):
    if isinstance(allowed, range):
        return {"min": allowed[0], "max": allowed[-1]}
    return [word for word in allowed if word not in left_out]
