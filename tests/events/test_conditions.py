"""Conditions on a display's power, input and faults."""

import pytest
import voluptuous as vol

from homeassistant.helpers import condition, device_registry as dr
from tests.support.automations import holds, player
from tests.support.traffic import ERRORS
from tests.support.user import settle

BY_POWER = {
    "starting": "is_warming_up",
    "on": "is_ready",
    "cooling": "is_cooling",
    "standby": "is_off",
}


async def test_the_editor_offers_each_with_a_target(hass, entry):
    assert await holds(hass, "is_ready", player(hass, entry))

    described = await condition.async_get_all_descriptions(hass)

    for name in (*BY_POWER.values(), "is_input", "has_fault"):
        assert described[f"sony_display.{name}"]["target"]["entity"]


async def test_one_holds_in_each_power_state(hass, projector, entry):
    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    target = {"device_id": device.id}
    for power, expected in BY_POWER.items():
        projector.set_power(power)
        await settle(hass, 3)

        held = [name for name in BY_POWER.values() if await holds(hass, name, target)]
        assert held == [expected]


async def test_an_input_counts_only_while_on(hass, projector, entry):
    target = player(hass, entry)
    assert await holds(hass, "is_input", target, source="hdmi1")
    assert not await holds(hass, "is_input", target, source="HDMI 2")

    projector.set_power("standby")
    await settle(hass, 3)

    assert not await holds(hass, "is_input", target, source="HDMI 1")


async def test_an_input_must_be_named(hass, entry):
    with pytest.raises(vol.Invalid, match="source"):
        await holds(hass, "is_input", player(hass, entry))


async def test_a_fault(hass, projector, entry):
    assert not await holds(hass, "has_fault", player(hass, entry))

    projector.set(ERRORS, 0x01)
    await settle(hass, 16)

    assert await holds(hass, "has_fault", player(hass, entry))


@pytest.mark.parametrize("behavior", ["any", "all"])
async def test_none_holds_for_a_display_that_is_gone(hass, projector, entry, behavior):
    target = player(hass, entry)
    assert await holds(hass, "is_ready", target, behavior=behavior)

    await projector.leave_network()
    await settle(hass, 30)
    assert not await holds(hass, "is_ready", target, behavior=behavior)

    await hass.config_entries.async_unload(entry.entry_id)
    assert not await holds(hass, "is_ready", target, behavior=behavior)
