"""A job that steps through inputs and modes unseen, and knows the way back."""

import asyncio
from collections.abc import Iterable, Mapping
from contextlib import suppress
from copy import deepcopy
from functools import partial
from typing import override

from ..drivers import Driver
from ..errors import (
    AuthenticationError,
    Cause,
    DisplayError,
    NotApplicableError,
    NotAppliedError,
    PlaceChangedError,
    RefusedError,
    UnexpectedReplyError,
    UsageError,
    ValueMisplacedError,
)
from ..models.dependencies import GATES
from ..models.ownership import mode_selector, scope_of
from ..settings import INPUT, VIDEO_MEMORY, Control, Scope, Setting, Value
from ..state import State
from .job import REPORT_PAUSES, Host, Job
from .reading import Outcome, read_value
from .values import SIGNAL_LOCK_TIME
from .way_back import WayBack, mode_of

NO_SIGNAL_CAUSE = Cause("cause_no_signal", "cannot be set without a signal")


class Interrupted(Exception):  # noqa: N818 - it only carries the error
    """Ends a tour. It is no `DisplayError`, which would fail only one of its steps."""

    def __init__(self, error: DisplayError) -> None:
        """Keep the error for the tour's caller."""
        super().__init__(error)
        self.error = error


def _changed(key: str) -> Interrupted:
    return Interrupted(PlaceChangedError(f"{key} was changed at the display"))


class Notes:
    """Keeps a tour's values apart from the state, so that no entity shows them."""

    def __init__(self, driver: Driver, shown: State, signal_locks_at: float) -> None:
        """Start with what is known."""
        self._driver = driver
        self._refused = set(shown.refused)
        self.state = State(shown.model)
        self.state.values = dict(shown.values)
        self.state.other_inputs = deepcopy(shown.other_inputs)
        self.signal_locks_at = signal_locks_at

    async def read(self, setting: Setting) -> Value | None:
        """Read a setting. The caller holds the link's turn."""
        is_known = partial(self._is_known, setting.key)
        try:
            value = await read_value(self._driver, setting, is_known)
        except RefusedError, UnexpectedReplyError:
            self._refused.add(setting.key)
            raise
        self.store(setting, value)
        return value

    def store(self, setting: Setting, value: Value | None) -> None:
        """Take a value that was read or acknowledged."""
        if setting.key == INPUT and self.state.values.get(INPUT, value) != value:
            now = asyncio.get_running_loop().time()
            self.signal_locks_at = now + SIGNAL_LOCK_TIME
        self._refused.discard(setting.key)
        self.state.put(setting.key, value)

    def has_refused(self, key: str) -> bool:
        """Tell a read that gave no value from one whose value is in no table."""
        return key in self._refused

    def soon(self, keys: Iterable[str], delay: float = 0.0) -> None:
        """Do nothing, as a tour reads its own writes back."""

    def _is_known(self, key: str, outcome: Outcome) -> bool:
        if key in self._refused:
            return isinstance(outcome, NotApplicableError)
        return key in self.state.values and self.state.values[key] == outcome


