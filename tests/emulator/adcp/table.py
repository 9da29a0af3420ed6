"""The shape of an ADCP command list."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any


@dataclass(frozen=True)
class Command:
    """One command. Its name includes its suffix: `blanking --top`.

    Attributes:
        allowed: A tuple of choices, a range of numbers, or None for no value.
        per_mode: It is of the picture, so it needs a signal. `memory.py` places it.
        needs_signal: It needs a signal, though all picture modes share its value.
        read_in_standby, set_in_standby: What a menu command takes in standby.
        active_if: Given the projector, whether other settings let it apply.
        left_out: Given the projector, the choices that are not valid now.
        fields: The suffixes that each ask for one part of a status.
    """

    name: str
    type: str
    allowed: tuple[str, ...] | range | None = None
    default: Any = None
    per_mode: bool = False
    needs_signal: bool = False
    read_in_standby: bool = False
    set_in_standby: bool = False
    active_if: Callable = lambda _: True
    left_out: Callable = lambda _: ()
    fields: tuple[str, ...] = ()

    @property
    def in_standby(self):
        return not self.type.startswith("menu")

    @property
    def is_setting(self):
        return self.type in ("menu_sel", "menu_num") or self.name in ("input", "blank")

    @property
    def readable(self):
        return (
            self.is_setting
            or self.type in ("sys_stat", "sys_var")
            or self.default is not None
        )


class Table:
    def __init__(self, *commands, off_report_lag=0):
        """A later command replaces an earlier one of the same name."""
        self.off_report_lag = off_report_lag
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


def amended(commands, names, **traits):
    """Return commands, with other traits for those named, whatever their suffix."""
    names = set(names.split())
    assert names <= {each.name.split()[0] for each in commands}
    return tuple(
        replace(each, **traits) if each.name.split()[0] in names else each
        for each in commands
    )


def with_defaults(commands, defaults):
    return tuple(
        replace(each, default=defaults.get(each.name, each.default))
        for each in commands
    )


def suffixed(name, suffixes):
    return [f"{name} --{suffix}" for suffix in suffixes.split()]
