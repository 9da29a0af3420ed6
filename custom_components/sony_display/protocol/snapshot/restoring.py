"""Puts a snapshot back, without damage, and saves first what that overwrites."""

from collections.abc import Awaitable, Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from ..applying import apply_parsed, read_values
from ..display import Display
from ..display.tour import NO_SIGNAL_CAUSE, Tour
from ..errors import (
    AuthenticationError,
    Cause,
    DisplayError,
    MisfitError,
    NotAppliedError,
    RefusedError,
    UnexpectedReplyError,
)
from ..model import Model
from ..models.dependencies import (
    BANK_SELECTORS,
    GATES,
    GOES_LAST,
    PICTURE_POSITION,
    choices_over,
    depends_on,
    is_selector,
    releases,
)
from ..models.ownership import belongs_to_unit, mode_selector
from ..procedure import Record
from ..settings import INPUT, Range, Setting
from .comparing import plan_for, records_in
from .content import (
    Snapshot,
    Values,
    banks_of,
    fit,
    is_same_signal,
    keep_only,
    selected_mode,
)
from .reading import (
    Progress,
    Reader,
    Steps,
    read_selected_input,
    refused_of,
    steps_in,
    unit_of,
)

_NO_INPUT = Cause("cause_no_input", "has no signal, or is refused")
_READS_DIFFERENTLY = Cause("cause_reads_differently", "reads back differently")

type UndoSaver = Callable[[Snapshot], Awaitable[None]]


@dataclass(frozen=True)
class LeftOut:
    """What a restore did not write, by cause."""

    # The model does not have it.
    misfits: list[str] = field(default_factory=list)
    # It belongs to the unit that the snapshot came from, or to its mounting.
    of_unit: list[str] = field(default_factory=list)
    # It was adjusted for another signal.
    of_signal: list[str] = field(default_factory=list)


async def restore(
    display: Display, snapshot: Snapshot, *, partial: bool = False
) -> list[str]:
    """Put a snapshot back, and return all that was left out."""
    left_out = await put_back(display, snapshot, partial=partial)
    return [*left_out.misfits, *left_out.of_unit, *left_out.of_signal]


async def put_back(
    display: Display,
    snapshot: Snapshot,
    *,
    partial: bool = False,
    unit: str | None = None,
    include_unit_values: bool = False,
    save_undo: UndoSaver | None = None,
    progress: Progress | None = None,
) -> LeftOut:
    """Put a snapshot back. What does not fit is refused, unless `partial`.

    `save_undo` gets what will be overwritten, and again whenever more of that shows.
    """

    async def save(undos: Sequence[Snapshot]) -> None:
        assert save_undo is not None
        await save_undo(undos[0])

    return await put_back_in_turn(
        display,
        [snapshot],
        partial=partial,
        unit=unit,
        include_unit_values=include_unit_values,
        save_undos=save if save_undo else None,
        progress=progress,
    )


async def put_back_in_turn(
    display: Display,
    snapshots: Sequence[Snapshot],
    *,
    partial: bool,
    unit: str | None,
    include_unit_values: bool,
    save_undos: Callable[[Sequence[Snapshot]], Awaitable[None]] | None,
    progress: Progress | None,
) -> LeftOut:
    """Put several snapshots back as one job, so that no command gets in between.

    `save_undos` gets what each of them has overwritten so far, or is about to.
    """
    model, unit, left_out = display.model, unit_of(display, unit), LeftOut()
    fitted = []
    for snapshot in snapshots:
        wanted, misfits = fit(snapshot, model)
        if misfits and not partial:
            raise MisfitError(misfits)
        left_out.misfits[:] = dict.fromkeys([*left_out.misfits, *misfits])
        if wanted.is_from_another(unit) and not include_unit_values:
            wanted = _without(
                wanted,
                model,
                lambda row, _: isinstance(row, Record) or belongs_to_unit(row),
                left_out.of_unit,
            )
            wanted = replace(wanted, steps=[])
        first, *others = _with_position(wanted.by_input).values()
        inputs = dict(zip(wanted.inputs, others, strict=True))
        fitted.append(replace(first, inputs=inputs))
    plans = [plan_for(wanted, model) for wanted in fitted]
    steps = Steps(progress, 2 * sum(map(steps_in, plans)))
    undos: dict[int, Snapshot] = {}

    async def write(tour: Tour, position: int) -> None:
        wanted, selected = fitted[position], await read_selected_input(tour)
        reading = Reader(tour, steps).read(
            plans[position], selected, records_in(wanted)
        )
        before, parts = _with_position(await reading), wanted.by_input

        def is_for_another_signal(row: Setting | Record, part: Snapshot) -> bool:
            name = next(n for n, each in parts.items() if each is part)
            signal = before[name].signal if name in before else {}
            return row.of_signal and not is_same_signal(part.signal, signal)

        async def save(undo: Snapshot) -> None:
            assert save_undos is not None
            undos[position] = undo
            await save_undos(list(undos.values()))

        fitting = _without(wanted, model, is_for_another_signal, left_out.of_signal)
        undo = _undo_for(fitting, model, before, selected, unit)
        saver = save if save_undos else None
        await _Restore(tour, undo, saver, steps).run(fitting, before)

    async def write_all(tour: Tour) -> None:
        for position in range(len(fitted)):
            await write(tour, position)

    await display.run_tour(write_all)
    return left_out


