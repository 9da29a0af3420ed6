"""What can happen to a display or its wire, as the user sees it."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError
from tests.support.clock import until
from tests.support.history import history
from tests.support.rigs import NETWORKED, RIGS, SERIAL, Bench
from tests.support.traffic import logged
from tests.support.user import act, settle, shown

SHARED = {"share_connection": True}
# Contrast, or the input where sliders share a reply. SDCP 3 reads no setting.
MUTE_ITEMS = {
    "sdcp": 0x0010,
    "serial_item": 0x0010,
    "adcp": "contrast",
    "serial_adcp": "contrast",
    "crt": 0x1170,
    "serial_monitor": "STATUS",
}


async def until_unavailable(bench):
    await until(lambda: bench.shown(bench.keys[0]) == "unavailable", within=60)


@pytest.mark.parametrize("wire", ["sdcp", "serial_item"])
async def test_a_key_is_acknowledged_after_all(hass, emulate, device, wire):
    bench = await Bench.start(hass, emulate, device, wire, acknowledges_keys=True)
    display, key = bench.display, bench.keys[0]
    outages = history(hass, bench.entry, "media_player")

    # At once, and then during each of the exchanges that follow.
    for turn, delay in enumerate((0, 0.05, 0.07, 0.08, 0.1, 0.11, 0.2, 1, 3.2), 1):
        display.key_reply_delay = delay
        display.clear_logs()
        assert await bench.press(), delay
        assert await bench.slide(key, bench.own(key)[turn]), delay
        await settle(hass, 5)
        assert len(display.keys) == 1, delay
        assert bench.held(key) == bench.own(key)[turn], delay
        assert bench.agrees(), delay
        assert (delay, display.violations) == (delay, [])

    assert outages == []
    await bench.finish()


@pytest.mark.parametrize("wire", MUTE_ITEMS)
async def test_an_item_that_never_answers_stops_no_other(hass, emulate, device, wire):
    bench = await Bench.start(hass, emulate, device, wire)
    display, key = bench.display, bench.keys[1]
    outages = history(hass, bench.entry, "media_player")

    def is_asked(*_):
        latest = display.requests[-1]
        return (latest.item, latest.time) == (MUTE_ITEMS[wire], hass.loop.time())

    display.mischief.ignores = is_asked

    for turn in range(1, 3):
        bench.rig.set(display, key, bench.own(key)[turn])
        if wire == "crt":
            await bench.press()  # Its settings are seldom read otherwise.
        await until(lambda: bench.shown(key) == str(bench.held(key)), within=35)
    await until(is_asked, within=300)
    assert await bench.slide(key, bench.own(key)[9])

    assert bench.held(key) == bench.own(key)[9]
    assert outages == []
    display.mischief.ignores = lambda _: False
    await until(lambda: bench.shown(bench.keys[0]) != "unavailable", within=600)
    await bench.finish()


@pytest.mark.parametrize("wire", NETWORKED)
async def test_an_idle_closed_connection_goes_unseen(hass, emulate, device, wire):
    bench = await Bench.start(hass, emulate, device, wire)
    await bench.configure(pref_disable_polling=True)
    display = bench.display
    outages = history(hass, bench.entry, "media_player")
    await until(lambda: display.open_connections == 0, within=90)

    assert await bench.press()

    assert len(display.keys) == 1
    assert outages == []
    await bench.finish()


@pytest.mark.parametrize("wire", NETWORKED)
async def test_a_second_controller_holds_the_only_connection(
    hass, emulate, device, wire
):
    bench = await Bench.start(hass, emulate, device, wire, single_connection=True)
    display = bench.display
    display.idle_timeout = 600
    bench.disconnect()
    _, rival = await asyncio.open_connection(display.host, display.port)
    await until(lambda: display.open_connections == 1)

    with pytest.raises(HomeAssistantError, match=bench.entry.title):
        await act(hass, bench.entry, "remote", "send_command", command="menu")
    await until_unavailable(bench)
    rival.close()

    await bench.finish()
    assert display.keys == []


@pytest.mark.parametrize("wire", SERIAL)
async def test_an_adapter_is_unplugged(hass, emulate, device, wire):
    bench = await Bench.start(hass, emulate, device, wire)
    display = bench.display

    display.line.close()
    assert not await bench.command()
    await until_unavailable(bench)
    display.line.open()
    await bench.assert_recovers()
    assert display.keys == []

    # In mid-exchange
    await settle(hass, 1)
    display.clear_logs()
    command = asyncio.create_task(bench.command())
    await until(lambda: display.keys or display.writes)
    display.line.close()
    assert not await command
    await until_unavailable(bench)
    display.line.open()

    await bench.finish()
    assert len(display.keys) == bench.has_keys


@pytest.mark.parametrize("wire", RIGS)
async def test_a_mains_cut_while_on(hass, emulate, device, wire, caplog):
    bench = await Bench.start(hass, emulate, device, wire)
    display, entry = bench.display, bench.entry
    states = history(hass, entry, "media_player")

    # Nothing closes a connection or a port: the display just falls silent.
    if bench.rig.networked:
        (client,) = display.server.clients
        client.conversation.go_deaf()
        display.server.stop_listening()
    else:
        display.line.conversation.go_deaf()
    await bench.command()
    await until_unavailable(bench)
    if bench.rig.has_power:
        display.set_power("standby")
    else:
        display.set("REMOTE", "OFF")
    if bench.rig.networked:
        display.server.close()
        display.server.open()
    else:
        display.line.conversation.hear_again()

    await until(lambda: shown(hass, entry, "media_player") != "unavailable", within=30)
    await settle(hass, 10)
    assert states == ["unavailable", "off" if bench.rig.has_power else "on"]
    assert len(logged(caplog)) == 2
    assert display.keys == []
    if bench.rig.has_power:
        await act(hass, entry, "media_player", "turn_on")
        await settle(hass, 35)
    await bench.finish()


async def assert_left_alone(bench):
    """Another unit answers now. It gets no command, and the first one's return does."""
    display, key = bench.display, bench.keys[0]
    display.clear_logs()
    assert not await bench.slide(key, bench.own(key)[7])
    assert not await bench.press()
    await until_unavailable(bench)
    await settle(bench.hass, 20)
    assert bench.shown(key) == "unavailable"
    assert display.writes == display.keys == []
    display.serial -= 1
    await bench.finish()


@pytest.mark.parametrize("options", [{}, SHARED], ids=["kept", "shared"])
@pytest.mark.parametrize("wire", NETWORKED)
async def test_another_unit_takes_the_address(hass, emulate, device, wire, options):
    telling = {"tells_identity": True} if wire == "sdcp3" else {}
    bench = await Bench.start(hass, emulate, device, wire, **telling)
    await bench.configure(options=options)
    if options:
        await until(lambda: bench.display.open_connections == 0)

    bench.disconnect()
    bench.display.serial += 1

    await assert_left_alone(bench)


async def test_polls_on_a_shared_connection_notice_another_unit(hass, emulate, device):
    bench = await Bench.start(hass, emulate, device, "sdcp")
    await bench.configure(options=SHARED)

    bench.display.serial += 1

    await until_unavailable(bench)
    await assert_left_alone(bench)


@pytest.mark.parametrize("wire", ["serial_adcp", "crt"])
async def test_the_cable_is_moved_to_another_unit(hass, emulate, device, wire):
    bench = await Bench.start(hass, emulate, device, wire)
    conversation = bench.display.line.conversation

    conversation.go_deaf()
    await until_unavailable(bench)
    bench.display.serial += 1
    conversation.hear_again()
    await settle(hass, 15)

    await assert_left_alone(bench)
