"""Reads a display's inputs and modes, and leaves it in those that it was in."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from ..applying import apply_parsed, read_values
from ..display import Display
from ..display.tour import Tour
from ..errors import (
    AuthenticationError,
    Cause,
    NotAppliedError,
    NothingReadError,
    RefusedError,
    UnexpectedReplyError,
)
from ..models.dependencies import PICTURE_POSITION, choices_over
from ..models.ownership import mode_selector, scope_of
from ..settings import INPUT, POWER, SIGNAL_TYPE, Choice, Control, Scope
from .content import Snapshot, Values, modes_of, selected_mode

type Progress = Callable[[float], None]
# The modes to read of each input. What belongs to the display is read with the first.
type Plan = Mapping[str | None, Sequence[str]]

_SIGNAL_READINGS = (SIGNAL_TYPE, "horizontal_frequency", "vertical_frequency")


class Steps:
    """Tells a listener how much of a job is done."""

    def __init__(self, progress: Progress | None, total: int) -> None:
        """Start at nothing."""
        self._progress, self._total, self._done = progress, total, 0

    def advance(self, count: int = 1) -> None:
        """Note that some steps are done, or need not be."""
        self._done += count
        if self._progress is not None:
            self._progress(min(1.0, self._done / self._total))


def steps_in(plan: Plan) -> int:
    """Count an input and each of its modes as one step."""
    return sum(1 + len(modes) for modes in plan.values())


async def select(tour: Tour, values: Values) -> bool:
    """Choose an input or a mode. Return False if the display refuses."""
    return not await refused_of(tour, values)


async def refused_of(tour: Tour, values: Values) -> Collection[str]:
    """Write values, and return the keys that the display refuses."""
    try:
        await apply_parsed(tour, values)
    except NotAppliedError as err:
        # A lost reply is no refusal, even if the display is back by now.
        if any(
            isinstance(why, Cause) and not why.is_answer
            for why in err.failures.values()
        ):
            raise
        return err.failures.keys()
    return ()


def unit_of(display: Display, given: str | None) -> str | None:
    """Return what a unit is known by: the caller's name for it, or its identity."""
    return given or (display.identity.unique_id if display.identity else None)


async def take(
    display: Display,
    modes: Iterable[str] = (),
    *,
    all_inputs: bool = False,
    unit: str | None = None,
    progress: Progress | None = None,
) -> Snapshot:
    """Read the settings, and those of `modes`, also of the other inputs if asked.

    A mode that is refused is left out, and so is an input without a signal.
    """
    model, modes = display.model, list(modes)

    async def read(tour: Tour) -> Snapshot:
        selected = await read_selected_input(tour)
        plan = {selected: modes}
        if all_inputs and isinstance(inputs := model.settings.get(INPUT), Choice):
            plan |= dict.fromkeys(inputs.options, modes)
        reader = Reader(tour, Steps(progress, steps_in(plan)))
        parts = await reader.read(
            plan, selected, {selected: model.records}, strict=True
        )
        if selected and tour.notes.has_refused(INPUT):
            # It was switched off meanwhile, and has refused the remaining values.
            raise NothingReadError("The picture settings cannot be read now")
        others = {
            name: part for name, part in parts.items() if name and name != selected
        }
        return replace(parts[selected], inputs=others, unit=unit_of(display, unit))

    return await display.run_tour(read)


async def read_selected_input(tour: Tour) -> str | None:
    """Return the input if it is known."""
    selected = await tour.read(INPUT) if INPUT in tour.model.settings else None
    return selected if isinstance(selected, str) else None


