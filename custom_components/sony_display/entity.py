"""The base classes of all entities."""

import asyncio
from collections.abc import Callable, Coroutine, Iterable
from functools import wraps
from typing import Any, cast, override

from homeassistant.core import callback
from homeassistant.generated.languages import NATIVE_ENTITY_IDS
from homeassistant.helpers.entity import Entity, EntityDescription
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.translation import LOCALE_EN
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .batches.scenes import async_apply_scene
from .batches.sweeps import DATA_SWEEPS, Sweeps
from .coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from .presentation.descriptions import FORMER_NAMES
from .protocol import Control, Setting
from .protocol.unstable import AUDIO_MUTING, INPUT, POWER, VOLUME

# The media player shows these, so they get no entity of their own.
MEDIA_PLAYER_KEYS = (POWER, INPUT, VOLUME, AUDIO_MUTING)


def own_entities[S: Setting](
    coordinator: SonyDisplayCoordinator, kind: type[S]
) -> list[S]:
    """Return the settings of a kind that each get an entity."""
    settings = coordinator.display.model.settings_of(kind)
    return [setting for setting in settings if setting.key not in MEDIA_PLAYER_KEYS]


@callback
def async_add_for_model(
    entry: SonyDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
    create: Callable[[SonyDisplayCoordinator], Iterable[Entity]],
) -> None:
    """Add what `create` makes now, and what is new whenever the model is relearnt."""
    coordinator = entry.runtime_data
    added: set[str | None] = set()

    @callback
    def add_new() -> None:
        new = [each for each in create(coordinator) if each.unique_id not in added]
        added.update(each.unique_id for each in new)
        async_add_entities(new)

    add_new()
    entry.async_on_unload(coordinator.async_on_new_model(add_new))


def command[M: Callable[..., Coroutine[Any, Any, None]]](method: M) -> M:
    """Mark an entity's method as a command, whose errors are translated."""

    @wraps(method)
    async def wrapper(self: SonyDisplayEntity, *args: Any, **kwargs: Any) -> None:
        async with self.coordinator.translated_errors():
            await method(self, *args, **kwargs)

    return cast("M", wrapper)


class SonyDisplayEntity(CoordinatorEntity[SonyDisplayCoordinator]):
    """Shows some of a display's keys, which are polled while it is enabled."""

    _attr_has_entity_name = True

    def __init__(
        self,
        coordinator: SonyDisplayCoordinator,
        description: EntityDescription,
        keys: Iterable[str] = (),
    ) -> None:
        """Initialize the entity."""
        super().__init__(coordinator, tuple(keys))
        self.entity_description = description
        self.display = coordinator.display
        self.view = coordinator.view
        self._attr_unique_id = f"{coordinator.unique_id}_{description.key}"
        self._attr_device_info = coordinator.device_info
        self._written: object = None

    @property
    @override
    def available(self) -> bool:
        return self.display.state.reachable

    @property
    @override
    def suggested_object_id(self) -> str | None:
        if (former := FORMER_NAMES.get(self.entity_description.key)) is None:
            return super().suggested_object_id
        language = self.hass.config.language
        is_native = language in NATIVE_ENTITY_IDS and language in former
        return former[language if is_native else LOCALE_EN]

    @command
    async def _async_set(self, key: str, value: object) -> None:
        """Give a setting a value. If a scene asks, its other values go in order too."""
        if not await async_apply_scene(self.coordinator, self._context, key, value):
            await self.display.write(key, value)

    def _shown(self) -> object:
        """Return all that the entity's state and attributes derive from."""
        return [self.view.value(key) for key in self.coordinator_context]

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        shown = self.display.model, self.available and (self._shown(),)
        if shown != self._written:
            self._written = shown
            self.async_write_ha_state()


class PowerEntity(SonyDisplayEntity):
    """Switches the display on and off, as both the media player and the remote do."""

    @property
    @override
    def available(self) -> bool:
        # Home Assistant skips a call to an unavailable entity, which could not wake it.
        return super().available or self.display.state.power.can_be_woken

    @property
    def _sweeps(self) -> Sweeps:
        return self.coordinator.hass.data[DATA_SWEEPS]

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn on. A display without a power command is on already."""
        if self.display.has_power:
            await self._async_set(POWER, True)

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn off. A display that cannot must not stop the rest of its area."""
        if self.display.has_power or not self._sweeps.includes(self._context):
            await self._async_set(POWER, False)

    async def async_toggle(self, **kwargs: Any) -> None:
        """Turn off if it is known to be on, and otherwise on."""
        switch = self.async_turn_off if self.display.is_on else self.async_turn_on
        # Toggling an area reaches both entities. Let the other one decide before this
        # one acts, or it would switch the display back.
        await asyncio.sleep(0)
        await switch()


class SettingEntity[S: Setting](SonyDisplayEntity):
    """Shows one setting."""

    def __init__(
        self,
        coordinator: SonyDisplayCoordinator,
        description: EntityDescription,
        setting: S,
    ) -> None:
        """Initialize the entity."""
        super().__init__(coordinator, description, [setting.key])
        self._first_setting = setting
        self._attr_assumed_state = isinstance(setting, Control) and not setting.readable

    @property
    def setting(self) -> S:
        """The setting, whose options or range may have been learnt anew."""
        return self._current_setting() or self._first_setting

    @property
    @override
    def available(self) -> bool:
        setting = self._current_setting()
        return setting is not None and self.view.is_available(setting.key)

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        # With a hundred entities, each new value would otherwise hold up the next read.
        if self.display.state.changed_key in {None, self._first_setting.key}:
            super()._handle_coordinator_update()

    def _current_setting(self) -> S | None:
        first = self._first_setting
        setting = self.display.model.settings.get(first.key)
        return setting if isinstance(setting, type(first)) else None

    @property
    def _value(self) -> Any:
        return self.view.value(self.setting.key)
