"""Asks a projector what it has. Every question only reads."""

from typing import Any

from ..drivers import Driver
from ..errors import (
    CommunicationError,
    NotApplicableError,
    UnknownItemError,
    ValueRefusedError,
)
from ..link import Priority
from ..models.adcp import commands, status
from ..wire.adcp import WORD

MAX_VALUES = 256


class _Interview:
    def __init__(self, driver: Driver) -> None:
        self._driver = driver
        self._info = "? --info"
        self.learnt: dict[str, Any] = {}
        self.complete = True

    async def ask(self, query: str) -> Any:
        """Return the answer, None if the command is unknown, or True if it rests."""
        try:
            async with self._driver.link.turn(Priority.BACKGROUND):
                return await self._driver.ask(query)
        except UnknownItemError, ValueRefusedError:
            return None
        except NotApplicableError, CommunicationError:
            return True

    async def settle_form(self) -> None:
        """The business models' command list prints `--info` without the `?`."""
        if await self.ask(f"input {self._info}") is None and await self.ask(
            "input --info"
        ):
            self._info = "--info"

    async def learn_range(self, command: str, *, of_words: bool) -> None:
        info = await self.ask(f"{command} {self._info}")
        if info is None:
            return
        parse = _words_in if of_words else _bounds_in
        found = parse(info.get("range")) if isinstance(info, dict) else None
        if found := found or parse(await self.ask(f"{command} ? --range")):
            self.learnt[command] = found
        else:
            self.complete = False

    async def learn_action(self, command: str, *suffixes: str) -> None:
        for form in (command, *(f"{command} --{suffix}" for suffix in suffixes)):
            if await self.ask(f"{form} {self._info}") is not None:
                self.learnt[command] = True
                return


def _words_in(told: Any) -> list[str] | None:
    """Keep only what is safe to store, show, and send back."""
    if isinstance(told, list):
        words = (word for word in told[:MAX_VALUES] if isinstance(word, str))
        return [word for word in words if WORD.fullmatch(word)]
    return None


def _bounds_in(told: Any) -> dict[str, int] | None:
    if isinstance(told, dict):
        bounds = told.get("min"), told.get("max"), told.get("step", 1)
        if all(type(bound) is int and abs(bound) < 2**31 for bound in bounds):
            found = {"min": told["min"], "max": told["max"], "step": bounds[2]}
            if found["min"] < found["max"] and found["step"] > 0:
                return found
    return None


async def learn(driver: Driver) -> dict[str, Any]:
    """Return a catalog. It names no firmware if there is more to learn once on."""
    interview = _Interview(driver)
    learnt = interview.learnt
    await interview.settle_form()
    asked = {row.like or row.command: row for row in commands.ROWS}
    for command, row in asked.items():
        await interview.learn_range(command, of_words=bool(row.values))
    for source, rows in commands.INPUT_ROWS.items():
        if source in learnt.get(commands.INPUT.command, ()):
            for row in rows:
                await interview.learn_range(row.command, of_words=True)
    await interview.learn_range(commands.KEYS, of_words=True)

    firmware = None
    for command in dict.fromkeys(reading.address for reading in status.READINGS):
        if (answer := await interview.ask(f"{command} ?")) is not None:
            learnt[command] = True
        if command == status.FIRMWARE.address:
            firmware = status.FIRMWARE.decode(answer)

    for command, sibling in commands.ACTIONS.values():
        if sibling in learnt:
            await interview.learn_action(command)
    if isinstance(slots := learnt.get(commands.SLOTS), list):
        for command in commands.SLOT_ACTIONS.values():
            await interview.learn_action(command, slots[-1])
    return {"firmware": firmware if interview.complete else None, "commands": learnt}
