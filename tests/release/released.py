"""Reads the files that record each release, and sets up what they describe."""

import json
from pathlib import Path

from tests import emulator
from tests.emulator.crt import table as crt_table
from tests.emulator.monitor.base import VmcMonitor

DOMAIN = "sony_display"
FOLDER = Path(__file__).parent
# The oldest first.
RELEASES = ("13fc039", "4a0ca66")
CRT_MEMORY_CELLS = (
    *crt_table.PICTURE,
    *crt_table.SIZE,
    *crt_table.SHIFT,
    *crt_table.BLANKING,
    "color_temperature",
)


def load(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def releases_with(name):
    """Return the releases that have a file. An earlier one may predate its subject."""
    return [release for release in RELEASES if (FOLDER / release / name).exists()]


def cases(*parts):
    """Return the names of the stored entries whose files have these parts."""
    names = (
        f"{release}/entries/{path.stem}"
        for release in RELEASES
        for path in sorted((FOLDER / release / "entries").glob("*.json"))
    )
    return [name for name in names if load(name).keys() >= set(parts)]


def create_emulator(description, device):
    """Return a display that is on and has its factory settings."""
    kind, options = getattr(emulator, description["class"]), {**description["options"]}
    if kind is not emulator.Monitor:
        options["power"] = "on"
    if description["serial"]:
        options["device"] = device
    if like := description.get("table"):
        options["table"] = emulator.MODELS[like].without(*description["lacks"])
    return kind(description["model"], **options)


def keep_values_by_mode_alone(display):
    """Give a projector the memory that the releases' emulators had."""
    rows = getattr(display.table, "commands", None) or display.table.items
    mode = display.picture_mode_item
    display.memory.kept_under = lambda item: (mode,) if rows[item].per_mode else ()


def emulator_values(display):
    """Return an emulator's settings as {"mode/item": value}, in its own terms."""
    if isinstance(display, VmcMonitor):
        return dict(display.values)
    if isinstance(display, emulator.CrtProjector):
        in_memories = {
            f"{memory}/{name}": display.get(name, memory)
            for memory in crt_table.MEMORIES
            for name in CRT_MEMORY_CELLS
        }
        centering = {
            f"color {color}/{name}": display.get(name, color)
            for color in crt_table.COLORS
            for name in crt_table.CENTERING.values()
        }
        return {"video_memory": display.get("video_memory")} | in_memories | centering
    return {
        f"{mode}/{item:04X}" if isinstance(item, int) else f"{mode}/{item}": value
        for mode, values in display.dump().items()
        for item, value in values.items()
    }


def assert_holds(display, expected):
    values = emulator_values(display)
    assert {item: values[item] for item in expected} == expected
