"""A restore damages nothing and can be undone, and a comparison is true."""

from dataclasses import replace

import pytest

from custom_components.sony_display.protocol import Snapshot, errors
from custom_components.sony_display.protocol.snapshot import (
    compare,
    modes_of,
    put_back,
    take,
)
from tests.emulator import CrtProjector, Monitor, Projector
from tests.support.adcp import VW, added
from tests.support.clock import until
from tests.support.monitors import add_monitor
from tests.support.traffic import CONTRAST, INPUT, PICTURE_MODE, USER_GAIN_RED
from tests.support.user import act, add_by_address, add_by_port

GAME, HDMI_2, COLOR_TEMPERATURE, D65, CUSTOM_3 = 5, 3, 0x0017, 2, 5
HIGH_ALTITUDE, IMAGE_FLIP, LANGUAGE, GAIN_RED = 0x00A7, 0x00AD, 0x00A5, 0x0080
OTHER_UNIT = {"host": "127.0.0.2", "serial": 7, "mac": "94:db:56:00:00:07"}


@pytest.fixture
def display(entry):
    return entry.runtime_data.display


async def take_all(display, **options):
    return await take(display, modes_of(display.model), **options)


async def restore_with_undo(display, snapshot, **options):
    """Return the undo snapshot, which grows in a list as the restore goes on."""
    saved = options.pop("saved", [])

    async def save(undo):
        saved.append(undo)

    await put_back(display, snapshot, save_undo=save, **options)
    return saved[-1]


def row(setting, saved, present, mode=None, **place):
    return {
        "mode": mode,
        "setting": setting,
        "saved": saved,
        "present": present,
    } | place


async def test_each_value_is_held_once(display):
    snapshot = await take_all(display)

    assert {"language", "aspect", "picture_mode"} <= snapshot.settings.keys()
    for values in snapshot.modes.values():
        assert "contrast" in values
        assert not values.keys() & snapshot.settings.keys()


@pytest.mark.parametrize("all_modes", [True, False])
async def test_another_mode_is_one_difference(projector, display, all_modes):
    snapshot = await (take_all if all_modes else take)(display)
    projector.set(PICTURE_MODE, GAME)
    projector.set(CONTRAST, 3)

    found = await compare(display, snapshot)

    contrast = [row("contrast", 80, 3, "game")] if all_modes else []
    assert [each | {"saved": 80} if each["mode"] else each for each in found] == [
        row("picture_mode", "cinema_film_1", "game"),
        *contrast,
    ]
    assert projector.get(PICTURE_MODE) == GAME


@pytest.mark.parametrize(
    ("item", "value", "difference"),
    [
        (CONTRAST, 3, row("contrast", 80, 3, "cinema_film_1")),
        (LANGUAGE, 2, row("language", "english", "french")),
        (USER_GAIN_RED, 9, row("user_gain_red", 0, 9)),
        (INPUT, HDMI_2, row("input", "HDMI 1", "HDMI 2")),
    ],
)
async def test_one_change_is_one_difference(
    projector, display, item, value, difference
):
    # Two modes share a colour temperature, and so its gains.
    for mode in (GAME, 0):
        projector.set(PICTURE_MODE, mode)
        projector.set(COLOR_TEMPERATURE, D65)
    projector.set(USER_GAIN_RED, 0)
    snapshot = await take_all(display, all_inputs=True)
    projector.set(item, value)

    assert await compare(display, snapshot) == [difference]


async def test_the_first_releases_repeats_are_listed_once(projector, display):
    values = (await take(display)).settings
    repeated = {k: v for k, v in values.items() if k not in {"input", "picture_mode"}}
    snapshot = Snapshot(values, {"cinema_film_1": repeated})
    projector.set(LANGUAGE, 2)
    projector.set(CONTRAST, 3)

    assert await compare(display, snapshot) == [
        row("language", "english", "french"),
        row("contrast", 80, 3, "cinema_film_1"),
    ]


async def test_every_input_comes_back(projector, display):
    projector.set(INPUT, HDMI_2)
    projector.set(PICTURE_MODE, GAME)
    projector.set(CONTRAST, 7)
    projector.set(INPUT, 2)
    done = []
    snapshot = await take_all(display, all_inputs=True, progress=done.append)
    assert (projector.get(INPUT), done[-1], sorted(done)) == (2, 1, done)
    projector.factory_reset()
    assert row("picture_mode", "game", "cinema_film_1", input="HDMI 2") in (
        await compare(display, snapshot)
    )

    await put_back(display, snapshot)

    assert (projector.get(INPUT), projector.get(CONTRAST)) == (2, 80)
    projector.set(INPUT, HDMI_2)
    assert (projector.get(PICTURE_MODE), projector.get(CONTRAST)) == (GAME, 7)


async def test_an_input_without_a_signal_is_left_out(hass, emulate):
    projector, entry = await added(hass, emulate, VW)
    projector.observers.append(
        lambda item, value, **_: (
            item == "input"
            and projector.set("signal", "Invalid" if value == "hdmi2" else "1080/60p")
        )
    )

    snapshot = await take(entry.runtime_data.display, all_inputs=True)

    assert (snapshot.inputs, projector.get("input")) == ({}, "hdmi1")


