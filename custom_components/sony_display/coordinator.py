"""Connects one display's state to its entities."""

import asyncio
from collections.abc import Callable
from contextlib import AbstractAsyncContextManager
from typing import override

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import CALLBACK_TYPE, CoreState, Event, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator

from .const import (
    CONF_CATALOG,
    CONF_EMITTER,
    CONF_SHARE_CONNECTION,
    DOMAIN,
    LOGGER,
    MANUFACTURER,
)
from .emitters.emitter import EntityEmitter
from .entry.memory import Memory
from .entry.power_sensor import async_guide_assumed_power
from .presentation.errors import async_display_name, translated_errors
from .presentation.inputs import Inputs
from .presentation.text import web_page
from .protocol import Faults, NetworkEndpoint, Presence, Profile, State
from .protocol.errors import AuthenticationError, DisplayError
from .protocol.unstable import FIRMWARE, Lifecycle, is_learnt, keep_current, relearn

type SonyDisplayConfigEntry = ConfigEntry[SonyDisplayCoordinator]

FIRST_ANSWER_WAIT = 1.0


def _web_page(profile: Profile) -> str | None:
    endpoint = profile.endpoint
    if not isinstance(endpoint, NetworkEndpoint) or profile.model.is_monitor:
        return None
    return web_page(endpoint.host)


