"""An undo has all that a restore overwrote, also what showed only meanwhile."""

import pytest

from custom_components.sony_display.protocol import Snapshot, errors
from custom_components.sony_display.protocol.applying import apply_settings
from custom_components.sony_display.protocol.snapshot import put_back, take
from tests.emulator import Projector
from tests.emulator.memory import Memory
from tests.support.adcp import VW, added
from tests.support.traffic import CONTRAST, INPUT, PICTURE_MODE, USER_GAIN_RED

from .test_snapshot import (
    COLOR_TEMPERATURE,
    CUSTOM_3,
    D65,
    GAME,
    HDMI_2,
    LANGUAGE,
    restore_with_undo,
    take_all,
)

HDMI_1, COLOR_SPACE, BT709, CUSTOM, RED_X = 2, 0x003B, 0, 6, 0x0076
XV_COLOR, MOTIONFLOW, DISPLAY_3D, IN_3D, IN_2D = 0x005A, 0x0059, 0x0060, 1, 2
PICTURE_POSITION, ASPECT, V_STRETCH, SQUEEZE = 0x0066, 0x0020, 0x0B, 0x0F


class MemoryWithColorSpaces(Memory):
    def kept_under(self, number):
        return (COLOR_SPACE,) if number == RED_X else super().kept_under(number)


class StrictProjector(Projector):
    """x.v.Color rules out the colour space, and 3D rules out Motionflow."""

    def __init__(self):
        super().__init__()
        self.memory = MemoryWithColorSpaces(self.table)
        self.set_power("on")
        self.refused_writes = set()
        self.ruled_out_by_3d = {MOTIONFLOW}

    def refuse_if_told_to(self, number):
        self.not_applicable = set()
        if self.get(XV_COLOR):
            self.not_applicable |= {COLOR_SPACE, RED_X}
        if self.get(DISPLAY_3D) == IN_3D:
            self.not_applicable |= self.ruled_out_by_3d
        if self.requests[-1].kind == "set":
            self.not_applicable |= self.refused_writes
        super().refuse_if_told_to(number)

    def set_all(self, *pairs):
        for item, value in pairs:
            self.set(item, value)

    def under(self, selector, option, item):
        """Return what an item holds under a colour space or a colour temperature."""
        selected = self.get(selector)
        self.set(selector, option)
        value = self.get(item)
        self.set(selector, selected)
        return value

    def custom_gain(self):
        return self.under(COLOR_TEMPERATURE, CUSTOM_3, USER_GAIN_RED)


@pytest.fixture
async def projector(emulate):
    return await emulate(StrictProjector())


@pytest.fixture
def display(entry):
    return entry.runtime_data.display


async def test_a_value_that_is_two_choices_deep(projector, display):
    projector.set_all((COLOR_SPACE, CUSTOM), (RED_X, 5))
    snapshot = await take(display)
    projector.set_all((RED_X, -9), (COLOR_SPACE, BT709), (XV_COLOR, 1))

    def held():
        red = projector.under(COLOR_SPACE, CUSTOM, RED_X)
        return projector.get(XV_COLOR), projector.get(COLOR_SPACE), red

    undo = await restore_with_undo(display, snapshot)
    assert held() == (0, CUSTOM, 5)
    for _ in range(2):
        redo = await restore_with_undo(display, undo)
        assert held() == (1, BT709, -9)
        undo = await restore_with_undo(display, redo)
        assert held() == (0, CUSTOM, 5)


async def test_a_modes_value_that_a_setting_of_the_input_hid(projector, display):
    projector.set_all((DISPLAY_3D, IN_2D), (MOTIONFLOW, 1))
    snapshot = await take(display)
    projector.set_all((MOTIONFLOW, 2), (DISPLAY_3D, IN_3D))

    await put_back(display, await restore_with_undo(display, snapshot))

    assert (projector.get(DISPLAY_3D), projector.get(MOTIONFLOW)) == (IN_3D, 2)


async def test_an_undo_after_the_owner_went_back_to_3d(projector, display):
    projector.set_all((DISPLAY_3D, IN_2D), (MOTIONFLOW, 1))
    snapshot = await take(display)
    projector.set_all((MOTIONFLOW, 2), (DISPLAY_3D, IN_3D))
    undo = await restore_with_undo(display, snapshot)
    projector.set(DISPLAY_3D, IN_3D)

    redo = await restore_with_undo(display, undo)
    assert (projector.get(DISPLAY_3D), projector.get(MOTIONFLOW)) == (IN_3D, 2)
    await put_back(display, redo)

    assert (projector.get(DISPLAY_3D), projector.get(MOTIONFLOW)) == (IN_3D, 1)


