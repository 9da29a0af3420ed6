"""Why something cannot be done with a snapshot."""

from homeassistant.exceptions import ServiceValidationError

from ..const import DOMAIN


def refusal(key: str, **placeholders: object) -> ServiceValidationError:
    """Return the error whose translated message has this key."""
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders={k: str(value) for k, value in placeholders.items()},
    )
