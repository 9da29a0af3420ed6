"""Raw commands to item-numbered projectors, on both wires."""

import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.emulator import Projector
from tests.support.traffic import CONTRAST
from tests.support.user import add_by_port, call, settle, shown


@pytest.mark.parametrize(
    ("typed", "reply"),
    [
        ("01 00 10", "01 00 10 00 50"),
        ("0x01, 0x00, 0x10", "01 00 10 00 50"),
        ("01h 0010h", "01 00 10 00 50"),
        ("01 00 FE", "00 00 FE 01 01"),
        ("00 7000 A9 00 10 01 00 00 11 9A", "01 70 00 A9 00 10 02 00 50 52 9A"),
        ("00 1729 0000", None),
    ],
)
async def test_over_sdcp(hass, entry, typed, reply):
    assert await call(hass, entry, "send_raw", command=typed) == {"reply": reply}


async def test_over_serial(hass, emulate, device):
    projector = await emulate(Projector(power="on", device=device))
    entry = await add_by_port(hass, device, model="vpl_vw520")

    result = await call(hass, entry, "send_raw", command="0010 00 000C")

    await settle(hass)
    assert result == {"reply": "00 00 03 00 00"}
    assert projector.writes == [(CONTRAST, 12)]
    assert shown(hass, entry, "contrast") == "12"


@pytest.mark.parametrize("typed", ["", "01 00", "01 00 1", "contrast ?", "00" * 200])
async def test_what_is_no_command_is_refused_with_the_form(hass, entry, typed):
    with pytest.raises(ServiceValidationError, match="ITEM"):
        await call(hass, entry, "send_raw", command=typed)
