"""Run Home Assistant on loopback with emulated Sony displays."""

import argparse
import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
import signal
import sys
import tempfile

from .dashboard import add_dashboard
from .emulator import emulator
from .instance import DEFAULT_PORT, PASSWORD, USERNAME, Instance, home_assistant
from .process import HarnessError


@dataclass(frozen=True)
class Display:
    """An emulated display, either added already or waiting to be discovered."""

    model: str
    host: str
    options: str
    added: bool


DISPLAYS = (
    Display("VPL-VW520", "127.0.0.2", "serial=5200001,location=Cinema,power=on", True),
    Display("VPL-VW320", "127.0.0.3", "serial=3200001,location=Lounge", False),
)
# Quicker than the hardware, so that no one waits.
TIMINGS = "advertise=3,warm_up=5,cooling=5"


@dataclass(frozen=True)
class Demo:
    """The running demo."""

    home_assistant: Instance
    emulator_log: Path


@asynccontextmanager
async def run_demo(folder: Path, port: int = DEFAULT_PORT) -> AsyncIterator[Demo]:
    """Run the demo from an empty folder until the block ends."""
    log_file = folder / "emulator.log"
    displays = [f"{d.model}@{d.host},{d.options},{TIMINGS}" for d in DISPLAYS]
    async with (
        emulator(displays, log_file),
        home_assistant(folder / "config", port) as instance,
    ):
        for display in DISPLAYS:
            if display.added:
                await instance.add_entry(
                    {"next_step_id": "network"}, {"host": display.host, "advanced": {}}
                )
        await add_dashboard(instance, (display.model for display in DISPLAYS))
        yield Demo(instance, log_file)


def _print_directions(demo: Demo) -> None:
    instance = demo.home_assistant
    print(f"\nOpen {instance.url}/config/integrations")
    print(f"Log in as {USERNAME}, with the password {PASSWORD}.\n")
    for display in DISPLAYS:
        status = "added" if display.added else "waiting under Discovered"
        print(f"  {display.model} at {display.host}: {status}")
    print("\nDisplays, in the sidebar, has controls and keys for each.")
    print(f"\nHome Assistant's log: {instance.log_file}")
    print(f"The displays' log:    {demo.emulator_log}")
    print("Ctrl-C stops the demo.", flush=True)


async def _serve(folder: Path, port: int) -> None:
    task = asyncio.current_task()
    assert task
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(number, task.cancel)
    print("Starting Home Assistant...", flush=True)
    with suppress(asyncio.CancelledError):
        async with run_demo(folder, port) as demo:
            _print_directions(demo)
            status = await demo.home_assistant.process.wait()
            raise HarnessError(f"Home Assistant ended with status {status}")


def main() -> None:
    """Run the demo until it is interrupted. Its files stay only after a failure."""
    parser = argparse.ArgumentParser(prog="scripts/demo", description=__doc__)
    parser.add_argument(
        "--port", type=int, default=DEFAULT_PORT, help="default: %(default)s"
    )
    port = parser.parse_args().port
    folder = tempfile.TemporaryDirectory(prefix="sony-display-demo-", delete=False)
    try:
        asyncio.run(_serve(Path(folder.name), port))
    except HarnessError as error:
        sys.exit(f"{error}\nThe demo's files are in {folder.name}")
    folder.cleanup()


if __name__ == "__main__":
    main()
