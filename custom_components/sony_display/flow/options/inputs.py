"""The page on which an owner names and hides inputs."""

from collections.abc import Mapping
from functools import cached_property
import re
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.helpers import selector

from ...const import CONF_FORMER_INPUT_NAMES, CONF_HIDDEN_INPUTS, CONF_INPUT_NAMES
from ...entry.data import readable_profile
from ...presentation.inputs import Inputs
from ...protocol import names
from .page import OptionsPage

MAX_NAME_LENGTH = 40
_SPACES = re.compile(r"[ \u00a0\u202f\u3000]+")
# Persian, Indic scripts and emoji need these, though Python calls them unprintable.
_JOINERS = str.maketrans("", "", "\N{ZERO WIDTH NON-JOINER}\N{ZERO WIDTH JOINER}")


class InputsPage(OptionsPage):
    """Has a field for each input, which the frontend labels with the field's key."""

    @cached_property
    def _inputs(self) -> Inputs:
        """The inputs when the flow began, also if the entry is not loaded."""
        entry = self.config_entry
        profile = readable_profile(entry.data)
        return Inputs(profile.model if profile else None, entry.options)

    async def async_step_inputs(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show, check and store the names."""
        inputs, errors = self._inputs, {}
        if user_input is None:
            user_input = {**inputs.given_names, CONF_HIDDEN_INPUTS: inputs.hidden}
        else:
            given = {
                own: _SPACES.sub(" ", typed).strip(" ")
                for own in inputs.own_names
                if (typed := user_input.get(own)) and typed != own
            }
            errors = {own: error for own in given if (error := self._check(own, given))}
            if not errors:
                return self._async_save_inputs(
                    given, user_input.get(CONF_HIDDEN_INPUTS, [])
                )
        return self.async_show_form(
            step_id="inputs",
            data_schema=self.add_suggested_values_to_schema(self._form(), user_input),
            errors=errors,
            description_placeholders={"max_length": str(MAX_NAME_LENGTH)},
        )

    def _form(self) -> vol.Schema:
        own_names = self._inputs.own_names
        hidden = selector.SelectSelectorConfig(
            options=own_names, multiple=True, mode=selector.SelectSelectorMode.LIST
        )
        return vol.Schema(
            {vol.Optional(own): selector.TextSelector() for own in own_names}
        ).extend({vol.Optional(CONF_HIDDEN_INPUTS): selector.SelectSelector(hidden)})

    def _check(self, own: str, given: Mapping[str, str]) -> str | None:
        """Return the key of what is wrong with the name given to an input."""
        name = given[own]
        visible = name.translate(_JOINERS)
        if len(name) > MAX_NAME_LENGTH:
            return "name_too_long"
        if not visible.isprintable():
            return "name_unprintable"
        if names.match(visible, [""]) is not None:
            return "name_empty"
        if self._inputs.is_reserved(name, own):
            return "name_reserved"
        if names.match(name, [given[other] for other in given if other != own]):
            return "name_repeated"
        return None

    def _async_save_inputs(
        self, given: Mapping[str, str], hidden: list[str]
    ) -> ConfigFlowResult:
        # An input that the projector does not list at present may come back.
        stored, listed = self.config_entry.options, self._inputs.own_names
        old_names = stored.get(CONF_INPUT_NAMES, {})
        old_hidden = stored.get(CONF_HIDDEN_INPUTS, [])
        kept_names = {own: old_names[own] for own in old_names if own not in listed}
        kept_hidden = [own for own in old_hidden if own not in listed]
        new_names = {**given, **kept_names}
        changes: dict[str, Any] = {
            CONF_INPUT_NAMES: new_names,
            CONF_HIDDEN_INPUTS: [*hidden, *kept_hidden],
        }
        used = stored.get(CONF_FORMER_INPUT_NAMES, {}) | {
            name: own for own, name in old_names.items()
        }
        if used:
            changes[CONF_FORMER_INPUT_NAMES] = {
                name: own
                for name, own in used.items()
                if not names.match(name, new_names.values())
            }
        return self._async_save(changes)
