"""The connectivity sensor tells whether a display answers."""

import pytest

from homeassistant.core import CoreState
from tests.emulator import Projector
from tests.support.clock import until
from tests.support.user import add_by_address, attributes, settle, shown


@pytest.mark.parametrize(
    ("power", "player"), [("standby", "off"), ("on", "unavailable")]
)
async def test_it_shows_a_mains_cut(hass, emulate, power, player):
    projector = await emulate(Projector(power=power))
    entry = await add_by_address(hass, projector.host)
    assert shown(hass, entry, "connectivity") == "on"
    assert attributes(hass, entry, "connectivity")["device_class"] == "connectivity"

    await projector.leave_network()
    await until(lambda: shown(hass, entry, "connectivity") == "off", 60)
    assert shown(hass, entry, "media_player") == player

    await projector.join_network()
    await until(lambda: shown(hass, entry, "connectivity") == "on", 60)


async def test_it_is_unknown_until_the_first_answer(hass, projector, entry):
    await hass.config_entries.async_unload(entry.entry_id)
    projector.latency = 2
    hass.set_state(CoreState.starting)

    await hass.config_entries.async_setup(entry.entry_id)
    assert shown(hass, entry, "connectivity") == "unknown"

    await settle(hass, 20)
    assert shown(hass, entry, "connectivity") == "on"
