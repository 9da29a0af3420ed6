"""A CRT projector is asked little, and its refusals tell of its condition."""

import logging

import pytest

from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from tests.emulator.crt import CrtProjector, Nak, table
from tests.support.automations import player, record
from tests.support.clock import until
from tests.support.issues import issue_keys
from tests.support.user import act, add_by_port, attributes, entity_id, settle, shown

POWER, ERRORS, PROTECTION, STABILITY = 0x110B, 0x1108, 0x1117, 0x111D
PICTURE, WRITE_PICTURE = 0x3052, 0x3253


@pytest.fixture
async def crt(emulate, device):
    return await emulate(CrtProjector(device=device, power="on"))


@pytest.fixture
async def entry(hass, crt, device):
    added = await add_by_port(hass, device)
    await settle(hass, 20)
    return added


async def asked_in(hass, crt, seconds):
    crt.clear_logs()
    await settle(hass, seconds)
    return [request.item for request in crt.requests]


@pytest.mark.parametrize(("power", "a_minute"), [("on", 40), ("standby", 17)])
async def test_requests_a_minute(hass, crt, entry, power, a_minute):
    crt.set_power(power)
    await settle(hass, 30)

    asked = await asked_in(hass, crt, 600)

    assert len(asked) <= a_minute * 10
    assert asked.count(POWER) == pytest.approx(120, abs=1)
    assert crt.writes == []


@pytest.mark.parametrize("cell", ["input", "video_memory", "load_from"])
async def test_a_new_input_memory_or_signal_has_the_settings_read(
    hass, crt, entry, cell
):
    for memory in (0, 1):
        crt.set("contrast", 77, memory)

    crt.set(cell, 1)

    await until(lambda: shown(hass, entry, "contrast") == "77", 20)


async def test_settings_are_read_on_request(hass, crt, entry):
    await async_setup_component(hass, "homeassistant", {})
    crt.set("contrast", 77, 0)

    target = {"entity_id": entity_id(hass, entry, "contrast")}
    await hass.services.async_call(
        "homeassistant", "update_entity", target, blocking=True
    )

    await until(lambda: shown(hass, entry, "contrast") == "77", 5)


async def test_settings_are_read_after_the_last_key_only(hass, crt, entry):
    crt.set("contrast", 77, 0)
    crt.clear_logs()

    for _ in range(3):
        await act(hass, entry, "remote", "send_command", command="down")
        await settle(hass, 2)

    # Fewer than one round of the sliders, as a regular read may fall among the keys.
    assert [request.item for request in crt.requests].count(PICTURE) < 5
    await until(lambda: shown(hass, entry, "contrast") == "77", 8)


@pytest.mark.parametrize("told_by", ["its sense", "a refusal"])
async def test_settings_are_left_alone_while_the_signal_is_unstable(
    hass, crt, entry, told_by
):
    if told_by == "its sense":
        crt.set("signal_stable", 0)
    else:
        crt.refusals = dict.fromkeys(set(table.COMMANDS) - {POWER}, Nak.NOT_STABILIZED)
    await settle(hass, 20)

    asked = await asked_in(hass, crt, 400)

    assert set(asked) == {POWER, STABILITY, ERRORS, PROTECTION}
    assert shown(hass, entry, "media_player") == "on"
    crt.set("contrast", 77, 0)
    crt.set("signal_stable", 1)
    crt.refusals = {}
    await until(lambda: shown(hass, entry, "contrast") == "77", 20)


@pytest.mark.parametrize(
    "refused", [table.COMMANDS, [POWER], [PROTECTION]], ids=["all", "power", "own"]
)
async def test_protection_is_a_fault_and_no_outage(hass, crt, entry, caplog, refused):
    caplog.set_level(logging.INFO)
    fired = await record(hass, player(hass, entry))

    crt.refusals = dict.fromkeys(refused, Nak.PROTECTION_ON)

    await until(lambda: shown(hass, entry, "problem") == "on", 40)
    await settle(hass, 400)
    assert attributes(hass, entry, "problem")["faults"] == ["protection"]
    assert (fired(), fired("faults")) == (["fault"], [["protection"]])
    assert issue_keys(hass) == ["fault"]
    assert shown(hass, entry, "media_player") == "on"
    assert shown(hass, entry, "connectivity") == "on"
    assert "is unavailable" not in caplog.text

    crt.refusals = {}

    await until(lambda: shown(hass, entry, "problem") == "off", 100)
    await until(lambda: shown(hass, entry, "contrast") == "50", 10)
    assert issue_keys(hass) == []


async def test_a_command_that_protection_refuses_shows_the_fault(hass, crt, entry):
    crt.refusals[WRITE_PICTURE] = Nak.PROTECTION_ON

    with pytest.raises(HomeAssistantError, match="protection"):
        await act(hass, entry, "contrast", "set_value", value=9)

    await until(lambda: shown(hass, entry, "problem") == "on", 35)


async def test_protection_shows_when_the_entry_loads(hass, crt, entry):
    crt.refusals = dict.fromkeys([*table.COMMANDS, *table.REPORTS], Nak.PROTECTION_ON)

    await hass.config_entries.async_reload(entry.entry_id)

    await until(lambda: shown(hass, entry, "problem") == "on")


@pytest.mark.parametrize("rate", [38400, 19200, 9600, 4800])
@pytest.mark.parametrize("lost", [0, 1])
async def test_detection_waits_and_asks_twice(hass, emulate, device, rate, lost):
    crt = await emulate(CrtProjector(device=device, baud_rate=rate))
    crt.reply_time = lambda kind, on_the_wire=0: 0.8 + on_the_wire
    replies = iter([b""] * lost)
    crt.garble = lambda reply: next(replies, reply)

    entry = await add_by_port(hass, device)

    assert (entry.data["model"], entry.data["baud_rate"]) == ("vph_g70", rate)
