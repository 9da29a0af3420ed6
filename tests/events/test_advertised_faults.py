"""The error flag of a monitor's advertisements is its problem sensor."""

import pytest

from tests.emulator.monitor import Monitor
from tests.support.automations import player, record
from tests.support.issues import our_issues
from tests.support.monitors import add_monitor, on_network
from tests.support.user import settle, shown

either_way = pytest.mark.parametrize("tells", [True, False], ids=["telling", "silent"])


@either_way
async def test_the_flag_is_a_fault_while_it_is_heard(hass, emulate, tells):
    monitor, entry = await on_network(hass, emulate, tells_identity=tells)
    fired = await record(hass, player(hass, entry), ["fault"])
    assert shown(hass, entry, "problem") == "unknown"
    monitor.advertise_every = 15
    await settle(hass, 60)
    assert shown(hass, entry, "problem") == "off"

    monitor.error_status = 1
    await settle(hass, 60)
    assert shown(hass, entry, "problem") == "on"
    assert fired("faults") == [["unspecified"]]
    (issue,) = our_issues(hass)
    assert issue.translation_placeholders["faults"] == "Unspecified error"

    monitor.error_status = 0
    await settle(hass, 16)
    assert shown(hass, entry, "problem") == "off"
    assert our_issues(hass) == []

    monitor.advertise_every = None
    await settle(hass, 51)
    assert shown(hass, entry, "problem") == "unknown"


@either_way
async def test_another_monitors_flag_is_not_taken(hass, emulate, tells):
    _, entry = await on_network(hass, emulate, tells_identity=tells)
    other = await emulate(Monitor(host="127.0.0.2", serial=2))
    other.error_status = 1

    other.advertise()
    await settle(hass)

    assert shown(hass, entry, "problem") == "unknown"


async def test_a_monitor_added_by_name_is_heard_and_nothing_is_kept(hass, emulate):
    monitor = await emulate(Monitor())
    entry = await add_monitor(hass, "localhost")
    monitor.error_status = 1

    monitor.advertise()
    await settle(hass)
    assert shown(hass, entry, "problem") == "on"

    await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass)
    assert shown(hass, entry, "problem") == "unknown"
