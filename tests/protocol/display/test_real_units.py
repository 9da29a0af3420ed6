"""Power and presence on projectors that behave as their owners have reported."""

import asyncio

import pytest

from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from tests.emulator import AdcpProjector, Projector
from tests.support.automations import player, record
from tests.support.clock import until
from tests.support.history import history
from tests.support.rigs import NETWORKED, RIGS, Bench
from tests.support.traffic import POWER, POWER_STATUS, logged
from tests.support.user import act, add_by_address, add_by_port, call, settle, shown

both = pytest.mark.parametrize("kind", [Projector, AdcpProjector])


async def sleeper(hass, emulate, kind, power="cooling"):
    """Return a projector that leaves the network in standby, and its entry."""
    options = {"leaves_network_in_standby": True, "wakes_to": "on", "cooling": 40}
    projector = await emulate(kind(power=power, **options))
    return projector, await add_by_address(hass, projector.host)


async def reload(hass, entry):
    assert await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass)


def state_changes(hass):
    changes = []
    hass.bus.async_listen("state_changed", callback(lambda e: changes.append(e.data)))
    return changes


@both
async def test_ready_when_it_first_answers_as_on_after_a_restart(hass, emulate, kind):
    projector, entry = await sleeper(hass, emulate, kind)
    await settle(hass, 60)
    await reload(hass, entry)
    fired = await record(hass, player(hass, entry))

    projector.set_power("on")

    await settle(hass, 10)
    assert (fired(), fired("from")) == (["ready"], ["standby"])


@both
async def test_on_while_cooling_wakes_one_that_then_leaves(hass, emulate, kind, caplog):
    projector, entry = await sleeper(hass, emulate, kind)
    states = history(hass, entry, "media_player")
    fired = await record(hass, player(hass, entry), ["ready"])

    await act(hass, entry, "media_player", "turn_on")

    await until(lambda: projector.power == "on" and fired(), within=90)
    assert (states, logged(caplog)) == (["on"], [])


async def test_on_while_cooling_is_taken_back_if_it_does_not_wake(
    hass, emulate, caplog
):
    projector, entry = await sleeper(hass, emulate, Projector)
    projector.wakes_to = "nothing"
    states = history(hass, entry, "media_player")

    await act(hass, entry, "media_player", "turn_on")

    await settle(hass, 100)
    assert states == ["on", "off"]
    (warning,) = logged(caplog)
    assert "did not turn on: It did not wake" in warning


async def test_without_a_mac_address_the_error_says_so(hass, emulate, caplog):
    projector = await emulate(
        Projector(mac="00:00:00:00:00:00", power="cooling", cooling=10)
    )
    entry = await add_by_address(hass, projector.host)
    projector.leaves_network_in_standby = True
    await act(hass, entry, "media_player", "turn_on")
    await settle(hass, 20)
    assert "MAC address" in logged(caplog)[0]

    with pytest.raises(HomeAssistantError, match="MAC address"):
        await act(hass, entry, "media_player", "turn_on")

    assert shown(hass, entry, "media_player") == "off"


@pytest.mark.parametrize("restart", [False, True])
async def test_a_service_that_hangs_in_standby_is_unavailable(
    hass, emulate, caplog, restart
):
    projector = await emulate(AdcpProjector(wakes_to="on"))
    entry = await add_by_address(hass, projector.host)

    projector.hung = True
    if restart:
        await reload(hass, entry)

    # A setting's poll may have to time out before power is asked for.
    await settle(hass, 60)
    assert shown(hass, entry, "media_player") == "unavailable"
    await settle(hass, 600)
    assert shown(hass, entry, "media_player") == "unavailable"
    (line,) = logged(caplog)
    assert "is unavailable: No greeting" in line
    projector.hung = False
    await until(lambda: shown(hass, entry, "media_player") == "off", within=10)


@pytest.mark.parametrize("after", [0, 3, 20])
async def test_turning_on_a_hung_service_blames_its_silence(hass, emulate, after):
    projector = await emulate(AdcpProjector(wakes_to="on"))
    entry = await add_by_address(hass, projector.host)
    projector.hung = True
    await asyncio.sleep(after)

    with pytest.raises(HomeAssistantError, match="did not reply"):
        await act(hass, entry, "media_player", "turn_on")

    assert shown(hass, entry, "media_player") == "unavailable"
    assert projector.wake_on_lan.packets == []


