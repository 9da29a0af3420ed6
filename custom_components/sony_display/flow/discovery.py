"""Listens for advertisements, offers new displays, and follows known ones."""

import asyncio
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass, field, replace

from homeassistant.config_entries import (
    SOURCE_IGNORE,
    SOURCE_INTEGRATION_DISCOVERY,
    ConfigEntryState,
)
from homeassistant.const import CONF_HOST, EVENT_HOMEASSISTANT_STOP
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import discovery_flow
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN, LOGGER
from ..coordinator import SonyDisplayConfigEntry
from ..protocol import Advertisement, NetworkEndpoint, Presence, listen
from ..protocol.unstable import MONITOR, is_address
from .places import is_monitor, known_hosts

DATA_DISCOVERY: HassKey[Discovery] = HassKey(f"{DOMAIN}_discovery")
# Every advertisement, with the address that it came from.
SIGNAL_ADVERTISEMENT: SignalType[str, Advertisement] = SignalType(f"{DOMAIN}_heard")

MAX_PENDING_DISCOVERIES = 20
# A unit, and the one that had its address before it.
MAX_DISCOVERIES_PER_HOST = 2
# Three missed advertisements.
SIGHTING_LIFETIME = 95.0
EXPIRY_INTERVAL = 60.0
FOLLOW_PAUSE = 10.0


@dataclass(frozen=True, slots=True)
class Sighting:
    """An advertisement, with where and when it was heard."""

    host: str
    advertisement: Advertisement
    heard_at: float = field(compare=False)

    @property
    def endpoint(self) -> NetworkEndpoint:
        """Where the display says it can be reached."""
        heard = self.advertisement
        return NetworkEndpoint(
            host=self.host,
            community=heard.community,
            unit_id=heard.unit_id or 0,
            group_id=heard.group_id or 0,
        )


