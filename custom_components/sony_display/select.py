"""A select for each setting with named options, and one for the input."""

from collections.abc import Iterator
from typing import override

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from .entity import SettingEntity, async_add_for_model, command, own_entities
from .presentation.descriptions import describe
from .presentation.inputs import Inputs
from .protocol import Choice, Value
from .protocol.unstable import INPUT

# The link orders commands itself, and merges a slider's burst.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SonyDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the selects."""
    async_add_for_model(entry, async_add_entities, _entities)


def _entities(coordinator: SonyDisplayCoordinator) -> Iterator[Entity]:
    if isinstance(inputs := coordinator.display.model.settings.get(INPUT), Choice):
        yield SonyDisplayInputSelect(coordinator, inputs)
    for choice in own_entities(coordinator, Choice):
        yield SonyDisplaySelect(coordinator, choice)


class SonyDisplaySelect(SettingEntity[Choice], SelectEntity):
    """A setting with named options."""

    def __init__(self, coordinator: SonyDisplayCoordinator, choice: Choice) -> None:
        """Initialize the select."""
        description = describe(
            SelectEntityDescription, choice.key, EntityCategory.CONFIG
        )
        super().__init__(coordinator, description, choice)

    @property
    @override
    def options(self) -> list[str]:
        return list(self.setting.options)

    @property
    @override
    def current_option(self) -> str | None:
        option: str | None = self._value
        return option

    @override
    async def async_select_option(self, option: str) -> None:
        await self._async_set(self.setting.key, option)

    # Home Assistant's own two count from the state, which lags behind a command that
    # is under way, so two quick calls would make one step.
    @override  # type: ignore[misc]
    async def async_next(self, cycle: bool) -> None:
        await self._async_step(1, cycle=cycle)

    @override  # type: ignore[misc]
    async def async_previous(self, cycle: bool) -> None:
        await self._async_step(-1, cycle=cycle)

    @command
    async def _async_step(self, offset: int, *, cycle: bool) -> None:
        def step(present: Value | None) -> str:
            options = self._steps(present)[::offset]
            following = options.index(str(present)) + 1 if present in options else 0
            if following < len(options):
                return options[following]
            return options[0 if cycle else -1]

        await self.display.adjust(self.setting.key, step)

    def _steps(self, present: Value | None) -> list[str]:
        """Return the table's names of the options to step through."""
        return list(self.setting.options)


class InputOptions(list[str]):
    """Lists the offered inputs, but contains every name that an input goes by.

    Home Assistant asks `option in options` before an action or a scene reaches the
    entity, and would refuse a hidden input, or the own name of a renamed one.
    """

    def __init__(self, inputs: Inputs, present: object) -> None:
        """Offer the present input even if hidden, and all rather than none."""
        offered = inputs.offered(including=present)
        super().__init__(offered or map(inputs.shown, inputs.own_names))
        self._inputs = inputs

    @override
    def __contains__(self, name: object) -> bool:
        return self._inputs.find(name) is not None


class SonyDisplayInputSelect(SonyDisplaySelect):
    """The input, under the names that the owner gave."""

    @property
    @override
    def options(self) -> list[str]:
        return InputOptions(self.coordinator.inputs, super().current_option)

    @property
    @override
    def current_option(self) -> str | None:
        own = super().current_option
        return own and self.coordinator.inputs.shown(own)

    @override
    async def async_select_option(self, option: str) -> None:
        await super().async_select_option(self.coordinator.inputs.parse(option))

    @override
    def _steps(self, present: Value | None) -> list[str]:
        inputs = self.coordinator.inputs
        return [inputs.parse(name) for name in InputOptions(inputs, present)]
