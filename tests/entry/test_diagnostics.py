"""Diagnostics and logs can be posted in public."""

import json

import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry as download,
)

from tests.emulator import Projector
from tests.support.flows import enter_address
from tests.support.user import settle

HOST, COMMUNITY = "127.0.0.77", "Zq7x"


@pytest.fixture
async def projector(emulate, caplog):
    caplog.set_level("DEBUG", "custom_components.sony_display")
    return await emulate(
        Projector(host=HOST, community=COMMUNITY, location="Attic", power="on")
    )


@pytest.fixture
async def entry(hass, projector):
    result = await enter_address(hass, HOST, community=COMMUNITY)
    await settle(hass)
    return result["result"]


def leaks(diagnostics):
    private = (HOST, COMMUNITY, "Attic", "5000123", "94:db:56", "127.0.0.1")
    return [text for text in private if text in json.dumps(diagnostics)]


async def test_the_state_is_told_and_the_owner_is_not(hass, hass_client, entry):
    diagnostics = await download(hass, hass_client, entry)

    assert diagnostics["state"]["values"]["contrast"] == 80
    assert diagnostics["display"]["dhcp"] is True
    assert leaks(diagnostics) == []


@pytest.mark.parametrize(("seconds", "section"), [(0, "display"), (10, "state")])
async def test_an_outage_is_named_without_the_address(
    hass, hass_client, projector, entry, seconds, section
):
    await projector.leave_network()
    await settle(hass, seconds)

    diagnostics = await download(hass, hass_client, entry)

    assert diagnostics[section]["error"] == "refused"
    assert leaks(diagnostics) == []


async def test_no_community_is_logged(hass, projector, entry, caplog):
    projector.community = "Wk3y"
    projector.advertise_every = 30
    Projector(host="127.0.0.2", serial=7, community="Wk3y").advertise()
    await enter_address(hass, HOST, community=COMMUNITY)
    await settle(hass, 40)

    log = "\n".join(r.getMessage() for r in caplog.get_records("setup")) + caplog.text
    assert "Different community" in log
    for secret in (COMMUNITY, "Wk3y"):
        for spelling in (secret, secret.encode().hex(), secret.encode().hex(" ")):
            assert spelling not in log
