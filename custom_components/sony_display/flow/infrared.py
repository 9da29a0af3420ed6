"""The steps for a projector that is reached by infrared. They send nothing."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_MODEL
from homeassistant.core import callback
from homeassistant.data_entry_flow import AbortFlow

from ..const import CONF_EMITTER, CONF_KEEP_VALUES
from ..emitters.emitter import async_filled_field, async_list_emitters, async_reference
from ..protocol import InfraredEndpoint, Profile, Protocol, stored_model
from . import forms
from .connecting import ConnectingFlow
from .replacement import async_correct_model, async_new_data, changed_data


class InfraredFlow(ConnectingFlow):
    """Nothing can be detected, so the owner names the emitter and the model."""

    async def async_step_infrared(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for an emitter and a model."""
        if user_input is None:
            if not (emitters := await async_list_emitters(self.hass)):
                return self.async_abort(reason="no_emitters")
            only = {CONF_EMITTER: emitters[0]} if len(emitters) == 1 else None
            return self._async_form("infrared", forms.infrared(emitters), only)
        profile = self._async_profile(user_input[CONF_EMITTER], user_input[CONF_MODEL])
        return self.async_create_entry(
            title=profile.name,
            data=async_new_data(self.hass, profile),
            options={CONF_KEEP_VALUES: True},
            description="infrared",
        )

    async def async_step_emitter(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Give an entry another emitter, or correct its model."""
        entry = self._get_reconfigure_entry()
        if user_input is None:
            if not (emitters := await async_list_emitters(self.hass)):
                return self.async_abort(reason="no_emitters")
            stored = {
                **async_filled_field(self.hass, entry.data),
                CONF_MODEL: entry.data[CONF_MODEL],
            }
            return self._async_form("emitter", forms.infrared(emitters), stored)
        profile = self._async_profile(user_input[CONF_EMITTER], user_input[CONF_MODEL])
        async_correct_model(self.hass, entry, profile)
        return self.async_update_reload_and_abort(
            entry, data=changed_data(entry, profile)
        )

    @callback
    def _async_profile(self, entity_id: str, model: str) -> Profile:
        """Return the profile, or abort if another entry has the same."""
        emitter = async_reference(self.hass, entity_id)
        # Not the options: there, a network entry has the emitter that wakes it.
        for entry in self._async_current_entries(include_ignore=False):
            stored = entry.data.get(CONF_EMITTER), entry.data[CONF_MODEL]
            if stored == (emitter, model) and entry is not self._changed_entry:
                raise AbortFlow("already_configured")
        return Profile(
            endpoint=InfraredEndpoint(emitter=emitter),
            protocol=Protocol.INFRARED,
            model=stored_model(model, Protocol.INFRARED, None),
        )
