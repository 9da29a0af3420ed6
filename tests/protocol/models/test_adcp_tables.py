"""All that the emulated ADCP projectors have, through Home Assistant."""

import pytest

from tests.emulator.adcp import MODELS
from tests.emulator.adcp.tables import ERRORS, WARNINGS, WITHOUT_SETTINGS
from tests.support.adcp import (
    FHZ,
    VW,
    XW,
    added,
    key_of,
    option_for,
    pj_talk,
    registered,
)
from tests.support.clock import until
from tests.support.user import (
    act,
    add_by_address,
    attributes,
    call,
    enable_all,
    settle,
    shown,
)

ON_THE_PLAYER = {"input", "volume", "muting"}
# The XW6100 and the VW790ES have every command of these two.
DISTINCT = [model for model in MODELS if model not in {XW, "VPL-VW890ES"}]


def samples(hass, entry, command):
    """List (action, its data, state shown, value on the wire) for a command."""
    offered = attributes(hass, entry, key_of(command.name))
    if command.allowed is None:
        return [("press", {}, None, None)]
    if isinstance(command.allowed, range):
        ends = command.allowed[0], command.allowed[-1]
        assert (offered["min"], offered["max"]) == ends, command.name
        return [("set_value", {"value": end}, str(end), end) for end in ends]
    if "options" not in offered:
        return [(f"turn_{word}", {}, word, word) for word in command.allowed]
    assert len(offered["options"]) == len(command.allowed), command.name
    names = {word: option_for(word, offered["options"]) for word in command.allowed}
    return [("select_option", {"option": n}, n, word) for word, n in names.items()]


def let_everything_apply(projector):
    projector.set("signal", "1080/60p")
    for name, word in (("blanking_enable", "on"), ("network_mgmt", "off")):
        if name in projector.table.commands:
            projector.set(name, word)


@pytest.mark.parametrize("model", DISTINCT)
async def test_every_setting_and_action(hass, emulate, model):
    projector, entry = await added(hass, emulate, model)
    let_everything_apply(projector)
    meaningless = WITHOUT_SETTINGS.split() if model == VW else []
    await enable_all(hass, entry)
    controls = {
        command: samples(hass, entry, command)
        for command in projector.table.commands.values()
        if command.type.startswith("menu")
        and command.name not in {*ON_THE_PLAYER, *meaningless}
    }
    assert {key_of(command.name) for command in controls} == {
        key
        for key, entity in registered(hass, entry).items()
        if entity.startswith(("select", "number", "switch", "button"))
        and key not in {"input", "relearn", "lamp_replaced"}
    }
    assert projector.writes == projector.keys == []

    for command, values in controls.items():
        for action, data, _, raw in values:
            projector.clear_logs()
            await act(hass, entry, key_of(command.name), action, **data)
            assert projector.writes == [(command.name, raw)]
        let_everything_apply(projector)

    settings = [c for c in controls if c.is_setting]
    settings.sort(key=lambda c: projector.memory.depth(c.name))
    for command in settings:
        projector.set(command.name, controls[command][0][3])
    if model == VW:
        # Its first value, off, rules out the four edges.
        settings = [c for c in settings if not c.name.startswith("blanking --")]
    await settle(hass, 90)
    assert {c.name: shown(hass, entry, key_of(c.name)) for c in settings} == {
        c.name: controls[c][0][2] for c in settings
    }


@pytest.mark.parametrize("model", MODELS)
async def test_every_input_and_key(hass, emulate, model):
    projector, entry = await added(hass, emulate, model)
    sources = attributes(hass, entry, "media_player")["source_list"]

    for word in projector.table.commands["input"].allowed:
        source = option_for(word, sources)
        await act(hass, entry, "media_player", "select_source", source=source)
        assert projector.writes[-1] == ("input", word)
    for name in attributes(hass, entry, "remote")["keys"]:
        if not name.startswith("power"):
            await act(hass, entry, "remote", "send_command", command=name)

    others = {key for key in projector.table.keys if not key.startswith("power")}
    assert set(projector.keys) == others


