"""Asks an ADCP projector what it has. Every question only reads.

A setting's values come from `? --info`, or else from `? --range`, or else from our own
tables if a plain read shows that the projector has the setting.
"""

from collections.abc import Mapping
from typing import Any
from zlib import crc32

from ..drivers import Driver
from ..errors import ReplyTimeoutError
from ..models.adcp import commands, status
from ..models.adcp.commands import Row
from ..models.adcp.known import known_words
from .questions import (
    Answer,
    Refusal,
    Situation,
    ask,
    ask_situation,
    bounds_in,
    words_in,
)

_KEYS = Row(commands.KEYS, commands.KEYS, "menu")
_READINGS = tuple(dict.fromkeys(reading.address for reading in status.READINGS))
# It changes whenever a release asks about more, so that stored catalogs catch up.
QUESTIONS = crc32(
    " ".join(
        (
            *(row.command for row in commands.ROWS),
            *(command for command, _ in commands.ACTIONS.values()),
            *_READINGS,
        )
    ).encode()
)


class _Interview:
    """Adds to what was learnt earlier, and notes what only a full picture settles."""

    def __init__(self, driver: Driver, earlier: Mapping[str, Any]) -> None:
        self._driver = driver
        self._name = ""
        self.info: str | None = None
        self.learnt = dict(earlier)
        self.firmware: object = None
        self.has_failed = False
        self.unsupported: set[str] = set()
        # The projector may call every command inactive while it has no picture.
        self.inactive: list[Row] = []

    async def run(self, situation: Situation) -> None:
        if isinstance(name := await self._ask("modelname ?"), Answer):
            self._name = str(name.value)
        # The business models' command list prints `--info` without the `?`.
        for form in ("? --info", "--info"):
            if isinstance(await self._ask(f"input {form}"), Answer):
                self.info = form
                break
        for row in commands.ROWS:
            if row.like in {"", row.command}:
                await self._learn_values(row)
        for source, rows in commands.INPUT_ROWS.items():
            if source in self.learnt.get(commands.INPUT.command, ()):
                for row in rows:
                    await self._learn_values(row)
        await self._learn_values(_KEYS)
        # Keys cannot be read, and every projector has them.
        self.unsupported.discard(commands.KEYS)
        if self.info is None or commands.KEYS not in self.learnt:
            self.assume_known_values(_KEYS)
        for command in _READINGS:
            await self._learn_reading(command, situation)
        for command, sibling in commands.ACTIONS.values():
            if sibling in self.learnt:
                await self._learn_action(command)
        if isinstance(slots := self.learnt.get(commands.SLOTS), list):
            for command in commands.SLOT_ACTIONS.values():
                await self._learn_action(command, slots[-1])

    def assume_known_values(self, row: Row, present: object = None) -> None:
        """Give a setting that exists the values that we know, and the one it has."""
        if row.values:
            words = self.learnt.get(row.command) or known_words(row, self._name)
            self._add_words(row.command, [*words, *(words_in([present]) or ())])
        elif row.bounds and row.command not in self.learnt:
            low, high = row.bounds
            self.learnt[row.command] = {"min": low, "max": high, "step": 1}

    async def _ask(self, query: str) -> Answer | Refusal:
        reply = await ask(self._driver, query)
        self.has_failed |= reply is Refusal.FAILED
        return reply

    async def _learn_values(self, row: Row) -> None:
        command, parse = row.command, words_in if row.values else bounds_in
        if self.info is not None:
            reply = await self._ask(f"{command} {self.info}")
            if reply is Refusal.UNSUPPORTED:
                self.unsupported.add(command)
                return
            told = reply.value if isinstance(reply, Answer) else None
            if isinstance(told, dict) and (found := parse(told.get("range"))):
                self.learnt[command] = found
                return
        reply = await self._ask(f"{command} ? --range")
        if isinstance(reply, Answer) and (found := parse(reply.value)):
            if isinstance(found, list):
                # It lists only what is valid now, so earlier values stay.
                self._add_words(command, found)
            else:
                self.learnt[command] = found
            return
        if reply is not Refusal.INACTIVE:
            reply = await self._ask(f"{command} ?")
        if isinstance(reply, Answer):
            self.assume_known_values(row, reply.value)
        elif reply is Refusal.INACTIVE:
            self.inactive.append(row)
        elif reply is not Refusal.FAILED:
            self.unsupported.add(command)

    def _add_words(self, command: str, words: list[str]) -> None:
        self.learnt[command] = [*dict.fromkeys((*self.learnt.get(command, ()), *words))]

    async def _learn_reading(self, command: str, situation: Situation) -> None:
        try:
            reply = await self._ask(f"{command} ?")
        except ReplyTimeoutError:
            # Some projectors ignore a question for their hours while in standby.
            if situation is not Situation.STANDBY:
                raise
            return
        if reply in (Refusal.UNSUPPORTED, Refusal.WRONG_FORM):
            self.unsupported.add(command)
            return
        self.learnt[command] = True
        if command == status.FIRMWARE.address and isinstance(reply, Answer):
            self.firmware = status.FIRMWARE.decode(reply.value)

    async def _learn_action(self, command: str, *suffixes: str) -> None:
        name = command.partition(' "')[0]
        for form in (name, *(f"{name} --{suffix}" for suffix in suffixes)):
            reply = await self._ask(f"{form} {self.info or '? --range'}")
            # Asked for a range, an action that exists objects to the question.
            if reply is not Refusal.UNSUPPORTED and (
                reply is not Refusal.WRONG_FORM or self.info is None
            ):
                self.learnt[command] = True
                return
        self.unsupported.add(command)


async def learn(
    driver: Driver, earlier: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """Return a catalog. Nothing of an `earlier` one goes unless there is a picture."""
    situation = await ask_situation(driver)
    interview = _Interview(driver, earlier["commands"] if earlier else {})
    await interview.run(situation)
    if situation is not Situation.STANDBY:
        situation = min(situation, await ask_situation(driver))
    if situation is Situation.PICTURE:
        for row in interview.inactive:
            interview.assume_known_values(row)
        for command in interview.unsupported:
            interview.learnt.pop(command, None)
    return {
        "firmware": interview.firmware,
        "commands": interview.learnt,
        "questions": QUESTIONS,
        # What failed is asked again once the projector is next seen on.
        "situation": int(Situation.STANDBY if interview.has_failed else situation),
        "lists_all_values": interview.info is not None,
    }
