"""A text entity for each setting that is a text."""

from collections.abc import Iterator
from typing import override

from homeassistant.components.text import TextEntity, TextEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from .entity import SettingEntity, async_add_for_model, own_entities
from .presentation.descriptions import describe
from .protocol import Text

# The link orders commands itself, and merges a slider's burst.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SonyDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the texts."""
    async_add_for_model(entry, async_add_entities, _entities)


def _entities(coordinator: SonyDisplayCoordinator) -> Iterator[Entity]:
    for text in own_entities(coordinator, Text):
        description = describe(TextEntityDescription, text.key, EntityCategory.CONFIG)
        yield SonyDisplayText(coordinator, description, text)


class SonyDisplayText(SettingEntity[Text], TextEntity):
    """A text. It has no `pattern`, as the setting's own error says what is allowed."""

    @property
    @override
    def native_max(self) -> int:
        return self.setting.max_length

    @property
    @override
    def native_value(self) -> str | None:
        text: str | None = self._value
        return text

    @override
    async def async_set_value(self, value: str) -> None:
        await self._async_set(self.setting.key, value)
