"""Pressing and holding keys."""

import asyncio

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er
from tests.emulator import CrtProjector
from tests.support.adcp import added
from tests.support.clock import until
from tests.support.monitors import on_network
from tests.support.traffic import CONTRAST
from tests.support.user import act, add_by_port, call, entity_id, settle, shown

MENU, UP, ENTER, STATUS_ON, SHIFT_UP = 0x1729, 0x1735, 0x175A, 0x1725, 0x1772
POWER_TOGGLE = 0x1715


async def press(hass, entry, key, **data):
    await call(hass, entry, "press_key", key=key, **data)


def key_requests(display):
    return [request for request in display.requests if request.kind == "key"]


@pytest.mark.parametrize(
    ("key", "code"),
    [
        ("up", UP),
        ("arrow_up", UP),
        ("OK", ENTER),
        ("center", ENTER),
        ("select", ENTER),
        ("back", MENU),
        ("home", MENU),
        ("info", STATUS_ON),
        ("Shift lens up", SHIFT_UP),
    ],
)
async def test_a_key_by_any_of_its_names(hass, projector, entry, key, code):
    await press(hass, entry, key, repeats=2)

    assert projector.keys == [code, code]


async def test_back_is_the_return_key_where_there_is_one(hass, emulate):
    projector, entry = await added(hass, emulate, "VPL-FHZ60")

    await act(hass, entry, "remote", "send_command", command="back")

    assert projector.keys == ["return"]


async def test_a_monitor_has_nothing_like_info(hass, emulate):
    _, entry = await on_network(hass, emulate)

    with pytest.raises(ServiceValidationError, match="has no key 'info'"):
        await press(hass, entry, "info")


async def test_a_held_key_repeats_and_lets_others_through(hass, projector, entry):
    holding = asyncio.create_task(
        act(hass, entry, "remote", "send_command", command="up", hold_secs=3)
    )
    await until(lambda: projector.keys)

    await act(hass, entry, "contrast", "set_value", value=12)

    assert projector.writes == [(CONTRAST, 12)]
    assert not holding.done()
    await holding
    first, *others, last = key_requests(projector)
    assert len(others) > 10
    assert 2.5 < last.time - first.time < 3.5


async def test_a_hold_ends_when_the_projector_is_switched_off(hass, projector, entry):
    holding = asyncio.create_task(press(hass, entry, "up", hold_secs=30))
    await until(lambda: projector.keys)

    await act(hass, entry, "remote", "turn_off")

    await until(holding.done, within=2)
    await holding


async def test_a_power_key_is_not_held(hass, projector, entry):
    await press(hass, entry, "power", hold_secs=5)
    await settle(hass, 200)

    assert projector.keys == [POWER_TOGGLE]


@pytest.mark.parametrize(
    "data",
    [
        {"hold_secs": 31},
        {"hold_secs": -1},
        {"hold_secs": "nan"},
        {"hold_secs": 11, "repeats": 3},
    ],
)
async def test_a_hold_is_bounded(hass, projector, entry, data):
    with pytest.raises(ServiceValidationError, match=r"^Hold .* Allowed: 0 … "):
        await press(hass, entry, "up", **data)

    assert projector.keys == []


async def test_a_crt_repeats_a_held_key_itself(hass, emulate, device):
    crt = await emulate(CrtProjector(device=device, power="on"))
    entry = await add_by_port(hass, device)

    await press(hass, entry, "up", hold_secs=0.45)
    await press(hass, entry, "enter")

    sent = [(each.item, each.value) for each in key_requests(crt)]
    assert sent == [(0x1635, "01 0a"), (0x165A, "00 00")]


async def test_a_cancelled_hold_leaves_no_key_down_on_a_crt(hass, emulate, device):
    crt = await emulate(CrtProjector(device=device, power="on"))
    entry = await add_by_port(hass, device)
    holding = asyncio.create_task(press(hass, entry, "up", hold_secs=20))
    await until(lambda: crt.keys)

    holding.cancel()
    await press(hass, entry, "enter")
    await settle(hass, 20)

    held, pressed = key_requests(crt)
    assert (held.value, pressed.value) == ("01 16", "00 00")
    assert pressed.time - held.time < 2


async def test_a_monitors_remote_is_hidden_and_already_on(hass, emulate):
    monitor, entry = await on_network(hass, emulate)

    await act(hass, entry, "remote", "turn_on")
    await act(hass, entry, "remote", "send_command", command="ok")

    assert er.async_get(hass).async_get(entity_id(hass, entry, "remote")).hidden
    assert shown(hass, entry, "remote") == "on"
    assert len(monitor.keys) == 1
