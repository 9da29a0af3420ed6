"""Sony devices that take an address by DHCP."""

import asyncio

import pytest

from custom_components.sony_display.const import DOMAIN
from homeassistant.loader import async_get_integration
from tests.emulator import AdcpProjector, Projector
from tests.support.clock import until
from tests.support.flows import UNIQUE_ID, abort_reason, lease
from tests.support.traffic import logged
from tests.support.user import add_by_port, answer, settle, shown


async def test_a_projector_is_offered_once(hass, projector):
    form = await lease(hass, projector.host)

    assert form["step_id"] == "confirm"
    assert abort_reason(await lease(hass, projector.host)) == "already_in_progress"
    assert (await answer(hass, form, {}))["result"].unique_id == UNIQUE_ID


async def test_another_sony_device_is_dropped_quietly(hass, clock, caplog):
    assert abort_reason(await lease(hass, "127.0.0.2")) == "not_sony"
    assert logged(caplog) == []


async def test_an_added_address_is_not_checked(hass, projector, entry):
    connections = projector.connections

    result = await lease(hass, projector.host, mac="94db56000002")

    assert abort_reason(result) == "already_configured"
    assert projector.connections == connections


async def test_an_entry_follows_its_lease(hass, projector, entry):
    await projector.move_to("127.0.0.2")

    assert abort_reason(await lease(hass, "127.0.0.2")) == "already_configured"

    await settle(hass)
    assert entry.data["host"] == "127.0.0.2"
    assert shown(hass, entry, "media_player") == "on"


async def test_an_entry_stays_while_its_address_answers(hass, emulate, entry):
    twin = await emulate(Projector(host="127.0.0.2"))

    await lease(hass, twin.host)

    assert entry.data["host"] == "127.0.0.1"
    assert twin.connections == 0


async def test_an_entry_does_not_follow_another_unit(hass, projector, entry):
    await projector.move_to("127.0.0.2")
    projector.serial += 1

    await lease(hass, "127.0.0.2")

    assert entry.data["host"] == "127.0.0.1"


async def test_an_unloaded_entry_is_left_alone(hass, projector, entry):
    await hass.config_entries.async_unload(entry.entry_id)
    await projector.move_to("127.0.0.2")

    assert abort_reason(await lease(hass, "127.0.0.2")) == "already_configured"
    assert entry.data["host"] == "127.0.0.1"


async def test_a_renewed_lease_ends_an_outage_at_once(hass, projector, entry):
    await projector.leave_network()
    await until(lambda: shown(hass, entry, "media_player") == "unavailable")
    await projector.join_network()

    await lease(hass, projector.host)

    await asyncio.sleep(0.5)
    assert shown(hass, entry, "media_player") == "on"


@pytest.mark.parametrize("prefix", ["50125C", "581862", "8099E7", "AC800A", "94DB56"])
async def test_sonys_prefixes_are_watched(hass, prefix):
    integration = await async_get_integration(hass, DOMAIN)

    assert {"macaddress": f"{prefix}*"} in integration.dhcp


async def test_a_projector_on_a_serial_port_stays_there(hass, emulate, device):
    projector = await emulate(AdcpProjector(device=device))
    entry = await add_by_port(hass, device)

    result = await lease(hass, projector.host, mac=projector.mac.replace(":", ""))

    assert (abort_reason(result), projector.connections) == ("already_configured", 0)
    assert "host" not in entry.data
