"""Broadcasts, user memories and raw commands on the PVM-2551MD."""

import asyncio

import pytest
import voluptuous as vol

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from tests.emulator.monitor import Monitor
from tests.support.monitors import add_monitor, call, on_network, on_serial
from tests.support.user import act, settle, shown


@pytest.fixture
async def wall(hass, emulate):
    """Two monitors in group 5 and one in group 6, and their entries."""
    monitors, entries = [], []
    for unit, group in enumerate((5, 5, 6), 1):
        host = f"127.0.0.{unit}"
        monitors.append(await emulate(Monitor(host=host, unit_id=unit, group_id=group)))
        entries.append(await add_monitor(hass, host, group_id=group))
    await settle(hass)
    return monitors, entries


@pytest.fixture(params=[6, 5], ids=["bits_7_6", "bits_6_5"])
async def wired(request, hass, emulate, device):
    """A monitor on a serial port, its entry, and a way to run its procedures."""
    monitor, entry = await on_serial(hass, emulate, device, control_shift=request.param)

    async def run(verb, **arguments):
        data = {"command": f"{verb}_user_memory", "arguments": arguments}
        return (await call(hass, entry, "run_command", **data))["results"]

    return monitor, entry, run


def datagrams(monitor):
    return [raw for raw in monitor.received if b"STATget" not in raw and raw[0] == 3]


@pytest.mark.parametrize(
    ("target", "ids", "reached"),
    [({"group": 5}, b"\x05\x00", 2), ({}, b"\xff\xff", 3)],
    ids=["group", "all"],
)
async def test_a_broadcast_reaches_its_monitors(hass, wall, target, ids, reached):
    monitors, entries = wall
    data = {"settings": {"contrast": 70, "tally": "on"}, "keys": ["menu", "down"]}

    await call(hass, entries[2], "broadcast", **data, **target)

    packet = b"\x03\x0bSONY" + ids + b"\x00\xb0\x00\x00\x13STATset CONTRAST 70"
    assert datagrams(monitors[0])[0] == packet
    for monitor, entry in zip(monitors[:reached], entries, strict=False):
        assert monitor.writes == [("CONTRAST", 70), ("TALLYGREEN", "ON")]
        assert monitor.keys == ["MENU", "MENUDOWN"]
        assert shown(hass, entry, "contrast") == "70"
    for monitor, entry in zip(monitors[reached:], entries[reached:], strict=True):
        assert monitor.writes == monitor.keys == []
        assert shown(hass, entry, "contrast") == "unknown"


async def test_a_broadcast_knob_makes_its_value_unknown(hass, wall):
    monitors, entries = wall
    await call(hass, entries[0], "broadcast", settings={"contrast": 70})

    await call(hass, entries[2], "broadcast", keys=["contrast_up"], group=5)

    assert [monitor.get("CONTRAST") for monitor in monitors] == [71, 71, 70]
    showing = [shown(hass, entry, "contrast") for entry in entries]
    assert showing == ["unknown", "unknown", "70"]


async def test_broadcasts_at_the_same_time_keep_their_distance(hass, wall):
    monitors, entries = wall

    await asyncio.gather(
        *(call(hass, entry, "broadcast", keys=["menu", "up"]) for entry in entries[:2])
    )

    assert monitors[2].violations == []
    assert monitors[2].keys == ["MENU", "MENUUP"] * 2


async def test_a_bad_broadcast_sends_nothing(hass, emulate):
    monitor, entry = await on_network(hass, emulate)

    for bad in (
        {"settings": {"contrast": 70, "aperture": 7}},
        {"settings": {"contrast": 70, "power": "off"}},
        {"settings": {"reset_geometry": True}},
        {"settings": {"contrast": 70}, "keys": ["menu", "left"]},
        {"keys": ["menu"], "group": 0},
        {"keys": ["menu"], "group": 100},
    ):
        with pytest.raises((ServiceValidationError, vol.Invalid)):
            await call(hass, entry, "broadcast", **bad)

    await settle(hass)
    assert datagrams(monitor) == []
    assert shown(hass, entry, "contrast") == "unknown"


async def test_a_projector_takes_no_broadcast(hass, entry):
    with pytest.raises(ServiceValidationError) as raised:
        await call(hass, entry, "broadcast", keys=["menu"])

    assert raised.value.translation_key == "no_broadcast"


async def test_a_load_is_never_a_save(wired):
    monitor, _, run = wired

    for number in range(21):
        await run("load", memory=number)

    writes = [write for write in monitor.writes if write[0] != "REMOTE"]
    assert writes == [("MEMORYLOAD", number) for number in range(21)]


