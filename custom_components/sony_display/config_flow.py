"""Adding, moving and re-authenticating a display."""

from collections.abc import Mapping
from typing import Any, override

from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult
from homeassistant.const import CONF_DEVICE, CONF_MAC, CONF_MODEL, CONF_PROTOCOL
from homeassistant.core import callback
from homeassistant.helpers.device_registry import format_mac
from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo

from .const import CONF_EMITTER, DOMAIN
from .coordinator import SonyDisplayConfigEntry
from .emitters.emitter import async_filled_field
from .entry.data import to_endpoint
from .flow import forms
from .flow.discovery import Sighting, async_get_discovery, may_be_from
from .flow.infrared import InfraredFlow
from .flow.model_list import AUTO
from .flow.options import SonyDisplayOptionsFlow
from .flow.places import async_entries_at
from .flow.progress import Step
from .presentation.errors import async_display_name
from .protocol import Endpoint, Hints, NetworkEndpoint, Protocol, SerialEndpoint, detect
from .protocol.errors import DisplayError, InvalidAddressError, PasswordNeededError
from .protocol.unstable import OptionalPasswordError

# A projector advertises every 30 s.
LISTEN_TIME = 35.0
# Behind a password, even the model is hidden.
UNTOLD_MODEL = "projector"


def _has_left(entry: SonyDisplayConfigEntry) -> bool:
    """Tell whether an entry's display has left its address to one with another MAC."""
    is_loaded = entry.state is ConfigEntryState.LOADED
    answers = is_loaded and entry.runtime_data.data.error is None
    return CONF_MAC in entry.data and not answers


class SonyDisplayConfigFlow(InfraredFlow, domain=DOMAIN):
    """The ways to come by a display's address or port."""

    VERSION = 1

    def __init__(self) -> None:
        """Initialize the flow."""
        self._sightings: dict[str, Sighting] = {}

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
            step_id="user", menu_options=["discover", "network", "serial", "infrared"]
        )

    async def async_step_discover(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Listen until a display that has not been added is heard."""

        async def listen() -> Step[ConfigFlowResult]:
            could_listen = await self._async_listen()
            if self._sightings:
                return self.async_step_pick
            if could_listen:
                return self.async_step_nothing_heard
            return self.async_step_port_busy

        return await self._async_work("listening", listen(), 0)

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
        if user_input is None:
            return self._async_form("pick", forms.pick(self._sightings))
        sighting = self._sightings[user_input[forms.CONF_DISPLAY]]
        return await self._async_connect(sighting.endpoint, typed=user_input)

    async def async_step_network(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for an address."""
        if user_input is None:
            entry = self._changed_entry
            stored = forms.filled_network_form(entry.data) if entry else None
            return self._async_form("network", forms.NETWORK, stored)
        try:
            endpoint = forms.network_endpoint(user_input)
        except InvalidAddressError as err:
            return self._async_form_again(err, user_input)
        self._chosen = forms.network_protocol(user_input)
        hints = Hints(protocol=self._chosen)
        return await self._async_connect(endpoint, hints, user_input)

    async def async_step_serial(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a serial port."""
        if user_input is None:
            entry = self._changed_entry
            stored = forms.filled_serial_form(entry.data) if entry else None
            return self._async_form("serial", forms.SERIAL, stored)
        device = user_input[CONF_DEVICE].strip()
        model = user_input.get(CONF_MODEL, AUTO)
        endpoint = SerialEndpoint(device=device)
        self._async_abort_if_taken(await async_entries_at(self.hass, endpoint))
        hints = Hints(model=None if model == AUTO else model)
        return await self._async_connect(endpoint, hints, user_input)

    @override
    async def async_step_integration_discovery(
        self, discovery_info: dict[str, Any]
    ) -> ConfigFlowResult:
        """Offer a display that advertised itself. Nothing is sent to it yet."""
        sighting: Sighting = discovery_info["sighting"]
        identity = sighting.advertisement.identity
        await self.async_set_unique_id(identity.unique_id)
        # The listener knows a name's address only once its entry has connected.
        for entry in await async_entries_at(self.hass, sighting.endpoint):
            if may_be_from(sighting.advertisement, entry):
                return self.async_abort(reason="already_configured")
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
        endpoint = NetworkEndpoint(host=discovery_info.ip)
        if not all(map(_has_left, await async_entries_at(self.hass, endpoint))):
            return self.async_abort(reason="already_configured")
        if async_get_discovery(self.hass).async_heard_at([endpoint.host]):
            return self.async_abort(reason="already_in_progress")
        try:
            # Nobody has asked for this check, so it tries no password.
            profile = await detect(
                endpoint, Hints(factory_password_failed={endpoint.host})
            )
        except OptionalPasswordError as err:
            profile = err.fallback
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
        if user_input is not None:
            return await self._async_connect(self._endpoint)
        self._set_confirm_only()
        name = self.context["title_placeholders"]["name"]
        return self._async_form("confirm", None, name=name, host=str(self._endpoint))

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change how a display is reached."""
        entry = self._get_reconfigure_entry()
        self._async_set_title(entry)
        if CONF_EMITTER in entry.data:
            return await self.async_step_emitter()
        return self.async_show_menu(
            step_id="reconfigure", menu_options=["network", "serial"]
        )

    async def async_step_reauth(
        self, entry_data: Mapping[str, Any]
    ) -> ConfigFlowResult:
        """Handle credentials that the display no longer takes."""
        self._endpoint = to_endpoint(entry_data)
        self._async_set_title(self._get_reauth_entry())
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the new community or password."""
        if user_input is not None:
            return await self._async_log_in(user_input)
        entry = self._get_reauth_entry()
        is_adcp = entry.data[CONF_PROTOCOL] == Protocol.ADCP
        schema = forms.PASSWORD if is_adcp else forms.COMMUNITY
        name = async_display_name(self.hass, entry)
        return self._async_form("reauth_confirm", schema, name=name)

    @callback
    def _async_set_title(self, entry: SonyDisplayConfigEntry) -> None:
        """Home Assistant gives the flow of an entry only a name for its title."""
        emitter = async_filled_field(self.hass, entry.data).get(CONF_EMITTER)
        self.context["title_placeholders"] = {
            "name": async_display_name(self.hass, entry),
            "host": emitter or str(to_endpoint(entry.data)),
        }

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
