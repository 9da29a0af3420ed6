"""Switching a whole area, which reaches every main control of a display in it."""

import pytest

from homeassistant.exceptions import ServiceNotSupported
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)
from homeassistant.setup import async_setup_component
from tests.emulator import AdcpProjector, Projector
from tests.emulator.crt import CrtProjector
from tests.emulator.monitor import StudioMonitor
from tests.support.clock import until
from tests.support.emitters import add_by_infrared, add_emitter
from tests.support.monitors import on_network, on_serial
from tests.support.user import (
    act,
    add_by_address,
    add_by_port,
    attributes,
    enable_all,
    entity_id,
    settle,
    shown,
)

ON_NETWORK = {
    "sdcp": lambda: Projector("VPL-VW520"),
    "business": lambda: Projector("VPL-FX30"),
    "adcp": lambda: AdcpProjector("VPL-XW5000ES"),
    "adcp business": lambda: AdcpProjector("VPL-FHZ60"),
    "studio": lambda: StudioMonitor("BVM-E251", tells_identity=True),
    "studio with two tallies": lambda: StudioMonitor("PVM-A170", tells_identity=True),
}
ON_A_PORT = {
    "qualia_q004": (Projector, "Q004-R1"),
    "vpl_px11": (Projector, "VPL-PX11"),
    "vph_g70": (CrtProjector, "VPH-G70"),
}


@pytest.fixture(params=[*ON_NETWORK, *ON_A_PORT, "infrared"])
async def any_entry(request, hass, emulate, device):
    family = request.param
    if family in ON_NETWORK:
        return await add_by_address(hass, (await emulate(ON_NETWORK[family]())).host)
    if family in ON_A_PORT:
        kind, name = ON_A_PORT[family]
        await emulate(kind(name, device=device))
        return await add_by_port(hass, device, model=family)
    return await add_by_infrared(hass, await add_emitter(hass))


async def switch_area(hass, action):
    """Put all displays in one area, and switch it."""
    assert await async_setup_component(hass, "homeassistant", {})
    area = ar.async_get(hass).async_get_or_create("Cinema")
    for entry in hass.config_entries.async_loaded_entries("sony_display"):
        device_id = entry.runtime_data.device_id
        dr.async_get(hass).async_update_device(device_id, area_id=area.id)
    await hass.services.async_call(
        "homeassistant", action, {"area_id": area.id}, blocking=True
    )


def switches_on(hass):
    switches = hass.states.async_all("switch")
    return {each.entity_id for each in switches if each.state == "on"}


async def test_an_area_switches_only_the_power(hass, any_entry):
    await enable_all(hass, any_entry)
    await act(hass, any_entry, "media_player", "turn_on")
    await settle(hass, 90)
    before = switches_on(hass)

    for action in ("turn_on", "turn_off", "turn_off", "turn_on"):
        await switch_area(hass, action)
        await settle(hass, 150)
        assert f"turn_{shown(hass, any_entry, 'media_player')}" == action
        if action == "turn_on":
            assert switches_on(hass) == before


async def test_toggling_an_area_switches_once(hass, any_entry):
    for _ in range(3):
        was_on = shown(hass, any_entry, "media_player") == "on"

        await switch_area(hass, "toggle")
        await settle(hass, 150)

        assert shown(hass, any_entry, "media_player") == ("off" if was_on else "on")


@pytest.mark.parametrize("wire", ["network", "serial"])
async def test_a_monitor_without_power_does_not_stop_its_area(
    hass, emulate, device, entry, wire
):
    if wire == "network":
        monitor, beside = await on_network(hass, emulate, host="127.0.0.2")
        # The first release did not hide this remote.
        remote = entity_id(hass, beside, "remote")
        er.async_get(hass).async_update_entity(remote, hidden_by=None)
    else:
        monitor, beside = await on_serial(hass, emulate, device, host="127.0.0.2")
    offered = attributes(hass, beside, "media_player")["supported_features"]

    for action, state in (("turn_off", "off"), ("turn_on", "on"), ("toggle", "off")):
        await switch_area(hass, action)
        await until(lambda s=state: shown(hass, entry, "media_player") == s)

    assert monitor.writes == []
    assert attributes(hass, beside, "media_player")["supported_features"] == offered
    with pytest.raises(ServiceNotSupported):
        await act(hass, beside, "media_player", "turn_off")
    alone = {"entity_id": entity_id(hass, beside, "media_player")}
    with pytest.raises(ServiceNotSupported):
        await hass.services.async_call("homeassistant", "turn_off", alone, True)
