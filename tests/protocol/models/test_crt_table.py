"""Everything in the CRT projectors' manual, used through Home Assistant."""

import pytest

from homeassistant.helpers import device_registry as dr, entity_registry as er
from tests.emulator.crt import MODELS, CrtProjector, table
from tests.emulator.crt.keys import KEYS
from tests.support import crt_names as names
from tests.support.clock import until
from tests.support.crt import run
from tests.support.user import (
    act,
    add_by_port,
    attributes,
    enable_all,
    entity_id,
    shown,
)

PATIENCE = 450
NEVER_SENT = {
    0x1103: "Only diagnostics ask; the sensors ask each processor.",
    0x110A: "The fallback for a projector that lacks 11 0B.",
    0x3257: "The manual's codes for its three parts are lost; 32 56 does the same.",
    **dict.fromkeys(
        (0x1340, 0x1343, 0x1349, 0x1370, 0x1374, 0x1378, 0x137C),
        "Each of its parts has a select of its own.",
    ),
}


async def choose(hass, entry, key, value):
    action, data = {
        "number": ("set_value", {"value": value}),
        "select": ("select_option", {"option": value}),
        "switch": (f"turn_{value}", {}),
    }[entity_id(hass, entry, key).partition(".")[0]]
    await act(hass, entry, key, action, **data)


def turns(rows):
    """Yield one value for each row, staggered, until each has had all of its own."""
    for turn in range(max(map(len, rows.values()))):
        yield {
            key: list(codes)[(turn + at) % len(codes)]
            for at, (key, codes) in enumerate(rows.items())
        }


async def write_settings(hass, entry, crt, rows, *memory):
    for key, (cell, codes) in rows.items():
        assert set(attributes(hass, entry, key).get("options", codes)) == set(codes)
        if len(allowed := table.ALLOWED.get(cell, table.BYTE)) < len(table.BYTE):
            assert set(codes.values()) == set(allowed), key
        for value, code in codes.items():
            before = len(crt.writes)
            await choose(hass, entry, key, value)
            assert (crt.get(cell, *memory), len(crt.writes)) == (code, before + 1), key


async def read_settings(hass, entry, crt, rows, *memory):
    ids = {key: entity_id(hass, entry, key) for key in rows}
    for values in turns({key: codes for key, (_, codes) in rows.items()}):
        for key, value in values.items():
            cell, codes = rows[key]
            crt.set(cell, codes[value], *memory)
        await until(
            lambda values=values: all(
                hass.states.get(ids[key]).state == values[key] for key in values
            ),
            PATIENCE,
        )


async def select_sources(hass, entry, crt):
    sources = attributes(hass, entry, "media_player")["source_list"]
    assert sources == ["Video", "Input A", "Input B", "Switcher"]
    for code, source in enumerate(sources):
        await act(hass, entry, "media_player", "select_source", source=source)
        assert crt.writes[-1] == (0x1371, f"{code:02x}")


async def run_commands(hass, entry, crt):
    for name, (number, selectors, fields) in names.WRITES.items():
        rows = selectors | fields
        for typed in turns(rows):
            data = [rows[key][value] for key, value in typed.items()]
            in_cmd2 = data.pop(0) if table.COMMANDS[number].implied else 0
            await run(hass, entry, f"write_{name}", **typed)
            assert crt.writes[-1] == (number | in_cmd2, bytes(data).hex(" ")), name
            if name not in names.WRITE_ONLY:
                which = {key: typed.pop(key) for key in selectors}
                results = await run(hass, entry, f"read_{name}", **which)
                assert results == typed | names.READ_ONLY.get(name, {})


async def press_keys(hass, entry, crt):
    ours = {number: names.KEY_SPELLINGS.get(key, key) for number, key in KEYS.items()}
    assert set(attributes(hass, entry, "remote")["keys"]) == set(ours.values())
    for number, key in ours.items():
        before = len(crt.keys)
        await act(hass, entry, "remote", "send_command", command=key)
        assert crt.keys[before:] == [number], key
        if crt.power != "on":
            await until(lambda: shown(hass, entry, "power_state") == "standby", 60)
            await act(hass, entry, "media_player", "turn_on")
            await until(lambda: shown(hass, entry, "power_state") == "on", 60)


@pytest.fixture(params=MODELS)
async def crt(request, emulate, device):
    return await emulate(CrtProjector(request.param, device=device, power="on"))


@pytest.fixture
async def entry(hass, crt, device):
    added = await add_by_port(hass, device)
    await enable_all(hass, added)
    return added


async def test_every_command_is_within_reach(hass, crt, entry):
    registered = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    assert {
        each.translation_key
        for each in registered
        if each.domain in {"number", "select", "switch"}
    } == {"input", *names.SETTINGS, *names.OF_A_MEMORY}

    await write_settings(hass, entry, crt, names.SETTINGS)
    await write_settings(hass, entry, crt, names.OF_A_MEMORY, crt.get("video_memory"))
    await select_sources(hass, entry, crt)
    await run_commands(hass, entry, crt)
    await press_keys(hass, entry, crt)

    sent = {request.item for request in crt.requests}
    assert {*table.COMMANDS, *table.REPORTS, *KEYS} - sent == set(NEVER_SENT)


@pytest.mark.parametrize("crt", MODELS[:1], indirect=True)
async def test_every_value_shows(hass, crt, entry):
    await read_settings(hass, entry, crt, names.SETTINGS)
    await read_settings(hass, entry, crt, names.OF_A_MEMORY, crt.get("video_memory"))
    # Nothing else is read while the signal is unstable.
    sensors = dict(names.SENSORS)
    stability = {"signal_stability": sensors.pop("signal_stability")}
    await read_settings(hass, entry, crt, sensors)
    await read_settings(hass, entry, crt, stability)

    readings = {
        "registration_version": "1.20",
        "osd_version": "1.30",
        "communication_version": "1.40",
        "device_index": "1",
        "horizontal_frequency": "31.5",
        "vertical_frequency": "59.9",
        "operation_hours": "4321",
        "red_tube_hours": "1200",
        "green_tube_hours": "1300",
        "blue_tube_hours": "1400",
    }
    assert {key: shown(hass, entry, key) for key in readings} == readings
    (unit,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    assert unit.sw_version == "1.10"
    assert crt.writes == crt.keys == []
