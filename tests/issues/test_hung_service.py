"""A service that accepts connections and stays silent raises a repair."""

import pytest

from homeassistant.helpers import issue_registry as ir
from tests.emulator import Projector
from tests.emulator.adcp import AdcpProjector
from tests.support.adcp import VW, added, pj_talk, registered
from tests.support.clock import until
from tests.support.issues import answer_repair, issue_keys, open_repair, our_issues
from tests.support.monitors import on_network
from tests.support.traffic import CONTRAST
from tests.support.user import act, add_by_address, add_by_port, settle, shown

LONG_ENOUGH = 60


def silence(display):
    display.mischief.ignores = lambda request: True


async def hang(hass, projector):
    projector.hung = True
    await until(lambda: issue_keys(hass) == ["adcp_hung"], LONG_ENOUGH)


async def choose(hass, menu, step):
    return await answer_repair(hass, menu, {"next_step_id": step})


@pytest.fixture
async def hung(hass, emulate):
    """A projector whose ADCP service has hung, and its entry."""
    projector, entry = await added(hass, emulate, VW)
    await hang(hass, projector)
    return projector, entry


@pytest.mark.parametrize("power", ["on", "standby"])
async def test_it_lasts_until_the_service_answers(hass, emulate, power):
    projector, entry = await added(hass, emulate, power=power)

    await hang(hass, projector)
    assert shown(hass, entry, "media_player") == "unavailable"

    projector.hung = False
    await until(lambda: issue_keys(hass) == [], LONG_ENOUGH)


async def test_pj_talk_has_only_the_advice(hass, projector, entry):
    silence(projector)

    await until(lambda: issue_keys(hass) == ["pj_talk_hung"], LONG_ENOUGH)
    assert not our_issues(hass)[0].is_fixable


async def test_a_monitor_has_its_own_advice(hass, emulate):
    monitor, _ = await on_network(hass, emulate)

    silence(monitor)

    await until(lambda: issue_keys(hass) == ["monitor_hung"], LONG_ENOUGH)


async def test_other_outages_raise_none(hass, emulate, device, projector, entry):
    wired = await emulate(Projector(device=device, port=0, power="on", serial=7))
    await add_by_port(hass, device, model="vpl_vw520")

    silence(wired)
    await projector.leave_network()
    await settle(hass, LONG_ENOUGH)

    assert issue_keys(hass) == []


async def test_it_does_not_flap_with_the_kind_of_failure(hass, hung):
    projector, _ = hung
    changes = []
    hass.bus.async_listen(ir.EVENT_REPAIRS_ISSUE_REGISTRY_UPDATED, changes.append)

    await projector.leave_network()
    await settle(hass, LONG_ENOUGH)
    await projector.join_network()
    await settle(hass, LONG_ENOUGH)

    assert (issue_keys(hass), changes) == (["adcp_hung"], [])


async def test_a_refused_password_is_an_answer(hass, hung):
    projector, _ = hung

    projector.hung, projector.password = False, "another"

    await until(lambda: issue_keys(hass) == [], LONG_ENOUGH)


async def test_it_goes_with_the_entry(hass, hung):
    await hass.config_entries.async_unload(hung[1].entry_id)

    assert issue_keys(hass) == []


async def test_moving_to_sdcp_keeps_the_entity_ids(hass, emulate, hung):
    _, entry = hung
    before = registered(hass, entry)
    sdcp = await pj_talk(emulate)

    result = await choose(hass, await open_repair(hass), "use_sdcp")
    await settle(hass, 5)
    await act(hass, entry, "contrast", "set_value", value=11)

    assert (result["type"], entry.data["protocol"]) == ("create_entry", "sdcp")
    assert registered(hass, entry).items() >= before.items()
    assert (sdcp.writes, issue_keys(hass)) == ([(CONTRAST, 11)], [])


async def test_the_move_back_is_not_offered(hass, emulate, hung):
    await pj_talk(emulate)
    menu = await open_repair(hass)

    await choose(hass, menu, "use_sdcp")
    hung[0].hung = False
    await settle(hass, LONG_ENOUGH)

    assert (hung[1].data["protocol"], issue_keys(hass)) == ("sdcp", [])


async def test_keeping_adcp_keeps_the_issue(hass, emulate, hung):
    await pj_talk(emulate)

    result = await choose(hass, await open_repair(hass), "keep_adcp")

    assert (result["reason"], issue_keys(hass)) == ("restart_adcp", ["adcp_hung"])
    assert hung[1].data["protocol"] == "adcp"


async def test_no_move_is_offered_without_sdcp_or_to_another_unit(hass, emulate, hung):
    assert (await open_repair(hass))["reason"] == "no_sdcp"

    await pj_talk(emulate, serial=7)

    assert (await open_repair(hass))["reason"] == "no_sdcp"
    assert issue_keys(hass) == ["adcp_hung"]


async def test_nor_for_a_projector_that_never_told_who_it_is(hass, emulate):
    projector = await emulate(AdcpProjector(VW, power="on"))
    projector.errors["serialnum"] = "err_cmd"
    assert (await add_by_address(hass, projector.host)).unique_id is None
    await hang(hass, projector)
    await pj_talk(emulate)

    assert (await open_repair(hass))["reason"] == "no_sdcp"


async def test_sdcp_goes_while_the_repair_is_open(hass, emulate, hung):
    sdcp = await pj_talk(emulate)
    menu = await open_repair(hass)

    await sdcp.leave_network()

    assert (await choose(hass, menu, "use_sdcp"))["reason"] == "no_sdcp"
    assert hung[1].data["protocol"] == "adcp"


async def test_the_entry_goes_while_the_repair_is_open(hass, emulate, hung):
    await pj_talk(emulate)
    menu = await open_repair(hass)

    await hass.config_entries.async_remove(hung[1].entry_id)

    assert (await choose(hass, menu, "use_sdcp"))["reason"] == "removed"
