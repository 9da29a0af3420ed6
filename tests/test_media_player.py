"""Power and input through the media player."""

from .clock import until
from .emulator import Projector
from .user import act, add_by_address, attributes, shown


async def test_a_projector_in_standby_is_added_and_switched_on(hass, emulate):
    projector = await emulate(Projector("VPL-VW520", latency=0.03))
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
