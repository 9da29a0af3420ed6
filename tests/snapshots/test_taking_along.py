"""On every family, a calibration survives as a file and a restore can be undone."""

import random

import pytest

from tests.emulator.crt import table as crt_table
from tests.emulator.table import SET_GET
from tests.support.monitors import NUMBERS, add_monitor
from tests.support.traffic import PICTURE_MODE
from tests.support.user import add_by_address, add_by_port, call

from .test_snapshots_families import FAMILIES, SERIAL, add  # noqa: F401

# Changing these would cut the connection, so no snapshot holds them.
GUARDED = {"standby_mode", "remote_start", "network_mgmt"}
CRT_CELLS = [
    (name, memory)
    for name in (
        *(*crt_table.PICTURE, *crt_table.SIZE, *crt_table.SHIFT, *crt_table.BLANKING),
        *("color_temperature", "dynamic_picture", "ntsc_setup", "component_format"),
    )
    for memory in crt_table.MEMORIES
]


async def scramble(hass, entry, display, wire, seed):
    """Give every setting of every mode some value."""
    chance = random.Random(seed)
    if wire == "monitor":
        # It tells almost nothing, so only values that were sent can be saved.
        model = entry.runtime_data.display.model
        rows = [model.settings[key] for key in NUMBERS if key in model.settings]
        values = {row.key: row.at_fraction(chance.random()) for row in rows}
        values["gamma"] = chance.choice(list(model.settings["gamma"].options))
        await call(hass, entry, "apply_settings", settings=values)
        return
    if wire == "crt":
        for name, memory in CRT_CELLS:
            value = chance.choice(crt_table.ALLOWED.get(name, crt_table.BYTE))
            display.set(name, value, memory)
        display.set("video_memory", seed)
        return
    if wire == "adcp":
        selector, settings = "picture_mode", display.table.settings
        allowed = {s.name: s.allowed for s in settings if s.name not in GUARDED}
    else:
        selector, items = PICTURE_MODE, display.table.items.values()
        allowed = {i.number: i.allowed for i in items if i.access == SET_GET}
    for mode in allowed.pop(selector, [None]):
        if mode is not None:
            display.set(selector, mode)
        for item, values in allowed.items():
            display.set(item, chance.choice(values))


def values_of(display, wire):
    if wire == "monitor":
        return dict(display.values)
    if wire == "crt":
        return {cell: display.get(*cell) for cell in (*CRT_CELLS, ("video_memory",))}
    return display.dump()


@pytest.mark.parametrize(("wire", "model"), FAMILIES)
async def test_a_file_outlives_a_wreck_and_the_entry(
    hass,
    pages,
    add,  # noqa: F811
    device,
    wire,
    model,
):
    display, entry = await add(wire, model)
    await scramble(hass, entry, display, wire, 1)
    calibrated = values_of(display, wire)
    await pages.open(entry, "snapshot_save")
    await pages.submit(name="ISF")
    file = await pages.download()
    await pages.choose("snapshot_delete", "snapshot_delete_confirmed")

    await scramble(hass, entry, display, wire, 2)
    on_a_port = "device" in entry.data
    await hass.config_entries.async_remove(entry.entry_id)
    if on_a_port:
        key = SERIAL[model] if wire == "serial" else "auto"
        entry = await add_by_port(hass, device, model=key)
    elif wire == "monitor":
        entry = await add_monitor(hass, display.host)
    else:
        entry = await add_by_address(hass, display.host)
    # The new entry knows nothing of what was sent to a monitor before.
    await scramble(hass, entry, display, wire, 2)
    wrecked = values_of(display, wire)
    assert wrecked != calibrated
    await pages.open(entry, "snapshot_upload")
    await pages.submit(file=await pages.send(file))
    await pages.choose("snapshot_restore")
    await pages.submit()

    assert pages.step == "snapshot_restored", pages.markdown
    assert values_of(display, wire) == calibrated

    await call(hass, entry, "apply_settings", settings={"contrast": 12})
    compared = await call(hass, entry, "compare_snapshot", name="ISF")
    assert [(row["setting"], row["present"]) for row in compared["differences"]] == [
        ("contrast", 12)
    ]

    await pages.choose("snapshots", "snapshot_undo", "snapshot_take_back")
    assert pages.step == "snapshot_restored", pages.markdown
    assert values_of(display, wire) == wrecked
