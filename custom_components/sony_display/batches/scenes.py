"""Makes Home Assistant's scenes come out right on a display.

A scene sets its entities all at once, and skips those that are unavailable or look
right. But a new input or picture mode changes the other values, and in standby they
are all unavailable. So the first command of a scene applies all of it, in order.
"""

import asyncio
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from homeassistant.components.media_player import (
    ATTR_INPUT_SOURCE,
    ATTR_MEDIA_VOLUME_LEVEL,
    ATTR_MEDIA_VOLUME_MUTED,
)
from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    EVENT_CALL_SERVICE,
    SERVICE_TURN_ON,
    STATE_OFF,
    STATE_ON,
    Platform,
)
from homeassistant.core import Context, Event, HomeAssistant, State, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..coordinator import SonyDisplayCoordinator
from ..protocol import Model, Range, Value, apply_settings
from ..protocol.errors import ClosedError, UsageError
from ..protocol.unstable import AUDIO_MUTING, INPUT, POWER, VOLUME
from .scene_contents import SceneReader

DATA_ACTIVATIONS: HassKey[dict[str, Activation]] = HassKey(f"{DOMAIN}_scenes")
# A scene's commands follow its activation at once. Later ones that share its context
# are further steps of the same automation.
ACTIVATION_LIFETIME = 5.0


@dataclass
class Activation:
    """A call that activates scenes, and by config entry what is being done for it."""

    states: list[State]
    expires: float
    jobs: dict[str, tuple[dict[str, Value], asyncio.Task[None]]] = field(
        default_factory=dict
    )


@callback
def async_watch_scenes(hass: HomeAssistant) -> None:
    """Note each activation of a scene. Nothing is sent until it reaches an entity."""
    activations = hass.data[DATA_ACTIVATIONS] = {}
    reader = SceneReader(hass)

    @callback
    def is_activation(data: Mapping[str, Any]) -> bool:
        service = data[ATTR_DOMAIN], data[ATTR_SERVICE]
        return service in {(Platform.SCENE, SERVICE_TURN_ON), (Platform.SCENE, "apply")}

    @callback
    def note(event: Event) -> None:
        now = hass.loop.time()
        for context_id, activation in list(activations.items()):
            running = any(not job.done() for _, job in activation.jobs.values())
            if activation.expires < now and not running:
                del activations[context_id]
        states = reader.states_in(event.data[ATTR_SERVICE_DATA])
        activations[event.context.id] = Activation(states, now + ACTIVATION_LIFETIME)

    hass.bus.async_listen(EVENT_CALL_SERVICE, note, event_filter=is_activation)


async def async_apply_scene(
    coordinator: SonyDisplayCoordinator,
    context: Context | None,
    key: str,
    value: object,
) -> bool:
    """If a command is part of a scene, see that scene through and return True."""
    hass, entry = coordinator.hass, coordinator.config_entry
    if not context or not (activation := hass.data[DATA_ACTIVATIONS].get(context.id)):
        return False
    display = coordinator.display
    wanted, job = activation.jobs.get(entry.entry_id, (None, None))
    if hass.loop.time() > activation.expires and (job is None or job.done()):
        return False
    wanted = wanted or _wanted(coordinator, activation.states)
    if key not in wanted or wanted[key] != display.model.control(key).parse(value):
        return False
    if job is None:
        job = entry.async_create_background_task(
            hass, apply_settings(display, wanted), f"{DOMAIN} scene"
        )
        activation.jobs[entry.entry_id] = wanted, job
    elif job.done():
        # The media player sends its commands one after the other.
        return display.state.value(key) == wanted[key]
    try:
        await job
    except asyncio.CancelledError as err:
        if (caller := asyncio.current_task()) and caller.cancelling():
            raise
        raise ClosedError from err
    activation.expires = hass.loop.time() + ACTIVATION_LIFETIME
    return True


def _wanted(
    coordinator: SonyDisplayCoordinator, states: list[State]
) -> dict[str, Value]:
    registry, model = er.async_get(coordinator.hass), coordinator.display.model
    wanted = {}
    for state in states:
        entity = registry.async_get(state.entity_id)
        if entity and entity.config_entry_id == coordinator.config_entry.entry_id:
            key = entity.unique_id.removeprefix(f"{coordinator.unique_id}_")
            for name, value in _values_in(state, key, model):
                typed = coordinator.inputs.find(value) if name == INPUT else value
                # Sensors and unavailable entities have nothing to restore.
                with suppress(UsageError):
                    if name in model.settings or name == POWER:
                        wanted[name] = model.control(name).parse(typed)
    return wanted


def _values_in(state: State, key: str, model: Model) -> Iterator[tuple[str, object]]:
    if state.domain not in {Platform.MEDIA_PLAYER, Platform.REMOTE}:
        yield key, state.state
    elif state.state in {STATE_ON, STATE_OFF}:
        yield POWER, state.state
        if state.state == STATE_ON:
            yield INPUT, state.attributes.get(ATTR_INPUT_SOURCE)
            yield AUDIO_MUTING, state.attributes.get(ATTR_MEDIA_VOLUME_MUTED)
            level = state.attributes.get(ATTR_MEDIA_VOLUME_LEVEL)
            scale = model.settings.get(VOLUME)
            if isinstance(level, int | float) and isinstance(scale, Range):
                yield VOLUME, scale.at_fraction(level)
