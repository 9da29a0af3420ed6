"""With PJ Talk on too, the ADCP password is asked for and may be skipped."""

import pytest

from tests.emulator.adcp import AdcpProjector
from tests.flow.test_dhcp import lease
from tests.support.adcp import XW, pj_talk, registered
from tests.support.flows import (
    abort_reason,
    enter_address,
    error,
    reconfigure,
    search,
    suggested,
)
from tests.support.issues import issue_keys
from tests.support.user import add_by_address, answer, settle, shown

HOST, PASSWORD = "127.0.0.1", {"password": "secret"}


@pytest.fixture
async def adcp(emulate):
    await pj_talk(emulate, XW)
    return await emulate(AdcpProjector(XW, password="secret", power="on"))


async def by_address(hass, adcp):
    return await enter_address(hass, HOST)


async def by_dhcp(hass, adcp):
    card = await lease(hass, HOST)
    assert (card["description_placeholders"]["name"], adcp.password_attempts) == (XW, 0)
    return await answer(hass, card, {})


async def by_advertisement(hass, adcp):
    adcp.advertise_every = 30
    return await answer(hass, await search(hass), {})


WAYS = pytest.mark.parametrize("find", [by_address, by_dhcp, by_advertisement])


@WAYS
async def test_the_password_brings_adcp(hass, adcp, find):
    form = await find(hass, adcp)
    assert (form["step_id"], form["errors"]) == ("optional_password", {})

    form = await answer(hass, form, {"password": "wrong"})
    assert error(form) == "wrong_password"
    entry = (await answer(hass, form, PASSWORD))["result"]
    await settle(hass)

    assert "light_output" in registered(hass, entry)
    # The factory's, and the wrong one.
    assert adcp.password_failures == 2


@WAYS
async def test_skipping_goes_on_with_sdcp_and_raises_no_repair(hass, adcp, find):
    entry = (await answer(hass, await find(hass, adcp), {}))["result"]
    await settle(hass, 60)

    assert (entry.data["protocol"], issue_keys(hass)) == ("sdcp", [])
    assert shown(hass, entry, "media_player") == "on"


async def test_skipping_after_a_wrong_password_stores_none(hass, adcp):
    entry = await add_by_address(hass, HOST, {"password": "wrong"}, {"password": ""})

    assert (entry.data["protocol"], entry.data.get("password")) == ("sdcp", None)
    assert adcp.password_attempts == 2


async def submit_unchanged(hass, entry):
    form = await reconfigure(hass, entry)
    advanced = suggested(form["data_schema"].schema["advanced"].schema)
    return await answer(hass, form, {"host": HOST, "advanced": advanced})


@pytest.mark.parametrize(("typed", "protocol"), [(PASSWORD, "adcp"), ({}, "sdcp")])
async def test_reconfiguring_asks_again(hass, adcp, typed, protocol):
    entry = await add_by_address(hass, HOST, {})

    result = await answer(hass, await submit_unchanged(hass, entry), typed)
    await settle(hass)

    assert abort_reason(result) == "reconfigure_successful"
    assert (entry.data["protocol"], issue_keys(hass)) == (protocol, [])
    assert adcp.password_failures == 1


async def test_sdcp_chosen_under_advanced_stays_chosen(hass, adcp):
    entry = (await enter_address(hass, HOST, protocol="sdcp"))["result"]
    await settle(hass)

    assert abort_reason(await submit_unchanged(hass, entry)) == "reconfigure_successful"
    await settle(hass)

    assert (issue_keys(hass), adcp.connections) == ([], 0)
