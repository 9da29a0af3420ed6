"""Standby is where a projector spends its life, so it should look calm."""

import pytest

from homeassistant.core import callback
from homeassistant.exceptions import ServiceValidationError
from tests.emulator import AdcpProjector, CrtProjector, Monitor, Projector
from tests.support.adcp import VW, added
from tests.support.automations import player, record
from tests.support.clock import until
from tests.support.flows import enter_address
from tests.support.history import history
from tests.support.traffic import BRIGHTNESS, CONTRAST, INPUT
from tests.support.user import (
    act,
    add_by_address,
    add_by_port,
    settle,
    shown,
    stop_keeping_values,
)

SLEEPS = {"leaves_network_in_standby": True, "wakes_to": "on"}


def unavailable(hass):
    states = hass.states.async_all()
    return [each.entity_id for each in states if each.state == "unavailable"]


def logbook(hass):
    rows = []

    @callback
    def note(event):
        old, new = event.data["old_state"], event.data["new_state"]
        if old.state != new.state:
            rows.append((new.entity_id, new.state))

    hass.bus.async_listen("state_changed", note)
    return rows


async def restart(hass, entry):
    assert await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass, 10)


@pytest.mark.parametrize("quirks", [{}, SLEEPS], ids=["stays", "sleeps"])
@pytest.mark.parametrize("kind", [Projector, AdcpProjector])
async def test_a_power_cycle_makes_twelve_changes_at_most(hass, emulate, kind, quirks):
    projector = await emulate(kind(power="on", **quirks))
    entry = await add_by_address(hass, projector.host)
    rows = logbook(hass)

    await act(hass, entry, "media_player", "turn_off")
    await settle(hass, 300)
    in_standby = shown(hass, entry, "contrast"), unavailable(hass)
    await act(hass, entry, "media_player", "turn_on")
    await settle(hass, 90)

    assert in_standby == ("80", [])
    assert shown(hass, entry, "power_state") == "on"
    assert len(rows) <= 12, rows


async def test_a_crt_in_standby_shows_no_warning(hass, emulate, device):
    crt = await emulate(CrtProjector(device=device, power="on"))
    entry = await add_by_port(hass, device)
    await settle(hass, 10)
    contrast = shown(hass, entry, "contrast")

    crt.set_power("standby")

    await settle(hass, 60)
    assert (shown(hass, entry, "contrast"), unavailable(hass)) == (contrast, [])


async def test_a_projector_added_in_standby_shows_no_warning(hass, emulate):
    _, entry = await added(hass, emulate, power="standby")

    assert (shown(hass, entry, "contrast"), unavailable(hass)) == ("unknown", [])


async def test_changing_a_setting_in_standby_says_that_it_is_off(
    hass, projector, entry
):
    projector.set_power("standby")
    await settle(hass, 5)

    with pytest.raises(ServiceValidationError, match="is off"):
        await act(hass, entry, "contrast", "set_value", value=3)

    assert (shown(hass, entry, "contrast"), projector.writes) == ("80", [])


async def test_values_outlast_restarts_and_trigger_nothing(hass, projector, entry):
    projector.leaves_network_in_standby = True
    await act(hass, entry, "media_player", "turn_off")
    await settle(hass, 150)
    fired = await record(hass, player(hass, entry), ["input_changed"])

    for _ in range(2):
        await restart(hass, entry)
        assert shown(hass, entry, "contrast") == "80"
        assert shown(hass, entry, "picture_mode") == "cinema_film_1"

    projector.set(INPUT, 3)
    projector.set(CONTRAST, 12)
    projector.set_power("on")
    await until(lambda: shown(hass, entry, "contrast") == "12")
    assert fired() == []


async def test_values_outlast_an_input_without_a_signal(hass, emulate):
    projector, entry = await added(hass, emulate, VW)
    await settle(hass, 20)
    states = history(hass, entry, "picture_mode"), history(hass, entry, "brightness")
    before = unavailable(hass)

    for signal in ("Invalid", "3840x2160/60p", "Invalid"):
        projector.set("signal", signal)
        await settle(hass, 47)

    assert (states, unavailable(hass)) == (([], []), before)
    assert shown(hass, entry, "signal") == "no_signal"


@pytest.mark.parametrize(
    ("item", "key"), [(CONTRAST, "contrast"), (BRIGHTNESS, "brightness")]
)
async def test_what_is_ruled_out_is_unavailable_until_it_is_read(
    hass, projector, entry, item, key
):
    states = history(hass, entry, key)
    value = shown(hass, entry, key)
    projector.not_applicable.add(item)
    await settle(hass, 20)

    for power in ("standby", "on"):
        projector.set_power(power)
        await settle(hass, 30)
    projector.not_applicable.clear()

    await settle(hass, 20)
    assert states == ["unavailable", value]


async def test_without_the_option_standby_makes_settings_unavailable(
    hass, projector, entry
):
    await stop_keeping_values(hass, entry)

    projector.set_power("standby")

    await until(lambda: shown(hass, entry, "contrast") == "unavailable")


@pytest.mark.parametrize(("kind", "note"), [(Monitor, "assumed"), (Projector, None)])
async def test_setup_says_why_a_monitors_values_start_unknown(
    hass, emulate, kind, note
):
    display = await emulate(kind())
    display.tells_identity = True

    result = await enter_address(hass, display.host)

    assert result["description"] == note
