"""A display's calibration: taking it, comparing it, and putting it back."""

import asyncio
from collections.abc import AsyncIterator, Iterable, Mapping
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, field

from .applying import apply_parsed, read_settings
from .display import Display
from .errors import (
    DisplayError,
    MisfitError,
    NotAppliedError,
    NothingReadError,
    UsageError,
)
from .model import Model
from .models.dependencies import BANK_SELECTORS, GOES_LAST, releases
from .settings import INPUT, PICTURE_MODE, POWER, VIDEO_MEMORY, Choice, Value

type Values = dict[str, Value]


@dataclass(frozen=True)
class Snapshot:
    """The settings as they were, and optionally as each picture mode has them."""

    settings: Values
    # By option of `picture_mode`, or on a CRT of `video_memory`.
    modes: dict[str, Values] = field(default_factory=dict)


def _mode_selector(model: Model) -> Choice | None:
    selector = model.settings.get(PICTURE_MODE) or model.settings.get(VIDEO_MEMORY)
    return selector if isinstance(selector, Choice) else None


def modes_of(model: Model) -> list[str]:
    """Return the modes that a snapshot can hold."""
    return list(selector.options) if (selector := _mode_selector(model)) else []


async def take(display: Display, modes: Iterable[str] = ()) -> Snapshot:
    """Read the settings, and those of `modes`. A mode that is refused is left out."""
    async with display.exclusively():
        settings = await read_settings(display)
        selector = _mode_selector(display.model)
        # Without their mode, the values could not be put back where they belong.
        if not settings or (selector and selector.key not in settings):
            raise NothingReadError("The picture settings cannot be read now")
        snapshot = Snapshot(settings)
        if not (modes := list(modes)) or selector is None:
            return snapshot
        async with _putting_back(display, {selector.key: settings[selector.key]}):
            for mode in modes:
                try:
                    await apply_parsed(display, {selector.key: mode})
                except NotAppliedError:
                    if not await display.check():
                        raise
                    continue
                values = await read_settings(display)
                if (found := await display.read(selector.key)) != mode:
                    # Someone else has changed it, so some values are another mode's.
                    raise NotAppliedError({selector.key: f"is {found}"})
                snapshot.modes[mode] = {
                    key: value
                    for key, value in values.items()
                    if key not in BANK_SELECTORS and key not in GOES_LAST
                }
        return snapshot


@asynccontextmanager
async def _putting_back(display: Display, values: Values) -> AsyncIterator[None]:
    try:
        yield
    except BaseException:
        # Also when the caller is stopped, and even if it is stopped again.
        with suppress(DisplayError):
            await asyncio.shield(apply_parsed(display, values))
        raise
    await asyncio.shield(apply_parsed(display, values))


async def compare(
    display: Display, snapshot: Snapshot
) -> list[dict[str, Value | None]]:
    """Return each value of a snapshot that the display does not have now."""
    known_modes = modes_of(display.model)
    now = await take(display, (mode for mode in snapshot.modes if mode in known_modes))
    banks = [
        (None, snapshot.settings, now.settings),
        *(
            (mode, then, now.modes.get(mode, {}))
            for mode, then in snapshot.modes.items()
        ),
    ]
    return [
        {"mode": mode, "setting": key, "saved": value, "present": present.get(key)}
        for mode, saved, present in banks
        for key, value in saved.items()
        if present.get(key) != value
    ]


def fit(snapshot: Snapshot, model: Model) -> tuple[Snapshot, list[str]]:
    """Return the part of a snapshot that a model can take, and what it cannot."""
    misfits: dict[str, None] = {}

    def fitting(values: Mapping[str, Value]) -> Values:
        kept = {}
        for key, value in values.items():
            try:
                setting = model.control(key)
                if not setting.guarded and setting.key != POWER:
                    kept[setting.key] = setting.parse(value)
            except UsageError:
                misfits[f"{key}: {value}" if key in model.settings else key] = None
        return kept

    settings, modes, known_modes = fitting(snapshot.settings), {}, modes_of(model)
    for mode, values in snapshot.modes.items():
        if mode in known_modes:
            modes[mode] = fitting(values)
        else:
            misfits[f"{PICTURE_MODE}: {mode}"] = None
    if any(
        key in snapshot.settings and key not in settings for key in BANK_SELECTORS[1:]
    ):
        # Without their mode, these values would overwrite another's.
        settings = {key: value for key, value in settings.items() if key == INPUT}
    return Snapshot(settings, modes), list(misfits)


async def restore(
    display: Display, snapshot: Snapshot, *, partial: bool = False
) -> list[str]:
    """Put a snapshot back. What does not fit is refused, or if `partial` returned."""
    fitted, misfits = fit(snapshot, display.model)
    if misfits and not partial:
        raise MisfitError(misfits)
    async with display.exclusively():
        await display.wait_until_ready()
        failures = await _restore_modes(display, fitted)
        try:
            await apply_parsed(display, fitted.settings)
        except NotAppliedError as err:
            failures |= err.failures
    if failures:
        raise NotAppliedError(failures)
    return misfits


async def _restore_modes(display: Display, snapshot: Snapshot) -> dict[str, str]:
    """Write each mode's values, and return why some did not take."""
    failures: dict[str, str] = {}
    if not snapshot.modes or (selector := _mode_selector(display.model)) is None:
        return failures
    first = releases(snapshot.settings)
    if INPUT in snapshot.settings:
        first[INPUT] = snapshot.settings[INPUT]
    if selector.key in snapshot.settings:
        final = {selector.key: snapshot.settings[selector.key]}
    else:
        final = await read_settings(display, [selector.key])
    pending = dict(snapshot.modes)
    try:
        async with _putting_back(display, {**first, **final}):
            for mode, values in snapshot.modes.items():
                try:
                    await apply_parsed(display, {**first, selector.key: mode, **values})
                except NotAppliedError as err:
                    if not await display.check():
                        raise
                    failures |= {f"{mode}/{k}": why for k, why in err.failures.items()}
                del pending[mode]
    except NotAppliedError as err:
        if pending:
            why = f"not restored: {display.state.error}"
            raise NotAppliedError(failures | dict.fromkeys(pending, why)) from err
        failures |= err.failures
    return failures
