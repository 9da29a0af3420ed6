"""ADCP's lines: the greeting, the password and the forms of a command."""

from hashlib import sha256
import json
import re
import secrets

from ..alarm import now
from ..conversation import Dialect

LONGEST_LINE = 512
COMMAND = re.compile(
    r"(?P<name>\w+(?: --(?!rel\b|reset\b)[\w.]+)?)"
    r'(?: (?P<query>\?(?: --range| --info)?)| "(?P<word>[^"]*)"| (?P<number>-?\d+)'
    r"(?P<fraction>\.\d+)?"
    r"| --rel (?P<step>-?\d+)| (?P<reset>--reset))?"
)


class AdcpError(Exception):
    """Holds the word with which a command is refused, or "silence"."""


class SerialAdcp(Dialect):
    """Commands, with neither greeting nor password."""

    # Other dialects' probes have no line end, and stay until one comes.
    patience = 10**9

    def request_length(self, buffer):
        end = buffer.find(b"\r\n")
        return None if end < 0 else end + 2

    def is_refusal(self, reply):
        return reply.startswith(b"err_")

    def answer(self, request):
        reply = self.reply_to(request[:-2].decode("latin-1"))
        return reply and f"{reply}\r\n".encode()

    def reply_to(self, line):
        dozing = self.display.note_command()
        if self.display.stalled:
            return None
        if dozing and self.display.first_command == "err_cmd":
            return "err_cmd"
        if not (line.isascii() and line.isprintable()):
            return self.garbled(line)
        if len(line) + 2 > LONGEST_LINE:
            self.display.log_violation(f"a command of {len(line)} bytes")
            return "err_cmd"
        form = COMMAND.fullmatch(" ".join(line.split()))
        # A real unit forgives extra spaces and drops a fraction, but no manual says so.
        if line and (not form or form[0] != line or form["fraction"]):
            self.display.log_violation(f"{line!r} is not one command")
        if not form:
            return "err_option" if line else "err_cmd"
        try:
            return self._run(
                *form.group("name", "query", "word", "number", "step", "reset")
            )
        except AdcpError as error:
            return None if str(error) == "silence" else str(error)

    def garbled(self, line):
        if re.match(r'\w+( --[\w.]+)? "', line):
            self.display.log_violation(f"{line!r} hides something in its value")
        return "err_cmd"

    def _run(self, name, query, word, number, step, reset):
        display = self.display
        if query:
            if name in display.replies:
                return display.replies[name]
            reply = display.handle_query(name, query.removeprefix("?").strip(" -"))
            return json.dumps(reply, separators=(",", ":"))
        if name.endswith(" --info"):
            # Sony's business list prints this form, so asking it breaks no rule.
            return "err_option"
        if step:
            display.handle_step(name, int(step))
        elif reset:
            display.handle_reset(name)
        else:
            display.handle_set(name, int(number) if number else word)
        return "ok"


class NetworkAdcp(SerialAdcp):
    """The projector speaks first, and may ask for proof of its password."""

    def __init__(self, display):
        super().__init__(display)
        self._nonce = None

    def greeting(self):
        if self.display.password is not None:
            self._nonce = self.display.nonce or secrets.token_hex(4)
        return f"{self._nonce or 'NOKEY'}\r\n".encode()

    def is_login(self):
        return self._nonce is not None

    def reply_to(self, line):
        if not self.is_login():
            return super().reply_to(line)
        display = self.display
        proof = sha256(f"{self._nonce}{display.password}".encode()).hexdigest()
        display.password_attempts += 1
        if line == proof and now() >= display.locked_until:
            self._nonce = None
            display.failures_in_a_row = 0
            return "OK"
        display.note_failed_password()
        return "err_auth"
