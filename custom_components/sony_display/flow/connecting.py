"""From an address or a port to an entry, asking for what is missing."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigFlow, ConfigFlowResult
from homeassistant.const import (
    CONF_DEVICE,
    CONF_HOST,
    CONF_MODEL,
    CONF_PASSWORD,
    CONF_PORT,
)
from homeassistant.core import callback

from ..const import CONF_COMMUNITY, LOGGER
from ..coordinator import SonyDisplayConfigEntry
from ..entry.data import to_entry_data
from ..presentation.text import plain
from ..protocol import Endpoint, Hints, NetworkEndpoint, Profile, Protocol
from ..protocol.errors import (
    DisplayError,
    ModelNeededError,
    PasswordError,
    PasswordNeededError,
)
from . import forms
from .detection import async_detect
from .replacement import as_same_unit, async_adopt_identity


class ConnectingFlow(ConfigFlow):
    """Every way in ends in `_async_connect`."""

    _endpoint: Endpoint
    _candidates: Mapping[str, str]
    _error: DisplayError | None = None

    async def async_step_model(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the model of a display that answers, but cannot tell it."""
        if user_input is not None and (
            result := await self._async_connect(self._endpoint, user_input[CONF_MODEL])
        ):
            return result
        return self._async_form("model", forms.model(self._candidates), user_input)

    async def async_step_password(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the password of a projector that has no way in without one."""
        if user_input is not None and (result := await self._async_log_in(user_input)):
            return result
        return self._async_form("password", forms.PASSWORD)

    async def _async_log_in(self, typed: dict[str, Any]) -> ConfigFlowResult | None:
        endpoint = self._endpoint
        assert isinstance(endpoint, NetworkEndpoint)
        if CONF_PASSWORD in typed:
            endpoint = replace(endpoint, password=typed[CONF_PASSWORD].strip())
            return await self._async_connect(endpoint, protocol=Protocol.ADCP)
        endpoint = replace(endpoint, community=typed[CONF_COMMUNITY].strip())
        return await self._async_connect(endpoint, protocol=Protocol.SDCP)

    async def _async_connect(
        self,
        endpoint: Endpoint,
        model: str | None = None,
        protocol: Protocol | None = None,
    ) -> ConfigFlowResult | None:
        """Go on to the next step, or return None with the error set for the form."""
        self._endpoint = endpoint
        entry = self._changed_entry
        try:
            hints = Hints(model=model, protocol=protocol)
            profile = await async_detect(self.hass, endpoint, hints, entry)
        except ModelNeededError as err:
            self._candidates = err.candidates
            return await self.async_step_model()
        except DisplayError as err:
            untyped = (
                isinstance(endpoint, NetworkEndpoint) and endpoint.password is None
            )
            if untyped and isinstance(err, PasswordError | PasswordNeededError):
                return await self.async_step_password()
            self._failed(err)
            return None
        if entry:
            return await self._async_change(entry, profile)
        await self.async_set_unique_id(profile.unique_id, raise_on_progress=False)
        self._abort_if_unique_id_configured()
        data = to_entry_data(profile)
        if profile.unique_id is None:
            place = CONF_HOST, CONF_PORT, CONF_DEVICE
            self._async_abort_entries_match({k: data[k] for k in place if k in data})
        return self.async_create_entry(title=profile.name, data=data)

    async def _async_change(
        self, entry: SonyDisplayConfigEntry, found: Profile
    ) -> ConfigFlowResult:
        if (profile := as_same_unit(entry, found)) is None:
            return self.async_abort(reason="wrong_display")
        if profile.unique_id and not entry.unique_id:
            await self.async_set_unique_id(profile.unique_id, raise_on_progress=False)
            self._abort_if_unique_id_configured()
            async_adopt_identity(self.hass, entry, profile.unique_id)
        return self.async_update_reload_and_abort(
            entry, unique_id=profile.unique_id, data=to_entry_data(profile)
        )

    @property
    def _changed_entry(self) -> SonyDisplayConfigEntry | None:
        """The entry that is being reconfigured or reauthenticated."""
        return self.hass.config_entries.async_get_entry(
            self.context.get("entry_id", "")
        )

    def _failed(self, error: DisplayError) -> None:
        LOGGER.debug("Could not add a display: %s", error)
        self._error = error

    @callback
    def _async_form(
        self,
        step_id: str,
        schema: vol.Schema | None,
        typed: Mapping[str, Any] | None = None,
        **placeholders: str,
    ) -> ConfigFlowResult:
        error, self._error = self._error, None
        placeholders["detail"] = error.facts["detail"] if error else ""
        return self.async_show_form(
            step_id=step_id,
            data_schema=schema and self.add_suggested_values_to_schema(schema, typed),
            errors={"base": error.reason} if error else {},
            description_placeholders={
                name: plain(text) for name, text in placeholders.items()
            },
        )