def _without(
    snapshot: Snapshot,
    model: Model,
    is_left_out: Callable[[Setting | Record, Snapshot], bool],
    noted: list[str],
) -> Snapshot:
    """Drop settings and records from each input's part, and note their names."""

    def keeps(name: str, row: Setting | Record, part: Snapshot) -> bool:
        if (drops := is_left_out(row, part)) and name not in noted:
            noted.append(name)
        return not drops

    def reduced(part: Snapshot) -> Snapshot:
        records = {
            name: values
            for name, values in part.records.items()
            if keeps(name, model.records[name], part)
        }
        kept = keep_only(part, lambda key: keeps(key, model.settings[key], part))
        return replace(kept, records=records)

    inputs = {name: reduced(part) for name, part in snapshot.inputs.items()}
    return replace(reduced(snapshot), inputs=inputs)


def _with_position(parts: dict[str | None, Snapshot]) -> dict[str | None, Snapshot]:
    """Repeat the picture position, which is read only once, in each input's part.

    Otherwise an input's aspect would go to whichever position is selected by then.
    """
    position = {
        key: value
        for part in parts.values()
        for key, value in part.settings.items()
        if key == PICTURE_POSITION
    }
    return {
        name: replace(part, settings=position | part.settings)
        for name, part in parts.items()
    }


def _selectors_of(keys: Collection[str], model: Model) -> list[str]:
    """Return the input, mode and choices that say where values are kept."""
    return [
        each
        for each in filter(is_selector, model.settings)
        if each in BANK_SELECTORS or any(depends_on(key, each) for key in keys)
    ]


def _undo_for(
    wanted: Snapshot,
    model: Model,
    before: dict[str | None, Snapshot],
    selected: str | None,
    unit: str | None,
) -> Snapshot:
    """Return what the display has now of all that `wanted` will write."""
    keys = {key for step in wanted.steps for key in step}
    for part in wanted.by_input.values():
        keys.update(part.settings, *part.modes.values())
    keys.update(_selectors_of(keys, model))
    parts = {name: keep_only(part, keys.__contains__) for name, part in before.items()}
    # What was read for a part that names no input is the selected input's too.
    unnamed = parts.pop(None, Snapshot({}))
    first = parts.pop(selected, unnamed)
    place: Values = {INPUT: selected} if selected else {}
    return replace(
        first,
        settings=unnamed.settings | first.settings | place,
        modes=unnamed.modes | first.modes,
        records=unnamed.records | first.records,
        inputs={name: part for name, part in parts.items() if name},
        unit=unit,
    )


