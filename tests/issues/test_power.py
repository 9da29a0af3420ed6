"""A power command that fails after its action has returned raises a repair."""

from html import unescape

import pytest

from tests.emulator import Projector
from tests.support.clock import until
from tests.support.issues import issue_keys, our_issues
from tests.support.user import act, add_by_address, settle, shown


def cause(hass):
    (issue,) = our_issues(hass)
    return unescape(issue.translation_placeholders["cause"])


async def fail_to_start(hass, emulate, title="VPL-VW520"):
    """The projector takes the command, and its lamp does not strike."""
    projector = await emulate(Projector(power="standby"))
    entry = await add_by_address(hass, projector.host)
    hass.config_entries.async_update_entry(entry, title=title)
    await act(hass, entry, "media_player", "turn_on")
    projector.set_power("standby")
    await until(lambda: issue_keys(hass) == ["not_turned_on"], 60)
    return projector, entry


async def test_it_stays_until_the_projector_is_fully_on(hass, emulate):
    projector, entry = await fail_to_start(hass, emulate)
    assert cause(hass).startswith("VPL-VW520 did not follow the power command.")
    assert shown(hass, entry, "media_player") == "off"

    await act(hass, entry, "media_player", "turn_on")
    await settle(hass, 15)
    assert (projector.power, issue_keys(hass)) == ("starting", ["not_turned_on"])

    await until(lambda: issue_keys(hass) == [], 30)


async def test_an_off_that_waited_for_warm_up_is_lost_in_an_outage(hass, emulate):
    projector = await emulate(Projector(power="starting", report_lag=0))
    entry = await add_by_address(hass, projector.host)
    await act(hass, entry, "media_player", "turn_off")

    await projector.leave_network()
    await until(lambda: issue_keys(hass) == ["not_turned_off"], 150)
    assert "refuses the connection" in cause(hass)

    await projector.join_network()
    await settle(hass, 60)
    assert issue_keys(hass) == ["not_turned_off"]

    projector.set_power("standby")
    await until(lambda: issue_keys(hass) == [], 10)


async def test_commands_that_are_carried_out_raise_none(hass, projector, entry):
    await act(hass, entry, "media_player", "turn_off")
    await act(hass, entry, "media_player", "turn_on")

    await until(lambda: projector.power == "on" or issue_keys(hass), 200)

    assert issue_keys(hass) == []


async def test_the_cause_is_in_the_servers_language(hass, emulate):
    hass.config.language = "de"

    await fail_to_start(hass, emulate)

    assert "nicht befolgt" in cause(hass)


async def test_a_name_stays_text(hass, emulate):
    await fail_to_start(hass, emulate, "[{x}](y)")

    assert cause(hass).startswith("[{x}](y) did not")
    assert "[" not in our_issues(hass)[0].translation_placeholders["cause"]


@pytest.mark.parametrize("how", ["async_unload", "async_remove"])
async def test_it_goes_with_the_entry(hass, emulate, how):
    _, entry = await fail_to_start(hass, emulate)

    await getattr(hass.config_entries, how)(entry.entry_id)

    assert issue_keys(hass) == []
