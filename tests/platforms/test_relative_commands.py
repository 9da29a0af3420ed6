"""A step or a toggle counts from the command before it, even if that is under way."""

import asyncio

import pytest

from tests.emulator.crt import CrtProjector
from tests.support.adcp import FHZ, added
from tests.support.monitors import on_network
from tests.support.user import act, add_by_port, set_options, settle, shown


async def together(hass, entry, key, *actions, **data):
    await asyncio.gather(*(act(hass, entry, key, each, **data) for each in actions))


@pytest.mark.parametrize(
    ("start", "actions", "end"),
    [
        (0.2, ["volume_up"] * 4, 40),
        (0.2, ["volume_up", "volume_down", "volume_down"], 15),
        (0.97, ["volume_up", "volume_up", "volume_down"], 95),
        (0.02, ["volume_down"] * 2, 0),
    ],
)
async def test_volume_steps_add_up(hass, emulate, start, actions, end):
    projector, entry = await added(hass, emulate, FHZ)

    await asyncio.gather(
        act(hass, entry, "media_player", "volume_set", volume_level=start),
        together(hass, entry, "media_player", *actions),
    )

    assert projector.get("volume") == end


async def test_a_step_during_warm_up_counts_from_the_true_volume(hass, emulate):
    projector, entry = await added(hass, emulate, FHZ, power="standby")
    projector.set("volume", 30)
    await act(hass, entry, "media_player", "turn_on")

    await together(hass, entry, "media_player", "volume_up", "volume_up")

    assert projector.get("volume") == 40


@pytest.mark.parametrize(("taps", "state"), [(2, "off"), (3, "on")])
async def test_quick_toggles_alternate_on_a_slow_line(
    hass, emulate, device, taps, state
):
    projector = await emulate(CrtProjector("VPH-G70", device=device, power="on"))
    entry = await add_by_port(hass, device, model="vph_g70")
    await settle(hass, 30)
    projector.clear_logs()

    await together(hass, entry, "picture_muting", *["toggle"] * taps)

    assert [value for _, value in projector.writes] == ["01", "00", "01"][:taps]
    assert shown(hass, entry, "picture_muting") == state


async def test_toggles_of_an_unknown_switch_begin_with_on(hass, emulate):
    monitor, entry = await on_network(hass, emulate)

    await together(hass, entry, "tally", "toggle", "toggle")

    assert monitor.writes == [("TALLYGREEN", "ON"), ("TALLYGREEN", "OFF")]


@pytest.mark.parametrize(
    ("start", "actions", "cycle", "end"),
    [
        ("cinema_film_1", ["select_next"] * 3, True, "tv"),
        ("cinema_film_1", ["select_previous"] * 2, True, "bright_tv"),
        ("bright_tv", ["select_next"] * 2, True, "cinema_film_1"),
        ("bright_tv", ["select_next"] * 3, False, "user"),
        ("cinema_film_2", ["select_previous"] * 2, False, "cinema_film_1"),
    ],
)
async def test_a_selects_steps_add_up(hass, entry, start, actions, cycle, end):
    await act(hass, entry, "picture_mode", "select_option", option=start)

    await together(hass, entry, "picture_mode", *actions, cycle=cycle)

    assert shown(hass, entry, "picture_mode") == end


async def test_steps_pass_over_hidden_inputs(hass, emulate):
    _, entry = await on_network(hass, emulate)
    options = {"RGB": "Scope", "hidden_inputs": ["Y/C"]}
    await set_options(hass, entry, "inputs", options)

    await together(hass, entry, "input", "select_next", "select_next")

    assert shown(hass, entry, "input") == "Scope"


async def test_a_step_counts_from_a_change_at_the_projector(hass, emulate):
    projector, entry = await added(hass, emulate, FHZ)
    await act(hass, entry, "media_player", "volume_set", volume_level=0.6)
    await settle(hass, 3)
    projector.set("volume", 10)

    await act(hass, entry, "media_player", "volume_up")

    assert projector.get("volume") == 15
