"""The steps for a projector that is reached by infrared. They send nothing."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_MODEL
from homeassistant.core import callback

from ..const import CONF_EMITTER, CONF_KEEP_VALUES
from ..emitters.emitter import async_filled_field, async_list_emitters, async_reference
from ..entry.data import to_entry_data
from ..protocol import InfraredEndpoint, Profile, Protocol, stored_model
from . import forms
from .connecting import ConnectingFlow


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
            data=to_entry_data(profile),
            options={CONF_KEEP_VALUES: True},
            description="infrared",
        )

    async def async_step_emitter(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Give an entry another emitter."""
        entry = self._get_reconfigure_entry()
        if user_input is None:
            if not (emitters := await async_list_emitters(self.hass)):
                return self.async_abort(reason="no_emitters")
            stored = async_filled_field(self.hass, entry.data)
            return self._async_form("emitter", forms.emitter(emitters), stored)
        profile = self._async_profile(user_input[CONF_EMITTER], entry.data[CONF_MODEL])
        return self.async_update_reload_and_abort(entry, data=to_entry_data(profile))

    @callback
    def _async_profile(self, entity_id: str, model: str) -> Profile:
        """Return the profile, or abort if another entry has the same."""
        emitter = async_reference(self.hass, entity_id)
        self._async_abort_entries_match({CONF_EMITTER: emitter, CONF_MODEL: model})
        return Profile(
            endpoint=InfraredEndpoint(emitter=emitter),
            protocol=Protocol.INFRARED,
            model=stored_model(model, Protocol.INFRARED, None),
        )
