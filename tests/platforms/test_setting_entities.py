"""Selects, numbers, switches and buttons."""

import asyncio

import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.emulator import Projector
from tests.support.adcp import VW, added
from tests.support.clock import until
from tests.support.history import history
from tests.support.traffic import CONTRAST, LAMP_CONTROL, PICTURE_MUTING, logged, reads
from tests.support.user import (
    act,
    add_by_address,
    attributes,
    call,
    enable_all,
    entity_id,
    settle,
    shown,
    stop_keeping_values,
)


async def test_a_select(hass, projector, entry):
    await act(hass, entry, "lamp_control", "select_option", option="high")

    assert projector.writes == [(LAMP_CONTROL, 1)]
    assert shown(hass, entry, "lamp_control") == "high"


async def test_a_switch(hass, projector, entry):
    states = history(hass, entry, "picture_muting")

    await act(hass, entry, "picture_muting", "turn_on")
    await act(hass, entry, "picture_muting", "turn_off")

    await settle(hass)
    assert projector.writes == [(PICTURE_MUTING, 1), (PICTURE_MUTING, 0)]
    assert states == ["on", "off"]


async def test_a_number_below_zero(hass, projector, entry):
    await enable_all(hass, entry)

    await act(hass, entry, "user_gain_red", "set_value", value=-30)

    assert projector.received[-1].endswith(bytes.fromhex("0050 02 ffe2"))
    await settle(hass)
    assert shown(hass, entry, "user_gain_red") == "-30"


async def test_a_fraction_is_refused(hass, projector, entry):
    with pytest.raises(ServiceValidationError, match=r"cannot be 50\.5"):
        await act(hass, entry, "contrast", "set_value", value=50.5)

    assert projector.writes == []


async def test_buttons_act_once_and_their_effect_shows(hass, projector, entry):
    projector.set(CONTRAST, 7)
    await enable_all(hass, entry)
    assert projector.writes == []

    await act(hass, entry, "reset_picture", "press")
    await act(hass, entry, "lamp_replaced", "press")

    await settle(hass, 5)
    assert projector.writes == [(0x016A, 0), (0x01D2, 1)]
    assert shown(hass, entry, "contrast") == "80"
    assert shown(hass, entry, "lamp_hours") == "0"


@pytest.mark.parametrize(
    ("key", "item"),
    [
        ("lamp_control", LAMP_CONTROL),
        ("contrast", CONTRAST),
        ("picture_muting", PICTURE_MUTING),
    ],
)
async def test_an_unlisted_value_is_unknown(hass, projector, entry, caplog, key, item):
    projector.set(item, 999)

    await asyncio.sleep(60)
    assert shown(hass, entry, key) == "unknown"
    assert logged(caplog) == []


async def test_not_applicable_is_unavailable_for_now(hass, projector, entry, caplog):
    neighbour = history(hass, entry, "brightness")

    projector.not_applicable.add(CONTRAST)
    await asyncio.sleep(60)
    assert shown(hass, entry, "contrast") == "unavailable"

    projector.not_applicable.clear()
    await until(lambda: shown(hass, entry, "contrast") == "80", within=16)
    assert neighbour == []
    assert logged(caplog) == []


async def test_an_unknown_item_is_not_asked_again(hass, projector, caplog):
    projector.unknown_items.add(CONTRAST)

    entry = await add_by_address(hass, projector.host)

    await asyncio.sleep(60)
    assert len(reads(projector, CONTRAST)) == 1
    assert shown(hass, entry, "contrast") == "unavailable"
    assert shown(hass, entry, "brightness") == "50"
    assert logged(caplog) == []


async def test_an_item_unknown_just_after_warm_up_is_asked_again(hass, emulate):
    projector = await emulate(Projector(power="starting"))
    projector.unknown_items.add(CONTRAST)
    entry = await add_by_address(hass, projector.host)
    await stop_keeping_values(hass, entry)
    await until(lambda: shown(hass, entry, "contrast") == "unavailable", within=25)

    projector.unknown_items.clear()

    await until(lambda: shown(hass, entry, "contrast") == "80", within=3)


@pytest.mark.parametrize(
    ("language", "name", "former", "ending"),
    [
        ("en", "Lens control", "Lens lock", "lens_lock"),
        ("de", "Objektivsteuerung", "Objektivsperre", "objektivsperre"),
        ("ja", "レンズコントロール", "レンズロック", "lens_lock"),
        ("nl", "Lens control", "Lens lock", "lens_lock"),
    ],
)
async def test_lens_control_is_on_while_the_lens_is_free(
    hass, emulate, language, name, former, ending
):
    hass.config.language = language
    projector, entry = await added(hass, emulate, VW)
    await enable_all(hass, entry)

    await act(hass, entry, "lens_lock", "turn_on")

    assert projector.get("lens_lock") == "on"
    assert attributes(hass, entry, "lens_lock")["friendly_name"].endswith(name)
    assert entity_id(hass, entry, "lens_lock") == f"switch.vpl_vw295es_{ending}"
    for typed in (name, former):
        response = await call(hass, entry, "get_settings", keys=[typed])
        assert response == {"settings": {"lens_lock": True}}
