"""A model's settings and commands as the cells of the documentation's tables."""

from collections.abc import Iterable
from itertools import groupby
import json

from custom_components.sony_display.entity import MEDIA_PLAYER_KEYS
from custom_components.sony_display.presentation.descriptions import describe
from custom_components.sony_display.protocol import (
    Action,
    Choice,
    Control,
    Faults,
    Model,
    Range,
    Setting,
    Status,
    Text,
    Toggle,
)
from custom_components.sony_display.protocol.settings import FIRMWARE, POWER
from homeassistant.components.sensor import SensorEntityDescription
from homeassistant.const import EntityCategory

from .process import PROJECT

type Row = tuple[str, ...]

SETTING_COLUMNS = ("Key", "Name", "Entity", "Values", "Enabled", "Assumed")
COMMAND_COLUMNS = ("Command", "Arguments", "Results")

_ENGLISH = PROJECT / "custom_components/sony_display/translations/en.json"
_NAMES = json.loads(_ENGLISH.read_text(encoding="utf-8"))["entity"]
_PLATFORMS = {Choice: "select", Range: "number", Toggle: "switch", Action: "button"}


def code(words: Iterable[str]) -> str:
    """Return a list of words that are typed as they stand."""
    return ", ".join(f"`{word}`" for word in words)


def setting_rows(model: Model) -> list[Row]:
    """Return a row for each setting."""
    rows: list[Row] = []
    for setting in model.settings.values():
        name, entity, enabled = _entity(setting)
        # Power is read back as the power state.
        readable = setting.readable or (
            setting.key == POWER and not model.assumes_power
        )
        assumed = isinstance(setting, Control) and not readable
        marks = ("yes" if mark else "" for mark in (enabled, assumed))
        rows.append((f"`{setting.key}`", name, entity, _values(setting), *marks))
    return rows


def command_rows(model: Model) -> list[Row]:
    """Return a row for each command of `run_command`."""
    rows: list[Row] = []
    for procedure in model.procedures.values():
        arguments = _fields(procedure.arguments)
        if procedure.optional:
            arguments += ["*Optional:*", *_fields(procedure.optional)]
        cells = map("<br>".join, (arguments, _fields(procedure.results)))
        rows.append((f"`{procedure.key}`", *cells))
    return rows


def _entity(setting: Setting) -> tuple[str, str, bool]:
    """Return the name and kind of what shows a setting, and whether it is enabled."""
    key = setting.key
    if key in MEDIA_PLAYER_KEYS:
        return key.replace("_", " ").capitalize(), "media player", True
    if key == FIRMWARE:
        return "Firmware", "device page", True
    platform = _PLATFORMS.get(type(setting), "sensor")
    if isinstance(setting, Faults):
        platform, key = "binary_sensor", "problem"
    # A sensor's description takes the fields of every other kind.
    description = describe(SensorEntityDescription, key, EntityCategory.CONFIG)
    enabled = description.entity_registry_enabled_default
    return _NAMES[platform][key]["name"], platform.replace("_", " "), enabled


def _values(setting: Setting) -> str:
    match setting:
        case Choice():
            return code(setting.options)
        case Status():
            return code(dict.fromkeys(setting.states.values()))
        case Range():
            step = f", in steps of {setting.step}" if setting.step != 1 else ""
            return f"{setting.minimum} to {setting.maximum}{step}"
        case Toggle():
            return "on, off"
        case Text():
            return setting.allowed
    return ""


def _fields(fields: Iterable[Setting]) -> list[str]:
    """Neighbours that take the same values share a line."""
    return [
        code(field.key for field in alike) + (f": {values}" if values else "")
        for values, alike in groupby(fields, _values)
    ]
