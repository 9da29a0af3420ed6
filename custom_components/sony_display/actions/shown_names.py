"""Settings, options and keys by the names that the frontend shows for them."""

from collections.abc import Iterable, Mapping
from typing import Self

from homeassistant.const import STATE_OFF, STATE_ON, Platform
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.translation import LOCALE_EN

from ..const import DOMAIN
from ..coordinator import SonyDisplayCoordinator
from ..presentation.descriptions import FORMER_NAMES
from ..presentation.words import SWITCH_STATES, async_load_texts
from ..protocol import Choice, Control, Toggle, Value, names
from ..protocol.errors import InvalidValueError, UnknownSettingError
from ..protocol.unstable import INPUT, KEY_ALIASES, parse_settings

# The media player's word for the input.
SOURCE = "source"

_PLATFORMS = (Platform.SELECT, Platform.NUMBER, Platform.SWITCH)
_ENTITY = f"component.{DOMAIN}.entity"
_COMMON = f"component.{DOMAIN}.common"
_FIELDS = f"component.{DOMAIN}.services.apply_settings.fields"
_KEYS = f"component.{DOMAIN}.selector.key.options"


class ShownNames:
    """Reads what a person typed for one display. A key always wins over a name."""

    def __init__(
        self, coordinator: SonyDisplayCoordinator, languages: list[dict[str, str]]
    ) -> None:
        """Prepare, with the texts of each language, the preferred one first."""
        self._coordinator = coordinator
        self._model = coordinator.display.model
        self._languages = languages

    @classmethod
    async def async_load(cls, coordinator: SonyDisplayCoordinator) -> Self:
        """Return the names in the server's language and in English."""
        hass = coordinator.hass
        languages = dict.fromkeys((hass.config.language, LOCALE_EN))
        texts = [await async_load_texts(hass, language) for language in languages]
        return cls(coordinator, texts)

    def control(self, typed: str) -> Control:
        """Return the setting that `typed` names."""
        keys = [each.key for each in self._model.settings_of(Control)]
        if names.match(typed, keys) is None:
            paths = {f"{_FIELDS}.{SOURCE if k == INPUT else k}.name": k for k in keys}
            paths |= {f"{_ENTITY}.{p}.{k}.name": k for p in _PLATFORMS for k in keys}
            paths |= {f"{_COMMON}.{key}": key for key in keys}
            renamed = (
                key
                for key in keys
                if names.match(typed, FORMER_NAMES.get(key, {}).values())
            )
            typed = self._look_up(typed, paths) or next(renamed, typed)
        try:
            return self._model.control(typed)
        except UnknownSettingError as err:
            # The action's fields are those of all models, so this is no misspelling.
            if (label := self._languages[0].get(f"{_FIELDS}.{typed}.name")) is None:
                raise
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="setting_not_on_model",
                translation_placeholders={
                    "name": self._coordinator.display_name,
                    "setting": label,
                },
            ) from err

    def remote_key(self, typed: str) -> str:
        """Return the remote key that `typed` names."""
        if names.match(typed, self._model.keys) is None:
            paths = {f"{_KEYS}.{key}": key for key in (*self._model.keys, *KEY_ALIASES)}
            typed = self._look_up(typed, paths) or typed
        return self._model.remote_key(typed)

    def parse(self, typed: Iterable[tuple[str, object]]) -> dict[str, Value]:
        """Return the keys and values that are meant, or raise what is wrong."""
        controls = [(self.control(name), value) for name, value in typed]
        return parse_settings(
            self._model,
            [(each.key, self._value(each, value)) for each, value in controls],
        )

    def _value(self, control: Control, typed: object) -> Value:
        if control.key == INPUT:
            return self._coordinator.inputs.parse(str(typed))
        try:
            return control.parse(typed)
        except InvalidValueError:
            if (option := self._look_up(str(typed), _option_paths(control))) is None:
                raise
            return control.parse(option)

    def _look_up(self, typed: str, paths: Mapping[str, str]) -> str | None:
        """Return the key whose text, at one of these paths, is what was typed."""
        for texts in self._languages:
            shown = {texts[path]: key for path, key in paths.items() if path in texts}
            if (name := names.match(typed, shown)) is not None:
                return shown[name]
        return None


def _option_paths(control: Control) -> dict[str, str]:
    if isinstance(control, Choice):
        states = f"{_ENTITY}.{Platform.SELECT}.{control.key}.state"
        return {f"{states}.{option}": option for option in control.options}
    if isinstance(control, Toggle):
        return {f"{SWITCH_STATES}.{state}": state for state in (STATE_ON, STATE_OFF)}
    return {}
