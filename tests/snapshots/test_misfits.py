"""An edited file, or another model's, puts no value where it does not belong."""

import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.emulator import Projector
from tests.support.traffic import CONTRAST, INPUT, PICTURE_MODE
from tests.support.user import add_by_address, call

GAME = 5
LANGUAGE, COLOR_SPACE, BT2020, RED_X = 0x00A5, 0x003B, 8, 0x0076
HEAD = {"format": "sony_display_snapshot", "version": 1, "created": "2026-12-20"}
PLACE = {"input": "HDMI 1", "picture_mode": "cinema_film_1"}


async def restore_file(hass, entry, *, partial=False, **fields):
    await call(hass, entry, "import_snapshot", name="Edited", snapshot=HEAD | fields)
    return await call(hass, entry, "restore_snapshot", name="Edited", partial=partial)


async def test_a_colour_space_that_does_not_fit_takes_its_adjustments_along(
    hass, emulate, projector, entry
):
    for item, value in ((COLOR_SPACE, BT2020), (RED_X, 20), (CONTRAST, 7)):
        projector.set(item, value)
    await call(hass, entry, "save_snapshot", name="ISF")
    other = await emulate(
        Projector("VPL-VW320", host="127.0.0.2", mac="94:db:56:00:00:02", power="on")
    )
    smaller = await add_by_address(hass, other.host)

    result = await call(hass, smaller, "restore_snapshot", name="ISF", partial=True)

    assert "color_space: bt2020" in result["skipped"]
    assert other.writes == [(CONTRAST, 7)]


async def test_a_lens_memory_that_does_not_fit_takes_its_blanking_along(
    hass, projector, entry
):
    settings = {"picture_position": "custom_5", "blanking_left": 9}

    result = await restore_file(hass, entry, partial=True, settings=settings)

    assert result["skipped"] == ["picture_position: custom_5"]
    assert projector.writes == []


async def test_a_mode_that_does_not_fit_takes_only_its_own_values_along(
    hass, projector, entry
):
    settings = {"picture_mode": "imax", "contrast": 7, "language": "french"}

    result = await restore_file(hass, entry, partial=True, settings=settings)

    assert result["skipped"] == ["picture_mode: imax"]
    assert projector.writes == [(LANGUAGE, 2)]


async def test_values_that_were_pasted_under_a_mode_go_to_it(hass, projector, entry):
    pasted = {"input": "HDMI 2", "picture_mode": "reference", "contrast": 7}

    await restore_file(hass, entry, settings=PLACE, modes={"game": pasted})

    assert projector.dump()[GAME][CONTRAST] == 7
    assert INPUT not in dict(projector.writes)
    assert projector.get(PICTURE_MODE) == 0


ONE, OTHER = {"contrast": 7}, {"brightness": 8}


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({"settings": {"user_gain_red": 1, "User gain red": 2}}, "user gain red"),
        ({"modes": {"cinema_film_2": ONE, "Cinema film 2": OTHER}}, "cinema film 2"),
        ({"inputs": {"HDMI 2": {"settings": ONE}, "hdmi_2": {}}}, "hdmi_2"),
        ({"inputs": {"hdmi_1": {"settings": ONE}}}, "hdmi_1"),
    ],
)
async def test_one_name_in_two_spellings_is_refused(
    hass, projector, entry, fields, named
):
    with pytest.raises(ServiceValidationError, match=f"does not fit.*{named}"):
        await restore_file(hass, entry, **{"settings": PLACE} | fields)

    assert projector.writes == []


async def test_the_selected_input_is_not_also_another(hass, entry):
    with pytest.raises(ServiceValidationError, match="“HDMI 1” twice"):
        await restore_file(
            hass, entry, settings=PLACE, inputs={"HDMI 1": {"settings": ONE}}
        )
