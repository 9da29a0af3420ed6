"""What meets a save, a comparison or a restore harms neither it nor the projector."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.exceptions import HomeAssistantError
from tests.emulator.refusal import Reason, RefusedError
from tests.support.automations import player, record
from tests.support.clock import until
from tests.support.traffic import BRIGHTNESS, CONTRAST, INPUT, PICTURE_MODE
from tests.support.user import act, call, settle, shown

CINEMA, REFERENCE, PHOTO, GAME = 0, 2, 4, 5
HDMI_1, HDMI_2 = 2, 3
EVERYTHING = {"all_picture_modes": True, "all_inputs": True, "overwrite": True}


def place(projector):
    return projector.get(INPUT), projector.get(PICTURE_MODE)


def changes(projector, before):
    now = projector.memory.whole()
    return {address: now[address] for address in now if now[address] != before[address]}


def save(hass, entry, **options):
    return call(hass, entry, "save_snapshot", name="ISF", **options)


async def saving_at(hass, projector, entry, source=HDMI_1):
    """Return the projector's memory, and a save that has reached an input's Game."""
    before = projector.memory.whole()
    saving = asyncio.create_task(save(hass, entry, **EVERYTHING))
    await until(lambda: place(projector) == (source, GAME), within=120)
    return before, saving


async def restoring_reference(hass, projector, entry):
    """Return the projector's memory, and a restore of two sliders in Reference."""
    await act(hass, entry, "picture_mode", "select_option", option="reference")
    await save(hass, entry)
    projector.set(CONTRAST, 11)
    projector.set(BRIGHTNESS, 12)
    projector.clear_logs()
    before = projector.memory.whole()
    restore = call(hass, entry, "restore_snapshot", name="ISF")
    return before, asyncio.create_task(restore)


async def failure_of(job):
    with pytest.raises(HomeAssistantError) as raised:
        await job
    return raised.value.translation_key


@pytest.fixture(autouse=True)
def slow_replies(projector):
    """So that a test can act between two exchanges."""
    projector.latency = 0.01


async def test_a_setting_lands_where_its_caller_was_looking(hass, projector, entry):
    before, saving = await saving_at(hass, projector, entry)

    await act(hass, entry, "contrast", "set_value", value=99)

    await saving
    assert changes(projector, before) == {(CONTRAST, HDMI_1, CINEMA): 99}
    (row,) = (await call(hass, entry, "compare_snapshot", name="ISF"))["differences"]
    assert (row["mode"], row["present"]) == ("cinema_film_1", 99)


async def test_commands_keep_their_order_behind_a_job(hass, projector, entry):
    before, saving = await saving_at(hass, projector, entry)

    await asyncio.gather(
        act(hass, entry, "contrast", "set_value", value=1),
        call(hass, entry, "apply_settings", picture_mode="photo"),
        act(hass, entry, "contrast", "set_value", value=2),
        saving,
    )

    assert changes(projector, before) == {
        (CONTRAST, HDMI_1, CINEMA): 1,
        (PICTURE_MODE, HDMI_1): PHOTO,
        (CONTRAST, HDMI_1, PHOTO): 2,
    }


async def test_a_setting_is_not_sent_if_the_job_ends_elsewhere(hass, projector, entry):
    await save(hass, entry)
    await act(hass, entry, "picture_mode", "select_option", option="game")
    before = projector.memory.whole()
    restoring = asyncio.create_task(call(hass, entry, "restore_snapshot", name="ISF"))
    await asyncio.sleep(0.1)

    setting = act(hass, entry, "contrast", "set_value", value=99)

    assert await failure_of(setting) == "place_left"
    await restoring
    assert changes(projector, before) == {(PICTURE_MODE, HDMI_1): CINEMA}


async def test_a_mode_chosen_during_a_restore_keeps_its_values(hass, projector, entry):
    before, restoring = await restoring_reference(hass, projector, entry)
    await until(lambda: projector.writes)

    await act(hass, entry, "picture_mode", "select_option", option="game")

    await restoring
    assert changes(projector, before).keys() == {
        (CONTRAST, HDMI_1, REFERENCE),
        (BRIGHTNESS, HDMI_1, REFERENCE),
        (PICTURE_MODE, HDMI_1),
    }


