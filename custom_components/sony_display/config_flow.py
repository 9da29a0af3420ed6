"""Adding, moving and re-authenticating a display."""

import asyncio
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, override

import voluptuous as vol

from homeassistant.config_entries import (
    ConfigFlow,
    ConfigFlowResult,
    OptionsFlowWithReload,
)
from homeassistant.const import (
    CONF_DEVICE,
    CONF_HOST,
    CONF_MAC,
    CONF_MODEL,
    CONF_PASSWORD,
    CONF_PORT,
    CONF_PROTOCOL,
)
from homeassistant.core import callback
from homeassistant.helpers.device_registry import format_mac
from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo

from . import flow_forms as forms
from .const import CONF_COMMUNITY, DOMAIN, LOGGER
from .coordinator import SonyDisplayConfigEntry
from .discovery import Sighting, async_get_discovery
from .entry_data import to_endpoint, to_entry_data
from .flow_detect import async_detect
from .protocol import (
    Endpoint,
    Hints,
    NetworkEndpoint,
    Profile,
    Protocol,
    SerialEndpoint,
    detect,
)
from .protocol.errors import (
    DisplayError,
    InvalidAddressError,
    ModelNeededError,
    PasswordError,
    PasswordNeededError,
)
from .replacement import as_same_unit, async_adopt_identity
from .text import plain

# A projector advertises every 30 s.
LISTEN_TIME = 35.0
# Behind a password, even the model is hidden.
UNTOLD_MODEL = "projector"


