"""Automations that follow a display's power, input and faults."""

import pytest

from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    trigger,
)
from tests.emulator import Projector
from tests.emulator.crt import CrtProjector
from tests.emulator.monitor import Monitor
from tests.support.automations import TRIGGERS, player, record
from tests.support.monitors import add_monitor
from tests.support.traffic import ERRORS, INPUT, WARNINGS
from tests.support.user import act, add_by_address, add_by_port, entity_id, settle

HDMI_1, HDMI_2 = 2, 3


@pytest.fixture
async def fired(hass, entry):
    return await record(hass, player(hass, entry))


async def test_the_editor_offers_each_with_a_target(hass, fired):
    described = await trigger.async_get_all_descriptions(hass)

    for kind in TRIGGERS:
        assert described[f"sony_display.{kind}"]["target"]["entity"]


async def test_a_whole_cycle(hass, entry, fired):
    await act(hass, entry, "media_player", "turn_off")
    await settle(hass, 125)
    await act(hass, entry, "media_player", "turn_on")
    await settle(hass, 25)

    assert fired() == ["cooling", "off", "warming_up", "ready"]
    assert fired("from") == ["on", "cooling", "standby", "warming_up"]
    assert fired("to") == ["cooling", "standby", "warming_up", "on"]
    assert set(fired("entity_id")) == {entity_id(hass, entry, "media_player")}


async def test_a_crt_is_ready_without_warming_up(hass, emulate, device):
    crt = await emulate(CrtProjector(device=device))
    fired = await record(hass, player(hass, await add_by_port(hass, device)))

    crt.set_power("on")
    await settle(hass, 10)

    assert fired() == ["ready"]


async def test_a_change_to_a_given_input(hass, projector, entry):
    target = player(hass, entry)
    fired = await record(hass, target, ["input_changed"], source="hdmi2")

    for code in (HDMI_2, HDMI_1):
        projector.set(INPUT, code)
        await settle(hass, 6)

    assert (fired("from"), fired("to")) == (["HDMI 1"], ["HDMI 2"])


async def test_the_first_input_chosen_on_a_monitor(hass, emulate):
    monitor = await emulate(Monitor())
    entry = await add_monitor(hass, monitor.host)
    fired = await record(hass, player(hass, entry))

    await act(hass, entry, "media_player", "select_source", source="DVI")
    await settle(hass)

    assert fired("to") == ["DVI"]


async def test_new_faults_with_the_sensors_disabled(hass, projector, entry, fired):
    for key in ("problem", "power_state"):
        er.async_get(hass).async_update_entity(
            entity_id(hass, entry, key), disabled_by=er.RegistryEntryDisabler.USER
        )
    await settle(hass, 45)

    for word in (0x01, 0x03, 0x02):
        projector.set(ERRORS, word)
        await settle(hass, 16)

    assert fired("faults") == [["lamp"], ["fan"]]
    assert fired("to") == [["lamp"], ["lamp", "fan"]]


async def test_loading_and_reloading_are_no_change(hass, projector, entry):
    await hass.config_entries.async_unload(entry.entry_id)
    projector.set(ERRORS, 0x01)
    projector.set(WARNINGS, 0x20)
    fired = await record(hass, player(hass, entry))

    for _ in range(2):
        await hass.config_entries.async_reload(entry.entry_id)
        await settle(hass, 20)
    projector.set_power("cooling")
    await settle(hass, 3)

    assert fired() == ["cooling"]


@pytest.mark.parametrize(("power", "expected"), [("on", []), ("standby", ["off"])])
async def test_a_return_fires_only_for_what_changed(
    hass, projector, fired, power, expected
):
    await projector.leave_network()
    await settle(hass, 30)
    projector.set_power(power)
    await projector.join_network()
    await settle(hass, 30)

    assert fired() == expected


async def test_an_area_covers_only_its_displays(hass, emulate, projector, entry):
    other = await emulate(
        Projector(host="127.0.0.9", serial=5000124, mac="94:db:56:00:00:02", power="on")
    )
    await add_by_address(hass, other.host)
    cinema = ar.async_get(hass).async_create("Cinema")
    fired = await record(hass, {"area_id": cinema.id})
    devices = dr.async_get(hass)
    (device,) = dr.async_entries_for_config_entry(devices, entry.entry_id)
    devices.async_update_device(device.id, area_id=cinema.id)

    other.set_power("standby")
    projector.set_power("cooling")
    await settle(hass, 3)

    assert fired() == ["cooling"]
