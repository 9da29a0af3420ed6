"""Lists what differs between a snapshot and its display, each change once."""

from collections.abc import Iterator
from typing import NamedTuple

from ..display import Display
from ..display.tour import Tour
from ..model import Model
from ..models.dependencies import is_selected_by_a_choice
from ..models.ownership import mode_selector
from ..settings import INPUT, Value
from .content import Snapshot, Values, banks_of, fit, is_same_signal
from .reading import Plan, Progress, Reader, Steps, read_selected_input, steps_in


class _Difference(NamedTuple):
    input: str | None
    mode: str | None
    setting: str
    saved: Value
    present: Value | None


def plan_for(snapshot: Snapshot, model: Model) -> Plan:
    """Return the inputs and modes that a snapshot has values for."""
    return {
        name: [mode for mode in banks_of(part, model) if mode is not None]
        for name, part in snapshot.by_input.items()
    }


def records_in(snapshot: Snapshot) -> dict[str | None, list[str]]:
    """Return the names of the records that each input has."""
    return {name: list(part.records) for name, part in snapshot.by_input.items()}


async def compare(
    display: Display, snapshot: Snapshot, *, progress: Progress | None = None
) -> list[dict[str, Value | None]]:
    """Return each value of a snapshot that the display does not have now."""
    model = display.model
    saved, _ = fit(snapshot, model)
    plan = plan_for(saved, model)

    async def read(tour: Tour) -> tuple[str | None, dict[str | None, Snapshot]]:
        selected = await read_selected_input(tour)
        reader = Reader(tour, Steps(progress, steps_in(plan)))
        return selected, await reader.read(plan, selected, records_in(saved))

    selected, present = await display.run_tour(read)
    found: list[_Difference] = []
    if saved.input not in {None, selected}:
        found.append(_Difference(None, None, INPUT, saved.settings[INPUT], selected))
    for name, part in saved.by_input.items():
        other = None if part is saved else name
        if name is None or name in present:
            found += _differences(other, part, present.get(name, Snapshot({})), model)
        else:
            found.append(_Difference(other, None, INPUT, name, None))
    rows: list[dict[str, Value | None]] = []
    for each in _once(found, saved, model):
        row = dict(each._asdict())
        if each.input is None:
            del row["input"]
        rows.append(row)
    return rows


def _differences(
    name: str | None, saved: Snapshot, present: Snapshot, model: Model
) -> Iterator[_Difference]:
    same_signal = is_same_signal(saved.signal, present.signal)
    if not same_signal:
        yield _Difference(
            name, None, "signal", _said(saved.signal), _said(present.signal)
        )
    now = banks_of(present, model)
    selector = mode_selector(model)
    for mode, values in banks_of(saved, model).items():
        shown = mode if mode in saved.modes else None
        if selector and mode is not None and mode not in now:
            yield _Difference(name, shown, selector.key, mode, None)
            continue
        # A value of the first release may stand with a mode that it is not part of.
        found = now[None] | now[mode]
        for key, value in values.items():
            applies = key != INPUT and (
                same_signal or not model.settings[key].of_signal
            )
            if applies and found.get(key) != value:
                yield _Difference(name, shown, key, value, found.get(key))
    for record, values in saved.records.items():
        if same_signal or not model.records[record].of_signal:
            for key, value in values.items():
                if (held := present.records.get(record, {}).get(key)) != value:
                    yield _Difference(name, None, f"{record} {key}", value, held)


def _said(signal: Values) -> str:
    return ", ".join(map(str, signal.values()))


def _once(found: list[_Difference], saved: Snapshot, model: Model) -> list[_Difference]:
    """One value that several modes or inputs share shows in each. List it once."""
    alike: dict[tuple[object, ...], list[_Difference]] = {}
    for each in found:
        alike.setdefault((each.setting, each.saved, each.present), []).append(each)
    rows = []
    for group in alike.values():
        first = group[0]
        by_mode: dict[str | None, _Difference] = {}
        for each in group:
            by_mode.setdefault(each.mode, each)
        banks = banks_of(saved.by_input[first.input or saved.input], model)
        holders = {mode for mode, values in banks.items() if first.setting in values}
        if len(by_mode) > 1 and (
            is_selected_by_a_choice(first.setting) or holders - {None} <= by_mode.keys()
        ):
            rows.append(first._replace(mode=None))
        else:
            rows += by_mode.values()
    return rows
