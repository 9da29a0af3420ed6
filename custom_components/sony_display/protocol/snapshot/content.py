"""What a snapshot holds, and which of it a model can take. It does no I/O."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
import math

from .. import names
from ..errors import UsageError
from ..model import Model
from ..models.dependencies import BANK_SELECTORS, depends_on
from ..models.ownership import mode_selector, scope_of
from ..settings import INPUT, PICTURE_MODE, POWER, Scope, Value

type Values = dict[str, Value]

# A CRT measures a signal's frequencies, so they wander a little.
_SIGNAL_TOLERANCE = 0.02


@dataclass(frozen=True)
class Snapshot:
    """The selected input and mode, and each value once, where it belongs."""

    # All but the values of those modes that are in `modes`.
    settings: Values
    # By option of `picture_mode`, or on a CRT of `video_memory`.
    modes: dict[str, Values] = field(default_factory=dict)
    # The other inputs, each with its own settings, modes, signal and records.
    inputs: dict[str, Snapshot] = field(default_factory=dict)
    # Which unit it was taken from, if that is known.
    unit: str | None = None
    # The signal that its geometry was adjusted for.
    signal: Values = field(default_factory=dict)
    # By the name of one of the model's records.
    records: dict[str, Values] = field(default_factory=dict)
    # For undoing: values that showed only once a restore had changed another, each
    # with the settings that lead to them. They are written first, in this order.
    steps: list[Values] = field(default_factory=list)

    @property
    def input(self) -> str | None:
        """The input that was selected, if it was known."""
        selected = self.settings.get(INPUT)
        return selected if isinstance(selected, str) else None

    @property
    def by_input(self) -> dict[str | None, Snapshot]:
        """The part of each input, the selected one first."""
        return dict([(self.input, self), *self.inputs.items()])

    def is_from_another(self, unit: str | None) -> bool:
        """Tell whether it names a unit, and not this one."""
        # Case is ignored, as a file may have been through an editor.
        return self.unit is not None and self.unit.casefold() != (unit or "").casefold()


def modes_of(model: Model) -> list[str]:
    """Return the modes that a snapshot can hold."""
    return list(selector.options) if (selector := mode_selector(model)) else []


def selected_mode(part: Snapshot, model: Model) -> str | None:
    """Return the mode that an input had selected."""
    selector = mode_selector(model)
    mode = part.settings.get(selector.key) if selector else None
    return mode if isinstance(mode, str) else None


def selected_values(snapshot: Snapshot, model: Model) -> Values:
    """Return all values of the selected input and mode."""
    mode = selected_mode(snapshot, model) or ""
    return snapshot.modes.get(mode, {}) | snapshot.settings


def banks_of(part: Snapshot, model: Model) -> dict[str | None, Values]:
    """Return an input's values by mode, and under None those of no mode.

    The first release stored every value with every mode. Those repeats are dropped.
    """

    def is_of_mode(key: str) -> bool:
        setting = model.settings.get(key)
        return setting is not None and scope_of(setting, model) is Scope.MODE

    own = dict(part.settings)
    banks: dict[str | None, Values] = {None: own}
    for mode, values in part.modes.items():
        banks[mode] = {
            key: value
            for key, value in values.items()
            if is_of_mode(key)
            or key not in own
            or any(each.get(key, own[key]) != own[key] for each in part.modes.values())
        }
    if (selected := selected_mode(part, model)) is not None:
        moved = {key: own.pop(key) for key in list(own) if is_of_mode(key)}
        if moved:
            banks[selected] = banks.get(selected, {}) | moved
    return banks


def is_same_signal(saved: Values, present: Values) -> bool:
    """Tell whether geometry that was saved with one signal fits another."""

    def agree(then: Value, now: Value | None) -> bool:
        if isinstance(then, str | tuple) or not isinstance(now, int | float):
            return str(then).casefold() == str(now).casefold()
        return math.isclose(then, now, rel_tol=_SIGNAL_TOLERANCE)

    return all(agree(value, present.get(key)) for key, value in saved.items())


def keep_only(part: Snapshot, keeps: Callable[[str], bool]) -> Snapshot:
    """Return an input's part with only some of its keys."""

    def kept(values: Values) -> Values:
        return {key: value for key, value in values.items() if keeps(key)}

    modes = {mode: kept(values) for mode, values in part.modes.items()}
    return replace(part, settings=kept(part.settings), modes=modes)


