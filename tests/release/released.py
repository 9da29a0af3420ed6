"""Reads the files that record the release 13fc039, and sets up what they describe."""

import json
from pathlib import Path

from tests import emulator
from tests.emulator.crt import table as crt_table

FOLDER = Path(__file__).parent / "13fc039"
CRT_MEMORY_CELLS = (
    *crt_table.PICTURE,
    *crt_table.SIZE,
    *crt_table.SHIFT,
    *crt_table.BLANKING,
    "color_temperature",
)


def load(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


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


def emulator_values(display):
    """Return an emulator's settings as {"mode/item": value}, in its own terms."""
    if isinstance(display, emulator.Monitor):
        return dict(display.values)
    if isinstance(display, emulator.CrtProjector):
        return {"video_memory": display.get("video_memory")} | {
            f"{memory}/{name}": display.get(name, memory)
            for memory in crt_table.MEMORIES
            for name in CRT_MEMORY_CELLS
        }
    return {
        f"{mode}/{item:04X}" if isinstance(item, int) else f"{mode}/{item}": value
        for mode, values in display.dump().items()
        for item, value in values.items()
    }