async def test_undo_has_gains_that_showed_only_during_the_restore(projector, display):
    projector.set(COLOR_TEMPERATURE, CUSTOM_3)
    projector.set(USER_GAIN_RED, 5)
    snapshot = await take(display)
    projector.set(USER_GAIN_RED, -9)
    projector.set(COLOR_TEMPERATURE, D65)
    projector.set(INPUT, HDMI_2)

    undo = await restore_with_undo(display, snapshot)
    assert (projector.get(INPUT), projector.get(USER_GAIN_RED)) == (2, 5)
    await put_back(display, undo)

    assert projector.get(INPUT) == HDMI_2
    projector.set(INPUT, 2)
    assert (projector.get(COLOR_TEMPERATURE), projector.get(USER_GAIN_RED)) == (D65, 0)
    projector.set(COLOR_TEMPERATURE, CUSTOM_3)
    assert projector.get(USER_GAIN_RED) == -9


async def test_a_restore_that_fails_halfway_can_be_undone(projector, display):
    snapshot = await take_all(display)
    for mode in range(9):
        projector.set(PICTURE_MODE, mode)
        projector.set(CONTRAST, mode)
    wreck, saved = projector.dump(), []
    projector.observers.append(
        lambda item, **_: (
            item == CONTRAST
            and projector.get(PICTURE_MODE) == GAME
            and projector.stall(60)
        )
    )

    with pytest.raises(errors.NotAppliedError, match=r"game, .*not restored"):
        await restore_with_undo(display, snapshot, saved=saved)
    projector.observers.clear()
    assert projector.dump() != wreck
    await until(lambda: display.state.error is None, within=90)
    await put_back(display, saved[-1])

    assert (projector.dump(), projector.get(PICTURE_MODE)) == (wreck, 8)


async def test_nothing_is_written_if_the_undo_cannot_be_saved(projector, display):
    snapshot = await take(display)
    projector.set(CONTRAST, 3)

    async def fail(_):
        raise OSError("No space")

    with pytest.raises(OSError, match="No space"):
        await put_back(display, snapshot, save_undo=fail)

    assert projector.writes == []


@pytest.mark.parametrize(
    ("model", "own"),
    [
        ("VPL-VW520", {HIGH_ALTITUDE: "high_altitude_mode", IMAGE_FLIP: "image_flip"}),
        ("Q004-R1", {GAIN_RED: "gain_red", GAIN_RED + 5: "bias_blue"}),
    ],
)
async def test_another_unit_keeps_what_is_its_own(hass, emulate, model, own):
    first = await emulate(Projector(model, power="on"))
    second = await emulate(Projector(model, power="on", **OTHER_UNIT))
    source, target = [
        (await add_by_address(hass, each.host)).runtime_data.display
        for each in (first, second)
    ]
    for item in (*own, CONTRAST):
        first.set(item, 1)
    snapshot = await take(source)

    left_out = await put_back(target, snapshot)
    assert second.writes == [(CONTRAST, 1)]
    assert set(own.values()) <= set(left_out.of_unit)

    left_out = await put_back(target, snapshot, include_unit_values=True)
    assert ([second.get(item) for item in own], left_out.of_unit) == ([1, 1], [])


@pytest.fixture
async def crt(hass, emulate, device):
    crt = await emulate(CrtProjector(device=device, power="on"))
    return crt, (await add_by_port(hass, device)).runtime_data.display


CRT_CELLS = [
    ("size_h_fine", 0),
    ("blanking_top", 0),
    ("cent_h_fine", 1),
    ("contrast", 0),
    ("color_uniformity_h", 1, 2),
]


@pytest.mark.parametrize(
    ("frequencies", "restored"),
    [((31.6, 60.0), [50] * 5), ((48.4, 60), [9, 9, 9, 50, 50])],
)
async def test_a_crts_geometry_goes_only_to_its_signal(crt, frequencies, restored):
    crt, display = crt
    snapshot = await take(display)
    crt.frequencies = frequencies
    for name, *place in CRT_CELLS:
        crt.set(name, 9, *place)
    differences = [each["setting"] for each in await compare(display, snapshot)]

    left_out = await put_back(display, snapshot)

    assert [crt.get(*cell) for cell in CRT_CELLS] == restored
    if 9 in restored:
        assert {"size_horizontal_fine", "centering green"} <= set(left_out.of_signal)
        assert differences == [
            "signal",
            "contrast",
            "color_uniformity adjust blue horizontal",
        ]
    else:
        assert (left_out.of_signal, len(differences)) == ([], 5)


async def test_a_record_that_is_not_whole_does_not_fit(crt):
    crt, display = crt
    snapshot = replace(
        await take(display), records={"centering red": {"vertical_fine": 1}}
    )

    with pytest.raises(errors.MisfitError, match="centering red"):
        await put_back(display, snapshot)

    assert crt.writes == []


async def test_a_monitors_untouched_input_keeps_its_white_point(hass, emulate):
    monitor = await emulate(Monitor())
    entry = await add_monitor(hass, monitor.host)
    display = entry.runtime_data.display
    await act(hass, entry, "media_player", "select_source", source="DVI")
    await act(hass, entry, "color_temperature", "select_option", option="d93")
    await act(hass, entry, "media_player", "select_source", source="RGB")
    monitor.clear_logs()
    snapshot = await take(display, all_inputs=True)
    assert monitor.writes == []

    await put_back(display, snapshot)

    inputs = [value for item, value in monitor.writes if item == "INPUTSEL"]
    white = monitor.writes.index(("WBSEL", "HIGH"))
    assert (monitor.writes[white - 1], inputs[-1]) == (("INPUTSEL", "DVI"), "RGB")
    assert [item for item, _ in monitor.writes].count("WBSEL") == 1


async def test_a_monitor_that_was_told_nothing_differs(hass, emulate):
    monitor = await emulate(Monitor())
    display = (await add_monitor(hass, monitor.host)).runtime_data.display

    assert await compare(display, Snapshot({"contrast": 7})) == [
        row("contrast", 7, None)
    ]
