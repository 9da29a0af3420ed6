"""The fix flows, which move an entry between ADCP and SDCP."""

from functools import partial
from typing import Any

from homeassistant.components.repairs import (
    RepairsFlow,
    RepairsFlowContext,
    RepairsFlowResult,
)
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST, CONF_PASSWORD
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er, issue_registry as ir

from .const import DOMAIN, LOGGER
from .flow import forms
from .flow.progress import DetectingFlow, Outcome
from .flow.protocol_change import async_change_protocol, async_find_on_protocol
from .flow.replacement import async_entities_lost
from .issues.adcp_available import ADCP_AVAILABLE
from .presentation.errors import async_display_name
from .presentation.text import plain, web_page
from .protocol import Profile, Protocol
from .protocol.errors import DisplayError, PasswordError, PasswordNeededError
from .protocol.unstable import has_told_all


class _MoveFlow(RepairsFlow):
    """Every end but the move is an abort, which leaves the issue in place."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Initialize the flow."""
        self._entry = entry
        host = entry.data.get(CONF_HOST, "")
        self._placeholders = {
            "name": async_display_name(hass, entry),
            "host": plain(host),
            "url": web_page(host),
        }

    @property
    def _is_removed(self) -> bool:
        return not self.hass.config_entries.async_get_entry(self._entry.entry_id)


class AdcpAvailableFlow(
    DetectingFlow[RepairsFlowContext, RepairsFlowResult], _MoveFlow
):
    """Moves an entry from SDCP to ADCP."""

    _found: Profile

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Say what ADCP brings."""
        return self.async_show_menu(
            step_id="init",
            menu_options=["use_adcp", "ignore"],
            description_placeholders=self._placeholders,
        )

    async def async_step_ignore(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Stay on SDCP for good."""
        if self._is_removed:
            return self.async_abort(reason="removed")
        # It is gone if the entry was reconfigured while this dialog was open.
        if ir.async_get(self.hass).async_get_issue(DOMAIN, self.issue_id):
            ir.async_ignore_issue(self.hass, DOMAIN, self.issue_id, ignore=True)
        return self.async_abort(reason="ignored")

    async def async_step_use_adcp(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Try without a password of the owner's."""
        return await self._async_find(None)

    async def async_step_password(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Ask for the password."""
        if user_input and (password := user_input[CONF_PASSWORD].strip()):
            return await self._async_find(password)
        return self._password_form(None)

    async def async_step_remove_entities(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Move the entry, after naming any entities in use that only SDCP has."""
        if self._is_removed:
            return self.async_abort(reason="removed")
        lost = async_entities_lost(self.hass, self._entry, self._found)
        if lost and not has_told_all(self._found):
            return self.async_abort(reason="needs_picture")
        names = sorted(
            each.name or each.original_name or each.entity_id
            for each in lost
            if not each.disabled
        )
        if names and user_input is None:
            listed = "\n".join(f"- {plain(name)}" for name in names)
            return self.async_show_form(
                step_id="remove_entities", description_placeholders={"entities": listed}
            )
        for entity in lost:
            er.async_get(self.hass).async_remove(entity.entity_id)
        async_change_protocol(self.hass, self._entry, self._found)
        return self.async_create_entry(data={})

    async def _async_find(self, password: str | None) -> RepairsFlowResult:
        async def go_on(found: Outcome) -> RepairsFlowResult:
            if isinstance(found, Profile):
                self._found = found
                return await self.async_step_remove_entities()
            if isinstance(found, PasswordError | PasswordNeededError):
                return self._password_form(found if password else None)
            LOGGER.debug("%s was not found over ADCP: %s", self._entry.title, found)
            return self.async_abort(
                reason="no_adcp", description_placeholders=self._placeholders
            )

        find = partial(
            async_find_on_protocol, self.hass, self._entry, Protocol.ADCP, password
        )
        return await self._async_detect(find, go_on)

    def _password_form(self, error: DisplayError | None) -> RepairsFlowResult:
        return self.async_show_form(
            step_id="password",
            data_schema=forms.PASSWORD,
            errors={"base": error.reason} if error else {},
            description_placeholders=self._placeholders,
        )


class HungAdcpFlow(_MoveFlow):
    """Offers SDCP, if that answers while the ADCP service hangs."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Look for SDCP now, as the user may have turned it on meanwhile."""
        if not await self._async_find_sdcp():
            return self.async_abort(
                reason="no_sdcp", description_placeholders=self._placeholders
            )
        return self.async_show_menu(
            step_id="init",
            menu_options=["keep_adcp", "use_sdcp"],
            description_placeholders=self._placeholders,
        )

    async def async_step_keep_adcp(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Say how to restart the service."""
        return self.async_abort(
            reason="restart_adcp", description_placeholders=self._placeholders
        )

    async def async_step_use_sdcp(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Move the entry, if SDCP still answers."""
        profile = await self._async_find_sdcp()
        if self._is_removed:
            return self.async_abort(reason="removed")
        if profile is None:
            return self.async_abort(
                reason="no_sdcp", description_placeholders=self._placeholders
            )
        async_change_protocol(self.hass, self._entry, profile)
        return self.async_create_entry(data={})

    async def _async_find_sdcp(self) -> Profile | None:
        try:
            return await async_find_on_protocol(self.hass, self._entry, Protocol.SDCP)
        except DisplayError as err:
            LOGGER.debug("%s was not found over SDCP: %s", self._entry.title, err)
            return None


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, Any]
) -> RepairsFlow:
    """Return an issue's flow."""
    entry = hass.config_entries.async_get_known_entry(data["entry_id"])
    if issue_id.startswith(ADCP_AVAILABLE):
        return AdcpAvailableFlow(hass, entry)
    return HungAdcpFlow(hass, entry)
