"""Turns the protocol package's errors into translated ones."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import TYPE_CHECKING

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.translation import async_get_cached_translations

from ..const import DOMAIN
from ..protocol.errors import DisplayError, DisplayOffError, UsageError
from .error_facts import ErrorFacts
from .words import Words

if TYPE_CHECKING:
    from ..coordinator import SonyDisplayCoordinator


@callback
def async_display_name(hass: HomeAssistant, entry: ConfigEntry) -> str:
    """Return the name that the user gave the device, or else the entry's title."""
    devices = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    return next(
        (each.name_by_user for each in devices if each.name_by_user), entry.title
    )


@asynccontextmanager
async def translated_errors(coordinator: SonyDisplayCoordinator) -> AsyncIterator[None]:
    """Re-raise what a display fails with, in the words that its owner sees."""
    try:
        yield
    except DisplayError as err:
        words = await Words.async_load(coordinator.hass, coordinator.inputs)
        facts = ErrorFacts(words, coordinator.display.model, coordinator.display_name)
        is_users = isinstance(err, UsageError | DisplayOffError)
        raise (ServiceValidationError if is_users else HomeAssistantError)(
            translation_domain=DOMAIN,
            translation_key=err.reason,
            translation_placeholders=facts.of(err),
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
