"""Gives an entry another way to its display, and keeps all that it has."""

from dataclasses import replace
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_MAC, CONF_MODEL, CONF_PROTOCOL
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.util.ulid import ulid_now

from ..const import CONF_SNAPSHOT_UNIT, DOMAIN
from ..entry.data import readable_profile, to_entry_data, to_identity
from ..protocol import (
    INFRARED_MODELS,
    MODELS,
    Action,
    Choice,
    Profile,
    Protocol,
    Range,
    Setting,
    Toggle,
)
from ..protocol.unstable import monitor_named, with_earlier_catalog

_MODEL_NAMES = {model.name for model in (*MODELS, *INFRARED_MODELS)}


def as_same_unit(
    entry: ConfigEntry, found: Profile, *, has_moved: bool
) -> Profile | None:
    """Return `found` with what the entry knows of it, or None if it is another unit."""
    if entry.unique_id is not None:
        same = _as_known_unit(entry, found)
    else:
        # Only the model is there to go by. It may be corrected, but not during a move.
        is_corrected = not has_moved and _may_be_miscalled(entry, found)
        same = found if is_corrected or _is_same_model(entry, found) else None
    stored = readable_profile(entry.data)
    return with_earlier_catalog(same, stored) if same and stored else same


def _may_be_miscalled(entry: ConfigEntry, found: Profile) -> bool:
    """An owner chooses a model only among those of one dialect, and never over ADCP."""
    protocol = found.protocol
    return protocol == entry.data[CONF_PROTOCOL] and protocol is not Protocol.ADCP


def _as_known_unit(entry: ConfigEntry, found: Profile) -> Profile | None:
    """A wire that tells no identity has only the model to go by."""
    if found.identity is None and found.protocol is Protocol.SDCP3:
        # Only a name that the monitor once told can contradict its owner's choice.
        identity = to_identity(entry.data)
        told = monitor_named(identity.model_name) if identity else None
        was_monitor = entry.data[CONF_PROTOCOL] == Protocol.SDCP3
        if not (told.key == found.model.key if told else was_monitor):
            return None
        found = replace(found, identity=identity)
    elif found.identity is None:
        if not _is_same_model(entry, found):
            return None
        found = replace(found, identity=to_identity(entry.data))
    if found.unique_id != entry.unique_id:
        return None
    return replace(found, mac=found.mac or entry.data.get(CONF_MAC))


def _is_same_model(entry: ConfigEntry, found: Profile) -> bool:
    # ADCP's keys lack the ending that some tables' keys have.
    keys = found.model.key, entry.data[CONF_MODEL]
    return len({key.removesuffix("es") for key in keys}) == 1


def changed_data(entry: ConfigEntry, profile: Profile) -> dict[str, Any]:
    """Return an entry's data for the new way to its display.

    Snapshots and undo know a display without an identity by its place, so the entry
    takes that name along.
    """
    data, stored = to_entry_data(profile), readable_profile(entry.data)
    unit = entry.data.get(CONF_SNAPSHOT_UNIT) or (stored or profile).unit
    return data if unit == profile.unit else data | {CONF_SNAPSHOT_UNIT: unit}


@callback
def async_new_data(hass: HomeAssistant, profile: Profile) -> dict[str, Any]:
    """Return a new entry's data. It gets no undo of a display that has moved away."""
    data, entries = to_entry_data(profile), hass.config_entries.async_entries(DOMAIN)
    if any(each.data.get(CONF_SNAPSHOT_UNIT) == profile.unit for each in entries):
        data[CONF_SNAPSHOT_UNIT] = f"{profile.model.key}-{ulid_now().lower()}"
    return data


@callback
def async_correct_model(
    hass: HomeAssistant, entry: ConfigEntry, profile: Profile
) -> None:
    """Take away the name and the entities that came from a wrongly chosen model."""
    if entry.unique_id is not None:
        return
    if entry.title in _MODEL_NAMES - {profile.model.name}:
        hass.config_entries.async_update_entry(entry, title=profile.name)
    if not _is_same_model(entry, profile):
        for entity in async_entities_lost(hass, entry, profile):
            er.async_get(hass).async_remove(entity.entity_id)


@callback
def async_entities_lost(
    hass: HomeAssistant, entry: ConfigEntry, profile: Profile
) -> list[er.RegistryEntry]:
    """Return the entry's entities whose settings `profile` lacks."""
    new, stored = profile.model.settings, readable_profile(entry.data)
    lost = {
        f"{entry.unique_id or entry.entry_id}_{key}"
        for key, old in (stored.model.settings if stored else {}).items()
        if key not in new or _kind(new[key]) is not _kind(old)
    }
    entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    return [entity for entity in entities if entity.unique_id in lost]


def _kind(setting: Setting) -> type | None:
    """Each of these kinds has its own platform; all else is a sensor."""
    kinds = Action, Choice, Range, Toggle
    return next((kind for kind in kinds if isinstance(setting, kind)), None)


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
