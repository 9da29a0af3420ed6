"""Backing a calibration up, and bringing it back."""

import asyncio
from copy import deepcopy
import random
from unittest.mock import patch

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers.storage import Store
from homeassistant.util.file import WriteError
from tests.emulator import Projector
from tests.emulator.table import SET_GET
from tests.support.clock import until
from tests.support.traffic import CONTRAST, INPUT, PICTURE_MODE
from tests.support.user import add_by_address, call

REFERENCE, GAME = 2, 5
# Never edit this: it is what version 1 stores.
VERSION_1 = {
    "version": 1,
    "minor_version": 1,
    "key": "sony_display.snapshots",
    "data": {
        "snapshots": {
            "ISF": {
                "created": "2026-12-20T09:00:00+00:00",
                "display": "Cinema",
                "model": "VPL-VW520",
                "settings": {"input": "HDMI 1", "picture_mode": "tv", "contrast": 7},
                "modes": {"game": {"contrast": 8, "xv_color": True}},
            }
        }
    },
}


RECORD = VERSION_1["data"]["snapshots"]["ISF"]


def calibrate(projector):
    """Give every setting of every mode some value, and leave it in Reference."""
    chance = random.Random(1)
    items = [item for item in projector.table.items.values() if item.access == SET_GET]
    for mode in projector.table.items[PICTURE_MODE].allowed:
        projector.set(PICTURE_MODE, mode)
        for item in items:
            if item.number != PICTURE_MODE:
                projector.set(item.number, chance.choice(item.allowed))
    projector.set(PICTURE_MODE, REFERENCE)


async def save_all(hass, entry):
    return await call(hass, entry, "save_snapshot", name="ISF", all_picture_modes=True)


async def test_every_value_of_every_mode_survives_a_reset(hass, projector, entry):
    calibrate(projector)
    calibrated = projector.dump()
    await save_all(hass, entry)
    assert projector.dump() == calibrated
    assert {item for item, _ in projector.writes} == {PICTURE_MODE}

    projector.factory_reset()
    assert projector.dump() != calibrated
    await hass.config_entries.async_remove(entry.entry_id)
    entry = await add_by_address(hass, projector.host)
    await call(hass, entry, "restore_snapshot", name="isf")

    assert projector.dump() == calibrated
    assert all(projector.table.items[item].readable for item, _ in projector.writes)
    assert await call(hass, entry, "compare_snapshot", name="ISF") == {
        "differences": []
    }


async def test_compare_finds_a_change_in_another_mode(hass, projector, entry):
    await save_all(hass, entry)
    projector.set(PICTURE_MODE, GAME)
    saved = projector.get(CONTRAST)
    projector.set(CONTRAST, 3)
    projector.set(PICTURE_MODE, 0)

    result = await call(hass, entry, "compare_snapshot", name="ISF")

    assert result["differences"] == [
        {"mode": "game", "setting": "contrast", "saved": saved, "present": 3}
    ]
    assert projector.get(PICTURE_MODE) == 0


async def test_a_stopped_save_puts_the_mode_back(hass, projector, entry):
    saving = asyncio.create_task(save_all(hass, entry))
    await until(lambda: projector.get(PICTURE_MODE) == GAME, within=60)

    saving.cancel()

    await asyncio.wait([saving])
    assert projector.get(PICTURE_MODE) == 0
    assert await call(hass, entry, "list_snapshots") == {"snapshots": []}


async def test_an_outage_saves_no_half(hass, projector, entry):
    saving = asyncio.create_task(save_all(hass, entry))
    await until(lambda: projector.get(PICTURE_MODE) == GAME, within=60)

    await projector.leave_network()

    with pytest.raises(HomeAssistantError):
        await saving
    await projector.join_network()
    await asyncio.sleep(10)
    assert await call(hass, entry, "list_snapshots") == {"snapshots": []}


async def test_a_projector_without_a_signal_gives_no_snapshot(hass, projector, entry):
    items = projector.table.items.values()
    projector.not_applicable |= {item.number for item in items if item.per_mode}
    projector.not_applicable.add(PICTURE_MODE)

    with pytest.raises(HomeAssistantError, match="input signal"):
        await call(hass, entry, "save_snapshot", name="ISF")


async def test_a_version_1_snapshot_opens(hass, hass_storage, projector, entry):
    hass_storage[VERSION_1["key"]] = VERSION_1

    (listed,) = (await call(hass, entry, "list_snapshots"))["snapshots"]
    await call(hass, entry, "restore_snapshot", name="ISF")

    assert (listed["name"], listed["modes"]) == ("ISF", ["game"])
    assert projector.get(CONTRAST) == 7
    assert projector.dump()[GAME][CONTRAST] == 8


