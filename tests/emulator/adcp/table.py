"""The shape of an ADCP command list."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Command:
    """One command. Its name includes its suffix: `blanking --top`.

    Attributes:
        allowed: A tuple of choices, a range of numbers, or None for no value.
        per_mode: Each picture mode holds its own value, and it needs a signal.
    """

    name: str
    type: str
    allowed: tuple[str, ...] | range | None = None
    default: Any = None
    per_mode: bool = False

    @property
    def in_standby(self):
        return not self.type.startswith("menu")

    @property
    def is_setting(self):
        return self.type in ("menu_sel", "menu_num") or self.name in ("input", "blank")

    @property
    def readable(self):
        return self.is_setting or self.type in ("sys_stat", "sys_var")


class Table:
    def __init__(self, *commands):
        """A later command replaces an earlier one of the same name."""
        self.commands = {command.name: command for command in commands}
        self.settings = [each for each in self.commands.values() if each.is_setting]
        self.keys = self.commands["key"].allowed

    def name_of(self, item):
        return item


def choice(name, words, default=None, *, per_mode=False):
    allowed = tuple(words.split())
    return Command(name, "menu_sel", allowed, default or allowed[0], per_mode)


def number(name, low, high, default=0, *, per_mode=False):
    return Command(name, "menu_num", range(low, high + 1), default, per_mode)


def toggles(names, *, per_mode=False):
    return [choice(name, "off on", per_mode=per_mode) for name in names.split()]


def status(name, default, words=""):
    return Command(name, "sys_stat", tuple(words.split()) or None, default)


def actions(names):
    return [Command(name, "menu_exec") for name in names.split()]


def keys(words):
    return Command("key", "ir_remote", tuple(words.split()))


def suffixed(name, suffixes):
    return [f"{name} --{suffix}" for suffix in suffixes.split()]
