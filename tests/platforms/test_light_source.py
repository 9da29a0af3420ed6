"""Lamps and lasers: their hours, their faults and their brightness."""

import pytest

from custom_components.sony_display.protocol.models.lasers import has_laser
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er
from tests.emulator import Projector
from tests.support.adcp import VW, XW, added, registered
from tests.support.clock import until
from tests.support.issues import our_issues
from tests.support.user import (
    act,
    add_by_address,
    attributes,
    call,
    enable_all,
    entity_id,
    shown,
)


@pytest.mark.parametrize(
    ("model", "hours", "fault", "words"),
    [
        (XW, "Laser hours", "Light source error", "laser_problem"),
        (VW, "Lamp hours", "Lamp error", "problem"),
    ],
)
async def test_only_the_words_differ(hass, emulate, model, hours, fault, words):
    projector, entry = await added(hass, emulate, model)
    projector.set("error", ["err_light_src"])
    await until(lambda: our_issues(hass), within=30)

    problem = er.async_get(hass).async_get(entity_id(hass, entry, "problem"))
    assert entity_id(hass, entry, "lamp_hours").endswith("es_lamp_hours")
    assert entity_id(hass, entry, "previous_lamp_hours").endswith("previous_lamp_hours")
    assert attributes(hass, entry, "lamp_hours")["friendly_name"].endswith(hours)
    assert problem.entity_id.endswith("es_problem")
    assert problem.translation_key == words
    assert attributes(hass, entry, "problem")["faults"] == ["lamp"]
    assert our_issues(hass)[0].translation_placeholders["faults"] == fault


async def test_a_laser_over_sdcp(hass, emulate):
    projector = await emulate(Projector("VPL-VW760ES"))
    entry = await add_by_address(hass, projector.host)

    assert attributes(hass, entry, "lamp_hours")["friendly_name"].endswith(
        "Laser hours"
    )


def test_lasers_are_told_by_name():
    lasers = [
        "VW1025ES",
        "VW5000ES",
        "VW885ES",
        "XW8100",
        "GTZ380",
        "PHZ10",
        "VZ1000ES",
        "VW768",
        "VW798",
        "VW875",
        "VW878",
        "VW898",
        "F1200ZL",
        "F720HZL",
        "P500XZ",
        "U300WZ",
    ]
    lamps = ["VW1000ES", "VW715ES", "VW50", "FH60", "HW65ES", "PX11", "F630H"]

    assert [name for name in lasers + lamps if has_laser(f"VPL-{name}")] == lasers


async def test_a_replaced_lamp_starts_at_zero(hass, emulate):
    projector, entry = await added(hass, emulate, VW)
    assert hass.states.get(entity_id(hass, entry, "lamp_replaced")) is None
    await enable_all(hass, entry)

    await act(hass, entry, "lamp_replaced", "press")

    assert projector.writes == [("complete_maintenance", "lamp")]
    await until(lambda: shown(hass, entry, "lamp_hours") == "0")


@pytest.mark.parametrize(
    ("model", "command", "has_both"),
    [
        ("VPL-VW890ES", "light_output_iris", False),
        ("VPL-VW790ES", "light_output", True),
    ],
)
async def test_laser_brightness_has_one_key(hass, emulate, model, command, has_both):
    projector, entry = await added(hass, emulate, model)

    await act(hass, entry, "light_output", "set_value", value=650)
    await call(hass, entry, "apply_settings", settings={"dynamic_light_output": "full"})

    assert projector.writes == [(f"{command}_val", 650), (f"{command}_dyn", "full")]
    assert attributes(hass, entry, "light_output")["unit_of_measurement"] == "‰"
    assert ("iris_light_output" in registered(hass, entry)) is has_both
    assert "lamp_replaced" not in registered(hass, entry)


async def test_a_percentage_is_a_share_of_any_range(hass, emulate):
    projector, entry = await added(hass, emulate)
    shares = {"light_output": "62,5 %", "contrast": "70%", "user_gain_red": "100%"}

    await call(hass, entry, "apply_settings", settings=shares)

    assert dict(projector.writes) == {
        "light_output_val": 625,
        "contrast": 70,
        "coltemp_gain_r": 30,
    }
    for wrong in ("101%", "-1%", "%", "nan%", "80%%"):
        with pytest.raises(ServiceValidationError, match="Light output"):
            await call(hass, entry, "apply_settings", settings={"light_output": wrong})