async def test_keys_have_the_names_that_they_have_over_sdcp(hass, emulate):
    projector, entry = await added(hass, emulate, VW)
    keys = {
        "contrast_up": "picture+",
        "brightness_down": "bright-",
        "hdmi_2": "input_b",
        "picture_muting": "blank",
        "lens_zoom_in": "lens_zoom_up",
        "picture_mode": "picmode",
        "picture_mode_bright_tv": "picmode1",
        "picture_mode_1": "picmode1",
        "picture_mode_bright_cinema": "picmode9",
        "gamma": "gamma_correction",
        "color_space": "color_mode",
        "contrast_enhancer": "black_level",
        "depth_3d_down": "3d_depth-",
        "format_3d_simulated": "3d_format_simulated_3d",
        "power_off": "power_off",
    }

    await act(hass, entry, "remote", "send_command", command=list(keys))

    assert projector.keys == list(keys.values())
    await until(lambda: shown(hass, entry, "power_state") == "cooling")


async def test_moving_from_sdcp_loses_only_keys_that_the_projector_lacks(hass, emulate):
    _, entry = await added(hass, emulate, VW)
    twin = await pj_talk(emulate, host="127.0.0.2", serial=7)
    on_sdcp = await add_by_address(hass, twin.host)

    before, after = (attributes(hass, e, "remote")["keys"] for e in (on_sdcp, entry))

    assert set(before) - set(after) == {
        "display_3d_2d",
        "brightness_3d",
        "brightness_3d_high",
        "brightness_3d_low",
    }


@pytest.mark.parametrize(
    ("model", "own"),
    [
        (XW, {"status_3d": "2d", "intake_temperature": "27.0"}),
        (FHZ, {"filter_status": "normal"}),
    ],
)
async def test_every_sensor(hass, emulate, model, own):
    _, entry = await added(hass, emulate, model)
    await enable_all(hass, entry)

    assert {
        key: hass.states.get(entity).state
        for key, entity in registered(hass, entry).items()
        if "sensor." in entity
    } == own | {
        "connectivity": "on",
        "power_state": "on",
        "problem": "off",
        "signal": "3840x2160/60p",
        "lamp_hours": "63",
        "operation_hours": "6222",
        "previous_lamp_hours": "2058",
    }


async def test_every_fault_has_a_name(hass, emulate):
    projector, entry = await added(hass, emulate, power="standby")
    errors, warnings = ERRORS.split()[1:], WARNINGS.split()[1:]

    projector.set("error", [*errors, "err_new"])
    projector.set("warning", warnings)
    await settle(hass, 40)

    faults = attributes(hass, entry, "problem")["faults"]
    assert shown(hass, entry, "problem") == "on"
    assert len(set(faults)) == len(errors + warnings) + 1
    assert [each for each in faults if each.startswith(("err", "warn"))] == ["err_new"]
    assert {"lamp", "fan", "cover", "temperature", "lamp_warning"} < set(faults)


async def test_volume_and_mute(hass, emulate):
    projector, entry = await added(hass, emulate, FHZ)
    assert attributes(hass, entry, "media_player")["volume_level"] == 0.3

    await act(hass, entry, "media_player", "volume_set", volume_level=0.55)
    await act(hass, entry, "media_player", "volume_mute", is_volume_muted=True)

    assert projector.writes == [("volume", 55), ("muting", "on")]
    assert attributes(hass, entry, "media_player")["is_volume_muted"] is True


async def test_a_lens_position_is_saved_only_once_that_is_enabled(hass, emulate):
    projector, entry = await added(hass, emulate)
    key = "save_picture_position_custom_1"
    assert hass.states.get(registered(hass, entry)[key]) is None

    await enable_all(hass, entry)
    await act(hass, entry, key, "press")

    assert projector.received.count(b"pic_pos_save --custom1\r\n") == 1


async def test_a_snapshot_holds_panel_alignment(hass, emulate):
    projector, entry = await added(hass, emulate, VW)
    await call(hass, entry, "save_snapshot", name="Aligned")
    projector.set("panel_align_shift_adj_r --h", 0)
    projector.set("panel_align_shift_adj_b --v", -7)

    await call(hass, entry, "restore_snapshot", name="Aligned")

    assert dict(projector.writes) == {
        "panel_align_shift_adj_r --h": 12,
        "panel_align_shift_adj_b --v": 0,
    }


async def test_a_displayport_is_selected_by_its_name_or_its_word(hass, emulate):
    projector, entry = await added(hass, emulate, "VPL-GTZ380")

    for source in ("DisplayPort 1+2", "dp1"):
        await act(hass, entry, "media_player", "select_source", source=source)

    assert projector.writes == [("input", "dp1_2"), ("input", "dp1")]
    assert attributes(hass, entry, "media_player")["source"] == "DisplayPort 1"
