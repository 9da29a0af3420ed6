"""Unloading, reloading, stopping and cancelling, while the wire is in use."""

import asyncio

import pytest

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import HomeAssistantError
from tests.support.clock import until
from tests.support.rigs import RIGS, Bench
from tests.support.user import act, settle, shown


async def turns_of_the_loop(count):
    for _ in range(count):
        await asyncio.sleep(0)


async def in_mid_exchange(bench):
    """Return a command that has arrived, and has not been answered."""
    display = bench.display
    display.clear_logs()
    command = asyncio.create_task(bench.command())
    await until(lambda: display.keys or display.writes)
    return command


async def connecting(bench, turns=2):
    """Return a command that has to connect first, and has begun to."""
    bench.disconnect()
    await asyncio.sleep(0.001)
    bench.display.clear_logs()
    command = asyncio.create_task(bench.command())
    await turns_of_the_loop(turns)
    return command


async def quiet_bench(hass, emulate, device, wire):
    """Without polls, it is the command that meets the interruption."""
    bench = await Bench.start(hass, emulate, device, wire)
    await bench.configure(pref_disable_polling=True)
    return bench


@pytest.mark.parametrize("wire", RIGS)
async def test_unloading_and_reloading(hass, emulate, device, wire):
    bench = await quiet_bench(hass, emulate, device, wire)
    entries, entry_id, key = hass.config_entries, bench.entry.entry_id, bench.keys[1]

    for begin in (in_mid_exchange, connecting):
        for interrupt in (entries.async_unload, entries.async_reload):
            command = await begin(bench)
            queued = asyncio.create_task(bench.slide(key, bench.own(key)[8]))
            await turns_of_the_loop(1)

            assert await interrupt(entry_id)

            case = begin.__name__, interrupt.__name__
            # What is on the wire may finish; what has not been sent fails.
            assert await command is (begin is in_mid_exchange), case
            assert not await queued, case
            if interrupt == entries.async_unload:
                await bench.assert_nothing_is_left()
                assert await entries.async_setup(entry_id)
            await settle(hass, 10)
            arrived = bench.has_keys and begin is in_mid_exchange
            assert len(bench.display.keys) == arrived, case
            assert bench.held(key) != bench.own(key)[8], case
            assert (case, bench.display.violations) == (case, [])

    await bench.finish()


@pytest.mark.parametrize("begin", [in_mid_exchange, connecting])
@pytest.mark.parametrize("wire", RIGS)
async def test_home_assistant_stops(hass, emulate, device, wire, begin):
    bench = await quiet_bench(hass, emulate, device, wire)
    command = await begin(bench)

    # As a real stop does: background tasks are cancelled, and then the event fires.
    for task in list(hass._background_tasks & bench.entry._background_tasks):  # noqa: SLF001
        task.cancel()
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)

    assert await command is (begin is in_mid_exchange)
    await bench.assert_nothing_is_left()
    assert len(bench.display.keys) == (bench.has_keys and begin is in_mid_exchange)


@pytest.mark.parametrize("wire", RIGS)
async def test_an_action_is_cancelled(hass, emulate, device, wire):
    bench = await quiet_bench(hass, emulate, device, wire)
    key = bench.keys[1]

    # In mid-exchange, and then at each step of connecting.
    for turns in range(16):
        command = await (connecting(bench, turns) if turns else in_mid_exchange(bench))

        command.cancel()

        with pytest.raises(asyncio.CancelledError):
            await command
        assert await bench.slide(key, bench.own(key)[turns + 1]), turns
        assert bench.held(key) == bench.own(key)[turns + 1], turns
        await settle(hass, 3)
        assert len(bench.display.keys) <= 1, turns
        assert (turns, bench.display.violations) == (turns, [])

    await bench.finish()


@pytest.mark.parametrize("wire", ["sdcp", "serial_adcp"])
async def test_unloading_does_not_wait_out_a_silence(
    hass, clock, emulate, device, wire
):
    bench = await Bench.start(hass, emulate, device, wire)
    bench.display.mischief.ignores = lambda _: bool(bench.display.keys)
    command = await in_mid_exchange(bench)
    unloaded_at = clock.elapsed

    assert await hass.config_entries.async_unload(bench.entry.entry_id)

    assert not await command
    assert clock.elapsed - unloaded_at < 1.5
    await bench.assert_nothing_is_left()


async def test_unloading_fails_a_wake_up(hass, projector, entry):
    projector.leaves_network_in_standby = True
    projector.set_power("cooling")
    await settle(hass, 140)
    assert shown(hass, entry, "media_player") == "off"
    waking = asyncio.create_task(act(hass, entry, "media_player", "turn_on"))
    await asyncio.sleep(2.5)

    await hass.config_entries.async_unload(entry.entry_id)

    with pytest.raises(HomeAssistantError, match="was reloaded"):
        await waking


async def test_unloading_ends_the_pause_between_keys(hass, clock, projector, entry):
    keys = {"command": ["up", "down"], "delay_secs": 60}
    pressing = asyncio.create_task(act(hass, entry, "remote", "send_command", **keys))
    await asyncio.sleep(1)
    unloaded_at = clock.elapsed

    await hass.config_entries.async_unload(entry.entry_id)

    with pytest.raises(HomeAssistantError, match="was reloaded"):
        await pressing
    assert clock.elapsed - unloaded_at < 1
    assert len(projector.keys) == 1
