"""The emulator of tests/emulator in a child process."""

import asyncio
from asyncio.subprocess import PIPE
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
import json
from pathlib import Path
from typing import Any

from .process import PROJECT, HarnessError, python_module

START_TIMEOUT = 60


@asynccontextmanager
async def emulator(
    displays: Sequence[str], log_file: Path, replay: Path | None = None
) -> AsyncIterator[list[dict[str, Any]]]:
    """Play displays (`MODEL@PLACE,option=value`); yield what each says when ready."""
    options = [f"--log={log_file}", *([f"--replay={replay}"] if replay else [])]
    async with python_module(
        "tests.emulator", *displays, *options, cwd=PROJECT, stdout=PIPE
    ) as process:
        assert process.stdout
        ready = []
        for display in displays:
            line = await asyncio.wait_for(process.stdout.readline(), START_TIMEOUT)
            if not line:
                raise HarnessError(f"The emulator could not start {replay or display}")
            ready.append(json.loads(line))
        yield ready