class SonyDisplayConfigFlow(ConfigFlow, domain=DOMAIN):
    """Every way in ends in `_async_connect`."""

    VERSION = 1

    _endpoint: Endpoint
    _candidates: Mapping[str, str]

    def __init__(self) -> None:
        """Initialize the flow."""
        self._listening: asyncio.Task[bool] | None = None
        self._sightings: dict[str, Sighting] = {}
        self._error: DisplayError | None = None

    @staticmethod
    @callback
    @override
    def async_get_options_flow(
        config_entry: SonyDisplayConfigEntry,
    ) -> SonyDisplayOptionsFlow:
        return SonyDisplayOptionsFlow()

    @override
    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        return self.async_show_menu(
            step_id="user", menu_options=["discover", "network", "serial"]
        )

    async def async_step_discover(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Listen until a display that has not been added is heard."""
        if self._listening is None:
            self._listening = self.hass.async_create_task(
                self._async_listen(), eager_start=False
            )
        if not self._listening.done():
            return self.async_show_progress(
                step_id="discover",
                progress_action="listening",
                progress_task=self._listening,
            )
        could_listen, self._listening = self._listening.result(), None
        if self._sightings:
            return self.async_show_progress_done(next_step_id="pick")
        return self.async_show_progress_done(
            next_step_id="nothing_heard" if could_listen else "port_busy"
        )

    async def async_step_nothing_heard(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Say why advertisements go unheard."""
        return self.async_show_menu(
            step_id="nothing_heard", menu_options=["network", "discover"]
        )

    async def async_step_port_busy(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Say that another program has the advertisement port."""
        return self.async_show_menu(
            step_id="port_busy", menu_options=["network", "discover"]
        )

    async def async_step_pick(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Choose among the displays that were heard."""
        if user_input is not None:
            sighting = self._sightings[user_input[forms.CONF_DISPLAY]]
            if result := await self._async_connect(sighting.endpoint):
                return result
        return self._async_form("pick", forms.pick(self._sightings), user_input)

    async def async_step_network(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for an address."""
        if user_input is not None:
            try:
                endpoint = forms.network_endpoint(user_input)
            except InvalidAddressError as err:
                self._failed(err)
            else:
                protocol = forms.network_protocol(user_input)
                if result := await self._async_connect(endpoint, protocol=protocol):
                    return result
        elif entry := self._changed_entry:
            user_input = forms.filled_network_form(entry.data)
        return self._async_form("network", forms.NETWORK, user_input)

    async def async_step_serial(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a serial port."""
        if user_input is not None:
            device, model = user_input[CONF_DEVICE].strip(), user_input[CONF_MODEL]
            self._async_abort_entries_match({CONF_DEVICE: device})
            if result := await self._async_connect(
                SerialEndpoint(device=device), None if model == forms.AUTO else model
            ):
                return result
        elif entry := self._changed_entry:
            user_input = dict(entry.data)
        return self._async_form("serial", forms.SERIAL, user_input)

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

    @override
    async def async_step_integration_discovery(
        self, discovery_info: dict[str, Any]
    ) -> ConfigFlowResult:
        """Offer a display that advertised itself. Nothing is sent to it yet."""
        sighting: Sighting = discovery_info["sighting"]
        identity = sighting.advertisement.identity
        return await self._async_offer(
            identity.unique_id, identity.model_name, sighting.endpoint
        )

    @override
    async def async_step_dhcp(
        self, discovery_info: DhcpServiceInfo
    ) -> ConfigFlowResult:
        """Follow a known display, or check quietly whether a Sony device is one."""
        mac = format_mac(discovery_info.macaddress)
        for entry in self._async_current_entries(include_ignore=False):
            if entry.data.get(CONF_MAC) == mac:
                await async_get_discovery(self.hass).async_follow(
                    entry, discovery_info.ip
                )
                return self.async_abort(reason="already_configured")
        self._async_abort_entries_match({CONF_HOST: discovery_info.ip})
        endpoint = NetworkEndpoint(host=discovery_info.ip)
        if async_get_discovery(self.hass).async_heard_at(endpoint.host):
            return self.async_abort(reason="already_in_progress")
        try:
            # Nobody has asked for this check, so it tries no password.
            profile = await detect(
                endpoint, Hints(factory_password_failed={endpoint.host})
            )
        except PasswordNeededError:
            return await self._async_offer(mac, UNTOLD_MODEL, endpoint)
        except DisplayError:
            return self.async_abort(reason="not_sony")
        return await self._async_offer(
            profile.unique_id, profile.name, profile.endpoint
        )

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Confirm a discovered display."""
        heard = async_get_discovery(self.hass).async_unconfigured()
        if sighting := heard.get(self.unique_id or ""):
            # It may have moved since it was offered.
            self._endpoint = sighting.endpoint
        if user_input is not None and (
            result := await self._async_connect(self._endpoint)
        ):
            return result
        self._set_confirm_only()
        name = self.context["title_placeholders"]["name"]
        return self._async_form("confirm", None, name=name, host=str(self._endpoint))

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change how a display is reached."""
        return self.async_show_menu(
            step_id="reconfigure", menu_options=["network", "serial"]
        )

    async def async_step_reauth(
        self, entry_data: Mapping[str, Any]
    ) -> ConfigFlowResult:
        """Handle credentials that the display no longer takes."""
        self._endpoint = to_endpoint(entry_data)
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the new community or password."""
        if user_input is not None and (result := await self._async_log_in(user_input)):
            return result
        entry = self._get_reauth_entry()
        is_adcp = entry.data[CONF_PROTOCOL] == Protocol.ADCP
        schema = forms.PASSWORD if is_adcp else forms.COMMUNITY
        return self._async_form("reauth_confirm", schema, name=entry.title)

    async def _async_log_in(self, typed: dict[str, Any]) -> ConfigFlowResult | None:
        endpoint = self._endpoint
        assert isinstance(endpoint, NetworkEndpoint)
        if CONF_PASSWORD in typed:
            endpoint = replace(endpoint, password=typed[CONF_PASSWORD].strip())
            return await self._async_connect(endpoint, protocol=Protocol.ADCP)
        endpoint = replace(endpoint, community=typed[CONF_COMMUNITY].strip())
        return await self._async_connect(endpoint, protocol=Protocol.SDCP)

    async def _async_listen(self) -> bool:
        discovery = async_get_discovery(self.hass)
        release = await discovery.async_hold()
        try:
            await discovery.async_wait(LISTEN_TIME)
            self._sightings = discovery.async_unconfigured()
            return discovery.is_listening
        finally:
            release()

    async def _async_offer(
        self, unique_id: str | None, name: str, endpoint: Endpoint
    ) -> ConfigFlowResult:
        await self.async_set_unique_id(unique_id)
        self._abort_if_unique_id_configured()
        self._endpoint = endpoint
        self.context["title_placeholders"] = {"name": name, "host": str(endpoint)}
        return await self.async_step_confirm()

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


class SonyDisplayOptionsFlow(OptionsFlowWithReload):
    """A display's options."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show and store the options."""
        if user_input is not None:
            return self.async_create_entry(data=user_input)
        schema = self.add_suggested_values_to_schema(
            forms.OPTIONS, self.config_entry.options
        )
        return self.async_show_form(step_id="init", data_schema=schema)