@pytest.mark.parametrize("exchanges", range(6, 130, 7))
async def test_the_remote_ends_a_restore_and_keeps_its_choice(
    hass, projector, entry, exchanges
):
    before, restoring = await restoring_reference(hass, projector, entry)
    await until(lambda: len(projector.requests) > exchanges or restoring.done())

    projector.set(PICTURE_MODE, GAME)

    (failure,) = await asyncio.gather(restoring, return_exceptions=True)
    await settle(hass, 10)
    assert place(projector) == (HDMI_1, GAME)
    if [address for address in changes(projector, before) if GAME in address[2:]]:
        assert failure.translation_key == "value_misplaced"


async def test_a_value_that_the_remote_misplaces_is_named(hass, projector, entry):
    handle_set = projector.handle_set

    def choose_game_first(number, word):
        projector.set(PICTURE_MODE, GAME)
        handle_set(number, word)

    _, restoring = await restoring_reference(hass, projector, entry)
    projector.handle_set = choose_game_first

    with pytest.raises(HomeAssistantError, match="just as “Contrast” was written"):
        await restoring
    assert len(projector.writes) == 1


@pytest.mark.parametrize("later", [0, 0.1])
async def test_the_remote_ends_a_save(hass, projector, entry, later):
    before, saving = await saving_at(hass, projector, entry)
    await asyncio.sleep(later)

    projector.set(INPUT, HDMI_2)

    assert await failure_of(saving) == "place_changed"
    assert await call(hass, entry, "list_snapshots") == {"snapshots": []}
    await settle(hass, 30)
    assert projector.get(INPUT) == HDMI_2
    await act(hass, entry, "media_player", "select_source", source="HDMI 1")
    await settle(hass, 10)
    assert changes(projector, before) == {}


async def test_a_key_is_refused(hass, projector, entry):
    _, saving = await saving_at(hass, projector, entry)

    pressing = act(hass, entry, "remote", "send_command", command="contrast_up")

    assert await failure_of(pressing) == "busy"
    await saving
    assert projector.keys == []


@pytest.mark.parametrize(
    ("key", "action", "data"),
    [
        ("media_player", "turn_off", {}),
        ("remote", "send_command", {"command": "power"}),
    ],
)
async def test_off_ends_a_job_once_the_display_is_back(
    hass, clock, projector, entry, key, action, data
):
    before, saving = await saving_at(hass, projector, entry, HDMI_2)
    began = clock.elapsed

    await act(hass, entry, key, action, **data)

    assert clock.elapsed - began < 1
    assert (projector.power, changes(projector, before)) == ("cooling", {})
    assert await failure_of(saving) == "turned_off"


async def test_an_on_replaces_an_off_that_waits_for_a_job(hass, projector, entry):
    _, saving = await saving_at(hass, projector, entry)

    await asyncio.gather(
        act(hass, entry, "media_player", "turn_off"),
        act(hass, entry, "media_player", "turn_on"),
    )

    assert (await failure_of(saving), projector.power) == ("turned_off", "on")


async def test_a_jobs_steps_fire_nothing_and_write_no_history(hass, projector, entry):
    await settle(hass, 30)
    fired = await record(hass, player(hass, entry))
    events = async_capture_events(hass, "state_changed")

    await save(hass, entry, **EVERYTHING)
    await call(hass, entry, "compare_snapshot", name="ISF")
    await call(hass, entry, "restore_snapshot", name="ISF")
    await settle(hass, 30)

    assert (INPUT, HDMI_2) in projector.writes
    assert (fired(), events) == ([], [])


async def test_a_restored_value_shows_when_the_action_returns(hass, projector, entry):
    _, restoring = await restoring_reference(hass, projector, entry)

    await restoring

    assert shown(hass, entry, "contrast") == str(projector.get(CONTRAST)) != "11"


