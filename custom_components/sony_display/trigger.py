"""Triggers on a display's power, input, signal and faults."""

from typing import override

import voluptuous as vol

from homeassistant.const import ATTR_ENTITY_ID, CONF_OPTIONS, CONF_SOURCE, CONF_TARGET
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.target import TargetSelection
from homeassistant.helpers.trigger import (
    Trigger,
    TriggerActionRunner,
    TriggerConfig,
    TriggerNotTriggeredReporter,
)
from homeassistant.helpers.typing import ConfigType, VolDictType

from .const import DOMAIN
from .events.observer import (
    FAULT,
    INPUT_CHANGED,
    POWER_CHANGES,
    SIGNAL_CHANGE,
    SIGNAL_CHANGED,
    Change,
    Observer,
    async_targeted,
)


def _schema(options: VolDictType) -> vol.Schema:
    return vol.Schema(
        {
            vol.Required(CONF_TARGET): cv.TARGET_FIELDS,
            vol.Required(CONF_OPTIONS, default={}): options,
        }
    )


class ChangeTrigger(Trigger):
    """Fires on the change that it is named after."""

    _schema = _schema({})

    @classmethod
    @override
    async def async_validate_config(
        cls, hass: HomeAssistant, config: ConfigType
    ) -> ConfigType:
        validated: ConfigType = cls._schema(config)
        return validated

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        """Initialize the trigger."""
        super().__init__(hass, config)
        self._kind = config.key.removeprefix(f"{DOMAIN}.")
        self._target = TargetSelection(config.target or {})
        self._options = config.options or {}

    def _matches(self, observer: Observer, change: Change) -> bool:
        return change.kind == self._kind

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        @callback
        def changed(observer: Observer, change: Change) -> None:
            if not self._matches(observer, change):
                return
            # Resolved only now, as displays load, reload and move between areas.
            for entity_id, each in async_targeted(self._hass, self._target).items():
                if each is observer:
                    run_action(
                        {ATTR_ENTITY_ID: entity_id, **change.details},
                        f"{change.kind.replace('_', ' ')} of {entity_id}",
                    )

        return async_dispatcher_connect(self._hass, SIGNAL_CHANGE, changed)


class InputTrigger(ChangeTrigger):
    """Fires on a change to any input, or to a given one."""

    _schema = _schema({vol.Optional(CONF_SOURCE): cv.string})

    @override
    def _matches(self, observer: Observer, change: Change) -> bool:
        source = self._options.get(CONF_SOURCE)
        return super()._matches(observer, change) and (
            not source or observer.inputs.find(source) == change.details["to"]
        )


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return the triggers."""
    return {
        **dict.fromkeys(
            [*POWER_CHANGES.values(), SIGNAL_CHANGED, FAULT], ChangeTrigger
        ),
        INPUT_CHANGED: InputTrigger,
    }
