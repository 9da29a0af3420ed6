"""From an address or a port to an entry, asking for what is missing."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import (
    SOURCE_DHCP,
    SOURCE_REAUTH,
    ConfigFlow,
    ConfigFlowContext,
    ConfigFlowResult,
)
from homeassistant.const import CONF_MODEL, CONF_PASSWORD
from homeassistant.core import callback
from homeassistant.data_entry_flow import AbortFlow

from ..const import CONF_COMMUNITY, CONF_KEEP_VALUES
from ..coordinator import SonyDisplayConfigEntry
from ..entry.data import to_profile
from ..presentation.errors import async_display_name, log_failure
from ..presentation.text import plain, web_page
from ..protocol import Control, Endpoint, Hints, NetworkEndpoint, Profile, Protocol
from ..protocol.errors import (
    DisplayError,
    ModelNeededError,
    PasswordError,
    PasswordNeededError,
)
from ..protocol.unstable import POWER, OptionalPasswordError
from . import forms
from .detection import async_detect
from .places import async_entries_at, async_rivals, async_spellings
from .progress import DetectingFlow, Outcome
from .protocol_change import CONF_KEEP_SDCP, KeepSdcp
from .replacement import (
    as_same_unit,
    async_adopt_identity,
    async_correct_model,
    async_new_data,
    changed_data,
)


class ConnectingFlow(DetectingFlow[ConfigFlowContext, ConfigFlowResult], ConfigFlow):
    """Every way in ends in `_async_connect`."""

    _endpoint: Endpoint
    _candidates: Mapping[str, str]
    # The last form, which is shown again if what was typed into it fails.
    _form: tuple[str, vol.Schema | None, dict[str, str]]
    # The protocol that was chosen under Advanced.
    _chosen: Protocol | None = None
    # The projector over SDCP, for an owner who skips the password.
    _fallback: Profile

    async def async_step_model(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the model of a display that answers, but cannot tell it."""
        if user_input is None:
            return self._async_form("model", forms.model(self._candidates))
        hints = Hints(model=user_input[CONF_MODEL], protocol=self._chosen)
        return await self._async_connect(self._endpoint, hints, user_input)

    async def async_step_password(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the ADCP password."""
        if user_input is None:
            return self._async_form("password", forms.PASSWORD)
        return await self._async_log_in(user_input)

    async def async_step_optional_password(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the ADCP password of a projector that answers over SDCP too."""
        if user_input is None:
            return self._async_form("optional_password", forms.OPTIONAL_PASSWORD)
        if not user_input.get(CONF_PASSWORD, "").strip():
            return await self._async_finish(self._fallback, KeepSdcp.SKIPPED)
        return await self._async_log_in(user_input)

    async def _async_log_in(self, typed: dict[str, Any]) -> ConfigFlowResult:
        endpoint = self._endpoint
        assert isinstance(endpoint, NetworkEndpoint)
        if CONF_COMMUNITY in typed:
            endpoint = replace(endpoint, community=typed[CONF_COMMUNITY].strip())
            return await self._async_connect(endpoint, Hints(protocol=Protocol.SDCP))
        if not (password := typed[CONF_PASSWORD].strip()):
            # It cannot be right, and would count towards the projector's lock.
            return self._async_form_again(PasswordNeededError("No password was typed"))
        endpoint = replace(endpoint, password=password)
        return await self._async_connect(endpoint, Hints(protocol=Protocol.ADCP))

    async def _async_connect(
        self,
        endpoint: Endpoint,
        hints: Hints | None = None,
        typed: Mapping[str, Any] | None = None,
    ) -> ConfigFlowResult:
        """Go on to the next step, or show the last form again with `typed` in it."""
        self._endpoint = endpoint
        entry = self._changed_entry
        return await self._async_detect(
            partial(async_detect, self.hass, endpoint, hints or Hints(), entry),
            partial(self._async_detected, typed),
        )

    async def _async_detected(
        self, typed: Mapping[str, Any] | None, found: Outcome
    ) -> ConfigFlowResult:
        if isinstance(found, Profile):
            return await self._async_finish(found, self._reason_for_sdcp())
        if isinstance(found, ModelNeededError):
            self._candidates = found.candidates
            return await self.async_step_model()
        endpoint = self._endpoint
        untyped = isinstance(endpoint, NetworkEndpoint) and endpoint.password is None
        if untyped and isinstance(found, PasswordError | PasswordNeededError):
            if isinstance(found, OptionalPasswordError):
                self._fallback = found.fallback
                return await self.async_step_optional_password()
            return await self.async_step_password()
        return self._async_form_again(found, typed)

    def _reason_for_sdcp(self) -> KeepSdcp | None:
        if self._chosen is Protocol.SDCP:
            return KeepSdcp.CHOSEN
        entry = self._changed_entry
        return entry.data.get(CONF_KEEP_SDCP) if entry else None

    async def _async_finish(
        self, profile: Profile, keep_sdcp: KeepSdcp | None
    ) -> ConfigFlowResult:
        is_kept = keep_sdcp and profile.protocol is Protocol.SDCP
        note = {CONF_KEEP_SDCP: str(keep_sdcp)} if is_kept else {}
        entry = self._changed_entry
        if self.source != SOURCE_REAUTH:
            self._async_abort_if_taken(await async_rivals(self.hass, profile))
        if entry:
            return await self._async_change(entry, profile, note)
        await self._async_withdraw_offers(profile)
        await self.async_set_unique_id(profile.unique_id, raise_on_progress=False)
        self._abort_if_unique_id_configured()
        controls = profile.model.settings_of(Control)
        is_assumed = any(not each.readable and each.key != POWER for each in controls)
        return self.async_create_entry(
            title=profile.name,
            data=async_new_data(self.hass, profile) | note,
            options={CONF_KEEP_VALUES: True},
            description="assumed" if is_assumed else None,
        )

    async def _async_change(
        self, entry: SonyDisplayConfigEntry, found: Profile, note: dict[str, str]
    ) -> ConfigFlowResult:
        has_moved = entry not in await async_entries_at(self.hass, found.endpoint)
        if (profile := as_same_unit(entry, found, has_moved=has_moved)) is None:
            return self.async_abort(reason="wrong_display")
        await self._async_withdraw_offers(profile)
        if profile.unique_id and not entry.unique_id:
            await self.async_set_unique_id(profile.unique_id, raise_on_progress=False)
            self._abort_if_unique_id_configured()
        async_correct_model(self.hass, entry, profile)
        if profile.unique_id and not entry.unique_id:
            async_adopt_identity(self.hass, entry, profile.unique_id)
        data = changed_data(entry, profile) | note
        if profile.protocol is Protocol.SDCP3 and entry.unique_id:
            # The stored name selects the series, and the stored model adds rows to it.
            with suppress(LookupError, ValueError):
                kept = data | {CONF_MODEL: entry.data[CONF_MODEL]}
                if to_profile(kept).model.key == profile.model.key:
                    data = kept
        return self.async_update_reload_and_abort(
            entry, unique_id=profile.unique_id, data=data
        )

    @callback
    def _async_abort_if_taken(self, users: list[SonyDisplayConfigEntry]) -> None:
        """Abort if one of the entries that use a place is in the way."""
        if (changed := self._changed_entry) is None:
            if users:
                raise AbortFlow("already_configured")
            return
        # Two displays that have swapped places would otherwise block each other.
        for entry in users:
            if entry is not changed and not entry.disabled_by:
                name = plain(async_display_name(self.hass, entry))
                raise AbortFlow("place_taken", {"name": name})

    async def _async_withdraw_offers(self, profile: Profile) -> None:
        """Remove the card of a projector whose password hid its identity from DHCP."""
        hosts = await async_spellings(self.hass, profile.endpoint)
        for flow in self._async_in_progress(match_context={"source": SOURCE_DHCP}):
            context = flow["context"]
            is_at_host = context["title_placeholders"]["host"] in hosts
            if is_at_host or (profile.mac and context["unique_id"] == profile.mac):
                self.hass.config_entries.flow.async_abort(flow["flow_id"])

    @property
    def _changed_entry(self) -> SonyDisplayConfigEntry | None:
        """The entry that is being reconfigured or reauthenticated."""
        return self.hass.config_entries.async_get_entry(
            self.context.get("entry_id", "")
        )

    @callback
    def _async_form(
        self,
        step_id: str,
        schema: vol.Schema | None,
        typed: Mapping[str, Any] | None = None,
        **placeholders: str,
    ) -> ConfigFlowResult:
        self._form = step_id, schema, placeholders
        return self._async_form_again(None, typed)

    @callback
    def _async_form_again(
        self, error: DisplayError | None, typed: Mapping[str, Any] | None = None
    ) -> ConfigFlowResult:
        step_id, schema, texts = self._form
        if error:
            log_failure("Could not add a display", error)
        placeholders = {name: plain(text) for name, text in texts.items()}
        # Only errors have this one, and unlike descriptions they are not Markdown.
        placeholders["code"] = error.facts.get("code", "") if error else ""
        if isinstance(endpoint := getattr(self, "_endpoint", None), NetworkEndpoint):
            placeholders["url"] = web_page(endpoint.host)
        if schema and typed:
            shown = forms.as_shown(schema, typed)
            schema = self.add_suggested_values_to_schema(schema, shown)
        return self.async_show_form(
            step_id=step_id,
            data_schema=schema,
            errors={"base": error.reason} if error else {},
            description_placeholders=placeholders,
        )
