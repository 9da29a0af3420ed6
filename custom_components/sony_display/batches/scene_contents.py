"""Reads what a scene holds. This is our only use of Home Assistant's internals.

Home Assistant has no public way to read a scene's states, and any release may change
the names used here. Only the ordering of scenes may be lost when one does.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from homeassistant.const import CONF_ENTITIES, ENTITY_MATCH_ALL
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ..const import LOGGER


class SceneReader:
    """Returns no states for a scene that it cannot read, and logs that once."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Prepare, without touching the scene platform yet."""
        self._hass = hass
        self._has_warned = False

    def states_in(self, call_data: Mapping[str, Any]) -> list[State]:
        """Return the states that a call of `scene.turn_on` or `scene.apply` sets."""
        try:
            return [
                # Copied, so that anything but a state fails here and not in a command.
                State(state.entity_id, state.state, state.attributes)
                for state in self._read(call_data)
            ]
        except Exception as err:  # noqa: BLE001 - a change can show as any error
            if not self._has_warned:
                self._has_warned = True
                LOGGER.warning(
                    "Scenes cannot be read in this version of Home Assistant, so their "
                    "settings are sent in any order. Update the integration, or use "
                    "the action apply_settings: %r",
                    err,
                )
            return []

    def _read(self, call_data: Mapping[str, Any]) -> Iterator[State]:
        # Imported late, so that the integration loads without it. It is in memory by
        # the time that a scene is activated.
        from homeassistant.components.homeassistant import scene  # noqa: PLC0415

        # The call has passed its schema, but the event holds its data as typed.
        if CONF_ENTITIES in call_data:
            yield from scene.STATES_SCHEMA(call_data[CONF_ENTITIES]).values()
            return
        targets = self._targets(call_data)
        for entity_id, entity in self._hass.data[scene.DATA_PLATFORM].entities.items():
            is_target = entity_id in targets or ENTITY_MATCH_ALL in targets
            if is_target and isinstance(entity, scene.HomeAssistantScene):
                yield from entity.scene_config.states.values()

    def _targets(self, call_data: Mapping[str, Any]) -> set[str]:
        selection = TargetSelection(
            {
                str(name): check(call_data[str(name)])
                for name, check in cv.TARGET_SERVICE_FIELDS.items()
                if str(name) in call_data
            }
        )
        selected = async_extract_referenced_entity_ids(self._hass, selection)
        return selected.referenced | selected.indirectly_referenced
