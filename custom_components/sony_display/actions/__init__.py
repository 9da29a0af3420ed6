"""The integration's actions. Each targets a display's media player."""

from homeassistant.core import HomeAssistant, callback

from . import commands, settings, snapshots


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for group in (settings, snapshots, commands):
        group.async_register(hass)