class _Restore:
    """The writing."""

    def __init__(
        self, tour: Tour, undo: Snapshot, save: UndoSaver | None, steps: Steps
    ) -> None:
        self._tour = tour
        self._model = tour.model
        self._undo = undo
        self._save = save
        self._steps = steps
        self._failures: dict[str, str] = {}
        # The first input's modes, and the other inputs, that are still to come.
        self._pending: list[str] = []
        # Such as 3D. The undo sets these last, so its steps may switch them.
        held = {key for part in undo.by_input.values() for key in part.settings}
        self._gates = held.intersection(GATES)

    async def run(self, wanted: Snapshot, before: dict[str | None, Snapshot]) -> None:
        if self._save is not None:
            await self._save(self._undo)
        parts = wanted.by_input
        self._pending = [*wanted.modes, *wanted.inputs]
        everything = {k: v for part in parts.values() for k, v in part.settings.items()}
        last = {key: everything[key] for key in GOES_LAST if key in everything}
        try:
            await self._apply(
                {
                    k: v
                    for k, v in releases(everything).items()
                    if self._model.settings[k].readable
                }
            )
            try:
                await self._write(wanted, before)
            except BaseException:
                # The locks that were lifted go back on, however it has ended.
                with suppress(DisplayError):
                    await self._tour.go_back()
                    await apply_parsed(self._tour, last)
                raise
            await apply_parsed(self._tour, last)
        except AuthenticationError:
            raise
        except DisplayError as err:
            if self._pending:
                error = await self._tour.outage() or err
                why = Cause("cause_not_restored", f"not restored: {error}", error=error)
                raise NotAppliedError(
                    self._failures | dict.fromkeys(self._pending, why)
                ) from err
            if not isinstance(err, NotAppliedError):
                raise
            self._failures |= err.failures
        if self._failures:
            raise NotAppliedError(self._failures)

    async def _write(
        self, wanted: Snapshot, before: dict[str | None, Snapshot]
    ) -> None:
        """Write every input, and end on the snapshot's own."""
        tour, parts = self._tour, wanted.by_input
        for step in wanted.steps:
            await self._step(step, before)
        for name, part in parts.items():
            prefix = "" if part is wanted else f"{name}/"
            if name in before or part is wanted:
                await self._input(name, part, before.get(name), prefix)
            else:
                self._failures[f"{name}"] = _NO_INPUT
            self._pending = [
                each for each in self._pending if each in parts and each != name
            ]
        if wanted.input is not None:
            if wanted.inputs or wanted.steps:
                await apply_parsed(tour, {INPUT: wanted.input})
            if INPUT not in self._failures:
                tour.stay(INPUT)
        await tour.go_back()

    async def _step(self, step: Values, before: dict[str | None, Snapshot]) -> None:
        """Write one of an undo's steps, so that it can be taken back in turn."""
        at, model = Snapshot(step), self._model
        banks = banks_of(before.get(at.input, Snapshot({})), model)
        held = banks[None] | banks.get(selected_mode(at, model), {})
        moved = [k for k in choices_over(step, step) if held.get(k) != step[k]]
        # A choice that is in effect now may no longer be when this is taken back.
        place = {
            key: value
            for key, value in step.items()
            if key in BANK_SELECTORS
            or (
                held.get(key) == value
                and not isinstance(model.settings[key], Range)
                and not any(depends_on(key, choice) for choice in moved)
            )
        }
        values = {key: value for key, value in step.items() if key not in place}
        await self._bank(place, values, held, "")
        await self._tour.put_mode_back()

    async def _input(
        self, name: str | None, part: Snapshot, before: Snapshot | None, prefix: str
    ) -> None:
        model, selector = self._model, mode_selector(self._model)
        place: Values = {INPUT: name} if name else {}
        banks = banks_of(part, model)
        held = banks_of(before, model) if before else {}
        own = {
            key: value
            for key, value in banks.pop(None).items()
            if key not in BANK_SELECTORS and key not in GOES_LAST
        }
        self._steps.advance()
        await self._bank(place, own, held.get(None), prefix)
        if f"{prefix}{INPUT}" in self._failures:
            return
        await self._records(part, before)
        if selector is None:
            return
        mode = selected_mode(part, model) or (before and selected_mode(before, model))
        if banks and before and selected_mode(before, model) is None:
            # Each mode would wait for a signal in vain.
            self._failures[f"{prefix}{selector.key}"] = NO_SIGNAL_CAUSE
            return
        for each, values in banks.items():
            named = f"{prefix}{each}/" if each in part.modes else prefix
            there = place | {selector.key: str(each)}
            self._steps.advance()
            await self._bank(there, values, held.get(each), named)
            if each in self._pending:
                self._pending.remove(each)
        if mode:
            await apply_parsed(self._tour, place | {selector.key: mode})
            self._tour.stay(selector.key)

    async def _bank(
        self, place: Values, values: Values, held: Values | None, prefix: str
    ) -> None:
        """Write one input's or mode's values. `held` is what the undo has of them."""
        # What was written before, such as a switch from 3D, may have made these show.
        unread = [
            key
            for key in values
            if held is None or (key not in held and self._model.settings[key].readable)
        ]
        held = held or {}
        withheld: dict[str, str] = {}
        if unread and (refused := await refused_of(self._tour, place)):
            # The place may take after all, and the undo has none of these values.
            withheld = dict.fromkeys(unread, Cause.withheld_for(next(iter(refused))))
        elif unread:
            found, withheld = await self._keep_for_undo(place, unread)
            held = held | found
        values = {key: value for key, value in values.items() if key not in withheld}
        withheld |= await self._uncover(place, values, held)
        values = {key: value for key, value in values.items() if key not in withheld}
        await self._apply(place | values, prefix)
        self._failures |= {prefix + key: why for key, why in withheld.items()}

    async def _uncover(
        self, place: Values, values: Values, held: Values
    ) -> dict[str, str]:
        """Keep for the undo what shows only once some of `values` are written.

        Return the keys whose choice did not take, as they would overwrite another's.
        """
        settings = self._model.settings
        changed = {
            key: value
            for key, value in values.items()
            if key in held
            and held[key] != value
            and not isinstance(settings[key], Range)
        }
        # These show only once others have changed, as a custom colour's gains do.
        hidden = [
            key
            for key in values
            if settings[key].readable
            and (
                key not in held
                or any(is_selector(k) and depends_on(key, k) for k in changed)
            )
        ]
        leading = {key: value for key, value in changed.items() if key not in hidden}
        if not (hidden and leading):
            return {}
        refused = await refused_of(self._tour, place | leading)
        if not place.keys().isdisjoint(refused):
            return {}
        withheld = {
            key: Cause.withheld_for(each)
            for key in hidden
            for each in refused
            if depends_on(key, each)
        }
        rest = {key: values[key] for key in hidden if key not in withheld}
        there = place | {k: v for k, v in leading.items() if k not in refused}
        found, unkept = await self._keep_for_undo(there, list(rest))
        rest = {key: value for key, value in rest.items() if key not in unkept}
        # One of these may in turn select others, as a colour space does.
        return withheld | unkept | await self._uncover(there, rest, found)

    async def _keep_for_undo(
        self, leading: Values, keys: list[str]
    ) -> tuple[Values, dict[str, str]]:
        """Return the values, and the keys that a lost signal hides.

        Those must not be written, as the signal may be back by then.
        """
        values = await read_values(self._tour, keys)
        settings = self._model.settings
        hidden = [key for key in keys if key not in values and settings[key].readable]
        if hidden and await self._tour.wait_for_signal():
            values |= await read_values(self._tour, hidden)
            hidden = []
        if values and self._save is not None:
            # By the time of the undo, another input, mode or choice may be selected.
            needed = self._gates.union(_selectors_of(values, self._model))
            unnamed = needed.difference(leading, values)
            step = await read_values(self._tour, sorted(unnamed)) | leading | values
            # If the remote has moved meanwhile, these are another place's values.
            await self._tour.check_choices(choices_over(values, step))
            await self._tour.check_place()
            steps = [step, *self._undo.steps]
            self._undo = replace(self._undo, steps=steps)
            await self._save(self._undo)
        return values, dict.fromkeys(hidden, NO_SIGNAL_CAUSE)

    async def _records(self, part: Snapshot, before: Snapshot | None) -> None:
        for name, values in part.records.items():
            if before and before.records.get(name) == values:
                continue
            record, run = self._model.records[name], self._tour.run_procedure
            await self._tour.check_place()
            try:
                await run(record.write.key, {**record.which, **values})
                if await run(record.read.key, record.which) != values:
                    self._failures[name] = _READS_DIFFERENTLY
            except AuthenticationError:
                raise
            except (RefusedError, UnexpectedReplyError) as err:
                self._failures[name] = Cause.refused(err)

    async def _apply(self, values: Values, prefix: str = "") -> None:
        """Note what does not take. Only an outage ends the restore."""
        try:
            await apply_parsed(self._tour, values)
        except NotAppliedError as err:
            if await self._tour.outage():
                raise
            self._failures |= {prefix + key: why for key, why in err.failures.items()}