async def test_a_reload_puts_the_display_back(hass, projector, entry):
    before, saving = await saving_at(hass, projector, entry, HDMI_2)

    await hass.config_entries.async_reload(entry.entry_id)

    assert changes(projector, before) == {}
    assert await failure_of(saving) == "unloaded"


async def cut_off(hass, projector, entry, how):
    """Return the memory before a save that was left in Game on HDMI 2."""
    before, saving = await saving_at(hass, projector, entry, HDMI_2)
    if how == "outage":
        await projector.leave_network()
    else:
        projector.set_power("standby")
    await failure_of(saving)
    assert place(projector) == (HDMI_2, GAME)
    return before


async def come_back(projector):
    await projector.join_network()
    projector.set_power("on")


@pytest.mark.parametrize("restarts", [False, True])
@pytest.mark.parametrize("how", ["outage", "power cut"])
async def test_it_is_put_back_when_it_is_next_ready(
    hass, projector, entry, how, restarts
):
    fired = await record(hass, player(hass, entry), ["input_changed"])
    before = await cut_off(hass, projector, entry, how)
    if restarts:
        await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass, 60)

    await come_back(projector)
    await settle(hass, 30)

    assert (changes(projector, before), fired()) == ({}, [])
    assert shown(hass, entry, "input") == "HDMI 1"
    assert shown(hass, entry, "picture_mode") == "cinema_film_1"


async def test_a_command_during_the_next_warm_up_lands_at_home(hass, projector, entry):
    before = await cut_off(hass, projector, entry, "power cut")
    await settle(hass, 10)

    await act(hass, entry, "media_player", "turn_on")
    await act(hass, entry, "contrast", "set_value", value=99)

    assert changes(projector, before) == {(CONTRAST, HDMI_1, CINEMA): 99}


async def test_what_the_owner_has_chosen_since_stays(hass, projector, entry):
    before = await cut_off(hass, projector, entry, "outage")
    projector.set(PICTURE_MODE, REFERENCE)

    await come_back(projector)
    await settle(hass, 30)

    assert changes(projector, before) == {(PICTURE_MODE, HDMI_2): REFERENCE}


async def test_a_mode_waits_for_its_inputs_signal(hass, projector, entry):
    before, saving = await saving_at(hass, projector, entry, HDMI_2)
    projector.without_signal = {HDMI_2}
    await failure_of(saving)
    assert changes(projector, before) == {(PICTURE_MODE, HDMI_2): GAME}

    projector.without_signal = set()
    projector.set(INPUT, HDMI_2)
    await settle(hass, 20)

    assert changes(projector, before) == {(INPUT,): HDMI_2}


async def test_the_way_back_is_stored_at_once(hass, hass_storage, projector, entry):
    _, saving = await saving_at(hass, projector, entry, HDMI_2)
    await asyncio.sleep(0.05)

    key = f"sony_display.way_back.{entry.entry_id}"
    assert hass_storage[key]["data"] == {
        "input": {"home": "HDMI 1", "away": ["HDMI 2"]},
        "mode of HDMI 2": {"home": "cinema_film_1", "away": ["game"]},
    }
    await saving
    await settle(hass)
    assert hass_storage[key]["data"] == {}


@pytest.mark.parametrize("settings", [{}, {"contrast": 99}])
async def test_a_scene_overrules_a_mode_that_waits_to_go_back(
    hass, projector, entry, settings
):
    before, saving = await saving_at(hass, projector, entry, HDMI_2)
    projector.without_signal = {HDMI_2}
    await failure_of(saving)
    projector.without_signal = set()

    await call(
        hass, entry, "apply_settings", source="HDMI 2", picture_mode="game", **settings
    )
    await settle(hass, 30)

    written = {(CONTRAST, HDMI_2, GAME): 99} if settings else {}
    chosen = {(INPUT,): HDMI_2, (PICTURE_MODE, HDMI_2): GAME}
    assert changes(projector, before) == chosen | written


