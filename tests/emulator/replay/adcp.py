"""Plays ADCP, where `--info` and `--range` say which sets are valid."""

from contextlib import suppress
import json

from ..adcp import MODELS
from ..adcp.dialect import COMMAND, NetworkAdcp, SerialAdcp
from ..adcp.projector import ADCP_PORT
from .player import Player

# A recording does not say what belongs to a picture mode, so the manuals do.
PER_MODE = {
    name
    for table in MODELS.values()
    for name, command in table.commands.items()
    if command.per_mode
}
STATUSES = ("modelname", "version", "timer", "error", "warning", "filter_status")
POWER_KEYS = {"power": None, "power_on": True, "power_off": False}


class SerialLines(SerialAdcp):
    def reply_to(self, line):
        if not (line.isascii() and line.isprintable() and line):
            return "err_cmd"  # Another dialect's probe.
        return self.display.play(" ".join(line.split()))

    def answer(self, request):
        reply = self.reply_to(request[:-2].decode("latin-1"))
        return reply and f"{reply}\r\n".encode("latin-1")


class NetworkLines(NetworkAdcp, SerialLines):
    """Asks for the password first."""


def is_value(reply):
    return reply is not None and not reply.startswith("err_")


def parsed(reply):
    with suppress(TypeError, ValueError):
        return json.loads(reply)
    return None


def is_within(value, allowed):
    if isinstance(allowed, dict):
        low, high = allowed.get("min"), allowed.get("max")
        return {type(low), type(value), type(high)} == {int} and low <= value <= high
    return isinstance(allowed, list) and value in allowed


class AdcpPlayer(Player):
    dialects = {"network": NetworkLines, "serial": SerialLines}
    not_now = "err_inactive"
    unknown = "err_cmd"
    port = ADCP_PORT

    def answer(self, request):
        display = self.display
        form = COMMAND.fullmatch(request)
        if not form or request.endswith("--info"):
            display.log_request("info", request.partition(" ?")[0])
            return self._as_recorded(request, lambda _: True)
        name = form["name"]
        if form["query"] == "?":
            display.log_request("get", name)
            return self._read(name)
        if form["query"]:
            display.log_request("range", name)
            return self._range(name)
        value = int(form["number"]) if form["number"] else form["word"]
        display.log_request("key" if name == "key" else "set", name, value)
        with suppress(KeyError):
            if not is_value(reply := display.recorded(request)):
                return reply
        if name == "key":
            return self._press(request, value)
        if name == "power" and value in ("on", "off"):
            reply = "ok" if display.switch(value == "on") else self.not_now
        elif form["step"] and type(old := parsed(self._read(name))) is int:
            reply = self._set(request, name, value := old + int(form["step"]))
        elif value is None:
            reply = self._carry_out(request, name)
        else:
            reply = self._set(request, name, value)
        if reply == "ok":
            display.log_write(name, value)
        return reply

    def _as_recorded(self, request, is_lasting):
        try:
            return self.display.recorded(request, is_lasting)
        except KeyError:
            return self.display.refuse(request)

    def _info(self, name):
        replies = self.display.replies_to(f"{name} ? --info")
        replies += self.display.replies_to(f"{name} --info")
        return next((i for i in map(parsed, replies) if isinstance(i, dict)), {})

    def _is_absent(self, name):
        """Whether `--info` denies a command, on a unit that answers it for others."""
        denied = self.unknown in self.display.replies_to(f"{name} ? --info")
        return denied and bool(self._info("input"))

    def _mode_of(self, name):
        if name in PER_MODE and name != "picture_mode":
            return self._read("picture_mode")
        return None

    def _read(self, name):
        display, request = self.display, f"{name} ?"
        if name == "power_status":
            return f'"{display.status}"'
        identity = {
            "modelname": display.model,
            "serialnum": str(display.serial),
            "mac_address": display.mac.replace(":", "-"),
        }
        if name in identity:
            refusals = [r for r in display.replies_to(request) if r == self.unknown]
            return refusals[0] if refusals else json.dumps(identity[name])

        def is_lasting(reply):
            # What answers in standby also answers when on.
            in_standby = display.recording.situations.get("standby", {}).get(request)
            holds = name in STATUSES or (reply == in_standby and name != "signal")
            return reply == self.unknown or (is_value(reply) and holds)

        try:
            reply = display.recorded(request, is_lasting)
        except KeyError:
            reply = self._invent(name)
        if not is_value(reply):
            return reply
        return display.changed(name, reply, self._mode_of(name))

    def _invent(self, name):
        """Give a setting that the file lists, but never read, a value of its range."""
        display, request, info = self.display, f"{name} ?", self._info(name)
        if self._is_absent(name):
            return self.unknown
        if not info or any(map(is_value, display.replies_to(request))):
            return display.refuse(request)
        if info.get("type") == "sys_stat" or not (allowed := info.get("range")):
            display.miss(request, "refused for now")
            return self.not_now
        if isinstance(allowed, dict):
            value = (allowed.get("min", 0) + allowed.get("max", 0)) // 2
        else:
            value = allowed[0]
        reply = json.dumps(value)
        display.miss(
            request, f"answered with an invented {reply} while there is a picture"
        )
        return reply if display.power == "on" and display.has_signal else self.not_now

    def _range(self, name):
        request = f"{name} ? --range"
        with suppress(KeyError):
            return self.display.recorded(request, lambda reply: reply == self.unknown)
        if self._is_absent(name):
            return self.unknown
        if not (allowed := self._info(name).get("range")):
            return self.display.refuse(request)
        self.display.miss(request, "answered from --info, if the setting can be read")
        return json.dumps(allowed) if is_value(now := self._read(name)) else now

    def _set(self, request, name, value):
        display = self.display
        if not self._was_accepted(request):
            listed, held = self._info(name).get("range"), None
            readable = self._info(name).get("type") != "sys_sel"
            if readable and not is_value(held := self._read(name)):
                return held
            valid_now = listed
            with suppress(KeyError):
                valid_now = parsed(display.recorded(f"{name} ? --range")) or listed
            if valid_now is None:
                if type(value) is not type(parsed(held)):
                    return "err_option"
            elif not is_within(value, valid_now):
                numbers = isinstance(valid_now, dict) and isinstance(value, int)
                known = numbers or is_within(value, listed)
                return "err_val" if known else "err_option"
        display.change(name, json.dumps(value), self._mode_of(name))
        return "ok"

    def _was_accepted(self, request):
        with suppress(KeyError):
            return is_value(self.display.recorded(request))
        return False

    def _carry_out(self, request, name):
        if self._was_accepted(request):
            return "ok"
        if not (self._info(name) or self._info(name.split()[0])):
            return self.display.refuse(request)
        self.display.miss(request, "accepted when on, without any effect")
        return "ok" if self.display.power == "on" else self.not_now

    def _press(self, request, key):
        display = self.display
        listed = self._info("key").get("range")
        if listed and not is_within(key, listed):
            return "err_option"
        if not listed and not self._was_accepted(request):
            display.miss(request, "accepted")
        display.log_key(key)
        if key in POWER_KEYS:
            display.switch(POWER_KEYS[key])
        for name, reply in display.recording.key_effects.get(key, {}).items():
            if is_value(self._read(name)):
                display.change(name, reply, self._mode_of(name))
        return "ok"
