"""Turns the protocol package's errors into translated ones."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
import logging

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.translation import async_get_cached_translations

from ..const import DOMAIN, LOGGER
from ..protocol import Display
from ..protocol.errors import DisplayError, DisplayOffError, UsageError
from .error_facts import ErrorFacts, message_key
from .inputs import Inputs
from .words import Words


@callback
def async_display_name(hass: HomeAssistant, entry: ConfigEntry) -> str:
    """Return the name that the user gave the device, or else the entry's title."""
    devices = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    return next(
        (each.name_by_user for each in devices if each.name_by_user), entry.title
    )


def log_failure(name: str, error: DisplayError) -> None:
    """Log the English detail, as a warning where the message refers to the log."""
    is_unexplained = error.reason in {"failed", "port_failed", "unexpected_reply"}
    LOGGER.log(
        logging.WARNING if is_unexplained else logging.DEBUG, "%s: %s", name, error
    )


@asynccontextmanager
async def translated_errors(
    hass: HomeAssistant, entry: ConfigEntry, display: Display, inputs: Inputs
) -> AsyncIterator[None]:
    """Re-raise what a display fails with, in the words that its owner sees."""
    try:
        yield
    except DisplayError as err:
        log_failure(entry.title, err)
        words = await Words.async_load(hass, inputs)
        facts = ErrorFacts(words, display.model, async_display_name(hass, entry))
        is_users = isinstance(err, UsageError | DisplayOffError)
        raise (ServiceValidationError if is_users else HomeAssistantError)(
            translation_domain=DOMAIN,
            translation_key=message_key(err),
            translation_placeholders=facts.of(err),
        ) from err


@callback
def async_error_text(hass: HomeAssistant, name: str, error: DisplayError) -> str:
    """Return an error's message in the server's language, for a placeholder."""
    messages = async_get_cached_translations(
        hass, hass.config.language, "exceptions", DOMAIN
    )
    # The cache is empty for a moment after the language has changed.
    key = message_key(error)
    message = messages.get(f"component.{DOMAIN}.exceptions.{key}.message")
    return (message or "{detail}").format_map({"name": name, **error.facts})
