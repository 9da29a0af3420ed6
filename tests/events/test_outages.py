"""An outage looks like standby, but `off` must be safe to cut the mains on."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError
from tests.emulator import Projector
from tests.support.automations import player, record
from tests.support.clock import until
from tests.support.history import history
from tests.support.user import act, add_by_address, settle, shown


async def outage(hass, projector, seconds):
    await projector.leave_network()
    await settle(hass, seconds)
    await projector.join_network()


@pytest.fixture
async def fired(hass, entry):
    return await record(hass, player(hass, entry))


@pytest.fixture
async def sleeper(hass, emulate):
    """Return a projector that is on and sleeps off the network, with its entry."""
    options = {"cooling": 128, "leaves_network_in_standby": True, "wakes_to": "on"}
    projector = await emulate(Projector(power="on", **options))
    return projector, await add_by_address(hass, projector.host)


@pytest.fixture
async def known_sleeper(hass, sleeper):
    """The same, on again after Home Assistant has seen it sleep."""
    _, entry = sleeper
    await act(hass, entry, "media_player", "turn_off")
    await settle(hass, 200)
    await act(hass, entry, "media_player", "turn_on")
    await settle(hass, 60)
    return sleeper


@pytest.mark.parametrize("seconds", [10, 100, 140, 400])
async def test_an_outage_does_not_end_cooling(hass, projector, entry, fired, seconds):
    await act(hass, entry, "media_player", "turn_off")
    await settle(hass, 2)
    away = asyncio.create_task(outage(hass, projector, seconds))

    await until(lambda: "off" in fired(), 185)

    assert projector.power == "standby"
    await away
    await settle(hass, 20)
    assert fired() == ["cooling", "off"]


async def test_a_projector_that_vanishes_while_on_is_not_off_until_it_says_so(
    hass, projector, entry
):
    # As on a smart plug, it has been seen to leave the network in standby.
    projector.set_power("standby")
    await settle(hass, 5)
    await outage(hass, projector, 20)
    projector.set_power("on")
    await settle(hass, 20)
    fired = await record(hass, player(hass, entry))

    await projector.leave_network()
    await settle(hass, 900)
    assert (shown(hass, entry, "media_player"), fired()) == ("unknown", [])

    projector.set_power("standby")
    await projector.join_network()
    await settle(hass, 20)
    assert (fired(), fired("from")) == (["off"], ["on"])


async def test_an_outage_does_not_end_warm_up(hass, emulate):
    projector = await emulate(Projector())
    entry = await add_by_address(hass, projector.host)
    fired = await record(hass, player(hass, entry))
    await act(hass, entry, "media_player", "turn_on")

    await outage(hass, projector, 400)

    await settle(hass, 20)
    assert fired() == ["warming_up", "ready"]


async def test_a_sleeper_is_off_three_minutes_after_cooling_began(hass, sleeper):
    _, entry = sleeper
    fired = await record(hass, player(hass, entry))

    for evenings in (1, 2):
        await act(hass, entry, "media_player", "turn_off")
        await settle(hass, 175)
        assert shown(hass, entry, "power_state") == "standby"
        assert fired().count("off") == evenings - 1
        await settle(hass, 10)
        await act(hass, entry, "media_player", "turn_on")
        await settle(hass, 90)

    assert fired() == ["cooling", "off", "warming_up", "ready"] * 2


async def test_a_sleeper_that_is_woken_meanwhile_was_never_off(hass, sleeper):
    _, entry = sleeper
    fired = await record(hass, player(hass, entry))
    await act(hass, entry, "media_player", "turn_off")
    await settle(hass, 140)

    await act(hass, entry, "media_player", "turn_on")

    await settle(hass, 300)
    assert fired() == ["cooling", "warming_up", "ready"]


async def test_one_that_returns_cooling_was_on_until_then(hass, known_sleeper):
    projector, entry = known_sleeper
    fired = await record(hass, player(hass, entry))
    await projector.leave_network()
    await settle(hass, 400)

    projector.set_power("cooling")
    await projector.join_network()

    await settle(hass, 200)
    # Movie night raises the screen only on a change from on or warming up.
    assert (fired(), fired("from")) == (["cooling", "off"], ["on", "cooling"])


async def reload(hass, entry, *, forgetting=False):
    """An entry that stays unloaded for a minute has only its files, as at a restart."""
    await hass.config_entries.async_unload(entry.entry_id)
    await settle(hass, 61 if forgetting else 0)
    await hass.config_entries.async_setup(entry.entry_id)


@pytest.mark.parametrize("restart", [False, True])
async def test_a_reload_in_an_outage_does_not_make_it_off(
    hass, projector, entry, fired, restart
):
    await projector.leave_network()
    await settle(hass, 30)
    states = history(hass, entry, "media_player")

    for _ in range(2):
        await reload(hass, entry, forgetting=restart)
        await settle(hass, 290)
    await projector.join_network()

    await settle(hass, 20)
    assert (set(states) - {"unavailable"}, fired()) == ({"on"}, [])


@pytest.fixture
async def lost(hass, known_sleeper):
    """A projector that is known to sleep, and vanished in mid-film before a restart."""
    projector, entry = known_sleeper
    await projector.leave_network()
    await reload(hass, entry, forgetting=True)
    await settle(hass, 10)
    assert shown(hass, entry, "media_player") == "unknown"
    assert shown(hass, entry, "power_state") == "unavailable"
    return projector, entry, await record(hass, player(hass, entry))


async def test_a_lost_projector_is_not_switched_in_silence(hass, lost):
    projector, entry, fired = lost

    for action, error in (
        ("turn_off", "was on when it left"),
        ("turn_on", "did not wake"),
    ):
        with pytest.raises(HomeAssistantError, match=error):
            await act(hass, entry, "media_player", action)
        assert shown(hass, entry, "media_player") == "unknown"
    await projector.join_network()

    await settle(hass, 20)
    assert (shown(hass, entry, "media_player"), fired()) == ("on", [])


async def test_a_lost_projector_that_had_a_mains_cut_is_woken(hass, lost):
    projector, entry, fired = lost
    projector.set_power("standby")
    await projector.join_network()

    await act(hass, entry, "media_player", "turn_on")

    await settle(hass, 60)
    assert (fired(), fired("from")) == (
        ["warming_up", "ready"],
        ["standby", "warming_up"],
    )


@pytest.mark.parametrize("after", [1, 100, 135, 150, 178])
async def test_off_comes_on_time_whenever_the_entry_reloads(hass, sleeper, after):
    _, entry = sleeper
    fired = await record(hass, player(hass, entry))
    await act(hass, entry, "media_player", "turn_off")
    await settle(hass, after)

    await reload(hass, entry)

    await settle(hass, 179 - after)
    assert fired() == ["cooling"]
    await settle(hass, 6)
    assert fired() == ["cooling", "off"]


async def test_a_reload_in_an_outage_loses_no_off(hass, projector, entry, fired):
    await projector.leave_network()
    await settle(hass, 30)
    await reload(hass, entry)
    projector.set_power("standby")

    await projector.join_network()

    await settle(hass, 20)
    assert fired() == ["off"]


async def test_one_that_first_slept_while_home_assistant_was_down_can_be_woken(
    hass, sleeper
):
    projector, entry = sleeper
    await hass.config_entries.async_unload(entry.entry_id)
    projector.set_power("standby")
    await hass.config_entries.async_setup(entry.entry_id)
    await until(lambda: shown(hass, entry, "media_player") == "unknown", 320)

    await act(hass, entry, "media_player", "turn_on")

    assert projector.power == "starting"


async def test_a_lost_projector_is_not_off_while_it_is_being_woken(hass, lost):
    _, entry, _ = lost
    waking = asyncio.create_task(act(hass, entry, "media_player", "turn_on"))
    await asyncio.sleep(5)
    assert shown(hass, entry, "power_state") == "warming_up"

    with pytest.raises(HomeAssistantError, match="was on when it left"):
        await act(hass, entry, "media_player", "turn_off")

    await waking
    assert shown(hass, entry, "media_player") == "unknown"