async def test_a_scene_that_names_its_place_follows_any_restore(hass, projector, entry):
    await save(hass, entry)
    await act(hass, entry, "picture_mode", "select_option", option="game")
    restoring = asyncio.create_task(call(hass, entry, "restore_snapshot", name="ISF"))
    await asyncio.sleep(0.1)

    await call(hass, entry, "apply_settings", picture_mode="photo", contrast=99)

    await restoring
    assert (place(projector), projector.get(CONTRAST)) == ((HDMI_1, PHOTO), 99)


async def test_a_gain_does_not_follow_a_restored_temperature(hass, projector, entry):
    await call(hass, entry, "apply_settings", color_temperature="custom_1")
    await save(hass, entry)
    await call(hass, entry, "apply_settings", color_temperature="custom_2")
    restoring = asyncio.create_task(call(hass, entry, "restore_snapshot", name="ISF"))
    await asyncio.sleep(0.1)

    gain = call(hass, entry, "apply_settings", settings={"user_gain_red": 9})

    assert await failure_of(gain) == "place_left"
    await restoring


async def test_a_mode_that_will_not_go_back_blocks_nothing(hass, projector, entry):
    await cut_off(hass, projector, entry, "power cut")
    handle_set = projector.handle_set

    def refuse_modes(number, word):
        if number == PICTURE_MODE:
            raise RefusedError(Reason.NOT_APPLICABLE)
        handle_set(number, word)

    projector.handle_set = refuse_modes
    await come_back(projector)
    await settle(hass, 30)

    await act(hass, entry, "contrast", "set_value", value=99)
    assert (place(projector), projector.get(CONTRAST)) == ((HDMI_1, CINEMA), 99)


async def test_an_input_that_is_refused_at_first_still_goes_back(
    hass, projector, entry
):
    before = await cut_off(hass, projector, entry, "power cut")
    projector.not_applicable = {INPUT, PICTURE_MODE, CONTRAST}
    await come_back(projector)
    await settle(hass, 30)

    projector.not_applicable = set()
    await settle(hass, 30)

    assert changes(projector, before) == {}


@pytest.mark.parametrize("hindrance", ["full queue", "cancelled caller", "settings"])
async def test_an_off_during_a_job_is_never_lost(hass, projector, entry, hindrance):
    _, saving = await saving_at(hass, projector, entry, HDMI_2)
    count = 99 if hindrance == "full queue" else 0
    sliding = asyncio.gather(
        *(act(hass, entry, "contrast", "set_value", value=n) for n in range(count))
    )
    await asyncio.sleep(0.001)

    settings = {"power": False} | ({"hue": 1} if hindrance == "settings" else {})
    off = asyncio.create_task(call(hass, entry, "apply_settings", settings=settings))
    await asyncio.sleep(0.001)
    if hindrance == "cancelled caller":
        off.cancel()
    await settle(hass, 3)

    await sliding
    assert (await failure_of(saving), projector.power) == ("turned_off", "cooling")


async def test_a_read_that_waits_for_a_signal_holds_up_no_input(
    hass, clock, projector, entry
):
    projector.without_signal = {HDMI_1}
    reading = asyncio.create_task(call(hass, entry, "get_settings"))
    await asyncio.sleep(2)
    began = clock.elapsed

    await act(hass, entry, "media_player", "select_source", source="HDMI 2")

    assert clock.elapsed - began < 1
    await reading


async def test_an_off_that_fails_unwatched_is_only_a_warning(
    hass, caplog, projector, entry
):
    _, saving = await saving_at(hass, projector, entry, HDMI_2)
    off = asyncio.create_task(act(hass, entry, "media_player", "turn_off"))
    await asyncio.sleep(0.001)

    off.cancel()
    await projector.leave_network()
    await hass.config_entries.async_unload(entry.entry_id)
    await failure_of(saving)
    await settle(hass)

    assert "failed after its caller had gone" in caplog.text
    assert "Traceback" not in caplog.text
