"""The integration's actions. Each targets a display's media player."""

from homeassistant.core import HomeAssistant, callback

from . import commands


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    commands.async_register(hass)
