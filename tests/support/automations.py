"""Automations that record when they run, and conditions to ask."""

from pytest_homeassistant_custom_component.common import async_mock_service

from homeassistant.helpers import condition, config_validation as cv
from homeassistant.setup import async_setup_component
from tests.support.user import entity_id

TRIGGERS = [
    "warming_up",
    "ready",
    "cooling",
    "off",
    "input_changed",
    "signal_changed",
    "fault",
]


def player(hass, entry):
    return {"entity_id": entity_id(hass, entry, "media_player")}


async def automate(hass, automation):
    assert await async_setup_component(hass, "automation", {"automation": automation})
    await hass.async_block_till_done()
    assert [state.state for state in hass.states.async_all("automation")] == ["on"]


async def record(hass, target, kinds=TRIGGERS, **options):
    """Return a function that lists the triggers so far, by the given fields."""
    calls = async_mock_service(hass, "test", "record")
    triggers = [
        {"trigger": f"sony_display.{kind}", "id": kind}
        | {"target": target, "options": options}
        for kind in kinds
    ]
    fields = ("id", "entity_id", "from", "to", "from_name", "to_name", "faults")
    data = {"seen": {field: f"{{{{ trigger.get({field!r}) }}}}" for field in fields}}
    action = {"action": "test.record", "data": data}
    await automate(hass, {"mode": "queued", "triggers": triggers, "actions": action})
    return lambda field="id": [call.data["seen"][field] for call in calls]


async def holds(hass, name, target, **options):
    config = {"condition": f"sony_display.{name}", "target": target, "options": options}
    config = await condition.async_validate_condition_config(
        hass, cv.CONDITION_SCHEMA(config)
    )
    return (await condition.async_from_config(hass, config)).async_check()
