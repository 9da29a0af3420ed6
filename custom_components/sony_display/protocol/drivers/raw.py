"""Raw commands as an administrator types them."""

import re

from ..errors import InvalidRawCommandError

_HEX_DECORATION = re.compile(r"\b0x|h\b|[\s,:-]", re.IGNORECASE)


def parse_hex(typed: str, form: str, shortest: int, longest: int) -> bytes:
    """Return the bytes in text such as `01 00 10`, `0x01, 0x10` or `01h 10h`."""
    try:
        data = bytes.fromhex(_HEX_DECORATION.sub("", typed))
    except ValueError as err:
        raise malformed(form) from err
    if not shortest <= len(data) <= longest:
        raise malformed(form)
    return data


def parse_line(typed: str, form: str, longest: int) -> str:
    """Return one line of printable ASCII, which cannot hold a second command."""
    line = typed.strip()
    if not (0 < len(line) <= longest and line.isascii() and line.isprintable()):
        raise malformed(form)
    return line


def show_hex(data: bytes) -> str:
    """Return bytes as the manuals print them."""
    return data.hex(" ").upper()


def malformed(form: str) -> InvalidRawCommandError:
    """Return the error for a command that does not have the dialect's form."""
    return InvalidRawCommandError(f"A raw command has the form {form}", form=form)
