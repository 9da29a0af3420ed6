"""ADCP: lines of ASCII that end in CR LF, with JSON for values."""

from hashlib import sha256
import json
import re
from typing import Any, override

from .. import errors
from . import Decoder, Refusals, refusal

PORT = 53595
OK = "ok"
NO_PASSWORD = "NOKEY"  # noqa: S105
MAX_COMMAND = 510
# The longest known reply, the list of keys, is about a sixth of this.
MAX_LINE = 8192

# All that a value or a key may be made of: no quote, space or line end.
WORD = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.:+/-]{0,47}")
_GREETING = re.compile(rf"{NO_PASSWORD}|[0-9a-fA-F]{{8}}")
_ERROR = re.compile(r"err_\w{1,24}", re.ASCII)

REFUSALS: Refusals[str] = {
    "err_auth": (errors.PasswordError, "Wrong password"),
    "err_cmd": (errors.UnknownItemError, "Unknown command"),
    "err_option": (errors.ValueRefusedError, "Unknown value or form"),
    "err_val": (errors.ValueRefusedError, "Value out of range, or not valid now"),
    "err_inactive": (errors.NotApplicableError, "Inactive"),
    "err_internal1": (errors.CommunicationError, "Internal fault"),
    "err_internal2": (errors.CommunicationError, "Internal fault"),
}


def encode(command: str) -> bytes:
    """Return one command's bytes."""
    if not (
        len(command) <= MAX_COMMAND and command.isascii() and command.isprintable()
    ):
        raise errors.UsageError("A command is one short line of ASCII")
    return f"{command}\r\n".encode()


def argument(value: int | str) -> str:
    """Return a value as a command takes it."""
    if isinstance(value, int):
        return str(value)
    if not WORD.fullmatch(value):
        raise errors.UsageError(f"{value!r} cannot be an ADCP value")
    return f'"{value}"'


def proof(nonce: str, password: str) -> str:
    """Return the answer to a projector's challenge."""
    return sha256((nonce + password).encode(errors="replace")).hexdigest()


def is_greeting(line: str) -> bool:
    """Tell whether a projector can open a connection with this line."""
    return _GREETING.fullmatch(line) is not None


def is_error(line: str) -> bool:
    """Tell whether a line is an error."""
    return _ERROR.fullmatch(line) is not None


def is_result(line: str) -> bool:
    """Tell whether a line can answer a command that returns no value."""
    return line.lower() == OK or is_error(line)


def value_of(line: str) -> Any:
    """Return the value in a reply, or None if it holds none."""
    try:
        return json.loads(line, parse_constant=lambda _: None)
    except ValueError, RecursionError:
        return None


def check(line: str) -> None:
    """Raise the refusal that an error stands for."""
    if is_error(line):
        raise refusal(REFUSALS, line)


class LineDecoder(Decoder[str]):
    """Cuts lines, and drops empty and over-long ones."""

    def __init__(self) -> None:
        """Start empty."""
        super().__init__()
        self._overflowed = False

    @override
    def discard(self) -> None:
        self._buffer.clear()
        self._overflowed = False

    @override
    def _cut(self) -> str | None:
        buffer = self._buffer
        while (end := buffer.find(b"\n")) >= 0:
            line = bytes(buffer[:end]).strip(b"\r \0")
            del buffer[: end + 1]
            overflowed, self._overflowed = self._overflowed or end > MAX_LINE, False
            if line and not overflowed:
                return line.decode("latin-1")
        if len(buffer) > MAX_LINE:
            buffer.clear()
            self._overflowed = True
        return None
