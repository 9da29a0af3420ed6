"""A projector locks after a few wrong passwords, so none is tried lightly."""

import json

import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry as download,
)
import voluptuous as vol

from custom_components.sony_display.presentation.text import web_page
from tests.emulator.adcp import AdcpProjector
from tests.flow.test_dhcp import lease
from tests.support.adcp import added
from tests.support.clock import until
from tests.support.flows import abort_reason, enter_address, error, flows, reconfigure
from tests.support.translations import load
from tests.support.user import add_by_address, answer, settle, shown

PASSWORD = "password1234"
PROOF = "283121d4374034199c6f08f1a68d1639bfc8eae257fc2e0ac661d65c7e9f0607"


@pytest.fixture
async def projector(emulate):
    return await emulate(AdcpProjector(password=PASSWORD, power="on"))


async def test_the_factory_password_is_tried_once(hass, projector):
    for advanced in ({}, {}, {"protocol": "adcp"}, {"port": projector.port}):
        form = await enter_address(hass, projector.host, **advanced)
        assert (form["step_id"], form["errors"]) == ("password", {})
    assert projector.password_attempts == 1

    form = await answer(hass, form, {"password": "wrong"})
    assert error(form) == "wrong_password"
    assert projector.password_attempts == 2

    entry = (await answer(hass, form, {"password": PASSWORD}))["result"]
    await settle(hass)
    assert shown(hass, entry, "media_player") == "on"


async def test_a_factory_password_whose_verdict_is_lost_counts(hass, projector):
    flow = hass.async_create_task(enter_address(hass, projector.host))
    await until(lambda: projector.password_attempts)
    await projector.leave_network()
    await flow
    await projector.join_network()

    form = await enter_address(hass, projector.host)

    assert (form["step_id"], projector.password_attempts) == ("password", 1)


async def test_two_flows_at_once_try_it_once(hass, projector):
    both = [hass.async_create_task(enter_address(hass, projector.host)) for _ in "ab"]

    assert [(await flow)["step_id"] for flow in both] == ["password"] * 2
    assert projector.password_attempts == 1


async def test_a_projector_that_was_unplugged_still_gets_it(hass, emulate):
    assert error(await enter_address(hass, "127.0.0.1")) == "refused"

    _, entry = await added(hass, emulate)
    await hass.config_entries.async_remove(entry.entry_id)

    assert (await add_by_address(hass, "127.0.0.1")).data["password"] == "Projector"


async def test_dhcp_tries_no_password(hass, projector):
    form = await lease(hass, projector.host)
    assert (form["step_id"], projector.password_attempts) == ("confirm", 0)

    form = await answer(hass, form, {})
    result = await answer(hass, form, {"password": PASSWORD})

    assert result["title"] == projector.model
    assert projector.password_failures == 1


async def change_password(hass, projector):
    projector.password = PASSWORD
    await projector.leave_network()
    await projector.join_network()
    await until(lambda: flows(hass, "reauth"), 60)


async def test_a_changed_password_is_asked_for_and_not_retried(hass, emulate):
    projector, entry = await added(hass, emulate)

    await change_password(hass, projector)
    await settle(hass, 600)

    assert projector.password_failures == 1
    assert shown(hass, entry, "media_player") == "unavailable"
    (flow,) = flows(hass, "reauth")
    result = await answer(hass, flow, {"password": PASSWORD})
    assert abort_reason(result) == "reauth_successful"
    await settle(hass)
    assert shown(hass, entry, "media_player") == "on"
    assert projector.password_failures == 1


async def test_reconfiguring_does_not_lock_it_with_the_old_password(hass, emulate):
    projector, entry = await added(hass, emulate)
    await change_password(hass, projector)

    for _ in range(3):
        form = await answer(hass, await reconfigure(hass, entry), {"host": "127.0.0.1"})
    result = await answer(hass, form, {"password": PASSWORD})

    assert abort_reason(result) == "reconfigure_successful"
    assert projector.password_failures == 1


async def test_no_password_is_told(hass, hass_client, projector, caplog):
    caplog.set_level("DEBUG", "custom_components.sony_display")
    projector.nonce = "1a2b3c4d"

    entry = await add_by_address(hass, projector.host, {"password": PASSWORD})

    assert f"{PROOF}\r\n".encode() in projector.received
    told = caplog.text + json.dumps(await download(hass, hass_client, entry))
    assert "picture_mode" in told
    # With the nonce, the proof lets a password be guessed offline.
    for secret in (PASSWORD, PROOF[:16]):
        for spelling in (secret, secret.encode().hex(), secret.encode().hex(" ")):
            assert spelling not in told


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost"])
async def test_the_card_goes_when_it_is_added_by_hand(hass, emulate, projector, host):
    other = await emulate(AdcpProjector(host="127.0.0.2", password=PASSWORD))
    await lease(hass, projector.host, mac=projector.mac.replace(":", ""))
    kept = await lease(hass, other.host, mac="94db56000007")

    await add_by_address(hass, host, {"password": PASSWORD})

    assert [flow["flow_id"] for flow in flows(hass, "dhcp")] == [kept["flow_id"]]


async def test_without_sdcp_it_is_required(hass, projector):
    form = await enter_address(hass, projector.host)
    assert isinstance(next(iter(form["data_schema"].schema)), vol.Required)

    form = await answer(hass, form, {"password": " "})

    assert (error(form), projector.password_attempts) == ("password_needed", 1)
    assert form["description_placeholders"]["url"] == "http://127.0.0.1/"


@pytest.mark.parametrize(
    ("host", "url"),
    [("beamer.lan", "http://beamer.lan/"), ("fd00::5", "http://[fd00::5]/")],
)
def test_the_link_to_the_web_page(host, url):
    assert web_page(host) == url


async def test_nothing_offers_an_empty_password_where_it_is_needed(hass, emulate):
    projector = await emulate(AdcpProjector(password="secret"))

    form = await enter_address(hass, projector.host)

    steps = load("translations/en")["config"]["step"]
    assert "empty" not in steps[form["step_id"]]["description"]
    assert "empty" in steps["optional_password"]["description"]
