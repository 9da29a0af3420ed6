"""What all actions on a display share."""

from collections.abc import Awaitable, Callable
from typing import Any

import voluptuous as vol

from homeassistant.const import Platform
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_platform_entity_service
from homeassistant.helpers.typing import VolDictType

from ..const import DOMAIN
from ..coordinator import SonyDisplayCoordinator
from ..entity import SonyDisplayEntity

type Handler = Callable[[SonyDisplayCoordinator, ServiceCall], Awaitable[Any]]

# The values are checked against the model, which says what it allows.
VALUES_BY_NAME = vol.Schema({cv.string: object})


@callback
def async_register_action(
    hass: HomeAssistant,
    name: str,
    handler: Handler,
    schema: VolDictType,
    response: SupportsResponse = SupportsResponse.NONE,
    *,
    admin_only: bool = False,
) -> None:
    """Register an action whose errors are translated."""

    async def handle(entity: SonyDisplayEntity, call: ServiceCall) -> ServiceResponse:
        async with entity.coordinator.translated_errors():
            result: ServiceResponse = await handler(entity.coordinator, call)
        return result

    async_register_platform_entity_service(
        hass,
        DOMAIN,
        name,
        admin_only=admin_only,
        entity_domain=Platform.MEDIA_PLAYER,
        func=handle,
        schema=schema,
        supports_response=response,
    )
