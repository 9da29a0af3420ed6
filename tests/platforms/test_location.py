"""The installation location of a projector on SDCP."""

import json

import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er
from tests.emulator import Projector
from tests.support.clock import until
from tests.support.user import (
    act,
    add_by_address,
    attributes,
    call,
    entity_id,
    settle,
    shown,
)

LOCATION = 0x8003


async def with_location(hass, projector):
    entry = await add_by_address(hass, projector.host)
    er.async_get(hass).async_update_entity(
        entity_id(hass, entry, "location"), disabled_by=None
    )
    await settle(hass, 35)
    return entry


@pytest.fixture
async def entry(hass, projector):
    return await with_location(hass, projector)


@pytest.mark.parametrize("location", ["", "Living Room 2", "x" * 24])
async def test_it_is_written_as_typed(hass, projector, entry, location):
    assert shown(hass, entry, "location") == "Cinema"

    await act(hass, entry, "location", "set_value", value=location)
    await settle(hass)

    data = bytes.fromhex("00 8003 18") + location.encode().ljust(24, b"\0")
    assert any(packet.endswith(data) for packet in projector.received)
    assert shown(hass, entry, "location") == projector.location == location


async def test_it_is_read_back_also_in_standby(hass, projector, entry):
    projector.set_power("standby")
    await settle(hass, 5)

    await act(hass, entry, "location", "set_value", value="Attic")
    projector.location = "ATTIC"

    await until(lambda: shown(hass, entry, "location") == "ATTIC", 2)


@pytest.mark.parametrize("location", ["Küche", "a\0b", "a\nb", "\ud800"])
async def test_an_impossible_one_is_not_sent(hass, projector, entry, location):
    with pytest.raises(ServiceValidationError, match="ASCII"):
        await act(hass, entry, "location", "set_value", value=location)

    assert projector.writes == []


async def test_a_long_one_is_not_sent(hass, projector, entry):
    assert attributes(hass, entry, "location")["max"] == 24

    with pytest.raises((ValueError, ServiceValidationError), match="24"):
        await act(hass, entry, "location", "set_value", value="x" * 25)
    with pytest.raises(ServiceValidationError, match="24"):
        await call(hass, entry, "apply_settings", settings={"location": "x" * 25})

    assert projector.writes == []


async def test_a_projector_without_one_is_not_asked_again(hass, projector, caplog):
    projector.unknown_items.add(LOCATION)
    entry = await with_location(hass, projector)
    projector.clear_logs()

    await settle(hass, 620)

    assert shown(hass, entry, "location") == "unavailable"
    assert LOCATION not in {request.item for request in projector.requests}
    ours = [each for each in caplog.records if each.name.startswith("custom_comp")]
    assert [each for each in ours if each.levelname in {"WARNING", "ERROR"}] == []


async def test_no_snapshot_holds_it(hass, projector, entry):
    await call(hass, entry, "save_snapshot", name="Before")
    await act(hass, entry, "location", "set_value", value="Attic")

    await call(hass, entry, "restore_snapshot", name="Before")

    assert projector.location == "Attic"


@pytest.mark.parametrize("model", ["VPL-VW520", "VPL-VW9999"])
async def test_diagnostics_do_not_tell_it(hass, hass_client, emulate, model):
    projector = Projector(power="on")
    projector.model = model
    entry = await with_location(hass, await emulate(projector))
    await act(hass, entry, "location", "set_value", value="Attic")

    told = json.dumps(await get_diagnostics_for_config_entry(hass, hass_client, entry))

    raw = b"Attic"
    for form in ("Attic", raw.hex().upper(), raw.hex(" ").upper()):
        assert form not in told
