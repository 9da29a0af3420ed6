"""Offers the saved names in the action editor."""

from pathlib import Path
from typing import Any

from homeassistant.const import ATTR_DOMAIN, ATTR_SERVICE, EVENT_SERVICE_REGISTERED
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import selector
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.service import async_set_service_schema
from homeassistant.util.yaml import load_yaml_dict

from ..const import DOMAIN, LOGGER
from .store import SIGNAL_NAMES_CHANGED, async_get_snapshots

_SERVICES = Path(__file__).parents[1] / "services.yaml"
_ACTIONS = (
    "compare_snapshot",
    "restore_snapshot",
    "export_snapshot",
    "delete_snapshot",
)


@callback
def async_offer_names(hass: HomeAssistant) -> None:
    """Keep the `name` of each action on a saved snapshot a list of those saved."""

    async def update() -> None:
        described = await hass.async_add_executor_job(load_yaml_dict, _SERVICES)
        names = sorted((await async_get_snapshots(hass)).records, key=str.casefold)
        for action in _ACTIONS:
            # The frontend finds the translations by the action's and the field's key.
            schema = _with_names(described[action], names)
            async_set_service_schema(hass, DOMAIN, action, schema)
            # An open browser fetches the descriptions again only on this event.
            hass.bus.async_fire(
                EVENT_SERVICE_REGISTERED, {ATTR_DOMAIN: DOMAIN, ATTR_SERVICE: action}
            )

    async def start() -> None:
        try:
            store = await async_get_snapshots(hass)
        except HomeAssistantError as err:
            LOGGER.warning("The snapshots cannot be offered: %s", err.__cause__)
            return
        if store.records:
            await update()

    async_dispatcher_connect(hass, SIGNAL_NAMES_CHANGED, update)
    hass.async_create_task(start(), f"{DOMAIN} snapshot names")


def _with_names(description: dict[str, Any], names: list[str]) -> dict[str, Any]:
    fields = {
        key: field | {"selector": selector.validate_selector(field["selector"])}
        for key, field in description["fields"].items()
    }
    if names:
        # An automation may name a snapshot that an earlier step of it saves.
        config = selector.SelectSelectorConfig(
            options=names, custom_value=True, mode=selector.SelectSelectorMode.DROPDOWN
        )
        fields["name"] |= selector.SelectSelector(config).serialize()
    return description | {"fields": fields}
