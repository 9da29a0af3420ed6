"""A client that others wrote for real projectors agrees with the emulator."""

import pytest
from sony_projector_protocol import Projector as Client
from sony_projector_protocol.exceptions import ProjectorAuthenticationError

from tests.emulator.adcp import AdcpProjector


@pytest.mark.parametrize("password", ["secret", None])
async def test_it_reads_and_sets(emulate, password):
    projector = await emulate(AdcpProjector("VPL-VW295ES", password=password))
    # Without a password of its own, this client does not read the greeting.
    client = Client(projector.host, protocol="adcp", adcp_password="secret")
    await client.connect()

    assert await client.get_model_name() == "VPL-VW295ES"
    assert await client.get_serial_number() == "5000123"
    assert await client.get_power() == "standby"
    await client.set_power(True)
    projector.set_power("on")
    await client.set_input("hdmi2")
    await client.set_picture_mode("game")
    await client.set_hdmi1_dynamic_range("full")
    assert await client.get_input() == "hdmi2"
    assert await client.get_picture_mode() == "game"
    assert await client.get_signal() == "3840x2160/60p"
    assert await client.get_timer() == 63
    await client.close()

    assert projector.writes == [
        ("power", "on"),
        ("input", "hdmi2"),
        ("picture_mode", "game"),
        ("dynamic_range --hdmi1", "full"),
    ]


async def test_it_understands_a_refused_password(emulate):
    projector = await emulate(AdcpProjector())
    client = Client(projector.host, protocol="adcp", adcp_password="wrong")

    with pytest.raises(ProjectorAuthenticationError):
        await client.connect()
    await client.close()