@pytest.fixture
async def custom(projector, display):
    """A snapshot with a red gain of 5 in Custom 3, which now has -9 and is not used."""
    projector.set_all((COLOR_TEMPERATURE, CUSTOM_3), (USER_GAIN_RED, 5))
    snapshot = await take(display)
    projector.set_all((USER_GAIN_RED, -9), (COLOR_TEMPERATURE, D65))
    return snapshot


async def test_gains_although_another_choice_is_refused(projector, display, custom):
    projector.set(COLOR_SPACE, CUSTOM)
    projector.refused_writes.add(COLOR_SPACE)
    saved = []

    with pytest.raises(errors.NotAppliedError, match="color_space"):
        await restore_with_undo(display, custom, saved=saved)
    assert projector.custom_gain() == 5
    await put_back(display, saved[-1])

    assert projector.custom_gain() == -9


async def test_gains_that_only_the_undo_overwrote(projector, display, custom):
    undo = await restore_with_undo(display, custom)
    projector.set_all((USER_GAIN_RED, 20), (COLOR_TEMPERATURE, D65))

    redo = await restore_with_undo(display, undo)
    assert projector.custom_gain() == -9
    await put_back(display, redo)

    assert (projector.get(COLOR_TEMPERATURE), projector.custom_gain()) == (D65, 20)


async def test_taking_back_an_undo_has_what_the_restore_uncovered(hass, emulate):
    projector, entry = await added(hass, emulate, VW)
    display = entry.runtime_data.display
    snapshot = Snapshot({"blanking": True, "blanking_top": 30})

    redo = await restore_with_undo(display, await restore_with_undo(display, snapshot))
    assert projector.get("blanking --top") == 0
    await put_back(display, redo)

    assert projector.get("blanking --top") == 30


@pytest.mark.usefixtures("custom")
async def test_a_snapshot_that_names_no_place_is_undone_where_it_went(
    projector, display
):
    snapshot = Snapshot({"color_temperature": "custom_3", "user_gain_red": 5})
    undo = await restore_with_undo(display, snapshot)
    projector.set_all((INPUT, HDMI_2), (PICTURE_MODE, GAME), (COLOR_TEMPERATURE, D65))

    await put_back(display, undo)

    assert (projector.get(INPUT), projector.custom_gain()) == (HDMI_1, -9)
    projector.set(INPUT, HDMI_2)
    assert (projector.get(PICTURE_MODE), projector.get(COLOR_TEMPERATURE)) == (
        GAME,
        D65,
    )


async def test_other_inputs_without_a_selected_one(projector, display):
    inputs = {name: Snapshot({"contrast": 7}) for name in ("HDMI 1", "HDMI 2")}
    snapshot = Snapshot({"input": "DVI", "language": "french"}, inputs=inputs)

    undo = await restore_with_undo(display, snapshot, partial=True)
    assert (projector.get(INPUT), projector.get(LANGUAGE)) == (HDMI_1, 2)
    await put_back(display, undo)

    assert (projector.get(LANGUAGE), projector.get(CONTRAST)) == (0, 80)


async def test_gains_wait_for_their_colour_temperature(projector, display, custom):
    projector.refused_writes.add(COLOR_TEMPERATURE)

    with pytest.raises(errors.NotAppliedError, match="color_temperature"):
        await put_back(display, custom)

    assert projector.writes == []


async def test_adjustments_wait_for_their_colour_space(projector, display):
    projector.set_all((COLOR_SPACE, BT709), (XV_COLOR, 1))
    wanted = {"xv_color": False, "color_space": "custom", "color_space_red_x": 5}

    await apply_settings(display, wanted)

    assert (projector.get(RED_X), projector.under(COLOR_SPACE, BT709, RED_X)) == (5, 0)


def ignore_writes_of(projector, ignored):
    """Acknowledge an item's writes, and keep the value that it has now."""
    kept = projector.get(ignored)

    def observe(item, value, **_):
        if item == ignored and value != kept:
            projector.set(ignored, kept)

    projector.observers.append(observe)


