"""The settings and snapshot actions on every family."""

import random

import pytest

from tests.emulator import CrtProjector, Projector
from tests.emulator.crt import table as crt_table
from tests.emulator.table import SET_GET
from tests.support.adcp import FHZ, VW, XW, added
from tests.support.monitors import on_network, on_serial
from tests.support.traffic import CONTRAST, PICTURE_MODE
from tests.support.user import add_by_address, add_by_port, call

SERIAL = {"VPL-VW520": "vpl_vw520", "VPL-PX11": "vpl_px11"}
FAMILIES = [
    ("sdcp", "VPL-VW520"),
    ("sdcp", "VPL-VW1000ES"),
    ("sdcp", "Q004-R1"),
    *(("serial", model) for model in SERIAL),
    ("adcp", XW),
    ("adcp", FHZ),
    ("crt", "VPH-G70"),
    ("monitor", "network"),
    ("monitor", "serial"),
]


@pytest.fixture
def add(hass, emulate, device):

    async def add_display(wire, model):
        if wire == "adcp":
            return await added(hass, emulate, model)
        if (wire, model) == ("monitor", "network"):
            return await on_network(hass, emulate)
        if wire == "monitor":
            return await on_serial(hass, emulate, device)
        if wire == "crt":
            crt = await emulate(CrtProjector(model, device=device, power="on"))
            return crt, await add_by_port(hass, device)
        projector = await emulate(Projector(model, device=device, power="on"))
        if wire == "serial":
            return projector, await add_by_port(hass, device, model=SERIAL[model])
        return projector, await add_by_address(hass, projector.host)

    return add_display


async def save_all(hass, entry):
    return await call(hass, entry, "save_snapshot", name="ISF", all_picture_modes=True)


@pytest.mark.parametrize(("wire", "model"), FAMILIES)
async def test_each_action(hass, add, wire, model):
    display, entry = await add(wire, model)
    await call(hass, entry, "apply_settings", settings={"contrast": 11}, turn_on=True)
    read = await call(hass, entry, "get_settings")
    assert read["settings"]["contrast"] == 11

    display.clear_logs()
    await call(hass, entry, "apply_settings", **read)
    # An assumed value may be wrong, so it is sent again.
    assert display.writes == ([("CONTRAST", 11)] if wire == "monitor" else [])

    await call(hass, entry, "save_snapshot", name="ISF")
    await call(hass, entry, "apply_settings", settings={"contrast": 12})
    assert (await call(hass, entry, "compare_snapshot", name="ISF"))["differences"] == [
        {"mode": None, "setting": "contrast", "saved": 11, "present": 12}
    ]
    await call(hass, entry, "restore_snapshot", name="ISF")
    assert await call(hass, entry, "get_settings") == read
    await call(hass, entry, "delete_snapshot", name="ISF")
    assert await call(hass, entry, "list_snapshots") == {"snapshots": []}


@pytest.mark.parametrize(
    ("wire", "model"), [("sdcp", "Q004-R1"), ("serial", "VPL-PX11"), ("adcp", XW)]
)
async def test_every_value_survives_a_reset(hass, add, wire, model):
    projector, entry = await add(wire, model)
    if wire == "adcp":
        selector = "picture_mode"
        guarded = {"standby_mode", "remote_start", "network_mgmt"}
        settings = projector.table.settings
        allowed = {s.name: s.allowed for s in settings if s.name not in guarded}
    else:
        selector, items = PICTURE_MODE, projector.table.items.values()
        allowed = {i.number: i.allowed for i in items if i.access == SET_GET}
    chance = random.Random(1)
    for mode in allowed.pop(selector, [None]):
        if mode is not None:
            projector.set(selector, mode)
        for item, values in allowed.items():
            projector.set(item, chance.choice(values))
    calibrated = projector.dump()
    await save_all(hass, entry)
    assert projector.dump() == calibrated

    projector.factory_reset()
    await call(hass, entry, "restore_snapshot", name="ISF")

    assert projector.dump() == calibrated
    assert {item for item, _ in projector.writes} <= {selector, *allowed}
    assert projector.keys == []


async def test_every_video_memory_survives_a_reset(hass, add):
    crt, entry = await add("crt", "VPH-G70")
    names = (*crt_table.PICTURE, *crt_table.SIZE, *crt_table.SHIFT, *crt_table.BLANKING)
    names += ("color_temperature", "dynamic_picture", "ntsc_setup", "component_format")
    cells = [(name, memory) for name in names for memory in crt_table.MEMORIES]
    factory = {cell: crt.get(*cell) for cell in cells}
    chance = random.Random(1)
    calibrated = {
        cell: chance.choice(crt_table.ALLOWED.get(cell[0], crt_table.BYTE))
        for cell in cells
    }

    def load(values, *, in_use, service_mode):
        for (name, memory), value in values.items():
            crt.set(name, value, memory)
        crt.set("video_memory", in_use)
        crt.set("set_mode", service_mode)

    load(calibrated, in_use=3, service_mode=1)
    await save_all(hass, entry)
    load(factory, in_use=0, service_mode=0)
    await call(hass, entry, "restore_snapshot", name="ISF")

    assert {cell: crt.get(*cell) for cell in cells} == calibrated
    assert (crt.get("video_memory"), crt.get("set_mode"), crt.keys) == (3, 0, [])


async def test_taken_over_sdcp_and_restored_over_adcp(hass, emulate, add):
    first, entry = await add("sdcp", "VPL-VW520")
    first.set(PICTURE_MODE, 5)
    first.set(CONTRAST, 7)
    first.set(PICTURE_MODE, 0)
    # Over ADCP, the edges of blanking can be set only while it is on.
    await call(hass, entry, "apply_settings", settings={"blanking": "on"})
    await save_all(hass, entry)
    await hass.config_entries.async_remove(entry.entry_id)
    await first.stop()
    second, entry = await added(hass, emulate, VW)
    # A 4K signal rules out film mode and 3D.
    second.set("signal", "1080/60p")

    result = await call(hass, entry, "restore_snapshot", name="ISF", partial=True)

    assert second.get("contrast", "game") == 7
    assert second.get("picture_mode") == "cinema_film1"
    calibration = (
        "user_gain",
        "user_bias",
        "color_correction",
        "gamma",
        "picture_mode",
    )
    assert [key for key in result["skipped"] if key.startswith(calibration)] == []
