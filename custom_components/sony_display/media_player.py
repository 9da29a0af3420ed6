"""The media player: power, input and sound."""

from collections.abc import Callable
from typing import override

from homeassistant.components.media_player import (
    MediaPlayerDeviceClass,
    MediaPlayerEntity,
    MediaPlayerEntityDescription,
    MediaPlayerEntityFeature,
    MediaPlayerState,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import DOMAIN
from .coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from .entity import PowerEntity, command
from .protocol import Range, Value
from .protocol.errors import UnexpectedReplyError
from .protocol.unstable import AUDIO_MUTING, INPUT, POWER_STATE, SIGNAL, VOLUME

# The link orders commands itself, and merges a slider's burst.
PARALLEL_UPDATES = 0

# A share of the whole range.
_VOLUME_STEP = 0.05
_VOLUME_KEYS = {1: "volume_up", -1: "volume_down"}
_FEATURES = {
    INPUT: MediaPlayerEntityFeature.SELECT_SOURCE,
    VOLUME: MediaPlayerEntityFeature.VOLUME_SET | MediaPlayerEntityFeature.VOLUME_STEP,
    AUDIO_MUTING: MediaPlayerEntityFeature.VOLUME_MUTE,
}


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SonyDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the media player."""
    async_add_entities([SonyDisplayMediaPlayer(entry.runtime_data)])


class SonyDisplayMediaPlayer(PowerEntity, MediaPlayerEntity):
    """The display itself."""

    def __init__(self, coordinator: SonyDisplayCoordinator) -> None:
        """Offer what the model can do."""
        model = coordinator.display.model
        description = MediaPlayerEntityDescription(
            key="media_player",
            name=None,
            device_class=MediaPlayerDeviceClass.TV
            if model.is_monitor
            else MediaPlayerDeviceClass.PROJECTOR,
        )
        super().__init__(coordinator, description, [INPUT, VOLUME, AUDIO_MUTING])
        inputs = model.settings.get(INPUT)
        self._attr_assumed_state = model.assumes_power or (
            # Where power is read, the frontend should show one true toggle.
            POWER_STATE not in model.settings
            and inputs is not None
            and not inputs.readable
        )
        self._unwatch_signal: Callable[[], None] | None = None

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self._watch_signal(wanted=self.display.state.is_ready)
        self.async_on_remove(lambda: self._watch_signal(wanted=False))

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        self._watch_signal(wanted=self.display.state.is_ready)
        super()._handle_coordinator_update()

    def _watch_signal(self, *, wanted: bool) -> None:
        """Poll the signal only while it is shown, as it would answer in standby too."""
        if wanted and self._unwatch_signal is None:
            self._unwatch_signal = self.display.watch([SIGNAL])
        elif not wanted and self._unwatch_signal is not None:
            self._unwatch_signal()
            self._unwatch_signal = None

    @property
    @override
    def supported_features(self) -> MediaPlayerEntityFeature:
        features = MediaPlayerEntityFeature(0)
        if self.display.has_power or self._sweeps.is_checking_players:
            features |= MediaPlayerEntityFeature.TURN_ON
            features |= MediaPlayerEntityFeature.TURN_OFF
        for key, feature in _FEATURES.items():
            if key in self.display.model.settings:
                features |= feature
        if self.display.model.keys.keys() >= set(_VOLUME_KEYS.values()):
            features |= MediaPlayerEntityFeature.VOLUME_STEP
        return features

    @property
    @override
    def source_list(self) -> list[str] | None:
        # Without a hidden input even while it is selected: bridges number this list.
        return self.coordinator.inputs.offered() or None

    @property
    @override
    def state(self) -> MediaPlayerState | None:
        if (on := self.display.is_on) is None:
            return None
        return MediaPlayerState.ON if on else MediaPlayerState.OFF

    @property
    @override
    def source(self) -> str | None:
        source = self.display.state.value(INPUT)
        inputs = self.coordinator.inputs
        return inputs.shown(source) if isinstance(source, str) else None

    @property
    @override
    def media_title(self) -> str | None:
        """The input. The dialog's first line shows this, and none shows `source`."""
        return self.source

    @property
    @override
    def app_name(self) -> str | None:
        """The signal. The dialog's second line shows this, untranslated."""
        state = self.display.state
        signal = state.value(SIGNAL)
        if not (state.is_ready and state.is_available(SIGNAL) and signal):
            return None
        path = f"component.{DOMAIN}.entity.sensor.{SIGNAL}.state.{signal}"
        return self.platform_data.platform_translations.get(path, str(signal))

    @property
    def _volume_scale(self) -> Range:
        return self.display.model.setting(VOLUME, Range)

    @property
    @override
    def volume_level(self) -> float | None:
        if not isinstance(volume := self.display.state.value(VOLUME), int):
            return None
        scale = self._volume_scale
        return (volume - scale.minimum) / (scale.maximum - scale.minimum)

    @property
    @override
    def is_volume_muted(self) -> bool | None:
        muted = self.display.state.value(AUDIO_MUTING)
        return muted if isinstance(muted, bool) else None

    @override
    def _shown(self) -> object:
        # Compare fresh values only. Otherwise a first reading that equals the
        # remembered one writes no state.
        values = [self.display.state.value(key) for key in self.coordinator_context]
        return self.state, self.app_name, values

    @command
    @override
    async def async_select_source(self, source: str) -> None:
        await self._async_set(INPUT, self.coordinator.inputs.parse(source))

    @override
    async def async_set_volume_level(self, volume: float) -> None:
        await self._async_set(VOLUME, self._volume_scale.at_fraction(volume))

    @override
    async def async_volume_up(self) -> None:
        await self._async_step_volume(1)

    @override
    async def async_volume_down(self) -> None:
        await self._async_step_volume(-1)

    @command
    async def _async_step_volume(self, direction: int) -> None:
        if VOLUME not in self.display.model.settings:
            await self.display.press([_VOLUME_KEYS[direction]])
            return
        scale = self._volume_scale
        size = max(scale.at_fraction(_VOLUME_STEP) - scale.minimum, scale.step)

        def step(volume: Value | None) -> int:
            if not isinstance(volume, int):
                raise UnexpectedReplyError("The volume is outside its range")
            highest = scale.at_fraction(1)
            return min(max(volume + direction * size, scale.minimum), highest)

        await self.display.adjust(VOLUME, step)

    @override
    async def async_mute_volume(self, mute: bool) -> None:
        await self._async_set(AUDIO_MUTING, mute)