def fit(snapshot: Snapshot, model: Model) -> tuple[Snapshot, list[str]]:
    """Return the part of a snapshot that a model can take, and what it cannot."""
    fitting = _Fitting(model)
    return fitting.snapshot(snapshot), list(fitting.misfits)


class _Fitting:
    """Spells each name as the model does, and notes what it does not have.

    A name that comes again in another spelling is noted too, as one would be lost.
    """

    def __init__(self, model: Model) -> None:
        self._model = model
        self.misfits: dict[str, None] = {}

    def snapshot(self, snapshot: Snapshot) -> Snapshot:
        first, inputs = self._part(snapshot), {}
        for typed, part in snapshot.inputs.items():
            if (name := self._values({INPUT: typed}).get(INPUT)) is None:
                continue
            if name == first.input or name in inputs:
                self.misfits[f"{INPUT}: {typed}"] = None
            else:
                inputs[str(name)] = self._part(part)
        steps = ((step, self._values(step)) for step in snapshot.steps)
        return replace(
            first,
            inputs=inputs,
            unit=snapshot.unit,
            # Without all that leads to them, a step's values would land elsewhere.
            steps=[fitted for step, fitted in steps if len(fitted) == len(step)],
        )

    def _part(self, part: Snapshot) -> Snapshot:
        model, settings, modes = self._model, self._values(part.settings), {}
        for typed, values in part.modes.items():
            if (mode := names.match(typed, modes_of(model))) and mode not in modes:
                # An input or a mode that was pasted in would lead the values elsewhere.
                fitted = self._values(values).items()
                modes[mode] = {k: v for k, v in fitted if k not in BANK_SELECTORS}
            else:
                self.misfits[f"{PICTURE_MODE}: {typed}"] = None
        if any(
            names.match(key, part.settings) and key not in settings
            for key in BANK_SELECTORS[1:]
        ):
            # Without their mode, these values would overwrite another's.
            settings = {
                k: v for k, v in settings.items() if not self._may_be_of_mode(k)
            }
        signal = {key.casefold(): value for key, value in part.signal.items()}
        return Snapshot(
            settings, modes, signal=signal, records=self._records(part.records)
        )

    def _may_be_of_mode(self, key: str) -> bool:
        if key == INPUT or mode_selector(self._model) is None:
            return False
        setting = self._model.settings[key]
        return not setting.readable or scope_of(setting, self._model) is Scope.MODE

    def _values(self, values: Mapping[str, Value]) -> Values:
        kept: Values = {}
        given = set()
        for key, value in values.items():
            try:
                setting = self._model.control(key)
                if not setting.guarded and setting.key != POWER:
                    given.add(setting.key)
                    parsed = setting.parse(value)
                    if kept.setdefault(setting.key, parsed) != parsed:
                        self.misfits[f"{key}: {value}"] = None
            except UsageError:
                known = key in self._model.settings
                self.misfits[f"{key}: {value}" if known else key] = None
        # Without their colour temperature, say, gains would overwrite another's.
        unfit = given.difference(kept, BANK_SELECTORS)
        return {
            key: value
            for key, value in kept.items()
            if not any(depends_on(key, selector) for selector in unfit)
        }

    def _records(self, records: Mapping[str, Values]) -> dict[str, Values]:
        kept: dict[str, Values] = {}
        for typed, values in records.items():
            try:
                name = names.match(typed, self._model.records) or ""
                parsed = self._model.records[name].parse(values)
                if kept.setdefault(name, parsed) != parsed:
                    self.misfits[typed] = None
            except LookupError, UsageError:
                self.misfits[typed] = None
        return kept
