"""An entry on SDCP is offered ADCP, once."""

import pytest
from pytest_homeassistant_custom_component.common import flush_store

from homeassistant.helpers import issue_registry as ir
from tests.emulator.adcp import AdcpProjector
from tests.support.adcp import VW, pj_talk, registered
from tests.support.clock import until
from tests.support.flows import abort_reason, error, reconfigure
from tests.support.issues import answer_repair, issue_keys, open_repair, our_issues
from tests.support.user import act, add_by_address, answer, settle, shown


@pytest.fixture
async def sdcp(emulate):
    return await pj_talk(emulate)


@pytest.fixture
async def entry(hass, sdcp):
    """Added while ADCP was off."""
    return await add_by_address(hass, sdcp.host)


async def reload(hass, entry):
    await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass)


@pytest.fixture
async def adcp(hass, emulate, entry):
    projector = await emulate(AdcpProjector(VW, password="secret", power="on"))
    await reload(hass, entry)
    return projector


async def choose(hass, step):
    return await answer_repair(hass, await open_repair(hass), {"next_step_id": step})


async def test_none_without_adcp(hass, entry):
    await settle(hass, 60)

    assert issue_keys(hass) == []


async def test_it_is_found_with_one_connection_and_no_password(hass, adcp):
    await settle(hass, 120)

    assert issue_keys(hass) == ["adcp_available"]
    assert (adcp.connections, adcp.password_attempts) == (1, 0)


async def test_it_is_found_when_the_projector_comes_back(hass, emulate, sdcp, entry):
    await sdcp.leave_network()
    await until(lambda: shown(hass, entry, "media_player") == "unavailable")
    await emulate(AdcpProjector(VW, password=None))

    await sdcp.join_network()

    await until(lambda: issue_keys(hass) == ["adcp_available"], 120)


async def test_a_hung_service_holds_up_no_command(hass, clock, emulate, sdcp, entry):
    await emulate(AdcpProjector(VW, hung=True))
    await reload(hass, entry)

    began = clock.elapsed
    await act(hass, entry, "contrast", "set_value", value=11)
    assert clock.elapsed - began < 1
    await settle(hass, 30)

    assert issue_keys(hass) == []


async def test_moving_keeps_entity_ids_and_names_what_goes(hass, entry, adcp):
    before = registered(hass, entry)
    adcp.errors["contrast"] = "err_cmd"
    adcp.latency = 0.04

    form = await choose(hass, "use_adcp")
    assert (form["step_id"], form["errors"]) == ("password", {})
    form = await answer_repair(hass, form, {"password": "wrong"})
    assert error(form) == "wrong_password"
    form = await answer_repair(hass, form, {"password": "secret"})
    assert "- Contrast" in form["description_placeholders"]["entities"].splitlines()
    assert entry.data["protocol"] == "sdcp"
    await answer_repair(hass, form, {})
    await settle(hass, 30)

    after = registered(hass, entry)
    assert (entry.data["protocol"], issue_keys(hass)) == ("adcp", [])
    assert {"media_player", "brightness"} <= after.keys()
    assert all(after[key] == before[key] for key in after.keys() & before.keys())
    assert "contrast" not in after
    assert [s for s in hass.states.async_all() if s.attributes.get("restored")] == []


async def test_the_factory_password_is_not_asked_for(hass, entry, adcp):
    adcp.password = "Projector"

    result = await choose(hass, "use_adcp")
    if result["type"] == "form":
        assert result["step_id"] == "remove_entities"
        await answer_repair(hass, result, {})
    await settle(hass)

    assert entry.data["protocol"] == "adcp"


async def test_another_unit_changes_nothing(hass, entry, adcp):
    adcp.password, adcp.serial = None, 7

    assert abort_reason(await choose(hass, "use_adcp")) == "no_adcp"
    assert (entry.data["protocol"], issue_keys(hass)) == ("sdcp", ["adcp_available"])


async def test_ignoring_outlasts_a_restart_and_an_update(
    hass, hass_storage, entry, adcp
):
    assert abort_reason(await choose(hass, "ignore")) == "ignored"

    await hass.config_entries.async_unload(entry.entry_id)
    await flush_store(ir.async_get(hass)._store)  # noqa: SLF001
    (stored,) = hass_storage[ir.STORAGE_KEY]["data"]["issues"]
    assert stored["dismissed_version"]
    stored["dismissed_version"] = "2020.1.0"
    hass.data[ir.DATA_REGISTRY] = ir.IssueRegistry(hass)
    ir.async_get.cache_clear()
    await ir.async_load(hass)
    await reload(hass, entry)

    assert [issue.active for issue in our_issues(hass)] == [False]
    assert adcp.connections == 1


@pytest.mark.parametrize("typed", [{}, {"password": "secret"}])
async def test_reconfiguring_settles_it(hass, entry, adcp, typed):
    form = await answer(hass, await reconfigure(hass, entry), {"host": adcp.host})
    await answer(hass, form, typed)
    await settle(hass)

    assert issue_keys(hass) == []


async def test_it_goes_with_the_entry(hass, entry, adcp):
    await choose(hass, "ignore")

    await hass.config_entries.async_remove(entry.entry_id)

    assert issue_keys(hass) == []


async def test_nothing_is_removed_on_what_is_listed_in_standby(hass, entry, adcp):
    before = registered(hass, entry)
    adcp.password, adcp.answers_info = None, "err_option"
    adcp.set_power("standby")

    assert abort_reason(await choose(hass, "use_adcp")) == "needs_picture"
    assert (entry.data["protocol"], registered(hass, entry)) == ("sdcp", before)
