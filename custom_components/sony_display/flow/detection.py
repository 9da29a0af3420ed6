"""Detection for the config flow, which may find one of our own entries in its way."""

from contextlib import AsyncExitStack
from dataclasses import replace

from homeassistant.const import CONF_HOST, CONF_PASSWORD
from homeassistant.core import HomeAssistant
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..coordinator import SonyDisplayConfigEntry
from ..protocol import Endpoint, Hints, NetworkEndpoint, Profile, detect
from ..protocol.errors import PasswordError
from .discovery import async_get_discovery
from .places import async_entries_at, async_spellings

# Outlives a flow, so that starting over does not try the factory password again.
DATA_FACTORY_FAILURES: HassKey[set[str]] = HassKey(f"{DOMAIN}_factory_failures")


async def async_detect(
    hass: HomeAssistant,
    endpoint: Endpoint,
    hints: Hints,
    changed: SonyDisplayConfigEntry | None,
) -> Profile:
    """Find out what is at an endpoint, even if an entry holds its only connection."""
    hosts = await async_spellings(hass, endpoint)
    there = await async_entries_at(hass, endpoint)
    entries: list[SonyDisplayConfigEntry]
    entries = hass.config_entries.async_loaded_entries(DOMAIN)
    holders = [entry for entry in entries if entry is changed or entry in there]
    failures = hass.data.setdefault(DATA_FACTORY_FAILURES, set())
    for entry in filter(None, (changed, *holders)):
        if entry in holders and _password_was_refused(entry):
            # More failures would lock out the password that the user is to type.
            failures |= hosts if entry in there else {entry.data[CONF_HOST]}
        elif isinstance(endpoint, NetworkEndpoint) and endpoint.password is None:
            endpoint = replace(endpoint, password=entry.data.get(CONF_PASSWORD))
    hints = replace(
        hints,
        heard=async_get_discovery(hass).async_heard_at(hosts),
        factory_password_failed=failures,
    )
    async with AsyncExitStack() as stack:
        for entry in holders:
            await stack.enter_async_context(entry.runtime_data.display.stand_aside())
        return await detect(endpoint, hints)


def _password_was_refused(entry: SonyDisplayConfigEntry) -> bool:
    return CONF_HOST in entry.data and isinstance(
        entry.runtime_data.data.error, PasswordError
    )
