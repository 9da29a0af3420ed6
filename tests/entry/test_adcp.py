"""Living with an ADCP projector: restarts, updates, refusals and odd replies."""

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.sony_display.const import DOMAIN
from homeassistant.exceptions import HomeAssistantError
from tests.emulator.adcp import MODELS, AdcpProjector
from tests.support.adcp import VW, XW, added, registered
from tests.support.clock import until
from tests.support.traffic import logged
from tests.support.user import (
    act,
    add_by_address,
    attributes,
    call,
    settle,
    shown,
    stop_keeping_values,
)

SECOND_COMMAND = 'game"\r\npower "off'


async def test_power(hass, emulate):
    projector, entry = await added(hass, emulate, power="standby", cooling=6)

    await act(hass, entry, "media_player", "turn_on")
    await act(hass, entry, "picture_mode", "select_option", option="game")
    await act(hass, entry, "media_player", "turn_off")

    await until(lambda: shown(hass, entry, "power_state") == "standby", 200)
    assert projector.writes == [
        ("power", "on"),
        ("picture_mode", "game"),
        ("power", "off"),
    ]


async def test_a_restart_while_it_sleeps(hass, emulate):
    projector, entry = await added(hass, emulate, leaves_network_in_standby=True)
    before = registered(hass, entry)
    await act(hass, entry, "media_player", "turn_off")
    await settle(hass, 150)

    await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass, 10)

    assert registered(hass, entry) == before
    assert shown(hass, entry, "media_player") == "off"
    assert "game" in attributes(hass, entry, "picture_mode")["options"]
    projector.set_power("on")
    await until(lambda: shown(hass, entry, "contrast") == "80", 90)


async def test_it_is_woken_by_lan(hass, emulate):
    projector, entry = await added(
        hass, emulate, leaves_network_in_standby=True, wakes_to="on", cooling=6
    )
    await act(hass, entry, "media_player", "turn_off")
    await settle(hass, 20)
    assert not projector.on_network

    await act(hass, entry, "media_player", "turn_on")

    await until(lambda: shown(hass, entry, "power_state") == "on", 60)


async def test_new_firmware_brings_new_settings(hass, emulate):
    projector, entry = await added(hass, emulate, table=MODELS[VW])
    assert "light_output" not in registered(hass, entry)

    await projector.leave_network()
    await settle(hass, 60)
    projector.firmware, projector.table = "3.000", MODELS[XW]
    await projector.join_network()
    await settle(hass, 120)

    assert shown(hass, entry, "light_output") == "800"
    projector.clear_logs()
    await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass, 20)
    assert {request.kind for request in projector.requests} == {"get"}


async def test_a_setting_that_failed_while_learning_is_learnt_later(hass, emulate):
    projector = await emulate(AdcpProjector())
    projector.errors["contrast"] = "err_internal1"
    entry = await add_by_address(hass, projector.host)
    await settle(hass, 10)
    assert "contrast" not in registered(hass, entry)

    projector.errors.clear()
    projector.set_power("on")
    await settle(hass, 20)

    assert shown(hass, entry, "contrast") == "80"


async def test_an_entry_as_the_first_release_stored_it(hass, emulate):
    projector = await emulate(AdcpProjector(power="on"))
    entry = MockConfigEntry(
        domain=DOMAIN,
        unique_id="vpl_xw5000-5000123",
        data={
            "host": "127.0.0.1",
            "community": "SONY",
            "password": "Projector",
            "protocol": "adcp",
            "model": "vpl_xw5000",
            "model_name": "VPL-XW5000ES",
            "serial_number": "5000123",
            "mac": "94:db:56:00:00:01",
            "catalog": {
                "firmware": "2.000",
                "commands": {
                    "input": ["hdmi1", "hdmi2"],
                    "contrast": {"min": 0, "max": 100, "step": 1},
                    "timer": True,
                    "version": True,
                },
            },
        },
    )
    entry.add_to_hass(hass)

    await hass.config_entries.async_setup(entry.entry_id)
    await settle(hass)
    await act(hass, entry, "contrast", "set_value", value=12)

    assert shown(hass, entry, "lamp_hours") == "63"
    assert projector.writes == [("contrast", 12)]


async def test_refusals_are_no_outage(hass, emulate, caplog):
    projector, entry = await added(hass, emulate)
    await stop_keeping_values(hass, entry)
    projector.not_valid_now["aspect"] = ["squeeze"]

    with pytest.raises(HomeAssistantError):
        await act(hass, entry, "aspect", "select_option", option="squeeze")
    projector.set("signal", "Invalid")
    await settle(hass, 40)

    assert shown(hass, entry, "contrast") == "unavailable"
    assert shown(hass, entry, "aspect") == "normal"
    assert logged(caplog) == []


async def test_user_stands_for_user_1(hass, emulate):
    projector, entry = await added(hass, emulate)

    projector.set("picture_mode", "user")

    await until(lambda: shown(hass, entry, "picture_mode") == "user_1")


async def test_nothing_typed_carries_a_second_command(hass, emulate):
    projector, entry = await added(hass, emulate)

    for key, action, field in (
        ("remote", "send_command", "command"),
        ("media_player", "select_source", "source"),
        ("picture_mode", "select_option", "option"),
    ):
        with pytest.raises(HomeAssistantError):
            await act(hass, entry, key, action, **{field: SECOND_COMMAND})
    with pytest.raises(HomeAssistantError):
        await call(hass, entry, "send_raw", command=f'picture_mode "{SECOND_COMMAND}"')

    assert projector.writes == projector.keys == []


async def test_nothing_told_carries_a_second_command(hass, emulate):
    projector = await emulate(AdcpProjector(power="on"))
    told = {"picture_mode": "tv", "key": "menu", "pic_pos_sel": "custom1"}
    for name, word in told.items():
        projector.infos[name] = {"range": [word, "a\n", 7, SECOND_COMMAND]}

    entry = await add_by_address(hass, projector.host)

    assert attributes(hass, entry, "picture_mode")["options"] == ["tv"]
    assert list(attributes(hass, entry, "remote")["keys"]) == ["menu"]
    assert projector.writes == []


@pytest.mark.parametrize(
    ("command", "told"),
    [
        ("input", {"min": 0, "max": 9}),
        ("key", {"min": 0, "max": 9}),
        ("volume", ["low", "high"]),
        ("contrast", {"min": 9, "max": "0"}),
    ],
)
async def test_a_range_of_the_wrong_kind_is_asked_again(hass, emulate, command, told):
    projector = await emulate(AdcpProjector("VPL-FHZ60", power="on"))
    projector.infos[command] = {"range": told}

    entry = await add_by_address(hass, projector.host)

    player = attributes(hass, entry, "media_player")
    assert (player["source"], player["volume_level"]) == ("HDMI 1", 0.3)
    assert "menu" in attributes(hass, entry, "remote")["keys"]
    assert shown(hass, entry, "contrast") == "80"


@pytest.mark.parametrize("reply", ["[]", '"x"', '[{"light_src":1e999}]', "{}", "7"])
async def test_odd_readings_disturb_nothing_else(hass, emulate, caplog, reply):
    projector = await emulate(AdcpProjector(power="on"))
    projector.replies = dict.fromkeys(("timer", "version", "error", "signal"), reply)

    entry = await add_by_address(hass, projector.host)
    await settle(hass, 20)

    assert shown(hass, entry, "contrast") == "80"
    assert shown(hass, entry, "lamp_hours") == "unknown"
    assert logged(caplog) == []
