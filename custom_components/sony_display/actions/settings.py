"""Actions that write and read many settings at once."""

from typing import Any

import voluptuous as vol

from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse, callback
from homeassistant.helpers import config_validation as cv

from ..coordinator import SonyDisplayCoordinator
from ..protocol import apply_settings, read_settings
from .registration import VALUES_BY_NAME, async_register_action


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register the actions."""
    async_register_action(
        hass,
        "apply_settings",
        _apply,
        {
            vol.Required("settings"): VALUES_BY_NAME,
            vol.Optional("turn_on", default=False): cv.boolean,
        },
    )
    async_register_action(
        hass,
        "get_settings",
        _get,
        {vol.Optional("keys"): vol.All(cv.ensure_list, [cv.string])},
        SupportsResponse.ONLY,
    )


async def _apply(coordinator: SonyDisplayCoordinator, call: ServiceCall) -> None:
    await apply_settings(
        coordinator.display, call.data["settings"], turn_on=call.data["turn_on"]
    )


async def _get(
    coordinator: SonyDisplayCoordinator, call: ServiceCall
) -> dict[str, Any]:
    async with coordinator.display.exclusively():
        settings = await read_settings(
            coordinator.display, call.data.get("keys") or None
        )
    return {"settings": settings}