@both
@pytest.mark.parametrize("after", [2, 15])
async def test_a_reload_during_warm_up(hass, emulate, kind, after):
    projector = await emulate(kind())
    entry = await add_by_address(hass, projector.host)
    states = history(hass, entry, "media_player")
    fired = await record(hass, player(hass, entry))
    applying = asyncio.create_task(
        call(hass, entry, "apply_settings", settings={"contrast": 7}, turn_on=True)
    )
    await asyncio.sleep(after)

    await reload(hass, entry)

    with pytest.raises(HomeAssistantError, match="was reloaded"):
        await applying
    await settle(hass, 25)
    assert states == ["on", "unavailable", "on"]
    assert fired() == ["warming_up", "ready"]


async def test_ready_is_not_lost_in_a_reload(hass, projector, entry):
    projector.set_power("starting")
    await settle(hass, 20)
    fired = await record(hass, player(hass, entry))
    await hass.config_entries.async_unload(entry.entry_id)
    await settle(hass, 2)

    await hass.config_entries.async_setup(entry.entry_id)

    await settle(hass)
    assert fired() == ["ready"]


@pytest.mark.parametrize(("away", "ends"), [(0, "on"), (70, "standby")])
async def test_a_waiting_request_outlives_only_a_reload(
    hass, projector, entry, away, ends
):
    await act(hass, entry, "media_player", "turn_off")
    await act(hass, entry, "media_player", "turn_on")

    await hass.config_entries.async_unload(entry.entry_id)
    await settle(hass, away)
    await hass.config_entries.async_setup(entry.entry_id)

    await settle(hass, 160)
    assert projector.power == ends == shown(hass, entry, "power_state")


@both
async def test_hours_outlive_a_restart_while_it_sleeps(
    hass, hass_storage, emulate, kind
):
    _, entry = await sleeper(hass, emulate, kind)
    hours = shown(hass, entry, "lamp_hours")
    await settle(hass, 60)

    await reload(hass, entry)

    assert shown(hass, entry, "media_player") == "off"
    assert shown(hass, entry, "lamp_hours") == hours
    assert hours.isdigit()
    await hass.config_entries.async_remove(entry.entry_id)
    assert not [key for key in hass_storage if entry.entry_id in key]


@pytest.mark.parametrize("wired", [False, True])
@pytest.mark.parametrize(
    ("kind", "quirk"),
    [
        (Projector, {"standby_silence": 10}),
        (AdcpProjector, {"first_command": "silence"}),
    ],
)
async def test_ten_seconds_of_silence_in_standby(
    hass, emulate, device, kind, quirk, wired
):
    projector = await emulate(kind(device=device, **quirk))
    model = "vpl_vw520" if kind is Projector else "auto"
    entry = await (
        add_by_port(hass, device, model=model)
        if wired
        else add_by_address(hass, projector.host)
    )
    hass.config_entries.async_update_entry(entry, pref_disable_polling=True)
    await reload(hass, entry)
    states = history(hass, entry, "media_player")
    await settle(hass, 100)

    await act(hass, entry, "media_player", "turn_on")

    await until(lambda: shown(hass, entry, "power_state") == "on", within=30)
    assert states == ["on"]


@pytest.mark.parametrize("power", ["on", "standby"])
@pytest.mark.parametrize("wire", [name for name in RIGS if RIGS[name].has_power])
async def test_a_stall_of_ten_seconds_changes_nothing(
    hass, emulate, device, caplog, wire, power
):
    bench = await Bench.start(hass, emulate, device, wire, power=power)
    changes = state_changes(hass)

    for _ in range(5):
        bench.display.stall(10)
        await settle(hass, 40.7)

    assert changes == logged(caplog) == []


@pytest.mark.parametrize("wire", NETWORKED)
async def test_a_short_outage_changes_nothing_however_much_fails(
    hass, emulate, device, caplog, wire
):
    bench = await Bench.start(hass, emulate, device, wire)
    changes = state_changes(hass)

    for _ in range(5):
        await bench.display.leave_network()
        for _ in range(29):
            assert not await bench.command()
            await bench.entry.runtime_data.async_refresh()
            await asyncio.sleep(0.1)
        await bench.display.join_network()
        await settle(hass, 7.3)

    assert changes == logged(caplog) == []


