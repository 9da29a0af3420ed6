"""What an ADCP projector shows and takes in standby."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from tests.support.adcp import FHZ, VW, XW, added
from tests.support.clock import until
from tests.support.traffic import logged, reads
from tests.support.user import act, call, enable_all, entity_id, settle, shown


async def choose_hdmi_2(hass, entry):
    await act(hass, entry, "media_player", "select_source", source="HDMI 2")


async def test_what_it_answers_is_shown_and_followed(hass, emulate):
    projector, entry = await added(hass, emulate, VW, power="standby")
    projector.set("signal", "Invalid")
    await enable_all(hass, entry)

    assert shown(hass, entry, "signal") == "no_signal"
    assert shown(hass, entry, "image_flip") == "both"
    assert shown(hass, entry, "hdmi_1_dynamic_range") == "full"
    assert shown(hass, entry, "contrast") == "unavailable"
    projector.set("lens_lock", "off")
    await until(lambda: shown(hass, entry, "lens_lock") == "off", within=40)


@pytest.mark.parametrize("model", [VW, XW, FHZ])
async def test_standby_takes_at_most_50_requests_a_minute(hass, emulate, model):
    projector, _ = await added(hass, emulate, model, power="standby")
    await settle(hass, 60)
    projector.clear_logs()

    await settle(hass, 180)

    assert len(projector.requests) <= 3 * 50


@pytest.mark.parametrize("refusal", [None, "err_cmd", "silence"])
async def test_a_projector_that_refuses_makes_no_noise(hass, emulate, caplog, refusal):
    refusals = {"blank": refusal} if refusal else {}
    projector, entry = await added(hass, emulate, FHZ, standby_refusals=refusals)
    muting, states = entity_id(hass, entry, "picture_muting"), []

    def note(event):
        if event.data["entity_id"] == muting:
            states.append(event.data["new_state"].state)

    hass.bus.async_listen("state_changed", note)
    await act(hass, entry, "media_player", "turn_off")
    await settle(hass, 300)
    projector.clear_logs()
    await settle(hass, 200)

    assert states == ["unavailable"]
    # One poll at most, which is sent again if it draws nothing.
    assert len(reads(projector, "blank")) <= 2
    assert logged(caplog) == []

    projector.set_power("on")
    await settle(hass, 10)
    projector.set("blank", "on")
    await until(lambda: shown(hass, entry, "picture_muting") == "on", within=20)


async def test_an_input_is_sent(hass, emulate):
    projector, entry = await added(hass, emulate, power="standby")

    await choose_hdmi_2(hass, entry)
    await call(hass, entry, "apply_settings", settings={"input": "HDMI 1"})

    assert projector.writes == [("input", "hdmi2"), ("input", "hdmi1")]
    assert projector.power == "standby"


async def test_a_refused_input_is_passed_on(hass, emulate):
    projector, entry = await added(hass, emulate, VW, power="standby")

    with pytest.raises(HomeAssistantError) as raised:
        await choose_hdmi_2(hass, entry)

    assert raised.value.translation_key == "not_applicable"
    assert b'input "hdmi2"\r\n' in projector.received


async def test_another_setting_says_that_it_is_off(hass, emulate):
    projector, entry = await added(hass, emulate, power="standby")

    with pytest.raises(ServiceValidationError, match="off"):
        await act(hass, entry, "picture_muting", "turn_on")
    with pytest.raises(ServiceValidationError, match="off"):
        await call(
            hass, entry, "apply_settings", settings={"input": "HDMI 2", "hue": 1}
        )

    assert [each for each in projector.requests if each.kind == "set"] == []


async def test_an_input_waits_for_the_end_of_warm_up(hass, emulate):
    projector, entry = await added(hass, emulate, VW, power="standby")
    await act(hass, entry, "media_player", "turn_on")

    choosing = asyncio.create_task(choose_hdmi_2(hass, entry))
    await asyncio.sleep(15)
    assert b'input "hdmi2"\r\n' not in projector.received
    await choosing

    assert projector.writes == [("power", "on"), ("input", "hdmi2")]


async def test_an_input_waits_for_turn_on(hass, emulate):
    projector, entry = await added(hass, emulate, VW, power="standby")

    await call(
        hass, entry, "apply_settings", settings={"input": "HDMI 2"}, turn_on=True
    )

    assert projector.writes == [("power", "on"), ("input", "hdmi2")]
    assert projector.received.count(b'input "hdmi2"\r\n') == 1