async def test_no_gain_is_restored_to_a_colour_temperature_that_stayed(
    projector, display, custom
):
    ignore_writes_of(projector, COLOR_TEMPERATURE)

    with pytest.raises(errors.NotAppliedError) as raised:
        await put_back(display, custom)

    assert USER_GAIN_RED not in dict(projector.writes)
    assert {"color_temperature", "user_gain_red"} <= raised.value.failures.keys()


async def test_a_gain_that_went_to_another_colour_temperature_is_named(
    projector, display
):
    ignore_writes_of(projector, COLOR_TEMPERATURE)

    with pytest.raises(errors.NotAppliedError, match="user_gain_red"):
        await apply_settings(
            display, {"color_temperature": "custom_3", "user_gain_red": 5}
        )


async def test_the_undo_of_a_refused_colour_temperature_spares_its_gains(
    projector, display, custom
):
    projector.refused_writes.add(COLOR_TEMPERATURE)
    saved = []
    with pytest.raises(errors.NotAppliedError):
        await restore_with_undo(display, custom, saved=saved)
    projector.refused_writes.clear()
    projector.set(COLOR_TEMPERATURE, CUSTOM_3)

    await put_back(display, saved[-1])

    assert projector.custom_gain() == -9


async def test_a_gain_alone_is_undone_in_its_colour_temperature(projector, display):
    projector.set_all((COLOR_TEMPERATURE, CUSTOM_3), (USER_GAIN_RED, -9))
    undo = await restore_with_undo(display, Snapshot({"user_gain_red": 5}))
    projector.set(COLOR_TEMPERATURE, D65)

    await put_back(display, undo)

    assert projector.custom_gain() == -9
    assert projector.under(COLOR_TEMPERATURE, D65, USER_GAIN_RED) == 0


async def test_a_hidden_gain_is_undone_in_its_colour_temperature(
    projector, display, custom
):
    projector.ruled_out_by_3d.add(USER_GAIN_RED)
    projector.set(DISPLAY_3D, IN_3D)

    await put_back(display, await restore_with_undo(display, custom))

    assert projector.custom_gain() == -9


async def test_the_aspect_waits_for_its_picture_position(projector, display):
    projector.refused_writes.add(PICTURE_POSITION)

    with pytest.raises(errors.NotAppliedError) as raised:
        await apply_settings(
            display,
            {"picture_position": "2_35", "aspect": "v_stretch", "blanking_left": 9},
        )

    assert {*raised.value.failures} == {"picture_position", "aspect", "blanking_left"}
    assert projector.writes == []


@pytest.mark.parametrize("source", [HDMI_1, HDMI_2])
async def test_an_aspect_stays_with_its_picture_position(projector, display, source):
    projector.set(ASPECT, V_STRETCH)
    snapshot = await take(display, all_inputs=True)
    projector.set_all((ASPECT, SQUEEZE), (PICTURE_POSITION, 1), (INPUT, source))
    before = projector.memory.whole()

    undo = await restore_with_undo(display, snapshot)
    restored = projector.memory.whole()
    redo = await restore_with_undo(display, undo)
    assert projector.memory.whole() == before
    await put_back(display, redo)

    assert (restored[ASPECT, 0], restored[ASPECT, 1]) == (V_STRETCH, before[ASPECT, 1])
    assert projector.memory.whole() == restored


def stall_at_game(projector, seconds):
    """Go silent once, when the mode Game is first selected."""

    def observe(item, value, **_):
        if (item, value) == (PICTURE_MODE, GAME):
            projector.observers.remove(observe)
            projector.stall(seconds)

    projector.observers.append(observe)


async def test_an_outage_before_anything_is_written_is_named(projector, display):
    snapshot = await take_all(display)
    stall_at_game(projector, 600)

    with pytest.raises(errors.LinkError):
        await restore_with_undo(display, snapshot)


async def test_a_short_outage_does_not_pass_for_a_refused_mode(projector, display):
    stall_at_game(projector, 8)

    with pytest.raises(errors.DisplayError, match="No reply"):
        await take_all(display)

    assert projector.get(PICTURE_MODE) == 0


async def test_a_restore_that_is_switched_off_names_what_remains(projector, display):
    snapshot = await take_all(display, all_inputs=True)
    projector.set(CONTRAST, 3)
    projector.observers.append(
        lambda item, **_: item == CONTRAST and projector.set_power("cooling")
    )

    with pytest.raises(errors.NotAppliedError, match=r"game, .*HDMI 2: not restored"):
        await put_back(display, snapshot)
