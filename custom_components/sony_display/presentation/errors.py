"""Turns the protocol package's errors into translated ones."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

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
