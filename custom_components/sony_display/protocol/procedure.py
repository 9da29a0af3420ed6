"""Commands that take several arguments or return several values."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from . import names
from .errors import InvalidArgumentsError
from .settings import Control, Setting, Value


@dataclass(frozen=True)
class Procedure[A = Any]:
    """One command. A result's address is its place in the reply."""

    key: str
    address: A
    arguments: Sequence[Control] = ()
    _: KW_ONLY
    optional: Sequence[Control] = ()
    results: Sequence[Setting] = ()
    # The settings whose assumed values no longer hold afterwards.
    upsets: Sequence[str] = ()

    def encode(self, typed: Mapping[str, object]) -> dict[str, Any]:
        """Return the raw arguments in the table's order, or say which are needed."""
        known = {each.key: each for each in (*self.arguments, *self.optional)}
        given = {names.match(name, known): value for name, value in typed.items()}
        if (
            None in given
            or len(given) != len(typed)
            or any(argument.key not in given for argument in self.arguments)
        ):
            needed = ", ".join(argument.key for argument in self.arguments) or "-"
            optional = ", ".join(argument.key for argument in self.optional) or "-"
            raise InvalidArgumentsError(
                f"{self.key} needs: {needed}; optional: {optional}",
                command=self.key,
                given=", ".join(map(repr, typed)) or "-",
                needed=needed,
                optional=optional,
            )
        return {
            key: argument.encode(argument.parse(given[key]))
            for key, argument in known.items()
            if key in given
        }

    def decode(self, raw: Mapping[str, Any]) -> dict[str, Value | None]:
        """Return the values of the raw results."""
        return {result.key: result.decode(raw[result.key]) for result in self.results}


@dataclass(frozen=True)
class Record:
    """A unit's calibration data that one procedure reads whole, and another writes."""

    read: Procedure
    write: Procedure
    # The arguments that pick the record, the same for both.
    which: Mapping[str, str]
    # It fits only the signal that it was adjusted for.
    of_signal: bool = False

    def parse(self, typed: Mapping[str, object]) -> dict[str, Value]:
        """Return a whole record's values, or say what is wrong with them."""
        self.write.encode({**typed, **self.which})
        given = {
            names.match(name, [each.key for each in self.read.results]): value
            for name, value in typed.items()
        }
        return {
            each.key: each.parse(given[each.key])
            for each in self.write.arguments
            if each.key not in self.which
        }
