"""Gives an entry another way to its display, without touching its entities."""

from dataclasses import replace

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_MAC, CONF_MODEL, CONF_PROTOCOL
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, entity_registry as er

from ..const import DOMAIN
from ..entry.data import to_identity
from ..protocol import Profile, Protocol
from ..protocol.detect.finding import monitor_named


def as_same_unit(entry: ConfigEntry, found: Profile) -> Profile | None:
    """Return `found` with what the entry knows of it, or None if it is another unit.

    A wire that tells no identity has only the model to go by.
    """
    if entry.unique_id is None:
        return found
    if found.identity is None and found.protocol is Protocol.SDCP3:
        # Only a name that the monitor once told can contradict its owner's choice.
        identity = to_identity(entry.data)
        told = monitor_named(identity.model_name) if identity else None
        was_monitor = entry.data[CONF_PROTOCOL] == Protocol.SDCP3
        if not (told.key == found.model.key if told else was_monitor):
            return None
        found = replace(found, identity=identity)
    elif found.identity is None:
        # ADCP's keys lack the ending that some tables' keys have.
        keys = found.model.key, entry.data[CONF_MODEL]
        if len({key.removesuffix("es") for key in keys}) > 1:
            return None
        found = replace(found, identity=to_identity(entry.data))
    if found.unique_id != entry.unique_id:
        return None
    return replace(found, mac=found.mac or entry.data.get(CONF_MAC))


@callback
def async_adopt_identity(
    hass: HomeAssistant, entry: ConfigEntry, unique_id: str
) -> None:
    """Move the device and entities of an entry that stood in for an identity."""
    devices, entities = dr.async_get(hass), er.async_get(hass)
    for device in dr.async_entries_for_config_entry(devices, entry.entry_id):
        devices.async_update_device(device.id, new_identifiers={(DOMAIN, unique_id)})
    for entity in er.async_entries_for_config_entry(entities, entry.entry_id):
        ending = entity.unique_id.removeprefix(entry.entry_id)
        entities.async_update_entity(entity.entity_id, new_unique_id=unique_id + ending)
