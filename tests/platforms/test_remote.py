"""Keys and power through the remote."""

import asyncio
from itertools import pairwise

import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.emulator import Projector
from tests.support.clock import until
from tests.support.traffic import CONTRAST, POWER
from tests.support.user import act, add_by_address, attributes, shown

MENU, UP, DOWN, ENTER = 0x1729, 0x1735, 0x1736, 0x175A
POWER_TOGGLE, POWER_ON, POWER_OFF = 0x1715, 0x172E, 0x172F


async def press(hass, entry, *keys, **options):
    await act(hass, entry, "remote", "send_command", command=list(keys), **options)


async def test_names_are_taken_in_any_letter_case(hass, projector, entry):
    await press(hass, entry, "menu", "DOWN", "Enter", "Lens Shift Up")

    assert projector.keys == [MENU, DOWN, ENTER, 0x1772]


async def test_every_key_of_the_manual_has_a_name(hass, projector, entry):
    names = set(attributes(hass, entry, "remote")["keys"])

    await press(hass, entry, *names - {"power", "power_on", "power_off"}, delay_secs=0)

    others = projector.table.keys.keys() - {POWER_TOGGLE, POWER_ON, POWER_OFF}
    assert sorted(projector.keys) == sorted(others)


async def test_repeats_and_delay(hass, projector, entry):
    await press(hass, entry, "up", "down", num_repeats=2, delay_secs=1.5)

    assert projector.keys == [UP, DOWN, UP, DOWN]
    times = [request.time for request in projector.requests if request.kind == "key"]
    assert all(1.5 <= later - earlier < 1.7 for earlier, later in pairwise(times))


async def test_an_unknown_name_is_refused_before_any_key(hass, projector, entry):
    with pytest.raises(ServiceValidationError, match=r"'mneu'\. Nearest: Menu"):
        await press(hass, entry, "up", "mneu")

    assert projector.keys == []


@pytest.mark.parametrize(
    "options", [{"num_repeats": 10_000}, {"delay_secs": -1}, {"delay_secs": 3600}]
)
async def test_absurd_repeats_and_delays_are_refused(hass, projector, entry, options):
    with pytest.raises(ServiceValidationError, match="Allowed: 0 … "):
        await press(hass, entry, "up", **options)

    assert projector.keys == []


async def test_what_a_key_changes_shows_at_once(hass, projector, entry):
    await press(hass, entry, "picture_mode_game")

    await asyncio.sleep(1)
    assert shown(hass, entry, "picture_mode") == "game"
    assert shown(hass, entry, "contrast") == str(projector.get(CONTRAST))


async def test_the_remote_switches_power(hass, projector, entry):
    await act(hass, entry, "remote", "turn_off")
    assert shown(hass, entry, "remote") == "off"
    await until(lambda: shown(hass, entry, "power_state") == "standby", within=125)

    await act(hass, entry, "remote", "turn_on")

    assert shown(hass, entry, "remote") == "on"
    assert projector.writes == [(POWER, 0), (POWER, 1)]


@pytest.mark.parametrize(
    ("key", "code"), [("power", POWER_TOGGLE), ("power_off", POWER_OFF)]
)
async def test_a_power_key_switches_off(hass, projector, entry, key, code):
    await press(hass, entry, key)

    assert projector.keys == [code]
    assert shown(hass, entry, "media_player") == "off"


@pytest.mark.parametrize("deep_standby", [False, True])
@pytest.mark.parametrize("key", ["power", "power_on"])
async def test_a_power_key_switches_on(hass, emulate, key, deep_standby):
    projector = await emulate(Projector(deep_standby=deep_standby))
    entry = await add_by_address(hass, projector.host)
    await until(lambda: shown(hass, entry, "remote") == "off")

    await press(hass, entry, key)

    assert projector.power == "starting"
    assert shown(hass, entry, "media_player") == "on"


@pytest.mark.parametrize("key", ["power", "power_on"])
async def test_a_power_key_waits_for_cooling(hass, projector, entry, key):
    await act(hass, entry, "remote", "turn_off")

    await press(hass, entry, key)

    assert shown(hass, entry, "remote") == "on"
    await until(lambda: projector.power == "starting", within=125)


async def test_other_keys_need_a_projector_that_is_on(hass, projector, entry):
    await act(hass, entry, "remote", "turn_off")

    with pytest.raises(ServiceValidationError, match="is off"):
        await press(hass, entry, "menu")

    assert projector.keys == []
