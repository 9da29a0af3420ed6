"""Reads and writes many settings at once, in the order that works."""

import asyncio
from collections.abc import Iterable, Mapping

from .display import Display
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
from .models.dependencies import BANK_SELECTORS, is_kept_under, releases, write_rank
from .settings import INPUT, POWER, Control, Value

# A display may acknowledge a new input or mode before it reports it.
_SELECTOR_PAUSES = (0.0, 0.5, 1.0, 2.0)
# One setting may have ruled out an earlier one, or undone it.
_PASSES = 2
# Every model has it, and those that need a signal refuse it until one has locked.
_SIGNAL_PROBE = "contrast"
_SIGNAL_WAIT = 15
# Begins the cause of a failure that is not the display's answer.
UNCONFIRMED = "unconfirmed"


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
    model = display.model
    if keys is None:
        controls = model.settings_of(Control)
        controls = [each for each in controls if each.key != POWER and not each.guarded]
    else:
        controls = [model.control(key) for key in keys]
    if any(control.key != POWER for control in controls):
        await display.wait_until_ready()
    values = {
        control.key: await try_to_read(display, control.key) for control in controls
    }
    missing = [
        control.key
        for control in controls
        if control.readable and values[control.key] is None
    ]
    if missing and await wait_for_signal(display):
        values |= {key: await try_to_read(display, key) for key in missing}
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
    try:
        if wanted and (power is not False or turn_on or display.is_on):
            async with display.exclusively():
                await apply_parsed(display, wanted)
    finally:
        if power is False:
            await display.set_power(False)


async def apply_parsed(display: Display, wanted: Mapping[str, Value]) -> None:
    """Write checked values. The caller holds the display exclusively."""
    if not wanted:
        return
    settings = display.model.settings
    keys = sorted(wanted, key=lambda key: write_rank(settings[key]))
    await display.wait_until_ready(*(settings[key] for key in keys))
    job = _Job(display, wanted)
    await job.run(keys)
    if job.failures:
        raise NotAppliedError(
            {key: job.failures[key] for key in keys if key in job.failures}
        )


async def try_to_read(display: Display, key: str) -> Value | None:
    """Return a fresh value, or None if the display refuses to tell it."""
    if key == POWER:
        return display.is_on
    try:
        return await display.read(key)
    except AuthenticationError:
        raise
    except RefusedError, UnexpectedReplyError:
        return None


async def wait_for_signal(display: Display) -> bool:
    """Give a signal time to lock, and tell whether there is one."""
    probe = display.model.settings.get(_SIGNAL_PROBE)
    if probe is None or not probe.readable:
        return True
    for _ in range(_SIGNAL_WAIT):
        if await try_to_read(display, probe.key) is not None:
            return True
        await asyncio.sleep(1)
    return False


class _Job:
    """Writes what differs, and notes why a setting did not take."""

    def __init__(self, display: Display, wanted: Mapping[str, Value]) -> None:
        self._display = display
        self._wanted = wanted
        self._waited_for_signal = False
        self.failures: dict[str, str] = {}

    async def run(self, keys: list[str]) -> None:
        pending = list(keys)
        try:
            for key in releases(self._wanted):
                if self._display.model.settings[key].readable:
                    await self._write_if_needed(key)
            while pending and pending[0] in BANK_SELECTORS:
                await self._select_bank(key := pending[0])
                if key in self.failures:
                    # The other values would land in the wrong bank.
                    self.failures |= dict.fromkeys(pending[1:], Cause.withheld_for(key))
                    return
                del pending[0]
            others = list(pending)
            selectors = [key for key in keys if key in BANK_SELECTORS]
            for _ in range(_PASSES):
                if not [key for key in pending if await self._write_if_needed(key)]:
                    return
                if moved := [key for key in selectors if not await self._took(key)]:
                    # Someone else has chosen another bank, which must not be written.
                    text = f"{UNCONFIRMED}, as {moved[0]} changed meanwhile"
                    cause = Cause("cause_changed", text, setting=moved[0])
                    self.failures |= dict.fromkeys(pending, cause)
                    return
                pending = [key for key in others if not await self._took(key)]
        except AuthenticationError:
            raise
        except DisplayError as err:
            cause = Cause("cause_unconfirmed", f"{UNCONFIRMED}: {err}", error=err)
            self.failures |= dict.fromkeys(pending, cause)

    async def _select_bank(self, key: str) -> None:
        if await self._write_if_needed(key) and key not in self.failures:
            if key == INPUT:
                self._waited_for_signal = False
            for pause in _SELECTOR_PAUSES:
                await asyncio.sleep(pause)
                if await self._took(key):
                    return

    async def _read(self, key: str) -> Value | None:
        value = await try_to_read(self._display, key)
        # An input may be sent in standby, where no signal will lock.
        if value is None and self._display.is_on and not self._waited_for_signal:
            self._waited_for_signal = True
            if await wait_for_signal(self._display):
                return await try_to_read(self._display, key)
        return value

    async def _write_if_needed(self, key: str) -> bool:
        """An assumed value may be wrong, so only a value that was read is skipped."""
        display, value = self._display, self._wanted[key]
        if selector := self._failed_selector_of(key):
            # A gain, say, would land in another colour temperature.
            self.failures[key] = Cause.withheld_for(selector)
            return True
        self.failures.pop(key, None)
        if display.model.settings[key].readable and await self._read(key) == value:
            return False
        try:
            await display.write(key, value)
        except AuthenticationError:
            raise
        except (RefusedError, UnexpectedReplyError) as err:
            self.failures[key] = Cause.refused(err)
        return True

    def _failed_selector_of(self, key: str) -> str | None:
        failed = (each for each in self.failures if each not in BANK_SELECTORS)
        return next((each for each in failed if is_kept_under(key, each)), None)

    async def _took(self, key: str) -> bool:
        if selector := self._failed_selector_of(key):
            text = f"may be misplaced, as {selector} failed"
            cause = Cause("cause_misplaced", text, setting=selector)
            self.failures.setdefault(key, cause)
            return False
        if not self._display.model.settings[key].readable:
            return key not in self.failures
        if (found := await self._read(key)) == self._wanted[key]:
            self.failures.pop(key, None)
            return True
        self.failures.setdefault(key, Cause.reads_as(key, found))
        return False