@both
@pytest.mark.parametrize("by_remote", [False, True])
async def test_silence_during_warm_up(hass, emulate, caplog, kind, by_remote):
    warm_up = 21 if by_remote else 70
    projector = await emulate(kind(silent_while_starting=True, warm_up=warm_up))
    entry = await add_by_address(hass, projector.host)
    states = history(hass, entry, "media_player")
    fired = await record(hass, player(hass, entry), ["ready", "off"])

    if by_remote:
        projector.set_power("starting")
    else:
        await act(hass, entry, "media_player", "turn_on")

    await until(fired, within=warm_up + 10)
    assert (states, fired(), logged(caplog)) == (["on"], ["ready"], [])


@pytest.mark.parametrize(
    ("start", "requests", "end"),
    [
        ("standby", ["on"], "on"),
        ("standby", ["on", "off"], "standby"),
        ("on", ["off"], "standby"),
        ("on", ["off", "on"], "on"),
    ],
)
async def test_power_commands_that_act_and_draw_no_reply(
    hass, emulate, caplog, start, requests, end
):
    projector = await emulate(Projector(power=start, cooling=20))
    entry = await add_by_address(hass, projector.host)
    projector.mischief.ignores = lambda request: POWER.to_bytes(2) in request

    for request in requests:
        await act(hass, entry, "media_player", f"turn_{request}")

    await settle(hass, 120)
    assert projector.power == end == shown(hass, entry, "power_state")
    assert logged(caplog) == []


async def test_a_lamp_that_does_not_strike_is_told(hass, emulate, caplog):
    projector = await emulate(Projector())
    entry = await add_by_address(hass, projector.host)
    await act(hass, entry, "media_player", "turn_on")
    await settle(hass, 15)

    projector.set_power("cooling")

    await settle(hass, 200)
    assert shown(hass, entry, "media_player") == "off"
    assert projector.writes == [(POWER, 1)]
    assert "did not turn on" in logged(caplog)[0]


async def test_a_stop_with_a_request_still_waiting_is_logged(hass, entry, caplog):
    await act(hass, entry, "media_player", "turn_off")
    await act(hass, entry, "media_player", "turn_on")

    await hass.async_stop(force=True)

    assert logged(caplog) == [
        f"Stopping before {entry.title} could be switched on or off"
    ]


async def test_on_while_cooling_outlasts_a_short_outage(hass, emulate, caplog):
    projector = await emulate(Projector(power="cooling", cooling=60))
    entry = await add_by_address(hass, projector.host)
    await act(hass, entry, "media_player", "turn_on")

    await projector.leave_network()
    await settle(hass, 8)
    await projector.join_network()

    await until(lambda: shown(hass, entry, "power_state") == "on", within=90)
    assert logged(caplog) == []


async def test_off_after_an_on_that_was_cancelled_on_the_wire(hass, emulate):
    projector = await emulate(Projector())
    entry = await add_by_address(hass, projector.host)
    switching = asyncio.create_task(act(hass, entry, "media_player", "turn_on"))
    await until(lambda: projector.power == "starting")
    assert switching.cancel()

    await act(hass, entry, "media_player", "turn_off")

    await until(lambda: projector.power == "cooling", within=30)


async def test_a_power_key_does_not_beat_a_later_request(hass, emulate):
    projector = await emulate(Projector())
    entry = await add_by_address(hass, projector.host)

    await asyncio.gather(
        act(hass, entry, "remote", "send_command", command="power_on"),
        act(hass, entry, "media_player", "turn_off"),
    )

    await settle(hass, 200)
    assert projector.power == "standby"


async def test_a_status_that_is_refused_during_warm_up(hass, emulate, caplog):
    projector = await emulate(Projector(warm_up=45))
    entry = await add_by_address(hass, projector.host)
    states = history(hass, entry, "media_player")
    await act(hass, entry, "media_player", "turn_on")

    projector.not_applicable.add(POWER_STATUS)
    await settle(hass, 45)
    projector.not_applicable.clear()

    await until(lambda: shown(hass, entry, "power_state") == "on")
    assert (states, logged(caplog)) == (["on"], [])
