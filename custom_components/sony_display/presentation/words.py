"""Settings, values and keys under the names that the frontend shows for them."""

from collections.abc import Iterable, Mapping
from typing import Self

from homeassistant.const import STATE_OFF, STATE_ON, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..protocol.unstable import INPUT, PICTURE_MODE, VIDEO_MEMORY
from .inputs import Inputs

NOTHING = "\N{EM DASH}"
SWITCH_STATES = "component.switch.entity_component._.state"

_OURS = f"component.{DOMAIN}"
_PLATFORMS = (Platform.SELECT, Platform.NUMBER, Platform.SWITCH, Platform.SENSOR)


async def async_load_texts(hass: HomeAssistant, language: str) -> dict[str, str]:
    """Return our texts in one language, with Home Assistant's for on and off."""
    texts = await async_get_translations(
        hass, language, "entity_component", [Platform.SWITCH]
    )
    for category in ("entity", "common", "selector", "services", "exceptions"):
        texts = texts | await async_get_translations(hass, language, category, [DOMAIN])
    return texts


class Words:
    """Gives plain text in the server's language. What has no name stays as it is."""

    def __init__(self, texts: Mapping[str, str], inputs: Inputs) -> None:
        """Prepare, with the translations and the owner's names for inputs."""
        self._texts = texts
        self._inputs = inputs

    @classmethod
    async def async_load(cls, hass: HomeAssistant, inputs: Inputs) -> Self:
        """Load the translations."""
        return cls(await async_load_texts(hass, hass.config.language), inputs)

    def name(self, key: str) -> str:
        """Return a setting's name, or a record's such as `centering red`."""
        first, *rest = key.split(" ")
        if rest and self.name(first) != first:
            states = f"{_OURS}.entity.select.{first}.state"
            words = (self._first([f"{states}.{w}"]) or self.word(w) for w in rest)
            return " · ".join((self.name(first), *words))
        paths = (f"{_OURS}.entity.{platform}.{key}.name" for platform in _PLATFORMS)
        return self._first(paths) or self.word(key)

    def value(self, key: str, value: object) -> str:
        """Return the name of one of a setting's values."""
        if value is None:
            return NOTHING
        if isinstance(value, bool):
            state = STATE_ON if value else STATE_OFF
            return self._texts.get(f"{SWITCH_STATES}.{state}", state)
        if key == INPUT:
            return self._inputs.shown(str(value))
        paths = (f"{_OURS}.entity.{each}.{key}.state.{value}" for each in _PLATFORMS)
        return self._first(paths) or str(value)

    def mode(self, mode: object) -> str:
        """Return the name of a picture mode or a video memory."""
        selectors = (PICTURE_MODE, VIDEO_MEMORY)
        paths = (f"{_OURS}.entity.select.{key}.state.{mode}" for key in selectors)
        return self._first(paths) or str(mode)

    def remote_key(self, key: str) -> str:
        """Return the name of a remote key."""
        return self._texts.get(f"{_OURS}.selector.key.options.{key}", key)

    def key_field(self, key: str) -> str:
        """Return the label of a field that says how remote keys are pressed."""
        return self._texts.get(f"{_OURS}.services.press_key.fields.{key}.name", key)

    def left_out(self, setting: str) -> str:
        """Name a setting, or one of its values if it is written `key: value`."""
        key, _, value = setting.partition(": ")
        name = self.name(key)
        return f"{name}: {self.value(key, value)}" if value else name

    def word(self, key: str) -> str:
        """Return one of the words that belong to no entity."""
        return self._texts.get(f"{_OURS}.common.{key}", key)

    def message(self, reason: str, facts: Mapping[str, str]) -> str:
        """Return an error's message."""
        return self._texts[f"{_OURS}.exceptions.{reason}.message"].format_map(facts)

    def _first(self, paths: Iterable[str]) -> str | None:
        return next(filter(None, map(self._texts.get, paths)), None)