class SonyDisplayCoordinator(DataUpdateCoordinator[State]):
    """Has the display poll the keys that listeners give as their context."""

    config_entry: SonyDisplayConfigEntry

    def __init__(
        self,
        hass: HomeAssistant,
        entry: SonyDisplayConfigEntry,
        profile: Profile,
        memory: Memory,
        lifecycle: Lifecycle,
    ) -> None:
        """Prepare; nothing is sent before `async_start`."""
        super().__init__(hass, LOGGER, config_entry=entry, name=entry.title)
        self.profile = profile
        # An infrared entry sends through it, and a network entry only wakes with it.
        reference = entry.data.get(CONF_EMITTER) or entry.options.get(CONF_EMITTER)
        self._emitter = EntityEmitter(hass, reference) if reference else None
        self.display = profile.create_display(
            entry.title,
            share=entry.options.get(CONF_SHARE_CONNECTION, False),
            lifecycle=lifecycle,
            emitter=self._emitter,
            way_back=memory.way_back(),
        )
        self.inputs = Inputs(profile.model, entry.options)
        self._memory = memory
        self.view = memory.async_restore(self.display)
        self.data = self.display.state
        self.unique_id = entry.unique_id or entry.entry_id
        identifiers = {(DOMAIN, self.unique_id)}
        self.device_info = dr.DeviceInfo(identifiers=identifiers)
        mac = profile.mac
        device = dr.async_get(hass).async_get_or_create(
            config_entry_id=entry.entry_id,
            identifiers=identifiers,
            connections={(dr.CONNECTION_NETWORK_MAC, mac)} if mac else set(),
            configuration_url=_web_page(profile),
            manufacturer=MANUFACTURER,
            model=profile.name,
            name=entry.title,
            serial_number=profile.identity.serial_number if profile.identity else None,
        )
        self.device_id = device.id
        # A projector that lists its own settings may gain these two later.
        faults = (each.key for each in profile.model.settings_of(Faults))
        self.fault_keys = tuple(dict.fromkeys((*faults, "errors", "warnings")))
        self._model_listeners: list[CALLBACK_TYPE] = []
        self._firmware: object = None
        self._polling: asyncio.Task[None] | None = None
        self._unsubscribe: Callable[[], None] | None = self.data.subscribe(
            self._async_state_changed
        )

    @property
    def display_name(self) -> str:
        """What errors call the display."""
        return async_display_name(self.hass, self.config_entry)

    def translated_errors(self) -> AbstractAsyncContextManager[None]:
        """Return a context that raises a display's errors in its owner's words."""
        return translated_errors(
            self.hass, self.config_entry, self.display, self.inputs
        )

    async def async_start(self) -> None:
        """Start polling."""
        entry = self.config_entry
        entry.async_on_unload(
            self.async_add_listener(self._async_record_firmware, (FIRMWARE,))
        )
        entry.async_on_unload(
            self.hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self._async_stop)
        )
        if self._emitter is not None and CONF_EMITTER in entry.data:
            entry.async_on_unload(self._emitter.async_watch(self.display.check_soon))
        async_guide_assumed_power(self.hass, entry, self.display)
        self._polling = entry.async_create_background_task(
            self.hass, self._async_poll(), f"{DOMAIN} poll {entry.title}"
        )
        # Someone who has just added a display should not see it unavailable,
        # but no display may hold up Home Assistant's start.
        if self.hass.state is CoreState.running:
            await self.data.wait_for(
                lambda: self.data.presence is not Presence.UNKNOWN, FIRST_ANSWER_WAIT
            )

    @callback
    def async_keep_catalog_current(self) -> None:
        """Learn again whenever the projector can tell more, until the entry unloads."""
        if is_learnt(self.profile):
            work = keep_current(self.display, lambda: self.profile, self._async_use)
            self.config_entry.async_create_background_task(
                self.hass, work, f"{DOMAIN} relearn"
            )

    async def async_relearn(self) -> None:
        """Learn again now."""
        self._async_use(await relearn(self.display, self.profile))

    @callback
    def _async_use(self, profile: Profile) -> None:
        """Go on with a table that was learnt anew. A reload would cut commands off."""
        if profile.catalog == self.profile.catalog:
            return
        entry = self.config_entry
        data = {**entry.data, CONF_CATALOG: profile.catalog}
        self.hass.config_entries.async_update_entry(entry, data=data)
        self.profile = profile
        self.inputs = Inputs(profile.model, entry.options)
        self.display.model = profile.model
        for listener in self._model_listeners:
            listener()

    @callback
    def async_on_new_model(self, listener: CALLBACK_TYPE) -> CALLBACK_TYPE:
        """Call `listener` after each new table, until the result is called."""
        self._model_listeners.append(listener)
        return lambda: self._model_listeners.remove(listener)

    @override
    async def async_shutdown(self) -> None:
        await super().async_shutdown()
        if self._unsubscribe is None:
            return
        # Closing the link is no outage: entities keep the state that gets restored.
        self._unsubscribe()
        self._unsubscribe = None
        if self._polling is not None:
            self._polling.cancel()
            await asyncio.wait([self._polling])
        lifecycle = await self.display.close()
        if self.hass.is_stopping and lifecycle.has_unsent_request:
            LOGGER.warning("Stopping before %s could be switched on or off", self.name)
        await self._memory.async_close(self.display, lifecycle)

    @callback
    @override
    def async_add_listener(
        self, update_callback: CALLBACK_TYPE, context: tuple[str, ...] | None = None
    ) -> Callable[[], None]:
        remove_listener = super().async_add_listener(update_callback, context)
        unwatch = self.display.watch(context or ())

        @callback
        def remove() -> None:
            remove_listener()
            unwatch()

        return remove

    @override
    async def _async_update_data(self) -> State:
        """Read everything now, for the action that updates an entity."""
        try:
            await self.display.refresh()
        except DisplayError as err:
            # Whether this is an outage is for the next power check to say.
            LOGGER.debug("Could not refresh %s: %s", self.name, err)
        return self.data

    async def _async_poll(self) -> None:
        entry = self.config_entry
        while True:
            try:
                await self.display.run(periodic=not entry.pref_disable_polling)
            except AuthenticationError:
                entry.async_start_reauth(self.hass)
            # We do not retry, but an update that the user asks for may succeed.
            await self.data.wait_for(lambda: self.data.error is None, None)

    async def _async_stop(self, _event: Event) -> None:
        await self.async_shutdown()

    @callback
    def _async_state_changed(self) -> None:
        self._memory.async_note(self.display)
        self.async_update_listeners()

    @callback
    def _async_record_firmware(self) -> None:
        if (firmware := self.data.values.get(FIRMWARE)) and firmware != self._firmware:
            self._firmware = firmware
            dr.async_get(self.hass).async_update_device(
                self.device_id, sw_version=str(firmware)
            )
