"""The display's own remote can act between any two exchanges of a job."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.exceptions import HomeAssistantError
from tests.emulator import CrtProjector
from tests.support.clock import until
from tests.support.traffic import CONTRAST, INPUT, PICTURE_MODE, USER_GAIN_RED
from tests.support.user import add_by_port, call, settle, shown

from .test_one_owner import (
    CINEMA,
    EVERYTHING,
    GAME,
    HDMI_1,
    HDMI_2,
    changes,
    failure_of,
    save,
    saving_at,
)

COLOR_TEMPERATURE, CUSTOM_1, CUSTOM_2, CUSTOM_3 = 0x17, 3, 4, 5


def press_before(projector, request, item, value, *, skip=0):
    """Have the remote change an item just before a request, a (kind, item), is done."""
    log_request, seen = projector.log_request, []

    def press(*details):
        log_request(*details)
        if details[:2] == request:
            seen.append(details)
            if len(seen) == skip + 1:
                projector.set(item, value)

    projector.log_request = press


def restore(hass, entry):
    return call(hass, entry, "restore_snapshot", name="ISF")


def gains(projector):
    memory = projector.memory
    return [memory.at((USER_GAIN_RED, each)) for each in (CUSTOM_1, CUSTOM_2, CUSTOM_3)]


@pytest.fixture
async def custom(hass, projector, entry):
    """A snapshot with a red gain of 9 in Custom 1. The three now have 1, 2 and 3."""
    projector.set(COLOR_TEMPERATURE, CUSTOM_1)
    projector.set(USER_GAIN_RED, 9)
    await save(hass, entry)
    for gain, temperature in enumerate((CUSTOM_1, CUSTOM_2, CUSTOM_3), 1):
        projector.memory.put((USER_GAIN_RED, temperature), gain)
    projector.set(CONTRAST, 11)


async def test_undo_reaches_a_value_that_the_remote_misplaced(hass, projector, entry):
    await save(hass, entry, all_picture_modes=True)
    projector.set(CONTRAST, 11)
    projector.memory.put((CONTRAST, HDMI_1, GAME), 12)
    before = projector.memory.whole()
    press_before(projector, ("set", CONTRAST), PICTURE_MODE, GAME)

    with pytest.raises(HomeAssistantError, match="landed in HDMI 1 · Game"):
        await restore(hass, entry)
    assert projector.get(CONTRAST) != 12
    await call(hass, entry, "undo_restore")

    assert changes(projector, before) == {}


@pytest.mark.usefixtures("custom")
async def test_no_gain_goes_to_the_remotes_colour_temperature(hass, projector, entry):
    press_before(projector, ("set", CONTRAST), COLOR_TEMPERATURE, CUSTOM_2)

    assert await failure_of(restore(hass, entry)) == "place_changed"

    assert (projector.get(COLOR_TEMPERATURE), gains(projector)) == (CUSTOM_2, [1, 2, 3])


@pytest.mark.usefixtures("custom")
async def test_a_misplaced_gain_names_its_colour_temperature(hass, projector, entry):
    press_before(projector, ("set", USER_GAIN_RED), COLOR_TEMPERATURE, CUSTOM_2)

    with pytest.raises(HomeAssistantError, match=r"landed in HDMI 1 · .* · Custom 2\."):
        await restore(hass, entry)


@pytest.mark.usefixtures("custom")
@pytest.mark.parametrize("reading", [0, 1], ids=["beforehand", "in mid-restore"])
async def test_an_undo_holds_no_gain_of_another_colour_temperature(
    hass, projector, entry, reading
):
    projector.set(COLOR_TEMPERATURE, CUSTOM_3)
    request = ("get", USER_GAIN_RED)
    press_before(projector, request, COLOR_TEMPERATURE, CUSTOM_2, skip=reading)

    assert await failure_of(restore(hass, entry)) == "place_changed"
    await asyncio.gather(call(hass, entry, "undo_restore"), return_exceptions=True)

    assert gains(projector) == [1, 2, 3]


@pytest.mark.parametrize("seconds", range(5))
async def test_a_mode_that_waits_to_go_back_never_shows(
    hass, projector, entry, seconds
):
    projector.latency = 0.01
    projector.memory.put((CONTRAST, HDMI_2, GAME), 12)
    _, saving = await saving_at(hass, projector, entry, HDMI_2)
    projector.set(INPUT, HDMI_1)
    await failure_of(saving)
    # Whether the input or the mode is polled first depends on the moment.
    await settle(hass, 30 + seconds)
    events = async_capture_events(hass, "state_changed")

    projector.set(INPUT, HDMI_2)
    await settle(hass, 30)

    assert (shown(hass, entry, "input"), projector.get(PICTURE_MODE)) == (
        "HDMI 2",
        CINEMA,
    )
    assert {event.data["new_state"].state for event in events} & {"game", "12"} == set()


async def test_a_video_memory_goes_back_on_the_remotes_input(hass, emulate, device):
    crt = await emulate(CrtProjector(device=device, power="on"))
    entry = await add_by_port(hass, device, model="vph_g70")
    saving = asyncio.create_task(save(hass, entry, **EVERYTHING))
    await until(lambda: crt.get("video_memory") == 2, within=120)
    await asyncio.sleep(1.2)

    crt.set("input", 1)

    assert await failure_of(saving) == "place_changed"
    assert (crt.get("input"), crt.get("video_memory")) == (1, 0)


@pytest.mark.parametrize("seconds", range(25, 100, 10))
async def test_undo_has_what_was_written_once_a_signal_came(
    hass, projector, entry, seconds
):
    projector.set(INPUT, HDMI_2)
    await save(hass, entry)
    projector.set(CONTRAST, 11)
    projector.set(INPUT, HDMI_1)
    projector.without_signal = {HDMI_2}
    restoring = asyncio.create_task(restore(hass, entry))
    await asyncio.sleep(seconds)

    projector.without_signal = set()
    await asyncio.gather(restoring, return_exceptions=True)
    await asyncio.gather(call(hass, entry, "undo_restore"), return_exceptions=True)

    assert projector.memory.at((CONTRAST, HDMI_2, CINEMA)) == 11


async def test_a_save_fails_if_the_power_goes_halfway(hass, projector, entry):
    saving = asyncio.create_task(save(hass, entry))
    projector.clear_logs()
    await until(lambda: len(projector.requests) > 20)

    projector.set_power("cooling")

    await failure_of(saving)


async def test_a_setting_is_not_sent_to_the_mode_that_a_restore_chose(
    hass, projector, entry
):
    projector.set(PICTURE_MODE, GAME)
    await save(hass, entry, all_inputs=True)
    # The restore visits HDMI 2 last, and that is in this mode too.
    projector.set(PICTURE_MODE, CINEMA)
    restoring = asyncio.create_task(restore(hass, entry))
    await asyncio.sleep(0.1)

    setting = call(hass, entry, "apply_settings", contrast=99)

    assert await failure_of(setting) == "place_left"
    await restoring
