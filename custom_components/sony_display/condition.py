"""Conditions on a display's power, input and faults."""

from abc import abstractmethod
from typing import Unpack, override

import voluptuous as vol

from homeassistant.const import CONF_OPTIONS, CONF_SOURCE, CONF_TARGET
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.condition import (
    ATTR_BEHAVIOR,
    BEHAVIOR_ALL,
    BEHAVIOR_ANY,
    Condition,
    ConditionCheckParams,
    ConditionConfig,
)
from homeassistant.helpers.target import TargetSelection
from homeassistant.helpers.typing import ConfigType, VolDictType

from .events.observer import Observer, async_targeted
from .protocol import Display, PowerState
from .protocol.unstable import INPUT

_BEHAVIORS = {BEHAVIOR_ANY: any, BEHAVIOR_ALL: all}


def _schema(options: VolDictType) -> vol.Schema:
    behavior = vol.Required(ATTR_BEHAVIOR, default=BEHAVIOR_ANY)
    return vol.Schema(
        {
            vol.Required(CONF_TARGET): cv.TARGET_FIELDS,
            vol.Required(CONF_OPTIONS, default={}): {
                behavior: vol.In(_BEHAVIORS),
                **options,
            },
        }
    )


def _power_of(display: Display) -> PowerState | None:
    return display.state.power.state if display.has_power else PowerState.ON


class DisplayCondition(Condition):
    """Tests the targeted displays that are available, and fails if none is."""

    _schema = _schema({})

    @classmethod
    @override
    async def async_validate_config(
        cls, hass: HomeAssistant, config: ConfigType
    ) -> ConfigType:
        validated: ConfigType = cls._schema(config)
        return validated

    def __init__(self, hass: HomeAssistant, config: ConditionConfig) -> None:
        """Initialize the condition."""
        super().__init__(hass, config)
        self._options = config.options or {}
        self._target = TargetSelection(config.target or {})

    @abstractmethod
    def _holds(self, observer: Observer) -> bool:
        """Test one display."""

    @override
    def _async_check(self, **kwargs: Unpack[ConditionCheckParams]) -> bool:
        displays = async_targeted(self._hass, self._target).values()
        results = [
            self._holds(each) for each in displays if each.display.state.reachable
        ]
        return bool(results) and _BEHAVIORS[self._options[ATTR_BEHAVIOR]](results)


class InputCondition(DisplayCondition):
    """The display is on and shows a given input."""

    _schema = _schema({vol.Required(CONF_SOURCE): cv.string})

    @override
    def _holds(self, observer: Observer) -> bool:
        source = observer.display.state.value(INPUT)
        return (
            _power_of(observer.display) is PowerState.ON
            and source is not None
            and observer.inputs.find(self._options[CONF_SOURCE]) == source
        )


class FaultCondition(DisplayCondition):
    """The display has a fault or a warning."""

    @override
    def _holds(self, observer: Observer) -> bool:
        return any(observer.display.faults.values())


def _power_condition(power: PowerState) -> type[Condition]:
    class PowerCondition(DisplayCondition):
        @override
        def _holds(self, observer: Observer) -> bool:
            return _power_of(observer.display) is power

    return PowerCondition


CONDITIONS: dict[str, type[Condition]] = {
    "is_warming_up": _power_condition(PowerState.WARMING_UP),
    "is_ready": _power_condition(PowerState.ON),
    "is_cooling": _power_condition(PowerState.COOLING),
    "is_off": _power_condition(PowerState.STANDBY),
    "is_input": InputCondition,
    "has_fault": FaultCondition,
}


async def async_get_conditions(hass: HomeAssistant) -> dict[str, type[Condition]]:
    """Return the conditions."""
    return CONDITIONS