async def test_nothing_is_overwritten_or_deleted_unasked(hass, hass_storage, entry):
    await call(hass, entry, "save_snapshot", name=" ISF ")

    with pytest.raises(ServiceValidationError, match="exists already"):
        await call(hass, entry, "save_snapshot", name="isf")
    with pytest.raises(ServiceValidationError, match="Nearest: ISF"):
        await call(hass, entry, "delete_snapshot", name="IFS")
    await call(hass, entry, "save_snapshot", name="isf", overwrite=True)

    assert list(hass_storage[VERSION_1["key"]]["data"]["snapshots"]) == ["ISF"]
    await call(hass, entry, "delete_snapshot", name="ISF")
    assert hass_storage[VERSION_1["key"]]["data"] == {"snapshots": {}}


async def test_another_model_says_what_does_not_fit(hass, emulate, projector, entry):
    projector.set(CONTRAST, 7)
    await call(hass, entry, "save_snapshot", name="ISF")
    other = await emulate(
        Projector("VPL-VW320", host="127.0.0.2", mac="94:db:56:00:00:02", power="on")
    )
    smaller = await add_by_address(hass, other.host)

    with pytest.raises(ServiceValidationError, match="iris, Iris brightness, HDR"):
        await call(hass, smaller, "restore_snapshot", name="ISF")
    assert other.writes == []
    result = await call(hass, smaller, "restore_snapshot", name="ISF", partial=True)

    assert result["skipped"] == ["iris", "iris_brightness", "hdr", "picture_position"]
    assert other.writes == [(CONTRAST, 7)]


async def test_no_value_lands_on_another_input(hass, projector, entry):
    await save_all(hass, entry)
    projector.set(INPUT, 3)
    projector.set(CONTRAST, 3)
    projector.not_applicable.add(INPUT)
    projector.clear_logs()

    with pytest.raises(HomeAssistantError, match="as “Input” failed"):
        await call(hass, entry, "restore_snapshot", name="ISF")

    assert projector.writes == []


def stored(hass_storage, snapshots, version=1):
    data = {"snapshots": snapshots}
    hass_storage[VERSION_1["key"]] = VERSION_1 | {"version": version, "data": data}
    return deepcopy(hass_storage[VERSION_1["key"]])


async def test_the_count_is_limited(hass, hass_storage, entry):
    stored(hass_storage, {f"{number}": RECORD for number in range(100)})

    with pytest.raises(ServiceValidationError, match="100 snapshots"):
        await call(hass, entry, "save_snapshot", name="one more")
    await call(hass, entry, "save_snapshot", name="7", overwrite=True)

    assert len((await call(hass, entry, "list_snapshots"))["snapshots"]) == 100


@pytest.mark.parametrize("error", [WriteError("No space"), OSError("No space")])
async def test_a_full_disk_changes_nothing(hass, hass_storage, entry, caplog, error):
    stored(hass_storage, {"ISF": RECORD})
    before = await call(hass, entry, "list_snapshots")

    with patch.object(Store, "_async_write_data", side_effect=error):
        for action, name in (("save_snapshot", "new"), ("delete_snapshot", "ISF")):
            with pytest.raises(HomeAssistantError, match="could not be written"):
                await call(hass, entry, action, name=name)

    assert caplog.text.count("No space") == 2
    assert await call(hass, entry, "list_snapshots") == before


async def test_a_later_versions_file_is_left_intact(hass, hass_storage, entry):
    later = stored(hass_storage, {"ISF": RECORD}, version=3)

    for action in ("save_snapshot", "delete_snapshot", "restore_snapshot"):
        with pytest.raises(HomeAssistantError, match="version"):
            await call(hass, entry, action, name="ISF")

    assert hass_storage[VERSION_1["key"]] == later


async def test_a_snapshot_cannot_switch_off(hass, hass_storage, projector, entry):
    settings = {"power": False, "reset_picture": True, "contrast": 7}
    stored(hass_storage, {"ISF": RECORD | {"settings": settings, "modes": {}}})

    result = await call(hass, entry, "restore_snapshot", name="ISF", partial=True)

    assert result["skipped"] == ["reset_picture: True"]
    assert projector.writes == [(CONTRAST, 7)]


async def restoring_game(hass, projector, entry):
    await save_all(hass, entry)
    projector.set(PICTURE_MODE, GAME)
    projector.set(CONTRAST, 3)
    restoring = asyncio.create_task(call(hass, entry, "restore_snapshot", name="ISF"))
    # It first reads every mode, for the undo.
    await until(lambda: CONTRAST in dict(projector.writes), within=120)
    return restoring


async def test_a_stopped_restore_goes_back_to_the_mode_in_use(hass, projector, entry):
    restoring = await restoring_game(hass, projector, entry)

    restoring.cancel()

    await asyncio.wait([restoring])
    assert projector.get(PICTURE_MODE) == GAME


async def test_an_outage_names_the_modes_not_restored(hass, projector, entry):
    restoring = await restoring_game(hass, projector, entry)

    await projector.leave_network()

    with pytest.raises(HomeAssistantError, match=r"take: Game, [^/]*: not restored"):
        await restoring
