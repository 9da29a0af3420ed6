"""The page for the connection and for standby."""

from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_HOST
from homeassistant.helpers import selector

from ...const import CONF_EMITTER, CONF_KEEP_VALUES, CONF_SHARE_CONNECTION
from ...emitters.emitter import async_filled_field, async_list_emitters, async_reference
from ...entry.data import readable_profile
from .. import forms
from .page import OptionsPage

_SWITCHES = (CONF_KEEP_VALUES, CONF_SHARE_CONNECTION)


class GeneralPage(OptionsPage):
    """The switches, and the emitter that wakes a projector."""

    async def async_step_general(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show and store the options."""
        if user_input is not None:
            return self._async_save(user_input | self._chosen_emitter(user_input))
        stored = self.config_entry.options
        # Only a network connection can be released.
        keys = _SWITCHES if CONF_HOST in self.config_entry.data else (CONF_KEEP_VALUES,)
        fields = (vol.Required(key, default=stored.get(key, False)) for key in keys)
        schema = vol.Schema(dict.fromkeys(fields, selector.BooleanSelector()))
        filled = async_filled_field(self.hass, stored)
        if self._can_be_woken():
            # One that is not loaded now stays in the list, to be kept or cleared.
            emitters = {*await async_list_emitters(self.hass), *filled.values()}
            if emitters:
                field = forms.emitter_selector(sorted(emitters))
                schema = schema.extend({vol.Optional(CONF_EMITTER): field})
        switches = {key: stored[key] for key in _SWITCHES if key in stored}
        return self.async_show_form(
            step_id="general",
            data_schema=self.add_suggested_values_to_schema(schema, switches | filled),
        )

    def _can_be_woken(self) -> bool:
        data = self.config_entry.data
        if CONF_HOST not in data or (profile := readable_profile(data)) is None:
            return False
        return not profile.model.is_monitor

    def _chosen_emitter(self, typed: dict[str, Any]) -> dict[str, str | None]:
        if entity_id := typed.get(CONF_EMITTER):
            return {CONF_EMITTER: async_reference(self.hass, entity_id)}
        return {CONF_EMITTER: None} if CONF_EMITTER in self.config_entry.options else {}
