"""Diagnostics, without secrets or anything that identifies the owner."""

from typing import Any

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_MAC, CONF_PASSWORD
from homeassistant.core import HomeAssistant

from .const import CONF_COMMUNITY, CONF_EMITTER, CONF_SERIAL_NUMBER
from .coordinator import SonyDisplayConfigEntry
from .protocol import Presence
from .protocol.errors import DisplayError
from .protocol.unstable import complete_recording

TO_REDACT = {
    CONF_COMMUNITY,
    CONF_DEVICE,
    CONF_EMITTER,
    CONF_HOST,
    CONF_MAC,
    CONF_PASSWORD,
    CONF_SERIAL_NUMBER,
    "gateway",
    "ip_address",
    "location",
    "subnet_mask",
}


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: SonyDisplayConfigEntry
) -> dict[str, Any]:
    """Return what is stored, what is known, and a recording for the emulator."""
    coordinator = entry.runtime_data
    display = coordinator.display
    state = display.state
    description: dict[str, Any] = {}
    if state.presence is Presence.ONLINE:
        try:
            description = await display.describe()
        except DisplayError as err:
            description = {"error": err.reason}
    recording = await complete_recording(coordinator.profile, display)
    diagnostics = {
        "entry": {"data": dict(entry.data), "options": dict(entry.options)},
        "model": {"name": display.model.name, "grade": display.model.grade},
        "state": {
            "presence": state.presence,
            # An error's text may hold the address.
            "error": state.error and state.error.reason,
            "power": state.power.state,
            "values": dict(state.values),
            "refused": sorted(state.refused),
            "unsupported": sorted(state.unsupported),
        },
        "display": description,
        "recording": recording,
    }
    return async_redact_data(diagnostics, TO_REDACT)