@pytest.mark.parametrize("verb", ["load", "save", "write"])
async def test_a_monitor_that_answers_both_layouts_is_left_alone(wired, verb):
    monitor, _, run = wired
    monitor.memories.ignores_control = True

    with pytest.raises(HomeAssistantError) as raised:
        await run(verb, memory=3)

    assert raised.value.translation_key == "memory_layout"
    assert monitor.writes == []


async def test_a_saved_memory_loads_and_assumed_values_go(hass, wired):
    monitor, entry, run = wired
    await act(hass, entry, "contrast", "set_value", value=33)
    await run("save", memory=20)
    await act(hass, entry, "contrast", "set_value", value=44)

    await run("load", memory=20)

    assert monitor.get("CONTRAST") == 33
    assert shown(hass, entry, "contrast") == "unknown"


async def test_a_memory_is_renamed_written_and_read(wired):
    monitor, _, run = wired
    unknown_bytes = monitor.memories.records[2][19:]
    changes = {
        "contrast": 11,
        "aperture": 2,
        "aperture_15k": 3,
        "brightness": 14,
        "phase": 15,
        "chroma": 16,
        "aspect_y_c": "16_9",
        "aspect_option_b_2": "16_9",
        "user_gain_red": 258,
        "user_bias_blue": -3,
    }

    await run("rename", memory=2, name="Room 3/a")
    await run("write", memory=2, **changes)

    known_bytes = bytes.fromhex("0b 02 03 0e 0f 10 82 0201 e001 e001 0006 0006 fd07")
    assert monitor.memories.records[2] == known_bytes + unknown_bytes
    assert (await run("read", memory=2)).items() >= {
        **changes,
        "name": "ROOM 3/A",
    }.items()
    await run("write", memory=2, name="X")
    assert monitor.memories.names[2] == "X"
    assert monitor.get("CONTRAST") == 80


async def test_bad_memory_arguments_send_nothing(wired):
    monitor, _, run = wired

    for verb, arguments in (
        ("save", {"memory": 0}),
        ("load", {"memory": 21}),
        ("load", {}),
        ("rename", {"memory": 1, "name": ""}),
        ("rename", {"memory": 1, "name": "A" * 19}),
        ("rename", {"memory": 1, "name": "A+B"}),
        ("write", {"memory": 1, "user_gain_red": 255}),
    ):
        with pytest.raises(ServiceValidationError):
            await run(verb, **arguments)

    assert [each for each in monitor.requests if each.item.startswith("MEMORY")] == []


async def test_nothing_is_loaded_while_the_layout_is_unsettled(hass, emulate, device):
    # A layout that is neither of the two.
    monitor, entry = await on_serial(hass, emulate, device, control_shift=3)
    load = {"command": "load_user_memory", "arguments": {"memory": 1}}

    with pytest.raises(HomeAssistantError):
        await call(hass, entry, "run_command", **load)

    assert set(monitor.writes) <= {("REMOTE", "ON")}


async def test_raw_text_on_the_network(hass, emulate):
    monitor, entry = await on_network(hass, emulate, tells_identity=True)

    for command, reply in (
        ("STATget MODEL", "OK STATret MODEL PVM-2551MD"),
        ("STATset GAMMA5", "OK"),
    ):
        assert await call(hass, entry, "send_raw", command=command) == {"reply": reply}
    for bad in ("", "é", "A" * 500):
        with pytest.raises(ServiceValidationError):
            await call(hass, entry, "send_raw", command=bad)

    assert monitor.writes == [("GAMMA", "GAMMA5")]


async def test_raw_bytes_on_a_serial_port(hass, emulate, device):
    monitor, entry = await on_serial(hass, emulate, device)

    # The manual's examples of order: phase before contrast, shift before size, and
    # red gain before blue bias.
    for command, reply in (
        ("23 12 28 50", "04"),
        ("24 0A FE 05", "04"),
        ("40 41 00 01 FF 07", "04"),
        ("6E", "7E 06"),
        ("65 00", "05 01"),
    ):
        assert await call(hass, entry, "send_raw", command=command) == {"reply": reply}
    for bad in ("", "2", "STATget MODEL"):
        with pytest.raises(ServiceValidationError):
            await call(hass, entry, "send_raw", command=bad)

    assert monitor.writes == [
        *(("PHASE", 40), ("CONTRAST", 80)),
        *(("SHIFTH", -2), ("SIZEH", 5)),
        *(("RGAIN", 256), ("BBIAS", -1)),
    ]
