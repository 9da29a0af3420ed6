"""An emitter wakes a network projector that Wake-on-LAN does not reach."""

import pytest

from homeassistant.exceptions import HomeAssistantError
from tests.emulator import Projector
from tests.support.clock import until
from tests.support.emitters import add_emitter
from tests.support.flows import suggested
from tests.support.user import (
    act,
    add_by_address,
    open_options,
    set_options,
    settle,
    shown,
)


@pytest.fixture
async def projector(emulate):
    return await emulate(Projector(host="127.0.0.9", wakes_to="on"))


@pytest.fixture
async def entry(hass, projector):
    return await add_by_address(hass, projector.host)


async def fall_asleep(hass, projector, entry, emitter, *, knows_mac):
    if not knows_mac:
        data = {key: value for key, value in entry.data.items() if key != "mac"}
        hass.config_entries.async_update_entry(entry, data=data)
    await set_options(hass, entry, "general", {"emitter": emitter.entity_id})
    projector.leaves_network_in_standby = True
    await settle(hass, 90)


async def test_the_option_is_offered_once_there_is_an_emitter(hass, entry):
    async def form():
        return (await open_options(hass, entry, "general"))["data_schema"]

    assert "emitter" not in (await form()).schema
    emitter = await add_emitter(hass)

    await set_options(hass, entry, "general", {"emitter": emitter.entity_id})
    assert suggested(await form())["emitter"] == emitter.entity_id

    await set_options(hass, entry, "general", {})
    assert "emitter" not in suggested(await form())


async def test_an_unreadable_entry_is_offered_no_emitter(hass, emitter, entry):
    await hass.config_entries.async_unload(entry.entry_id)
    hass.config_entries.async_update_entry(entry, data=entry.data | {"protocol": "?"})

    form = await open_options(hass, entry, "general")

    assert "emitter" not in form["data_schema"].schema


@pytest.mark.parametrize("knows_mac", [True, False])
async def test_the_on_key_wakes_it(hass, projector, emitter, entry, knows_mac):
    projector.wakes_to = None
    await fall_asleep(hass, projector, entry, emitter, knows_mac=knows_mac)
    assert emitter.sent == []

    await act(hass, entry, "media_player", "turn_on")

    await until(
        lambda: projector.power == "on" == shown(hass, entry, "power_state"), 90
    )
    assert set(projector.keys) == {0x172E}
    assert bool(projector.wake_on_lan.packets) is knows_mac


async def test_wake_on_lan_does_without_the_emitter(hass, projector, emitter, entry):
    await fall_asleep(hass, projector, entry, emitter, knows_mac=True)
    emitter.set_available(False)

    await act(hass, entry, "media_player", "turn_on")

    await until(lambda: projector.power == "on", 90)


async def test_with_neither_the_error_names_the_emitter(
    hass, projector, emitter, entry
):
    await fall_asleep(hass, projector, entry, emitter, knows_mac=False)
    emitter.set_available(False)

    with pytest.raises(HomeAssistantError, match=emitter.entity_id):
        await act(hass, entry, "media_player", "turn_on")

    assert shown(hass, entry, "media_player") == "off"
