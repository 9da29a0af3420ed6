"""Turns the protocol package's errors into translated ones."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers.translation import async_get_cached_translations

from ..const import DOMAIN
from ..protocol.errors import DisplayError, DisplayOffError, UsageError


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
