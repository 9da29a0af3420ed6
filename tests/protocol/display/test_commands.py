"""A command's way past the polls, and what shows after it."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError
from tests.support.clock import until
from tests.support.history import history
from tests.support.traffic import BRIGHTNESS, CONTRAST, PICTURE_MODE, reads
from tests.support.user import act, settle, shown


def slide(hass, entry, value):
    return asyncio.create_task(act(hass, entry, "contrast", "set_value", value=value))


async def test_a_command_goes_ahead_of_waiting_polls(hass, projector, entry):
    await act(hass, entry, "picture_mode", "select_option", option="game")
    await until(lambda: projector.requests[-1].kind == "get")
    projector.clear_logs()

    await slide(hass, entry, 33)

    assert projector.requests[0].kind == "set"
    await asyncio.sleep(1)
    assert len(projector.requests) > 10


async def test_the_state_shows_on_acknowledgement_and_is_corrected(
    hass, projector, entry
):
    await slide(hass, entry, 33)
    assert projector.requests[-1].kind == "set"
    assert shown(hass, entry, "contrast") == "33"

    projector.set(CONTRAST, 30)

    await until(lambda: shown(hass, entry, "contrast") == "30", within=0.5)


async def test_an_earlier_poll_does_not_put_the_old_value_back(hass, projector, entry):
    states = history(hass, entry, "contrast")
    projector.clear_logs()
    await until(lambda: reads(projector, CONTRAST), within=16)

    await slide(hass, entry, 33)

    await asyncio.sleep(20)
    assert states == ["33"]


async def test_a_burst_ends_on_its_last_value(hass, projector, entry):
    await asyncio.gather(*(slide(hass, entry, value) for value in range(1, 41)))

    assert projector.writes[-1] == (CONTRAST, 40)
    assert len(projector.writes) <= 2
    assert shown(hass, entry, "contrast") == "40"


async def test_values_for_two_modes_are_not_merged(hass, projector, entry):
    await asyncio.gather(
        act(hass, entry, "brightness", "set_value", value=1),
        act(hass, entry, "contrast", "set_value", value=2),
        act(hass, entry, "picture_mode", "select_option", option="game"),
        act(hass, entry, "contrast", "set_value", value=3),
    )

    assert projector.writes[1:] == [(CONTRAST, 2), (PICTURE_MODE, 5), (CONTRAST, 3)]


async def test_a_write_waits_for_a_new_signal_to_lock(hass, projector, entry):
    await act(hass, entry, "media_player", "select_source", source="HDMI 2")
    projector.not_applicable.add(CONTRAST)
    sliding = slide(hass, entry, 33)
    await asyncio.sleep(3)

    projector.not_applicable.clear()

    await sliding
    assert projector.get(CONTRAST) == 33
    assert shown(hass, entry, "contrast") == "33"


async def test_a_retried_write_does_not_undo_a_later_one(hass, projector, entry):
    await act(hass, entry, "media_player", "select_source", source="HDMI 2")
    await settle(hass)
    projector.not_applicable.add(CONTRAST)
    earlier = slide(hass, entry, 1)
    await until(lambda: projector.requests[-1][1:] == ("set", CONTRAST, 1))
    projector.not_applicable.clear()

    await asyncio.gather(earlier, slide(hass, entry, 2))

    assert projector.get(CONTRAST) == 2


@pytest.mark.parametrize(
    ("refusal", "message"),
    [("not_applicable", "cannot do this now"), ("unknown_items", "does not have this")],
)
async def test_a_refusal_is_translated(hass, projector, entry, refusal, message):
    getattr(projector, refusal).add(CONTRAST)

    with pytest.raises(HomeAssistantError, match=f"{entry.title} {message}"):
        await slide(hass, entry, 33)

    assert shown(hass, entry, "contrast") == "80"
    assert shown(hass, entry, "media_player") == "on"


async def test_a_cancelled_command_leaves_the_link_in_step(hass, projector, entry):
    projector.latency = 1
    projector.clear_logs()
    on_the_wire = slide(hass, entry, 33)
    await until(lambda: projector.writes)
    waiting = slide(hass, entry, 44)
    await asyncio.sleep(0.1)

    waiting.cancel()
    on_the_wire.cancel()
    await act(hass, entry, "brightness", "set_value", value=5)

    assert projector.writes == [(CONTRAST, 33), (BRIGHTNESS, 5)]
    await until(lambda: shown(hass, entry, "contrast") == "33")


async def test_waiting_commands_are_bounded_and_end_with_the_entry(
    hass, projector, entry
):
    projector.set_power("starting")
    await asyncio.sleep(3)
    waiting = [slide(hass, entry, value) for value in range(100)]
    await asyncio.sleep(1)

    with pytest.raises(HomeAssistantError, match="100 commands are already waiting"):
        await slide(hass, entry, 100)

    await hass.config_entries.async_unload(entry.entry_id)
    results = await asyncio.gather(*waiting, return_exceptions=True)
    assert all(isinstance(result, HomeAssistantError) for result in results)
    assert projector.writes == []
