"""Rewrites the keys in an error's facts as the names that an owner sees."""

from collections.abc import Callable, Iterable

from ..protocol import Choice, Control, Model, Toggle, names
from ..protocol.errors import (
    Cause,
    CommunicationError,
    DisplayError,
    GivenTwiceError,
    InvalidValueError,
    LockedError,
    MisfitError,
    NotAppliedError,
    ProtectionError,
    StorageError,
    ToggleOnlyError,
    UnknownKeyError,
    UnknownSettingError,
    UnstableSignalError,
    ValueMisplacedError,
)
from ..protocol.unstable import INPUT
from .words import Words

# These share their `reason` with other refusals, but call for advice of their own.
OWN_MESSAGES: dict[type[DisplayError], str] = {
    CommunicationError: "request_damaged",
    LockedError: "locked",
    ProtectionError: "protection_on",
    StorageError: "storage_failed",
    UnstableSignalError: "signal_unstable",
}


def message_key(error: DisplayError) -> str:
    """Return the translation key of an error's message."""
    return OWN_MESSAGES.get(type(error), error.reason)


class ErrorFacts:
    """Gives the placeholders for the errors of one display."""

    def __init__(self, words: Words, model: Model, name: str) -> None:
        """Prepare for the display that is called `name`."""
        self._words = words
        self._model = model
        self._name = name

    def of(self, error: DisplayError) -> dict[str, str]:
        """Return all placeholders of an error's message."""
        return {"name": self._name, **error.facts, **self._named(error)}

    def _named(self, error: DisplayError) -> dict[str, str]:
        words, facts = self._words, error.facts
        match error:
            # A command's arguments have no names, even where a setting has their key.
            case InvalidValueError(control=Control() as control) if (
                self._model.settings.get(control.key) == control
            ):
                return self._invalid_value(control, error.typed)
            case InvalidValueError(control=None):
                return {"setting": words.key_field(facts["setting"])}
            case GivenTwiceError():
                values = (words.value(facts["setting"], each) for each in error.values)
                return {
                    "setting": words.name(facts["setting"]),
                    "values": ", ".join(values),
                }
            case ToggleOnlyError():
                return {"setting": words.name(facts["setting"])}
            case ValueMisplacedError():
                place = (words.value(*each) for each in error.place.items())
                return {
                    "setting": words.name(facts["setting"]),
                    "place": " · ".join(place),
                }
            case UnknownSettingError():
                keys = (each.key for each in self._model.settings_of(Control))
                return _nearest(facts["setting"], keys, words.name)
            case UnknownKeyError():
                return _nearest(facts["key"], self._model.keys, words.remote_key)
            case MisfitError():
                return {"settings": ", ".join(map(words.left_out, error.misfits))}
            case NotAppliedError():
                return {"settings": self._failures(error)}
        return {}

    def _invalid_value(self, control: Control, typed: object) -> dict[str, str]:
        words, key = self._words, control.key
        facts = {"setting": words.name(key)}
        if isinstance(control, Choice | Toggle):
            allowed = control.options if isinstance(control, Choice) else (True, False)
            facts["allowed"] = ", ".join(words.value(key, each) for each in allowed)
        # An action's dropdown also has the options of other models.
        if isinstance(typed, str) and (shown := words.value(key, typed)) != typed:
            facts["value"] = repr(shown)
        return facts

    def _failures(self, error: NotAppliedError) -> str:
        by_cause: dict[str, list[str]] = {}
        for path, cause in error.failures.items():
            why = self._cause(cause) if isinstance(cause, Cause) else cause
            by_cause.setdefault(why, []).append(self._place(path))
        return "; ".join(f"{', '.join(each)}: {why}" for why, each in by_cause.items())

    def _cause(self, cause: Cause) -> str:
        words, error = self._words, cause.error
        facts = {
            "setting": words.name(cause.setting),
            "value": words.value(cause.setting, cause.value),
            "error": words.message(message_key(error), self.of(error)) if error else "",
        }
        return words.message(cause.reason, facts).rstrip(".。")

    def _place(self, path: str) -> str:
        """Name a setting, a mode or an input that is written `input/mode/setting`."""
        words, inputs = self._words, self._model.settings.get(INPUT)
        # An input's name may have a slash of its own, as Y/C has.
        for source in inputs.options if isinstance(inputs, Choice) else ():
            if path == source:
                return words.value(INPUT, source)
            if path.startswith(f"{source}/"):
                rest = self._place(path.removeprefix(f"{source}/"))
                return f"{words.value(INPUT, source)} · {rest}"
        return " · ".join(
            words.mode(part) if words.name(part) == part else words.name(part)
            for part in path.split("/")
        )


def _nearest(
    typed: str, keys: Iterable[str], name_of: Callable[[str], str]
) -> dict[str, str]:
    """Suggest names, whether what was typed looks more like a name or like a key."""
    shown = {key: name_of(key) for key in keys}
    shown |= {name.casefold(): name for name in shown.values()}
    found = (shown[each] for each in names.closest(typed.strip("'\""), shown))
    return {"nearest": ", ".join(dict.fromkeys(found)) or "-"}
