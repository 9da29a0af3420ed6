"""A projector that leaves the network in standby is woken by Wake-on-LAN."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError
from tests.emulator import Projector
from tests.support.clock import until
from tests.support.traffic import CONTRAST, POWER, logged
from tests.support.user import act, add_by_address, settle, shown

MAGIC_PACKET = bytes.fromhex("ffffffffffff" + "94db56000001" * 16)


@pytest.fixture
async def projector(emulate):
    return await emulate(Projector(host="127.0.0.9", wakes_to="on", cooling=10))


@pytest.fixture
async def asleep(hass, projector, entry):
    """The projector's entry, well after the projector has left."""
    projector.leaves_network_in_standby = True
    await settle(hass, 90)
    return entry


def start(hass, entry, key, action, **data):
    return asyncio.create_task(act(hass, entry, key, action, **data))


async def comes_on(hass, entry, projector):
    await until(
        lambda: projector.power == "on" == shown(hass, entry, "power_state"), 60
    )


@pytest.mark.parametrize("restart", [False, True])
async def test_it_shows_as_off_and_can_be_woken(
    hass, projector, asleep, caplog, restart
):
    if restart:
        await hass.config_entries.async_reload(asleep.entry_id)
        await settle(hass, 60)
    assert shown(hass, asleep, "media_player") == "off"
    assert shown(hass, asleep, "power_state") == "standby"
    assert projector.wake_on_lan.packets == []

    await act(hass, asleep, "media_player", "turn_on")

    await comes_on(hass, asleep, projector)
    assert logged(caplog) == []


async def test_the_packet_goes_to_everyone_and_to_the_projector(
    hass, emulate, projector, asleep
):
    neighbor = await emulate(
        Projector(host="127.0.0.2", mac="94:db:56:00:00:02", wakes_to="on")
    )

    await act(hass, asleep, "media_player", "turn_on")
    sent = len(projector.wake_on_lan.packets)
    await comes_on(hass, asleep, projector)

    assert len(projector.wake_on_lan.packets) == sent
    assert set(projector.wake_on_lan.packets) == {
        ("255.255.255.255", MAGIC_PACKET),
        ("127.0.0.9", MAGIC_PACKET),
    }
    assert set(neighbor.wake_on_lan.packets) == {("255.255.255.255", MAGIC_PACKET)}
    assert neighbor.power == "standby"


async def test_no_packet_goes_to_one_that_stays_on_the_network(hass, projector, entry):
    await act(hass, entry, "media_player", "turn_on")

    await comes_on(hass, entry, projector)
    assert projector.wake_on_lan.packets == []


@pytest.mark.parametrize("refuses", [False, True])
async def test_it_stays_on_while_its_status_lags(hass, projector, asleep, refuses):
    if refuses:
        projector.not_applicable.add(POWER)
    waking = start(hass, asleep, "media_player", "turn_on")

    seen = set()
    for _ in range(60):
        await asyncio.sleep(0.5)
        seen.add(shown(hass, asleep, "media_player"))

    await waking
    assert seen == {"on"}
    await comes_on(hass, asleep, projector)


async def test_one_that_wakes_to_standby_is_then_switched_on(hass, projector, asleep):
    projector.wakes_to = "standby"

    await act(hass, asleep, "media_player", "turn_on")

    assert projector.writes == [(POWER, 1)]
    await comes_on(hass, asleep, projector)


async def test_a_deaf_one_gives_the_setting_to_change(hass, projector, asleep):
    projector.wakes_to = "nothing"

    with pytest.raises(HomeAssistantError, match="Remote Start or Network Management"):
        await act(hass, asleep, "media_player", "turn_on")

    assert shown(hass, asleep, "media_player") == "off"
    projector.leaves_network_in_standby = False
    await settle(hass, 90)
    assert projector.power == "standby"


async def test_off_is_nothing_to_one_that_sleeps(hass, projector, asleep):
    await act(hass, asleep, "media_player", "turn_off")

    assert shown(hass, asleep, "media_player") == "off"
    assert projector.wake_on_lan.packets == []


@pytest.mark.parametrize("after", [0.5, 3.2, 6])
@pytest.mark.parametrize("wakes_to", ["on", "standby", "nothing"])
async def test_off_while_waking_leaves_it_off(hass, projector, asleep, wakes_to, after):
    projector.wakes_to = wakes_to
    waking = start(hass, asleep, "media_player", "turn_on")
    await asyncio.sleep(after)

    await act(hass, asleep, "media_player", "turn_off")
    await waking

    assert shown(hass, asleep, "media_player") == "off"
    await settle(hass, 120)
    assert projector.power == "standby" == shown(hass, asleep, "power_state")
    # Nothing is left over to undo the next use of its own remote.
    projector.set_power("on")
    await settle(hass, 90)
    assert projector.power == "on"


async def test_a_command_given_meanwhile_waits(hass, projector, asleep):
    waking = start(hass, asleep, "media_player", "turn_on")
    await asyncio.sleep(0.5)

    await act(hass, asleep, "contrast", "set_value", value=61)

    await waking
    assert projector.get(CONTRAST) == 61


async def test_a_command_given_meanwhile_fails_with_the_waking(hass, projector, asleep):
    projector.wakes_to = "nothing"
    waking = start(hass, asleep, "media_player", "turn_on")
    await asyncio.sleep(0.5)

    with pytest.raises(HomeAssistantError, match="did not wake"):
        await act(hass, asleep, "contrast", "set_value", value=61)

    with pytest.raises(HomeAssistantError, match="did not wake"):
        await waking


@pytest.mark.parametrize("key", ["power", "power_on"])
async def test_a_power_key_wakes_it(hass, projector, asleep, key):
    await act(hass, asleep, "remote", "send_command", command=key)

    await comes_on(hass, asleep, projector)


@pytest.mark.parametrize(
    ("key", "action", "data"),
    [
        ("media_player", "turn_on", {}),
        (
            "remote",
            "send_command",
            {"command": "power"},
        ),
    ],
)
async def test_one_that_has_only_just_left_is_woken(
    hass, projector, entry, key, action, data
):
    projector.leaves_network_in_standby = True

    await act(hass, entry, key, action, **data)

    await comes_on(hass, entry, projector)


async def test_one_without_a_power_item_is_woken_and_sent_the_key(hass, emulate):
    projector = await emulate(Projector("VPL-VW1000ES", wakes_to="standby"))
    entry = await add_by_address(hass, projector.host)
    projector.leaves_network_in_standby = True

    await act(hass, entry, "media_player", "turn_on")

    await comes_on(hass, entry, projector)
    assert set(projector.keys) == {0x172E}


@pytest.mark.parametrize("off_first", [False, True])
async def test_without_polling_one_that_its_remote_switched_off_is_woken(
    hass, projector, entry, off_first
):
    if off_first:
        # After a failed off, only one that has been seen to sleep stays available.
        projector.leaves_network_in_standby = True
        projector.set_power("standby")
    hass.config_entries.async_update_entry(entry, pref_disable_polling=True)
    await hass.config_entries.async_reload(entry.entry_id)
    await act(hass, entry, "media_player", "turn_on")
    await comes_on(hass, entry, projector)
    projector.leaves_network_in_standby = True
    projector.set_power("cooling")
    await settle(hass, 60)
    if off_first:
        with pytest.raises(HomeAssistantError, match="was on when it left"):
            await act(hass, entry, "media_player", "turn_off")
        await settle(hass, 30)
        assert shown(hass, entry, "media_player") == "unknown"

    await act(hass, entry, "media_player", "turn_on")

    await comes_on(hass, entry, projector)
