"""Turns the protocol package's errors into translated ones."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.translation import async_get_cached_translations

from ..const import DOMAIN
from ..protocol.errors import DisplayError, DisplayOffError, UsageError


@callback
def async_display_name(hass: HomeAssistant, entry: ConfigEntry) -> str:
    """Return the name that the user gave the device, or else the entry's title."""
    devices = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    return next(
        (each.name_by_user for each in devices if each.name_by_user), entry.title
    )


@contextmanager
def translated_errors(name: str) -> Iterator[None]:
    """Re-raise what the display called `name` fails with, in the user's language."""
    try:
        yield
    except DisplayError as err:
        is_users = isinstance(err, UsageError | DisplayOffError)
        raise (ServiceValidationError if is_users else HomeAssistantError)(
            translation_domain=DOMAIN,
            translation_key=err.reason,
            translation_placeholders={"name": name, **err.facts},
        ) from err


@callback
def async_error_text(hass: HomeAssistant, name: str, error: DisplayError) -> str:
    """Return an error's message in the server's language, for a placeholder."""
    messages = async_get_cached_translations(
        hass, hass.config.language, "exceptions", DOMAIN
    )
    # The cache is empty for a moment after the language has changed.
    message = messages.get(f"component.{DOMAIN}.exceptions.{error.reason}.message")
    return (message or "{detail}").format_map({"name": name, **error.facts})
