"""Actions that back a calibration up and bring it back."""

from typing import Any

import voluptuous as vol

from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType

from ..coordinator import SonyDisplayCoordinator
from ..protocol import snapshot as calibration
from ..snapshots.store import MAX_NAME_LENGTH, async_get_snapshots
from .registration import async_register_action

_NAME: VolDictType = {
    vol.Required("name"): vol.All(
        cv.string, vol.Strip, vol.Length(min=1, max=MAX_NAME_LENGTH)
    )
}


def _flags(*names: str) -> VolDictType:
    return {vol.Optional(name, default=False): cv.boolean for name in names}


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register the actions."""
    optional, only = SupportsResponse.OPTIONAL, SupportsResponse.ONLY
    save_fields = _NAME | _flags("all_picture_modes", "overwrite")
    async_register_action(hass, "save_snapshot", _save, save_fields, optional)
    async_register_action(hass, "list_snapshots", _list, {}, only)
    async_register_action(hass, "compare_snapshot", _compare, _NAME, only)
    restore_fields = _NAME | _flags("partial")
    async_register_action(hass, "restore_snapshot", _restore, restore_fields, optional)
    async_register_action(hass, "delete_snapshot", _delete, _NAME)


async def _save(
    coordinator: SonyDisplayCoordinator, call: ServiceCall
) -> dict[str, Any]:
    name, overwrite = call.data["name"], call.data["overwrite"]
    store = await async_get_snapshots(call.hass)
    store.check_room(name, overwrite=overwrite)
    display = coordinator.display
    modes = (
        calibration.modes_of(display.model) if call.data["all_picture_modes"] else []
    )
    snapshot = await calibration.take(display, modes)
    title, model = coordinator.config_entry.title, coordinator.profile.name
    await store.async_save(name, snapshot, title, model, overwrite=overwrite)
    return {
        "settings": dict(snapshot.settings),
        "modes": list(snapshot.modes),
        "skipped_modes": [mode for mode in modes if mode not in snapshot.modes],
    }


async def _list(_: SonyDisplayCoordinator, call: ServiceCall) -> dict[str, Any]:
    store = await async_get_snapshots(call.hass)
    return {
        "snapshots": [
            {
                "name": name,
                "created": record["created"],
                "display": record["display"],
                "model": record["model"],
                "modes": list(record["modes"]),
            }
            for name, record in store.records.items()
        ]
    }


async def _compare(
    coordinator: SonyDisplayCoordinator, call: ServiceCall
) -> dict[str, Any]:
    snapshot = (await async_get_snapshots(call.hass)).get(call.data["name"])
    return {"differences": await calibration.compare(coordinator.display, snapshot)}


async def _restore(
    coordinator: SonyDisplayCoordinator, call: ServiceCall
) -> dict[str, Any]:
    snapshot = (await async_get_snapshots(call.hass)).get(call.data["name"])
    display, partial = coordinator.display, call.data["partial"]
    return {"skipped": await calibration.restore(display, snapshot, partial=partial)}


async def _delete(_: SonyDisplayCoordinator, call: ServiceCall) -> None:
    await (await async_get_snapshots(call.hass)).async_delete(call.data["name"])
