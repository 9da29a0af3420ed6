"""The timings that reach an emitter drive the emulator's projector."""

from itertools import pairwise

import pytest

from custom_components.sony_display.protocol import INFRARED_MODELS, MODELS, Choice
from homeassistant.components.media_player import MediaPlayerEntityFeature
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from tests.emulator import Projector
from tests.emulator.sirc import keys_in
from tests.support.emitters import add_by_infrared, add_emitter, duration
from tests.support.user import act, attributes, call, enable_all, settle, shown

FRAME = 0.045
KEPT = ("media_player", "input", "picture_mode")


async def press(hass, entry, *keys, **fields):
    await act(hass, entry, "remote", "send_command", command=list(keys), **fields)


def pauses(emitter):
    return [
        later - began - duration(timings)
        for (began, timings), (later, _) in pairwise(emitter.sent)
    ]


@pytest.mark.parametrize(
    "key",
    ["vpl_vw520", "vpl_vw320", "qualia_q004", "vpl_px11", "vpl_hw40es", "vpl_ex100"],
)
async def test_every_key_and_option_arrives(hass, emulate, key):
    wired = next(model for model in MODELS if model.key == key)
    name = "Q004-R1" if key == "qualia_q004" else wired.name
    projector = await emulate(Projector(name, power="on"))
    entry = await add_by_infrared(hass, await add_emitter(hass, projector), key)
    await enable_all(hass, entry)

    for choice in entry.runtime_data.display.model.settings_of(Choice):
        row = wired.settings[choice.key]
        for option in attributes(hass, entry, choice.key)["options"]:
            await act(hass, entry, choice.key, "select_option", option=option)
            assert projector.get(row.address) == row.options[option], option
            assert shown(hass, entry, choice.key) == option
    projector.clear_logs()
    # Power has its own test, and the emulator has no key for film projection.
    keys = [each for each in wired.keys if not each.startswith(("power", "film_proj"))]
    await press(hass, entry, *keys)

    assert projector.keys == [wired.keys[each] for each in keys]


def test_every_projector_has_a_table_with_power_and_inputs():
    tables = {model.key: model for model in INFRARED_MODELS}

    for model in MODELS:
        if model.is_monitor:
            assert model.key not in tables
        else:
            assert {"power", "input"} <= set(tables[model.key].settings), model.name


@pytest.mark.parametrize(
    ("model", "key", "option", "item"),
    [
        ("vpl_hw40es", "input", "HDMI 2", 0x1770),
        ("vpl_hw40es", "picture_mode", "reference", 0x1955),
        ("vpl_xw5000es", "picture_mode", "cinema_film_2", 0x1958),
        ("vph_g70", "input", "Input B", 0x172C),
    ],
)
async def test_other_models_send_their_own_codes(hass, clock, model, key, option, item):
    emitter = await add_emitter(hass)
    entry = await add_by_infrared(hass, emitter, model)
    await enable_all(hass, entry)

    await act(hass, entry, key, "select_option", option=option)

    assert [keys_in(timings) for _, timings in emitter.sent] == [[item]]


async def test_power_is_always_sent(hass, projector, entry):
    await act(hass, entry, "media_player", "turn_off")
    await settle(hass, 200)
    assert (projector.power, shown(hass, entry, "media_player")) == ("standby", "off")

    await act(hass, entry, "media_player", "turn_on")
    await settle(hass, 60)
    await act(hass, entry, "media_player", "turn_on")

    assert (projector.power, shown(hass, entry, "media_player")) == ("on", "on")
    assert projector.keys == [0x172F, 0x172E, 0x172E]


async def test_what_was_sent_is_assumed_after_a_restart(hass, emitter, entry):
    values = {"power": True, "input": "HDMI 2", "picture_mode": "game"}
    await call(hass, entry, "apply_settings", settings=values)

    await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass)

    assert [shown(hass, entry, key) for key in KEPT] == ["on", "HDMI 2", "game"]
    assert all(attributes(hass, entry, key)["assumed_state"] for key in KEPT)
    assert len(emitter.sent) == 3


@pytest.mark.parametrize("hold", [0, 1])
async def test_a_key_sets_a_value_or_makes_it_unknown(hass, entry, hold):
    await press(hass, entry, "hdmi_2", "picture_mode_game", "menu", hold_secs=hold)
    assert shown(hass, entry, "input") == "HDMI 2"
    assert shown(hass, entry, "picture_mode") == "game"

    await press(hass, entry, "picture_mode", hold_secs=hold)

    assert shown(hass, entry, "input") == "HDMI 2"
    assert shown(hass, entry, "picture_mode") == "unknown"


@pytest.mark.parametrize("blocks", [False, True])
async def test_keys_are_three_frames_with_a_pause_between(hass, emitter, entry, blocks):
    emitter.blocks = blocks

    await press(hass, entry, "up", "up", "3d", delay_secs=0)

    assert [duration(each) for _, each in emitter.sent] == [3 * FRAME] * 3
    assert pauses(emitter) == pytest.approx([0.18] * 2, abs=0.01)


@pytest.mark.parametrize("blocks", [False, True])
async def test_a_held_key_is_sent_without_a_break(hass, emitter, entry, blocks):
    emitter.blocks = blocks

    await press(hass, entry, "lens_zoom_in", hold_secs=2)

    assert 2 <= sum(duration(each) for _, each in emitter.sent) <= 2 + 3 * FRAME
    assert max(map(abs, pauses(emitter))) < 0.005


@pytest.mark.parametrize("seconds", [0.3, 1, 5, 15])
async def test_a_queueing_emitter_keeps_the_pause_after_a_hold(
    hass, emitter, entry, seconds
):
    emitter.queue_pause = 0.054

    await press(hass, entry, "lens_zoom_in", hold_secs=seconds)
    await press(hass, entry, "enter")

    assert pauses(emitter)[-1] > 0.179


async def test_a_raw_command_is_a_keys_item(hass, projector, entry):
    assert await call(hass, entry, "send_raw", command="17 29") == {"reply": None}
    for wrong in ("00 10", "17 80", "17"):
        with pytest.raises(ServiceValidationError, match="17"):
            await call(hass, entry, "send_raw", command=wrong)

    assert projector.keys == [0x1729]


async def test_a_snapshot_has_only_what_was_sent(hass, projector, entry):
    with pytest.raises(HomeAssistantError, match="infrared"):
        await call(hass, entry, "save_snapshot", name="Night")
    await press(hass, entry, "hdmi_1", "picture_mode_game", "aspect_stretch")
    await call(hass, entry, "save_snapshot", name="Night")
    await press(hass, entry, "aspect_normal")

    await call(hass, entry, "restore_snapshot", name="Night")

    assert projector.get(0x0020) == 0x0E


async def test_volume_keys_are_on_the_media_player(hass, emulate):
    projector = await emulate(Projector("VPL-PX11", power="on"))
    entry = await add_by_infrared(hass, await add_emitter(hass, projector), "vpl_px11")
    features = attributes(hass, entry, "media_player")["supported_features"]

    for action in ("volume_up", "volume_up", "volume_down"):
        await act(hass, entry, "media_player", action)

    assert projector.keys == [0x1712, 0x1712, 0x1713]
    assert not features & MediaPlayerEntityFeature.VOLUME_SET


async def test_a_model_without_sound_offers_no_volume(hass, entry):
    features = attributes(hass, entry, "media_player")["supported_features"]

    assert not features & MediaPlayerEntityFeature.VOLUME_STEP
