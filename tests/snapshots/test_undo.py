"""What a restore overwrote can be had back."""

import asyncio
from unittest.mock import patch

import pytest

from custom_components.sony_display.snapshots.calibration import Calibration
from custom_components.sony_display.snapshots.history import Stack, async_get_history
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers.storage import Store
from tests.support.adcp import VW, added
from tests.support.clock import until
from tests.support.traffic import CONTRAST, PICTURE_MODE
from tests.support.user import add_by_address, call

REFERENCE, GAME, BRIGHT_TV = 2, 5, 7


async def restore_over(hass, projector, entry, contrast):
    projector.set(CONTRAST, contrast)
    await call(hass, entry, "restore_snapshot", name="ISF")


async def test_the_last_five_restores_are_undone_in_turn(hass, projector, entry):
    await call(hass, entry, "save_snapshot", name="ISF")
    listed = await call(hass, entry, "list_snapshots")
    for contrast in range(1, 8):
        await restore_over(hass, projector, entry, contrast)
    assert await call(hass, entry, "list_snapshots") == listed
    await hass.config_entries.async_remove(entry.entry_id)
    entry = await add_by_address(hass, projector.host)

    for contrast in (7, 6, 5, 4, 3):
        await call(hass, entry, "undo_restore")
        assert projector.get(CONTRAST) == contrast
    with pytest.raises(ServiceValidationError, match="no restore to undo"):
        await call(hass, entry, "undo_restore")


async def test_a_confirmed_undo_takes_back_no_later_restore(hass, projector, entry):
    calibration = Calibration(entry.runtime_data)
    await call(hass, entry, "save_snapshot", name="ISF")
    await restore_over(hass, projector, entry, 1)
    confirmed = await calibration.async_newest(Stack.RESTORES)
    await restore_over(hass, projector, entry, 2)

    with pytest.raises(ServiceValidationError, match="in the meantime"):
        await calibration.async_take_back(Stack.RESTORES, confirmed)
    await call(hass, entry, "undo_restore")
    assert projector.get(CONTRAST) == 2
    await calibration.async_take_back(Stack.RESTORES, confirmed)

    assert projector.get(CONTRAST) == 1


async def test_nothing_is_restored_that_could_not_be_undone(hass, projector, entry):
    await call(hass, entry, "save_snapshot", name="ISF")

    with (
        patch.object(Store, "_async_write_data", side_effect=OSError("No space")),
        pytest.raises(HomeAssistantError, match="could not be written"),
    ):
        await restore_over(hass, projector, entry, 3)

    assert projector.writes == []


async def fail_halfway(hass, projector, entry, action, **data):
    """Pull the cable once a contrast was written."""
    projector.clear_logs()
    running = asyncio.create_task(call(hass, entry, action, **data))
    await until(lambda: CONTRAST in dict(projector.writes), within=120)
    await projector.leave_network()
    with pytest.raises(HomeAssistantError):
        await running
    await projector.join_network()
    await asyncio.sleep(60)


@pytest.fixture
async def original(hass, projector, entry):
    """Every mode's values, after a snapshot of others was saved."""
    await call(hass, entry, "save_snapshot", name="ISF", all_picture_modes=True)
    for mode in (0, 1, GAME, REFERENCE):
        projector.set(PICTURE_MODE, mode)
        projector.set(CONTRAST, 10 + mode)
    return projector.dump()


async def test_one_undo_takes_back_a_failure_and_its_retry(
    hass, projector, entry, original
):
    await fail_halfway(hass, projector, entry, "restore_snapshot", name="ISF")
    await call(hass, entry, "restore_snapshot", name="ISF")

    await call(hass, entry, "undo_restore")

    assert (projector.dump(), projector.get(PICTURE_MODE)) == (original, REFERENCE)


async def test_a_command_waits_for_the_undo_of_every_attempt(
    hass, projector, entry, original
):
    await fail_halfway(hass, projector, entry, "restore_snapshot", name="ISF")
    await call(hass, entry, "restore_snapshot", name="ISF")
    projector.clear_logs()
    undoing = asyncio.create_task(call(hass, entry, "undo_restore"))
    await until(lambda: projector.writes)

    await call(hass, entry, "apply_settings", picture_mode="bright_tv")

    await undoing
    assert projector.get(PICTURE_MODE) == BRIGHT_TV


async def test_an_undo_that_failed_can_be_repeated(hass, projector, entry, original):
    await fail_halfway(hass, projector, entry, "restore_snapshot", name="ISF")
    await fail_halfway(hass, projector, entry, "undo_restore")

    await call(hass, entry, "undo_restore")

    assert (projector.dump(), projector.get(PICTURE_MODE)) == (original, REFERENCE)


async def test_a_restore_that_is_asked_for_twice_is_no_retry(hass, emulate):
    projector, entry = await added(hass, emulate, VW)
    await call(hass, entry, "apply_settings", settings={"blanking": "on"})
    projector.set("blanking --top", 30)
    await call(hass, entry, "save_snapshot", name="ISF")
    projector.set("blanking --top", 9)
    projector.set("blanking_enable", "off")
    projector.set("language", "french")
    projector.clear_logs()
    storage = await async_get_history(hass)

    first = asyncio.create_task(call(hass, entry, "restore_snapshot", name="ISF"))
    unit = entry.runtime_data.profile.unit
    await until(lambda: storage.newest(unit, Stack.RESTORES), within=60)
    await asyncio.gather(first, call(hass, entry, "restore_snapshot", name="ISF"))
    while storage.newest(unit, Stack.RESTORES):
        await call(hass, entry, "undo_restore")

    assert projector.get("blanking --top") == 9