class Tour(Job):
    """Ends with `Interrupted` when someone else chooses an input or a mode."""

    def __init__(self, host: Host, notes: Notes, way_back: WayBack) -> None:
        """Each step is noted in `way_back` before it is sent."""
        super().__init__(host, notes, host.wait_out_warm_up)
        self.notes = notes
        self._way_back = way_back
        self._mode = mode_selector(self.model)
        self._selectors = [
            each for each in (self.model.settings.get(INPUT), self._mode) if each
        ]
        # For each selector, what the display may report: two values during a step.
        self._expected: dict[str, list[Value]] = {}
        # The input and the mode that it found, and the keys that it has written.
        self.start: dict[str, Value] = {}
        self.written: set[str] = set()
        self._own_detours: set[str] = set()

    def assumed_for(self, source: str) -> Mapping[str, Value]:
        """Return what is assumed of an input that is not selected."""
        return self.notes.state.other_inputs.get(source, {})

    async def check_place(self) -> None:
        """Make sure that the input and the mode are still those of the last step."""
        for selector in self._selectors:
            await self.read(selector.key)

    async def check_choices(self, choices: Mapping[str, Value]) -> None:
        """Make sure that a colour temperature, or the like, is still selected."""
        for key, option in choices.items():
            if await self.read(key) not in {option, None}:
                raise _changed(key)

    @override
    async def write(
        self, key: str, value: Value, under: Mapping[str, Value] | None = None
    ) -> None:
        setting = self.model.control(key)
        selectors, choices = self._selectors_of(setting), under or {}
        settings = self.model.settings

        async def checked() -> Value:
            # This holds the link's turn, which `check_choices` would wait for.
            for choice, option in choices.items():
                with suppress(NotApplicableError):
                    if await self._read(settings[choice]) not in {option, None}:
                        raise _changed(choice)
            for selector in selectors:
                await self._read(selector)
            if setting in self._selectors:
                self._leave(setting, await self._read(setting), value)
            self.written.add(key)
            return value

        await self._write(setting, checked)
        if key in GATES and scope_of(setting, self.model) is not Scope.MODE:
            # 3D, or another channel of a switcher, may bring its own input or mode.
            self._expected.clear()
        elif setting in self._selectors and not setting.readable:
            await self.read(key)
        else:
            await self._check_after_writing(setting, value, selectors, choices)

    async def run_procedure(
        self, key: str, arguments: Mapping[str, object]
    ) -> dict[str, Value | None]:
        """Send a command with several arguments, and return its results."""
        procedure, driver = self.model.procedure(key), self._host.driver
        raw_arguments = procedure.encode(arguments)
        await self.wait_until_ready()
        async with driver.link.turn():
            raw_results = await driver.run(procedure, raw_arguments)
        self.notes.state.forget(procedure.upsets)
        return procedure.decode(raw_results)

    def stay(self, key: str) -> None:
        """Do not go back from the input, or the mode, that is selected now."""
        self._way_back.forget(self._detour_of(key))

    async def put_mode_back(self, *, waits_for_signal: bool = True) -> None:
        """Give the shown input its mode. Without a signal, that is left for later."""
        if self._mode is None or self._detour_of(self._mode.key) not in self._detours:
            return
        found = await self._read_with_signal(self._mode.key, waits=waits_for_signal)
        if found is not None:
            await self._put_back(self._mode.key, found)

    async def go_back(self, *, waits_for_signal: bool = True) -> None:
        """Undo the detours, but not where the owner has chosen something since."""
        if not self._detours:
            return
        self._expected.clear()
        await self.wait_until_ready()
        source = None
        if INPUT in self.model.settings:
            source = await self._read_with_signal(INPUT, waits=waits_for_signal)
            if source is None and self.notes.has_refused(INPUT):
                return
        if VIDEO_MEMORY in self.model.settings and mode_of(source) not in self._detours:
            # The manual leaves open whether a CRT's inputs share one video memory.
            # If they do, the job's choice has followed the remote to this input.
            self._way_back.hand_over(
                mode_of(source), str(await self.read(VIDEO_MEMORY))
            )
        try:
            await self.put_mode_back(waits_for_signal=waits_for_signal)
        except NotAppliedError:
            await self._put_back(INPUT, source)
            raise
        await self._put_back(INPUT, source)

    def require_back(self) -> None:
        """Fail if the display could not yet take back one of this tour's steps."""
        if left := self._own_detours.intersection(self._detours):
            key = self._mode.key if self._mode and INPUT not in left else INPUT
            raise NotAppliedError({key: NO_SIGNAL_CAUSE})

    @property
    def _detours(self) -> Iterable[str]:
        return self._way_back.detours

    def _detour_of(self, key: str) -> str:
        return key if key == INPUT else mode_of(self.notes.state.value(INPUT))

    async def _read_with_signal(self, key: str, *, waits: bool) -> Value | None:
        found = await self.read(key)
        if found is None and waits and await self.wait_for_signal():
            return await self.read(key)
        return found

    async def _put_back(self, key: str, found: Value | None) -> None:
        name = self._detour_of(key)
        if (detour := self._way_back.detours.get(name)) is None:
            return
        home, away, cause = detour["home"], detour["away"], None
        # After a step that is not confirmed yet, reading `home` may be old news.
        if found in away and (found != home or len(away) > 1):
            cause = await self._select(key, home)
            if cause is not None and await self._cannot_tell(key):
                return
        self._way_back.forget(name)
        if cause is not None:
            raise NotAppliedError({key: cause})

    async def _select(self, key: str, value: str) -> Cause | None:
        """Return why the display did not take it, if it did not."""
        try:
            await self.write(key, self.model.control(key).parse(value))
        except AuthenticationError:
            raise
        except (RefusedError, UsageError) as err:
            return Cause.refused(err)
        for pause in REPORT_PAUSES:
            await asyncio.sleep(pause)
            if (found := await self.read(key)) == value:
                return None
        return Cause.reads_as(key, found)

    async def _cannot_tell(self, key: str) -> bool:
        """Tell whether the power or the signal has gone, so a later try may succeed."""
        is_on = await self._host.check() and self._host.state.is_ready
        return not is_on or await self.read(key) is None

    def _selectors_of(self, setting: Setting) -> list[Setting]:
        """Return the selectors that decide where a setting's value is kept."""
        scope = scope_of(setting, self.model)
        if setting.key == INPUT or scope is Scope.DISPLAY:
            return []
        return [e for e in self._selectors if e.key == INPUT or scope is Scope.MODE]

    def _leave(self, selector: Control, present: Value | None, wanted: Value) -> None:
        key = selector.key
        if present is not None and present != wanted:
            self._way_back.leave(self._detour_of(key), str(present), str(wanted))
            self._own_detours.add(self._detour_of(key))
        if key == INPUT:
            self._expected.clear()
        self._expected[key] = [wanted] if present is None else [present, wanted]

    @override
    async def _read(self, setting: Setting) -> Value | None:
        found, key = await super()._read(setting), setting.key
        if found is None or setting not in self._selectors:
            return found
        expected = self._expected.get(key, [found])
        if found not in expected:
            raise _changed(key)
        if found == expected[-1]:
            self._expected[key] = [found]
            if len(expected) > 1:
                self._way_back.arrive(self._detour_of(key), str(found))
        if self.written.isdisjoint((INPUT, key)):
            self.start.setdefault(key, found)
        return found

    async def _check_after_writing(
        self,
        setting: Control,
        value: Value,
        selectors: list[Setting],
        under: Mapping[str, Value],
    ) -> None:
        """The display's own remote can slip in between a check and its write."""
        try:
            for selector in selectors:
                await self.read(selector.key)
            await self.check_choices(under)
        except Interrupted as interrupted:
            found: Value | None = value
            self._expected.clear()
            keys = [*(selector.key for selector in selectors), *under]
            with suppress(DisplayError, Interrupted):
                found = await self.read(setting.key)
                for key in keys:
                    await self.read(key)
            if found not in {value, None}:
                raise
            # The notes have at least the selector that was found changed.
            notes = self.notes
            place = {
                key: option
                for key in keys
                if (option := notes.state.value(key)) is not None
                and not notes.has_refused(key)
            }
            where = ", ".join(map(str, place.values()))
            error = ValueMisplacedError(
                f"{setting.key} may be in {where}", setting=setting.key, place=where
            )
            error.place = place
            raise Interrupted(error) from interrupted
