"""Where the emulator's business projectors differ from the others."""

import asyncio
import os
import socket
import termios

import pytest

from tests.emulator import Projector
from tests.support.clock import fake_clock, until

from .test_emulator import STATUS, Controller

pytestmark = pytest.mark.usefixtures("socket_enabled")


@pytest.fixture(autouse=True)
async def clock():
    with fake_clock():
        yield


def connection_to(projector):
    connection = socket.create_connection((projector.host, projector.port))
    connection.setblocking(False)
    return connection


async def test_it_has_input_d_and_a_lock_but_no_power_item_or_actions():
    async with Projector("VPL-FH31", port=0, power="on") as projector:
        with connection_to(projector) as connection:
            controller = Controller(connection)
            assert await controller.set(0x1770) is None
            assert await controller.get(0x0001) == "OK 0005"
            assert await controller.get(0x011F) == "OK 0000"
            assert await controller.set(0x0130) == "NG 0101"
            assert await controller.set(0x0301) == "NG 0101"
    assert len(projector.violations) == 2


async def test_low_standby_hears_only_the_power_keys():
    async with Projector("VPL-FE40", port=0, low_standby=True) as projector:
        with connection_to(projector) as connection:
            controller = Controller(connection)
            assert await controller.get(STATUS) is None
            await controller.set(0x1729)
            await controller.set(0x172E)
            assert await controller.get(STATUS) == "OK 0000"
    [exchange] = projector.exchanges
    assert exchange.answered - exchange.asked >= 0.2
    assert projector.keys == [0x172E]


@pytest.mark.parametrize(("pause", "violations"), [(0, 1), (0.05, 0)])
async def test_an_es3_has_one_nak_and_needs_a_pause(tmp_path, pause, violations):
    options = {"device": tmp_path / "tty", "acknowledges_keys": True}
    async with Projector("VPL-ES3", **options) as projector:
        line = os.open(projector.line.path, os.O_RDWR | os.O_NOCTTY)
        with os.fdopen(line, "r+b", buffering=0) as port:
            attributes = termios.tcgetattr(port)
            attributes[4] = attributes[5] = termios.B38400
            termios.tcsetattr(port, termios.TCSANOW, attributes)

            port.write(bytes.fromhex("a9 0002 01 0000 03 9a"))
            await until(lambda: projector.exchanges)
            assert port.read(8) == bytes.fromhex("a9 0105 03 0000 07 9a")
            await asyncio.sleep(pause)
            port.write(bytes.fromhex("a9 172e 00 0000 3f 9a"))
            await until(lambda: projector.keys)
            await asyncio.sleep(1)
    assert (len(projector.exchanges), len(projector.violations)) == (1, violations)


def test_a_d_model_has_no_serial_port(tmp_path):
    with pytest.raises(ValueError, match="no serial port"):
        Projector("VPL-DX125", device=tmp_path / "tty")
