"""The addresses of monitors on the network, and the VMC text that each stands for."""

from enum import Enum, auto
from typing import NamedTuple

from ...settings import INPUT, Faults, Setting, Toggle, flags


class Knob(NamedTuple):
    """A turn of one of the controller's knobs, and the setting that it changes."""

    name: str
    clicks: int
    setting: str


class Flag(NamedTuple):
    """A bit of the status words, counted from word 1. It can only be toggled."""

    name: str
    word: int
    mask: int


class Keypad(Enum):
    """The address of a setting whose raw values are keys."""

    DIGIT = auto()


# A text is the word that follows `STATset`.
type Address = str | Flag | Keypad
type Key = str | Knob

# No command: the error flag of a monitor's advertisements.
ADVERTISED_FAULT = Faults("errors", None, flags({1: "unspecified"}), readable=False)
MENU_KEYS: dict[str, Key] = {
    "menu": "MENU",
    "up": "MENUUP",
    "down": "MENUDOWN",
    "enter": "MENUENT",
}
KNOBS: dict[str, Key] = {
    f"{key}_{way}": Knob(key.upper(), clicks, key)
    for key in ("contrast", "brightness", "chroma", "phase")
    for way, clicks in (("up", 1), ("down", -1))
}


def switch(key: str, command: str, *, guarded: bool = False) -> Toggle:
    """Return the row of a command that takes ON or OFF."""
    return Toggle(key, command, "OFF", "ON", guarded=guarded)


def set_text(setting: Setting[Address], raw: object) -> str:
    """Return the command that gives a setting a raw value, or flips a flag."""
    match setting.address:
        case Flag(name=name):
            return f"STATset {name} TOGGLE"
        case Keypad.DIGIT:
            return key_text(str(raw))
        case command:
            return " ".join(filter(None, ("STATset", command, str(raw))))


def key_text(code: Key) -> str:
    """Return the command that presses a key or turns a knob."""
    if isinstance(code, Knob):
        return f"INFOknob R {code.name} 96/{code.clicks}/1"
    return f"INFObutton {code}"


def changed_by(code: Key) -> list[str]:
    """Return the settings that a key may change. In a menu, a digit picks no input."""
    if isinstance(code, Knob):
        return [code.setting]
    return [INPUT] if code.isdecimal() else []
