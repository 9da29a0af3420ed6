"""Tells whether two addresses, names or ports lead to the same place.

A place says where a unit is, never which one it is.
"""

import asyncio
from contextlib import suppress
import os
from urllib.parse import urlsplit

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_HOST, CONF_PORT, CONF_PROTOCOL
from homeassistant.core import HomeAssistant

from ..const import DOMAIN
from ..coordinator import SonyDisplayConfigEntry
from ..entry.data import to_endpoint
from ..protocol import Endpoint, NetworkEndpoint, Profile, Protocol, SerialEndpoint
from ..protocol.errors import NameNotFoundError
from ..protocol.unstable import adcp, look_up, sdcp

# In other schemes, such as a proxy's, one host and port may have several lines.
_ONE_LINE_SCHEMES = {"socket", "tcp", "rfc2217"}


async def async_spellings(hass: HomeAssistant, endpoint: Endpoint) -> set[str]:
    """Return the ways to write a place. Two are the same if they share one."""
    if isinstance(endpoint, NetworkEndpoint):
        return await _async_hosts(endpoint.host)
    if not isinstance(endpoint, SerialEndpoint):
        return set()
    with suppress(ValueError):
        if not endpoint.is_gateway:
            # A port has a path by its adapter's ID too.
            path = await hass.async_add_executor_job(os.path.realpath, endpoint.device)
            return {path}
        url = urlsplit(endpoint.device)
        if url.scheme in _ONE_LINE_SCHEMES and url.hostname:
            return {f"{host} {url.port}" for host in await _async_hosts(url.hostname)}
    return {endpoint.device}


async def _async_hosts(host: str) -> set[str]:
    with suppress(NameNotFoundError):
        return {host, *await look_up(host)}
    return {host}


def known_hosts(entry: SonyDisplayConfigEntry) -> set[str]:
    """Return an entry's host, and the address that it last connected to."""
    hosts = [entry.data.get(CONF_HOST)]
    if entry.state is ConfigEntryState.LOADED:
        hosts.append(entry.runtime_data.display.peer_address)
    return set(filter(None, hosts))


async def async_entries_at(
    hass: HomeAssistant, endpoint: Endpoint
) -> list[SonyDisplayConfigEntry]:
    """Return the entries that use a serial port, or any port of a host."""
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    wanted, *places = await asyncio.gather(
        async_spellings(hass, endpoint),
        *(async_spellings(hass, to_endpoint(entry.data)) for entry in entries),
    )
    return [
        entry
        for entry, place in zip(entries, places, strict=True)
        if wanted & (place | known_hosts(entry))
    ]


async def async_rivals(
    hass: HomeAssistant, found: Profile
) -> list[SonyDisplayConfigEntry]:
    """Return the entries that may have this display, where only its place can tell."""
    endpoint = found.endpoint
    port = endpoint.port if isinstance(endpoint, NetworkEndpoint) else None
    return [
        entry
        for entry in await async_entries_at(hass, endpoint)
        if None in {entry.unique_id, found.unique_id}
        and is_monitor(entry) == (found.protocol is Protocol.SDCP3)
        and _unusual(entry.data.get(CONF_PORT)) == _unusual(port)
    ]


def is_monitor(entry: SonyDisplayConfigEntry) -> bool:
    """Tell whether an entry is that of a monitor on the network."""
    return bool(entry.data.get(CONF_PROTOCOL) == Protocol.SDCP3)


def _unusual(port: int | None) -> int | None:
    return None if port in {adcp.PORT, sdcp.PORT} else port
