"""The demo with one display, played from a recording and left for the user to add."""

from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from .emulator import emulator
from .instance import DEFAULT_PORT, Instance, home_assistant

HOST = "127.0.0.2"


@dataclass(frozen=True)
class Replay:
    """A file to play. Without `power`, the display starts as it was in the file."""

    file: Path
    password: str = "Projector"  # noqa: S105 - the factory's
    power: str = ""


class Playback(NamedTuple):
    """The running demo."""

    home_assistant: Instance
    emulator_log: Path
    directions: str


@asynccontextmanager
async def run_replay(
    replay: Replay, folder: Path, port: int = DEFAULT_PORT
) -> AsyncIterator[Playback]:
    """Run the demo from an empty folder until the block ends."""
    log_file, device = folder / "emulator.log", folder / "tty-replay"
    display = f"replay@{HOST},device={device},advertise=3,password={replay.password}"
    if replay.power:
        display += f",power={replay.power}"
    async with (
        emulator([display], log_file, replay.file) as (ready,),
        home_assistant(folder / "config", port) as instance,
    ):
        yield Playback(instance, log_file, _directions(replay, ready, device))


def _directions(replay: Replay, ready: Mapping[str, Any], device: Path) -> str:
    if ready["wire"] == "serial":
        place = f"add it on the serial port {device}"
        if ready["protocol"] != "adcp" and ready["model_key"]:
            place += f", as the model {ready['model_key']}"
    else:
        place = f"add it by a search, or by the address {HOST}"
        if ready["protocol"] == "adcp" and replay.password:
            place += f", with the password {replay.password}"
    return (
        f"  {ready['model']} ({ready['power']}): {place}\n\n"
        "Each request that the file cannot answer is printed here, once."
    )
