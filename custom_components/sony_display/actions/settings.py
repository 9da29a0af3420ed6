"""Actions that write and read many settings at once."""

from typing import Any

import voluptuous as vol

from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse, callback
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN
from ..coordinator import SonyDisplayCoordinator
from ..protocol import apply_settings, read_settings
from .registration import VALUES_BY_NAME, async_register_action
from .shown_names import SOURCE, ShownNames

# The settings that have a field, and a picker in services.yaml.
PICKERS = (
    SOURCE,
    "picture_mode",
    "picture_position",
    "aspect",
    "hdr",
    "contrast",
    "brightness",
    "light_output",
    "lamp_control",
    "color_temperature",
    "color_space",
    "gamma",
    "motionflow",
    "contrast_enhancer",
    "iris",
    "dynamic_light_output",
    "light_output_mode",
    "video_memory",
    "color",
    "hue",
    "sharpness",
    "reality_creation",
    "input_lag_reduction",
    "picture_muting",
)


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register the actions."""
    async_register_action(
        hass,
        "apply_settings",
        _apply,
        {
            **{vol.Optional(key): cv.match_all for key in PICKERS},
            vol.Optional("settings"): VALUES_BY_NAME,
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
    # A picker that was cleared, or a blueprint's that was left alone, is empty.
    typed = [
        (key, value)
        for key in PICKERS
        if (value := call.data.get(key)) not in (None, "")
    ]
    # A template may leave `settings` empty, which must not stop its script.
    if "settings" in call.data:
        typed += call.data["settings"].items()
    elif not typed and not call.data["turn_on"]:
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key="nothing_to_apply",
            translation_placeholders={"name": coordinator.display_name},
        )
    wanted = (await ShownNames.async_load(coordinator)).parse(typed)
    await apply_settings(coordinator.display, wanted, turn_on=call.data["turn_on"])


async def _get(
    coordinator: SonyDisplayCoordinator, call: ServiceCall
) -> dict[str, Any]:
    shown = await ShownNames.async_load(coordinator)
    keys = [shown.control(name).key for name in call.data.get("keys", ())]
    return {"settings": await read_settings(coordinator.display, keys or None)}
