"""Every item, key and NAK of the VPL-PX11, which has only a serial port."""

import pytest

from homeassistant.exceptions import HomeAssistantError
from tests.emulator import Projector
from tests.support import early_projectors
from tests.support.clock import until
from tests.support.early_projectors import QUICK, check_readings
from tests.support.exercise import exercise
from tests.support.traffic import CONTRAST, logged
from tests.support.user import act, add_by_port, attributes, enable_all, settle, shown

VOLUME, AUDIO_MUTING = 0x0016, 0x0031
SLIDERS = ("VOLUME", "CONTRAST", "COLOR", "BRIGHTNESS", "HUE", "SHARPNESS")
SPELLINGS = early_projectors.SPELLINGS | {
    "Col Temp": "color_temperature",
    "Scan Conv": "scan_converter",
    "POWER TOGGLE": "power",
    **{f"{slider} +": f"{slider}_up" for slider in SLIDERS},
    **{f"{slider} -": f"{slider}_down" for slider in SLIDERS},
}


@pytest.fixture
async def projector(emulate, device):
    return await emulate(Projector("VPL-PX11", device=device, **QUICK))


@pytest.fixture
async def entry(hass, projector, device):
    return await add_by_port(hass, device, {"model": "vpl_px11"})


async def test_every_item_and_key(hass, projector, entry, caplog):
    await enable_all(hass, entry)
    assert projector.writes == projector.keys == []

    await check_readings(hass, entry, projector)
    await exercise(hass, entry, projector, SPELLINGS)

    assert logged(caplog) == []


async def test_sound_is_on_the_media_player(hass, projector, entry):
    def player():
        return attributes(hass, entry, "media_player")

    assert (player()["volume_level"], player()["is_volume_muted"]) == (0.3, False)

    await act(hass, entry, "media_player", "volume_set", volume_level=0.57)
    await act(hass, entry, "media_player", "volume_up")
    await act(hass, entry, "media_player", "volume_down")
    await act(hass, entry, "media_player", "volume_mute", is_volume_muted=True)

    assert projector.writes == [
        (VOLUME, 57),
        (VOLUME, 62),
        (VOLUME, 57),
        (AUDIO_MUTING, 1),
    ]
    await act(hass, entry, "remote", "send_command", command="volume_up")
    await until(lambda: player()["volume_level"] == 0.58, 2)


# The Qualia's and the VW320's manuals have the same table.
@pytest.mark.parametrize(
    ("code", "message", "attempts"),
    [
        (0x0101, "does not have this function", 1),
        (0x0104, r"refused the command \(code 0104h\)", 1),
        (0x0105, r"does not accept this value \(code 0105h\)", 1),
        (0x0106, r"does not accept this value \(code 0106h\)", 1),
        (0x010A, "cannot do this now.*010Ah", 1),
        *((code, f"was damaged.*{code:X}h", 2) for code in range(0xF010, 0xF051, 0x10)),
        (0x0199, r"refused the command \(code 0199h\)", 1),
    ],
)
async def test_a_nak_tells_its_meaning(hass, projector, entry, code, message, attempts):
    projector.naks[CONTRAST] = code

    with pytest.raises(HomeAssistantError, match=message):
        await act(hass, entry, "contrast", "set_value", value=12)

    await settle(hass)
    write = bytes.fromhex("A9 0010 00 000C 1C 9A")
    assert projector.received.count(write) == attempts
    assert shown(hass, entry, "contrast") != "12"
    assert shown(hass, entry, "media_player") == "on"
