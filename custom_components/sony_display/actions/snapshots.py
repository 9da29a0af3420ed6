"""Actions that back a calibration up and bring it back."""

from typing import Any

import voluptuous as vol

from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType

from ..coordinator import SonyDisplayCoordinator
from ..protocol.snapshot import LeftOut, compare, modes_of, selected_values
from ..snapshots import file
from ..snapshots.calibration import Calibration
from ..snapshots.editor import async_offer_names
from ..snapshots.history import Stack
from ..snapshots.store import MAX_NAME_LENGTH, async_get_snapshots
from .registration import async_register_action

_NAME: VolDictType = {
    vol.Required("name"): vol.All(
        cv.string, vol.Strip, vol.Length(min=1, max=MAX_NAME_LENGTH)
    )
}
_FILE: VolDictType = {vol.Required("snapshot"): vol.Any(dict, str)}


def _flags(*names: str) -> VolDictType:
    return {vol.Optional(name, default=False): cv.boolean for name in names}


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register the actions."""
    optional, only = SupportsResponse.OPTIONAL, SupportsResponse.ONLY
    fields = _NAME | _flags("all_picture_modes", "all_inputs", "overwrite")
    async_register_action(hass, "save_snapshot", _save, fields, optional)
    async_register_action(hass, "list_snapshots", _list, {}, only)
    async_register_action(hass, "compare_snapshot", _compare, _NAME, only)
    fields = _NAME | _flags("partial", "include_unit_values")
    async_register_action(hass, "restore_snapshot", _restore, fields, optional)
    async_register_action(hass, "undo_restore", _undo, {}, optional)
    async_register_action(hass, "delete_snapshot", _delete, _NAME)
    async_register_action(
        hass, "export_snapshot", _export, _NAME, only, admin_only=True
    )
    fields = _NAME | _FILE | _flags("overwrite")
    async_register_action(hass, "import_snapshot", _import, fields, admin_only=True)
    async_offer_names(hass)


async def _save(
    coordinator: SonyDisplayCoordinator, call: ServiceCall
) -> dict[str, Any]:
    snapshot = await Calibration(coordinator).async_save(
        call.data["name"],
        all_picture_modes=call.data["all_picture_modes"],
        all_inputs=call.data["all_inputs"],
        overwrite=call.data["overwrite"],
    )
    model = coordinator.display.model
    modes = modes_of(model) if call.data["all_picture_modes"] else []
    return {
        "settings": selected_values(snapshot, model),
        "modes": list(snapshot.modes),
        "skipped_modes": [mode for mode in modes if mode not in snapshot.modes],
        "other_inputs": list(snapshot.inputs),
    }


async def _list(_: SonyDisplayCoordinator, call: ServiceCall) -> dict[str, Any]:
    store = await async_get_snapshots(call.hass)
    return {
        "snapshots": [
            {
                "name": name,
                "created": record.created,
                "display": record.display,
                "model": record.model,
                "modes": list(record.snapshot.modes),
                "other_inputs": list(record.snapshot.inputs),
            }
            for name, record in store.records.items()
        ]
    }


async def _compare(
    coordinator: SonyDisplayCoordinator, call: ServiceCall
) -> dict[str, Any]:
    record = (await async_get_snapshots(call.hass)).get(call.data["name"])
    return {"differences": await compare(coordinator.display, record.snapshot)}


async def _restore(
    coordinator: SonyDisplayCoordinator, call: ServiceCall
) -> dict[str, Any]:
    left_out = await Calibration(coordinator).async_restore(
        call.data["name"],
        partial=call.data["partial"],
        include_unit_values=call.data["include_unit_values"],
    )
    return _skipped(left_out)


async def _undo(coordinator: SonyDisplayCoordinator, _: ServiceCall) -> dict[str, Any]:
    return _skipped(await Calibration(coordinator).async_take_back(Stack.RESTORES))


def _skipped(left_out: LeftOut) -> dict[str, Any]:
    return {
        "skipped": left_out.misfits,
        "skipped_other_unit": left_out.of_unit,
        "skipped_other_signal": left_out.of_signal,
    }


async def _delete(_: SonyDisplayCoordinator, call: ServiceCall) -> None:
    await (await async_get_snapshots(call.hass)).async_delete(call.data["name"])


async def _export(_: SonyDisplayCoordinator, call: ServiceCall) -> dict[str, Any]:
    store = await async_get_snapshots(call.hass)
    name = store.stored_name(call.data["name"])
    return {"snapshot": file.to_document(name, store.get(name))}


async def _import(_: SonyDisplayCoordinator, call: ServiceCall) -> None:
    hass, data = call.hass, call.data
    _name, record = await hass.async_add_executor_job(file.read, data["snapshot"])
    store = await async_get_snapshots(hass)
    await store.async_add(data["name"], record, overwrite=data["overwrite"])