class Reader:
    """One walk through inputs and modes."""

    def __init__(self, tour: Tour, steps: Steps) -> None:
        """`steps` is advanced for each input and mode."""
        # The choices that all inputs and modes share: the picture position.
        self._shared: Values = {}
        self._tour = tour
        self._model = model = tour.model
        self._steps = steps
        self._scopes = {
            each.key: scope_of(each, model)
            for each in model.settings_of(Control)
            if each.key != POWER and not each.guarded
        }

    async def read(
        self,
        plan: Plan,
        selected: str | None,
        records: Mapping[str | None, Iterable[str]],
        *,
        strict: bool = False,
    ) -> dict[str | None, Snapshot]:
        """Return each input that can be read. If `strict`, the first one has to be."""
        try:
            parts = await self._walk(plan, selected, records, strict=strict)
            await self._tour.go_back()
        except NotAppliedError as err:
            # Name an outage as such, not as the input or mode that did not take.
            if outage := await self._tour.outage():
                raise outage from err
            raise
        return parts

    async def _walk(
        self,
        plan: Plan,
        selected: str | None,
        records: Mapping[str | None, Iterable[str]],
        *,
        strict: bool,
    ) -> dict[str | None, Snapshot]:
        inputs = self._model.settings.get(INPUT)
        is_assumed = inputs is not None and not inputs.readable
        leaves = selected and not is_assumed and plan.keys() - {selected, None}
        parts: dict[str | None, Snapshot] = {}
        for position, (name, modes) in enumerate(plan.items()):
            is_first, is_other = position == 0, name not in {selected, None}
            if name is not None and is_other and is_assumed:
                part = await self._assumed_input(name, is_first=is_first)
            elif (is_other and selected is None) or (
                name is not None and leaves and not await self._show(name)
            ):
                # An input that cannot be named could not be selected again.
                part = None
            else:
                part = await self._input(modes, is_first=is_first)
                if is_first and strict:
                    self._require_picture(part)
                if names := records.get(name):
                    part.records.update(await self._records(names))
                    await self._tour.check_place()
            if part is not None and part.settings:
                parts[name] = part
            self._steps.advance(1 + len(modes) - len(part.modes if part else ()))
        return parts

    def _require_picture(self, part: Snapshot) -> None:
        # Without their mode, the values could not be put back where they belong.
        if not part.settings or (
            modes_of(self._model) and selected_mode(part, self._model) is None
        ):
            raise NothingReadError("The picture settings cannot be read now")

    async def _show(self, name: str) -> bool:
        """Select an input, and tell whether it is usable."""
        tour = self._tour
        if await tour.read(INPUT) == name:
            return True
        if not (await select(tour, {INPUT: name}) and await tour.wait_for_signal()):
            return False
        # An earlier job may have been cut off on this input.
        await tour.put_mode_back()
        return True

    def _keys(self, *scopes: Scope) -> list[str]:
        return [key for key, scope in self._scopes.items() if scope in scopes]

    async def _assumed_input(self, name: str, *, is_first: bool) -> Snapshot:
        shared = self._keys(Scope.DISPLAY) if is_first else []
        values = await read_values(self._tour, [k for k in shared if k != INPUT])
        return Snapshot(values | dict(self._tour.assumed_for(name)))

    async def _input(self, modes: Sequence[str], *, is_first: bool) -> Snapshot:
        tour, selector = self._tour, mode_selector(self._model)
        scopes = list(Scope) if is_first else [Scope.INPUT, Scope.MODE]
        await tour.check_place()
        values = await read_values(tour, self._keys(*scopes))
        if not is_first:
            values.pop(INPUT, None)
        part = Snapshot(values, signal=await self._signal())
        self._shared |= {k: v for k, v in values.items() if k == PICTURE_POSITION}
        await self._check_choices(self._shared | values)
        await tour.check_place()
        if selector is None or (selected := values.get(selector.key)) is None:
            return part
        keys = self._keys(Scope.MODE)
        for mode in modes:
            if mode == selected:
                part.modes[mode] = {k: values.pop(k) for k in keys if k in values}
            elif await select(tour, {selector.key: mode}):
                part.modes[mode] = await read_values(tour, keys)
                await self._check_choices(part.modes[mode])
                # Without a signal it cannot tell, and has refused some of the values.
                if (found := await tour.read(selector.key)) != mode:
                    cause = Cause.reads_as(selector.key, found)
                    raise NotAppliedError({selector.key: cause})
            else:
                continue
            self._steps.advance()
        await tour.check_place()
        await tour.put_mode_back()
        return part

    async def _check_choices(self, values: Values) -> None:
        """Read a colour temperature again, in case the remote moved it meanwhile."""
        await self._tour.check_choices(choices_over(values, values))

    async def _signal(self) -> Values:
        settings = self._model.settings
        if not any(each.of_signal for each in settings.values()):
            return {}
        keys = (key for key in _SIGNAL_READINGS if key in settings)
        read = {key: await self._tour.read(key) for key in keys}
        return {key: value for key, value in read.items() if value is not None}

    async def _records(self, names: Iterable[str]) -> dict[str, Values]:
        records = {}
        for name in names:
            record = self._model.records[name]
            try:
                read = await self._tour.run_procedure(record.read.key, record.which)
            except AuthenticationError:
                raise
            except RefusedError, UnexpectedReplyError:
                continue
            # It can only be written whole.
            whole = {key: value for key, value in read.items() if value is not None}
            if len(whole) == len(read):
                records[name] = whole
        return records
