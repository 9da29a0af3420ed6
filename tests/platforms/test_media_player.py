"""Power and input through the media player."""

import asyncio

import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.emulator import Projector
from tests.support.clock import until
from tests.support.traffic import INPUT
from tests.support.user import act, add_by_address, attributes, shown


async def test_a_projector_in_standby_is_added_and_switched_on(hass, emulate):
    projector = await emulate(Projector("VPL-VW520"))
    entry = await add_by_address(hass, projector.host)
    assert shown(hass, entry, "media_player") == "off"

    await act(hass, entry, "media_player", "turn_on")

    assert projector.writes == [(0x0130, 1)]
    assert shown(hass, entry, "media_player") == "on"
    assert shown(hass, entry, "power_state") == "warming_up"
    await until(lambda: shown(hass, entry, "contrast") == "80", within=25)


async def test_selecting_a_source(hass, projector, entry):
    await act(hass, entry, "media_player", "select_source", source="HDMI 2")

    assert projector.writes == [(0x0001, 3)]
    assert attributes(hass, entry, "media_player")["source"] == "HDMI 2"


async def test_a_source_chosen_on_the_projector_shows(hass, projector, entry):
    assert attributes(hass, entry, "media_player")["source"] == "HDMI 1"

    projector.set(INPUT, 3)

    await asyncio.sleep(5.5)
    assert attributes(hass, entry, "media_player")["source"] == "HDMI 2"


async def test_an_unlisted_input_is_no_source(hass, projector, entry):
    projector.set(INPUT, 9)

    await asyncio.sleep(5.5)
    assert shown(hass, entry, "media_player") == "on"
    assert "source" not in attributes(hass, entry, "media_player")


async def test_an_unknown_source_is_refused_with_the_known_ones(hass, projector, entry):
    with pytest.raises(ServiceValidationError, match="HDMI 1, HDMI 2"):
        await act(hass, entry, "media_player", "select_source", source="VGA")

    assert projector.writes == []


async def test_a_source_needs_a_projector_that_is_on(hass, emulate):
    projector = await emulate(Projector())
    entry = await add_by_address(hass, projector.host)

    with pytest.raises(ServiceValidationError, match="is off"):
        await act(hass, entry, "media_player", "select_source", source="HDMI 2")

    assert projector.writes == []
