"""The emulated VPL-VW295ES replies as the published logs of one do."""

import pytest

from tests.emulator.adcp import AdcpProjector
from tests.emulator.adcp.dialect import SerialAdcp

STANDBY, NO_SIGNAL = ("standby", "Invalid"), ("on", "Invalid")
PICTURE = "on", "3840x2160/60p"


@pytest.mark.parametrize(
    ("situation", "line", "reply"),
    [
        (STANDBY, "input ?", '"hdmi1"'),
        (STANDBY, "network_mgmt ?", "err_inactive"),
        (STANDBY, "timer --operation ?", '{"operation":6222}'),
        (STANDBY, "power_status ? --range", "err_option"),
        (STANDBY, "3d_status ?", "err_cmd"),
        (STANDBY, "blend_reset ? --info", '{"type":"menu_exec","version":"1.0"}'),
        (NO_SIGNAL, "picture_mode ?", "err_inactive"),
        (NO_SIGNAL, "contrast 999", "err_inactive"),
        (NO_SIGNAL, "contrast --hdmi1 ?", "err_option"),
        (NO_SIGNAL, 'input "hdmi3"', "err_cmd"),
        (NO_SIGNAL, "power_status  ?", '"on"'),
        (PICTURE, "contrast 999", "err_val"),
        (PICTURE, 'aspect "stretch"', "err_val"),
        (PICTURE, "film_mode ?", "err_inactive"),
        (PICTURE, "remote_start ?", "err_inactive"),
    ],
)
async def test_reply(situation, line, reply):
    power, signal = situation
    projector = AdcpProjector("VPL-VW295ES", power=power)
    projector.set("signal", signal)

    assert SerialAdcp(projector).reply_to(line) == reply