class Discovery:
    """The one listener, open while an entry or a flow holds it."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start closed."""
        self._hass = hass
        self._holders = 0
        self._opening = asyncio.Lock()
        self._transport: asyncio.DatagramTransport | None = None
        self._expiry: asyncio.TimerHandle | None = None
        self._sightings: dict[str, Sighting] = {}
        self._news = asyncio.Event()
        self._follow_after: dict[str, float] = {}
        hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, self._async_close)

    @property
    def is_listening(self) -> bool:
        """False if the port is another program's."""
        return self._transport is not None

    async def async_hold(self) -> Callable[[], None]:
        """Listen, if the port is free, until the returned function is called."""
        async with self._opening:
            if self._transport is None:
                try:
                    self._transport = await listen(self._async_heard)
                except OSError as err:
                    LOGGER.debug("Cannot listen for advertisements: %s", err)
                else:
                    self._async_expire_later()
        self._holders += 1
        return self._async_release

    @callback
    def async_unconfigured(self) -> dict[str, Sighting]:
        """Return the displays heard lately that have not been added, by unique ID."""
        oldest = self._hass.loop.time() - SIGHTING_LIFETIME
        self._sightings = {
            unique_id: sighting
            for unique_id, sighting in self._sightings.items()
            if sighting.heard_at > oldest and not self._async_is_added(unique_id)
        }
        return dict(self._sightings)

    @callback
    def async_heard_at(self, hosts: Collection[str]) -> Advertisement | None:
        """Return the latest advertisement from there of a display that is not added."""
        there = (s for s in self.async_unconfigured().values() if s.host in hosts)
        latest = max(there, key=lambda sighting: sighting.heard_at, default=None)
        return latest.advertisement if latest else None

    async def async_wait(self, seconds: float) -> None:
        """Wait until there is a display to add, or for `seconds`."""
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while self.is_listening and not self.async_unconfigured():
                    self._news.clear()
                    await self._news.wait()

    async def async_follow(self, entry: SonyDisplayConfigEntry, host: str) -> None:
        """Move an entry to `host`, if its display is gone and answers there instead."""
        if entry.state is not ConfigEntryState.LOADED:
            return
        coordinator = entry.runtime_data
        profile = coordinator.profile
        if not isinstance(profile.endpoint, NetworkEndpoint):
            return
        # A name follows its display by itself, even if it does not resolve just now.
        if host == profile.endpoint.host or not is_address(profile.endpoint.host):
            coordinator.display.check_soon()
            return
        if await coordinator.display.check():
            return
        moved = replace(profile, endpoint=replace(profile.endpoint, host=host))
        if await moved.answers():
            LOGGER.info("%s has moved to %s", entry.title, host)
            entries = self._hass.config_entries
            entries.async_update_entry(entry, data={**entry.data, CONF_HOST: host})
            entries.async_schedule_reload(entry.entry_id)

    @callback
    def _async_heard(self, host: str, advertisement: Advertisement) -> None:
        async_dispatcher_send(self._hass, SIGNAL_ADVERTISEMENT, host, advertisement)
        unique_id = advertisement.identity.unique_id
        if self._async_is_added(unique_id):
            self._async_heard_known(unique_id, host)
            return
        entries = self._hass.config_entries.async_entries(DOMAIN)
        if any(
            host in known_hosts(entry) and may_be_from(advertisement, entry)
            for entry in entries
        ):
            return
        if unique_id not in self._sightings and not self._async_has_room_for(host):
            return
        sighting = Sighting(host, advertisement, self._hass.loop.time())
        self._sightings[unique_id] = sighting
        self._news.set()
        if self._async_may_offer(unique_id):
            discovery_flow.async_create_flow(
                self._hass,
                DOMAIN,
                {"source": SOURCE_INTEGRATION_DISCOVERY},
                {"sighting": sighting},
            )

    @callback
    def _async_heard_known(self, unique_id: str, host: str) -> None:
        entries = self._hass.config_entries
        entry = entries.async_entry_for_domain_unique_id(DOMAIN, unique_id)
        now = self._hass.loop.time()
        if (
            entry is not None
            and entry.state is ConfigEntryState.LOADED
            and (
                entry.runtime_data.data.presence is not Presence.ONLINE
                or entry.runtime_data.data.error is not None
            )
            and now >= self._follow_after.get(entry.entry_id, 0)
        ):
            self._follow_after[entry.entry_id] = now + FOLLOW_PAUSE
            entry.async_create_background_task(
                self._hass, self.async_follow(entry, host), f"{DOMAIN} follow"
            )

    @callback
    def _async_is_added(self, unique_id: str) -> bool:
        entries = self._hass.config_entries
        entry = entries.async_entry_for_domain_unique_id(DOMAIN, unique_id)
        return entry is not None and entry.source != SOURCE_IGNORE

    @callback
    def _async_has_room_for(self, host: str) -> bool:
        self._async_withdraw_silent()
        hosts = [sighting.host for sighting in self.async_unconfigured().values()]
        return (
            len(hosts) < MAX_PENDING_DISCOVERIES
            and hosts.count(host) < MAX_DISCOVERIES_PER_HOST
        )

    @callback
    def _async_may_offer(self, unique_id: str) -> bool:
        entries = self._hass.config_entries
        return (
            not entries.flow.async_progress_by_handler(
                DOMAIN,
                include_uninitialized=True,
                match_context={"unique_id": unique_id},
            )
            and entries.async_entry_for_domain_unique_id(DOMAIN, unique_id) is None
        )

    @callback
    def _async_expire_later(self) -> None:
        self._expiry = self._hass.loop.call_later(EXPIRY_INTERVAL, self._async_expire)

    @callback
    def _async_expire(self) -> None:
        self._async_withdraw_silent()
        self._async_expire_later()

    @callback
    def _async_withdraw_silent(self) -> None:
        """Withdraw offers of displays that fell silent, unless one is being added."""
        heard, flows = self.async_unconfigured(), self._hass.config_entries.flow
        for flow in flows.async_progress_by_handler(
            DOMAIN, match_context={"source": SOURCE_INTEGRATION_DISCOVERY}
        ):
            context = flow["context"]
            # Home Assistant protects a flow once its dialog has been opened.
            if context["unique_id"] not in heard and not context.get(
                "dismiss_protected"
            ):
                flows.async_abort(flow["flow_id"])

    @callback
    def _async_release(self) -> None:
        self._holders -= 1
        if not self._holders:
            self._async_close()

    @callback
    def _async_close(self, _event: Event | None = None) -> None:
        if self._transport is not None:
            self._transport.close()
            self._transport = None
        if self._expiry is not None:
            self._expiry.cancel()


def may_be_from(advertisement: Advertisement, entry: SonyDisplayConfigEntry) -> bool:
    """Tell whether an entry without an identity may be the one that advertises.

    A monitor advertises who it is, but may not say so when it is asked.
    """
    is_same_kind = is_monitor(entry) == (advertisement.category == MONITOR)
    return entry.unique_id is None and is_same_kind


@callback
@singleton(DATA_DISCOVERY)
def async_get_discovery(hass: HomeAssistant) -> Discovery:
    """Return the listener that all entries and flows share."""
    return Discovery(hass)
