"""Moves a network entry to another protocol of the same display."""

from dataclasses import replace
from enum import StrEnum
from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..entry.data import to_endpoint
from ..protocol import Hints, NetworkEndpoint, Profile, Protocol, detect
from ..protocol.errors import WrongDisplayError
from .detection import DATA_FACTORY_FAILURES
from .replacement import as_same_unit, changed_data

CONF_KEEP_SDCP: Final = "keep_sdcp"


class KeepSdcp(StrEnum):
    """Why an entry on SDCP is not offered the move to ADCP. Entries store these."""

    # Under Advanced, or in the repair of a hung service.
    CHOSEN = "chosen"
    # The password was left empty. Reconfiguring asks for it again.
    SKIPPED = "skipped"


async def async_find_on_protocol(
    hass: HomeAssistant,
    entry: ConfigEntry,
    protocol: Protocol,
    password: str | None = None,
) -> Profile:
    """Return the entry's display on that protocol's own port, or raise DisplayError.

    The entry's connection is left alone, so a hung one does not delay this.
    """
    endpoint = to_endpoint(entry.data)
    if entry.unique_id is None or not isinstance(endpoint, NetworkEndpoint):
        raise WrongDisplayError("Nothing would show that it is the same unit")
    failures = hass.data.setdefault(DATA_FACTORY_FAILURES, set())
    hints = Hints(protocol=protocol, factory_password_failed=failures)
    found = await detect(replace(endpoint, port=None, password=password), hints)
    if (profile := as_same_unit(entry, found, has_moved=False)) is None:
        raise WrongDisplayError(f"Another unit answers over {protocol}")
    return profile


@callback
def async_change_protocol(
    hass: HomeAssistant, entry: ConfigEntry, profile: Profile
) -> None:
    """Reload the entry with what `async_find_on_protocol` found. Entity IDs stay."""
    data = changed_data(entry, profile)
    if profile.protocol is Protocol.SDCP:
        data[CONF_KEEP_SDCP] = KeepSdcp.CHOSEN.value
    hass.config_entries.async_update_entry(entry, data=data)
    hass.config_entries.async_schedule_reload(entry.entry_id)
