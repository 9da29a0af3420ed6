"""Reads and writes many settings at once, in the order that works."""

import asyncio
from collections.abc import Iterable, Mapping

from .display import Display
from .display.job import REPORT_PAUSES, Job
from .errors import (
    AuthenticationError,
    Cause,
    DisplayError,
    GivenTwiceError,
    NotAppliedError,
    RefusedError,
    UnexpectedReplyError,
)
from .model import Model
from .models.dependencies import (
    BANK_SELECTORS,
    choices_over,
    depends_on,
    releases,
    write_rank,
)
from .settings import INPUT, POWER, Control, Value

# One setting may have ruled out an earlier one, or undone it.
_PASSES = 2


def parse_settings(
    model: Model, typed: Mapping[str, object] | Iterable[tuple[str, object]]
) -> dict[str, Value]:
    """Return the keys and values that a person means, or raise what is wrong."""
    parsed: dict[str, Value] = {}
    for name, typed_value in typed.items() if isinstance(typed, Mapping) else typed:
        setting = model.control(name)
        value = setting.parse(typed_value)
        if (earlier := parsed.setdefault(setting.key, value)) != value:
            error = GivenTwiceError(
                f"{setting.key} is given twice",
                setting=setting.key,
                values=f"{earlier!r}, {value!r}",
            )
            error.values = earlier, value
            raise error
    return parsed


async def read_settings(
    display: Display, keys: Iterable[str] | None = None
) -> dict[str, Value]:
    """Return fresh values as `apply_settings` takes them, less those ruled out now.

    Without `keys`, that is every setting but power and the guarded ones.
    """
    return await display.run_job(lambda job: read_values(job, keys))


async def read_values(job: Job, keys: Iterable[str] | None) -> dict[str, Value]:
    """Be `read_settings` within a job."""
    model = job.model
    if keys is None:
        controls = model.settings_of(Control)
        controls = [each for each in controls if each.key != POWER and not each.guarded]
    else:
        controls = [model.control(key) for key in keys]
    if any(control.key != POWER for control in controls):
        await job.wait_until_ready()
    values = {control.key: await job.read(control.key) for control in controls}
    missing = [
        control.key
        for control in controls
        if control.readable and values[control.key] is None
    ]
    if missing and await job.wait_for_signal():
        values |= {key: await job.read(key) for key in missing}
    return {key: value for key, value in values.items() if value is not None}


async def apply_settings(
    display: Display, typed: Mapping[str, object], *, turn_on: bool = False
) -> None:
    """Give settings their values, or raise NotAppliedError with those that refused.

    All is checked before anything is sent. `power` is one of the keys.
    """
    wanted = parse_settings(display.model, typed)
    power = wanted.pop(POWER, None)
    if power or (turn_on and display.has_power):
        await display.set_power(True)
    if wanted and (power is not False or turn_on or display.is_on):
        await display.run_job(
            lambda job: apply_parsed(job, wanted), wanted, then_off=power is False
        )
    elif power is False:
        await display.set_power(False)


async def apply_parsed(job: Job, wanted: Mapping[str, Value]) -> None:
    """Write checked values."""
    if not wanted:
        return
    settings = job.model.settings
    keys = sorted(wanted, key=lambda key: write_rank(settings[key]))
    await job.wait_until_ready(*(settings[key] for key in keys))
    writing = _Writing(job, wanted)
    await writing.run(keys)
    if failures := writing.failures:
        raise NotAppliedError({key: failures[key] for key in keys if key in failures})


class _Writing:
    """Writes what differs, and notes why a setting did not take."""

    def __init__(self, job: Job, wanted: Mapping[str, Value]) -> None:
        self._job = job
        self._wanted = wanted
        self._waited_for_signal = False
        self.failures: dict[str, str] = {}

    async def run(self, keys: list[str]) -> None:
        pending = list(keys)
        try:
            for key in releases(self._wanted):
                if self._job.model.settings[key].readable:
                    await self._write_if_needed(key)
            while pending and pending[0] in BANK_SELECTORS:
                await self._write_or_select(key := pending[0])
                if key in self.failures:
                    # The other values would land in the wrong bank.
                    self.failures |= dict.fromkeys(pending[1:], Cause.withheld_for(key))
                    return
                del pending[0]
            others = list(pending)
            selectors = [key for key in keys if key in BANK_SELECTORS]
            for _ in range(_PASSES):
                if not [key for key in pending if await self._write_or_select(key)]:
                    return
                if moved := [key for key in selectors if not await self._took(key)]:
                    # Someone else has chosen another bank, which must not be written.
                    text = f"unconfirmed, as {moved[0]} changed meanwhile"
                    cause = Cause("cause_changed", text, setting=moved[0])
                    self.failures |= dict.fromkeys(pending, cause)
                    return
                pending = [key for key in others if not await self._took(key)]
        except AuthenticationError:
            raise
        except DisplayError as err:
            cause = Cause("cause_unconfirmed", f"unconfirmed: {err}", error=err)
            self.failures |= dict.fromkeys(pending, cause)

    async def _write_or_select(self, key: str) -> bool:
        """Wait until a selector is reported, as other values are to go under it."""
        was_needed = await self._write_if_needed(key)
        leads = key in BANK_SELECTORS or key in choices_over(self._wanted, self._wanted)
        if was_needed and leads and key not in self.failures:
            if key == INPUT:
                self._waited_for_signal = False
            for pause in REPORT_PAUSES:
                await asyncio.sleep(pause)
                if await self._took(key):
                    break
        return was_needed

    async def _read(self, key: str) -> Value | None:
        value = await self._job.read(key)
        # An input may be sent in standby, where no signal will lock.
        if value is None and self._job.is_on and not self._waited_for_signal:
            self._waited_for_signal = True
            if await self._job.wait_for_signal():
                return await self._job.read(key)
        return value

    async def _write_if_needed(self, key: str) -> bool:
        """An assumed value may be wrong, so only a value that was read is skipped."""
        job, value = self._job, self._wanted[key]
        if selector := self._failed_selector_of(key):
            # A gain, say, would land in another colour temperature.
            self.failures[key] = Cause.withheld_for(selector)
            return True
        self.failures.pop(key, None)
        if job.model.settings[key].readable and await self._read(key) == value:
            return False
        try:
            await job.write(key, value, choices_over([key], self._wanted))
        except AuthenticationError:
            raise
        except (RefusedError, UnexpectedReplyError) as err:
            self.failures[key] = Cause.refused(err)
        return True

    def _failed_selector_of(self, key: str) -> str | None:
        failed = (each for each in self.failures if each not in BANK_SELECTORS)
        return next((each for each in failed if depends_on(key, each)), None)

    async def _took(self, key: str) -> bool:
        if selector := self._failed_selector_of(key):
            text = f"may be misplaced, as {selector} failed"
            cause = Cause("cause_misplaced", text, setting=selector)
            self.failures.setdefault(key, cause)
            return False
        if not self._job.model.settings[key].readable:
            return key not in self.failures
        if (found := await self._read(key)) == self._wanted[key]:
            self.failures.pop(key, None)
            return True
        self.failures.setdefault(key, Cause.reads_as(key, found))
        return False
