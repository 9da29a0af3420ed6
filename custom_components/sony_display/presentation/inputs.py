"""The names of a display's inputs.

An input's own name is the one in the model's table, such as `HDMI 1`. Its given name
is its owner's, such as `Apple TV`. Only own names are stored and sent. A name that it
was given earlier is no longer shown, but automations and scenes may still use it.
"""

from collections.abc import Mapping
from typing import Any

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN

from ..const import CONF_FORMER_INPUT_NAMES, CONF_HIDDEN_INPUTS, CONF_INPUT_NAMES
from ..protocol import Choice, Model, names
from ..protocol.errors import UsageError
from ..protocol.unstable import INPUT


class Inputs:
    """One table's inputs, as the entry's options name and hide them."""

    def __init__(self, model: Model | None, options: Mapping[str, Any]) -> None:
        """Apply the options to the inputs that the table has."""
        setting = model.settings.get(INPUT) if model else None
        self._choice = setting if isinstance(setting, Choice) else None
        self.own_names = list(self._choice.options) if self._choice else []
        hidden = options.get(CONF_HIDDEN_INPUTS, ())
        self.hidden = [own for own in self.own_names if own in hidden]
        self.given_names: dict[str, str] = {}
        for own, name in options.get(CONF_INPUT_NAMES, {}).items():
            # A relearnt table may have gained an input that takes the name away.
            taken = self.is_reserved(name, own) or self._given_to(name)
            if own in self.own_names and not taken:
                self.given_names[own] = name
        self._former: Mapping[str, str] = options.get(CONF_FORMER_INPUT_NAMES, {})

    def find(self, typed: object) -> str | None:
        """Return the own name of the input that goes by a name of any kind."""
        own = self._given_to(str(typed)) or self._parse(typed)
        if own is None and (former := names.match(str(typed), self._former)):
            return self._parse(self._former[former])
        return own

    def parse(self, typed: str) -> str:
        """Return the own name like `find`, or raise what is allowed."""
        if (own := self.find(typed)) is not None or self._choice is None:
            return own or typed
        return self._choice.parse(typed)

    def shown(self, own: str) -> str:
        """Return the name under which an input is shown."""
        return self.given_names.get(own, own)

    def offered(self, including: object = None) -> list[str]:
        """Return the shown names of all inputs that are not hidden, and of one more."""
        return [
            self.shown(own)
            for own in self.own_names
            if own == including or own not in self.hidden
        ]

    def is_reserved(self, name: str, own: str) -> bool:
        """Whether a name already means another input than `own`, or a missing state."""
        is_state = name in {STATE_UNAVAILABLE, STATE_UNKNOWN}
        return is_state or self._parse(name) not in {None, own}

    def _given_to(self, typed: str) -> str | None:
        given = self.given_names
        return next((own for own in given if names.match(typed, [given[own]])), None)

    def _parse(self, typed: object) -> str | None:
        if self._choice is None:
            return None
        # An alias, such as dp1, was once shown, and so may be typed like any name.
        alias = names.match(str(typed), self._choice.aliases)
        try:
            return self._choice.parse(alias or typed)
        except UsageError:
            return None
