"""What is read, and how often."""

import asyncio

import pytest

from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from tests.support.clock import until
from tests.support.history import history
from tests.support.traffic import (
    BRIGHTNESS,
    CONTRAST,
    ERRORS,
    GAMMA,
    INPUT,
    LAMP_HOURS,
    PICTURE_MODE,
    POWER_STATUS,
    WARNINGS,
    logged,
    reads,
)
from tests.support.user import act, entity_id, settle, shown, stop_keeping_values


async def observe(projector, seconds):
    projector.clear_logs()
    await asyncio.sleep(seconds)


async def update_entity(hass, entry, key):
    await async_setup_component(hass, "homeassistant", {})
    target = {"entity_id": entity_id(hass, entry, key)}
    await hass.services.async_call(
        "homeassistant", "update_entity", target, blocking=True
    )


@pytest.fixture
async def unpolled(hass, entry):
    """The entry, with polling disabled in its system options."""
    hass.config_entries.async_update_entry(entry, pref_disable_polling=True)
    await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass)
    return entry


async def test_intervals_and_requests_while_on(projector, entry):
    await observe(projector, 60)

    assert len(projector.requests) <= 150
    for item, interval in {
        POWER_STATUS: 2,
        INPUT: 5,
        PICTURE_MODE: 5,
        CONTRAST: 15,
        ERRORS: 15,
    }.items():
        assert len(reads(projector, item)) == pytest.approx(60 / interval, abs=1)
    assert len(reads(projector, LAMP_HOURS)) <= 1


async def test_polls_are_spread_out(projector, entry):
    await observe(projector, 60)

    times = [request.time for request in projector.requests]
    assert max(sum(start <= t < start + 1 for t in times) for start in times) <= 6


async def test_standby_is_asked_only_what_it_answers(projector, entry):
    projector.set_power("standby")
    await asyncio.sleep(5)

    await observe(projector, 60)

    assert 30 <= len(projector.requests) <= 40
    assert all(projector.table.items[r.item].in_standby for r in projector.requests)


async def test_an_item_refused_in_standby_is_left_until_power_on(
    hass, projector, entry
):
    projector.set_power("standby")
    projector.not_applicable.add(WARNINGS)
    await observe(projector, 60)
    assert len(reads(projector, WARNINGS)) == 1

    projector.set_power("on")

    await observe(projector, 3)
    assert reads(projector, WARNINGS)


async def test_polls_take_a_quarter_of_a_slow_link(projector, entry):
    projector.latency = 0.5
    await asyncio.sleep(120)

    await observe(projector, 600)

    assert 0.2 <= len(projector.requests) * projector.latency / 600 <= 0.26
    assert reads(projector, CONTRAST)


async def test_only_enabled_entities_are_polled(hass, projector, entry):
    er.async_get(hass).async_update_entity(
        entity_id(hass, entry, "contrast"), disabled_by=er.RegistryEntryDisabler.USER
    )
    await settle(hass)

    await observe(projector, 60)

    assert reads(projector, BRIGHTNESS)
    assert reads(projector, CONTRAST) == reads(projector, GAMMA) == []


async def test_an_entity_is_written_only_when_it_changes(hass, projector, entry):
    def reported():
        return {s.entity_id: s.last_reported_timestamp for s in hass.states.async_all()}

    before = reported()

    projector.set(CONTRAST, 1)
    await asyncio.sleep(60)

    written = [name for name, time in reported().items() if time != before[name]]
    assert written == [entity_id(hass, entry, "contrast")]


@pytest.mark.parametrize(("item", "value"), [(PICTURE_MODE, 5), (INPUT, 3)])
async def test_a_new_mode_or_input_has_the_picture_read_at_once(
    hass, projector, entry, item, value
):
    projector.set(item, value)
    projector.set(CONTRAST, 12)
    projector.clear_logs()

    await until(lambda: reads(projector, item), within=6)

    await until(lambda: shown(hass, entry, "contrast") == "12", within=1)


async def test_with_polling_disabled_only_commands_are_followed_up(
    hass, projector, unpolled
):
    assert shown(hass, unpolled, "contrast") == "80"
    await observe(projector, 120)
    assert projector.requests == []

    await act(hass, unpolled, "media_player", "turn_off")
    await act(hass, unpolled, "media_player", "turn_on")

    await until(lambda: shown(hass, unpolled, "power_state") == "on", within=150)
    await asyncio.sleep(10)
    await observe(projector, 120)
    assert projector.requests == []


async def test_update_entity_reads_now(hass, projector, unpolled):
    await stop_keeping_values(hass, unpolled)
    projector.set(CONTRAST, 12)
    projector.not_applicable.add(BRIGHTNESS)

    await update_entity(hass, unpolled, "contrast")

    assert shown(hass, unpolled, "contrast") == "12"
    assert shown(hass, unpolled, "brightness") == "unavailable"


async def test_update_entity_finds_an_outage(hass, projector, unpolled):
    await projector.leave_network()

    await update_entity(hass, unpolled, "contrast")

    await until(lambda: shown(hass, unpolled, "media_player") == "unavailable")


async def test_a_warm_up_seen_without_polling_is_followed_to_its_end(
    hass, projector, unpolled
):
    projector.set_power("starting")
    await update_entity(hass, unpolled, "power_state")

    await act(hass, unpolled, "contrast", "set_value", value=33)

    assert projector.writes == [(CONTRAST, 33)]


async def test_the_idle_timeout_goes_unseen(hass, projector, unpolled, caplog):
    states = history(hass, unpolled, "media_player")
    await until(lambda: projector.open_connections == 0, within=40)

    await act(hass, unpolled, "remote", "send_command", command="menu")

    assert projector.keys == [0x1729]
    assert states == logged(caplog) == []
