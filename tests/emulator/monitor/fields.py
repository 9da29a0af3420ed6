"""Values inside a serial command's data."""

from .table import BIASES, WHITE_BALANCE


class CommandError(Exception):
    """Draws NAK 01. With a message, it is also a broken rule."""


def require(condition, rule):
    if not condition:
        raise CommandError(rule)


def word_for(words, code):
    require(code in words, f"the undefined code {code:b}")
    return words[code]


def code_for(words, word):
    return next(code for code, each in words.items() if each == word)


def width(name):
    return 2 if name in WHITE_BALANCE else 1


def unpack(name, raw):
    number = int.from_bytes(raw, "little", signed=len(raw) == 1)
    if name in BIASES:
        return (number & 0x3FF) - (number & 0x400)
    return number & 0xFFF if name in WHITE_BALANCE else number


def pack_white_balance(values):
    return b"".join(
        (values[name] & (0x7FF if name in BIASES else 0xFFF)).to_bytes(2, "little")
        for name in WHITE_BALANCE
    )
