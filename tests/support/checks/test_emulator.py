"""The emulator, driven with bytes from the manual and from real projectors."""

import asyncio
import json
from pathlib import Path
import socket
import sys

import pytest

from tests.emulator import MODELS, Projector
from tests.support.clock import fake_clock, until

pytestmark = pytest.mark.usefixtures("socket_enabled")

SONY = "020a 534f4e59"
CONTRAST, PICTURE_MODE, STATUS, POWER = 0x0010, 0x0002, 0x0102, 0x0130


class Controller:
    def __init__(self, connection):
        self.connection = connection
        # After a silence, the kernel would hold the next request back in real time.
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    async def exchange(self, request, wait=2):
        """Return the reply; None is silence and no bytes is a closed connection."""
        self.connection.send(bytes.fromhex(request))
        reply = asyncio.get_running_loop().sock_recv(self.connection, 256)
        try:
            return await asyncio.wait_for(reply, wait)
        except TimeoutError:
            return None
        except ConnectionResetError:
            return b""

    async def get(self, item):
        return outcome(await self.exchange(f"{SONY} 01 {item:04x} 00"))

    async def set(self, item, value=0, wait=2):
        request = f"{SONY} 00 {item:04x} 02 {value & 0xFFFF:04x}"
        return outcome(await self.exchange(request, wait))


def outcome(reply):
    return reply and f"{'OK' if reply[6] else 'NG'} {reply[10:].hex()}".strip()


@pytest.fixture
async def projector():
    with fake_clock():
        async with Projector("VPL-VW520ES", port=0, power="on") as projector:
            yield projector


@pytest.fixture
def connect(projector):
    connections = []

    def connect():
        connections.append(socket.create_connection((projector.host, projector.port)))
        connections[-1].setblocking(False)
        return Controller(connections[-1])

    yield connect
    for connection in connections:
        connection.close()


async def test_the_logged_refusal_in_standby(projector, connect):
    projector.set_power("standby")
    reply = await connect().exchange(f"{SONY} 01 001f 00")
    assert reply == bytes.fromhex(f"{SONY} 00 001f 02 0180")


@pytest.mark.parametrize(
    ("request_", "expected", "broken"),
    [
        (f"{SONY} 00 0002 02 0000", "OK", False),
        (f"{SONY} 00 7000 08 a9 0002 00 0000 02 9a", "OK a90000030000039a", False),
        (f"{SONY} 00 7000 08 a9 0020 00 000c 23 9a", "OK a9f010030000f39a", True),
        (f"{SONY} 00 7001 08 a9 196e 00 0000 7f 9a", None, False),
        (f"{SONY} 01 8001 00", "OK " + b"VPL-VW520ES\0".hex(), False),
        (f"{SONY} 01 8002 00", "OK 004c4bbb", False),
        (f"{SONY} 01 9000 00", "OK 94db56000001", False),
        (f"{SONY} 01 8010 00", "NG 0101", False),
        (f"{SONY} 00 8001 02 4142", "NG 0102", True),
        (f"{SONY} 00 8003 19 {'41' * 25}", "NG 0103", True),
        (f"{SONY} 00 0068 02 0065", "NG 0104", True),
        (f"{SONY} 00 0010 02 00", "NG 0111", True),
        (f"{SONY} 00 1729 02 0001", None, True),
        ("020a 41424344 01 0102 00", "NG 0201", False),
        ("030a 534f4e59 01 0102 00", "NG 1001", True),
        ("020b 534f4e59 01 0102 00", "NG 1002", True),
        (f"{SONY} 02 0102 00", "NG 1003", True),
        ("02", "NG 1011", True),
        ("020a 53", "NG 1012", True),
        (SONY, "NG 1013", True),
        (f"{SONY} 01 0102 00" * 2, "OK 0003", True),
    ],
)
async def test_replies(projector, connect, request_, expected, broken):
    assert outcome(await connect().exchange(request_)) == expected
    assert bool(projector.violations) == broken


async def test_a_power_cycle(projector, connect):
    controller = connect()
    projector.set_power("standby")
    projector.cooling = 20
    for wish, statuses in [(1, {9: 0, 2: 1, 6: 2, 5: 3}), (0, {9: 4, 2: 5, 10: 0})]:
        assert await controller.set(POWER, wish) == "OK"
        assert await controller.set(POWER, 1 - wish) == "NG 0180"
        for pause, status in statuses.items():
            await asyncio.sleep(pause)
            assert await controller.get(STATUS) == f"OK {status:04x}"


async def test_picture_values_belong_to_their_mode(projector, connect):
    controller = connect()
    factory = projector.dump()
    assert len({values[CONTRAST] for values in factory.values()}) == 9
    await controller.set(0x0076, -30)
    await controller.set(PICTURE_MODE, 5)
    await controller.set(0x0076, 30)
    await controller.set(0x016A)
    assert projector.get(0x0076) == factory[5][0x0076]
    projector.ir(0x1953)
    assert await controller.get(0x0076) == "OK ffe2"
    projector.factory_reset()
    assert projector.dump() == factory


@pytest.mark.parametrize(("gap", "violations"), [(0.045, 0), (0.044, 1)])
async def test_a_key_acts_in_silence(projector, connect, gap, violations):
    controller = connect()
    assert await controller.set(0x1718, wait=gap) is None
    assert await controller.get(CONTRAST) == f"OK {81:04x}"
    assert projector.keys == [0x1718]
    assert len(projector.violations) == violations


@pytest.mark.parametrize("model", MODELS)
def test_every_key_leaves_values_from_the_table(model):
    projector = Projector(model)
    for key in projector.table.keys.keys() - {0x1715, 0x172E, 0x172F}:
        projector.set_power("on")
        projector.ir(key)
        for values in projector.dump().values():
            assert all(v in projector.table.items[n].allowed for n, v in values.items())


async def test_deep_standby_hears_only_a_prompt_repeat(projector, connect):
    controller = connect()
    projector.set_power("standby")
    projector.deep_standby = True
    assert await controller.set(POWER, 1, wait=11) is None
    assert await controller.set(POWER, 1) is None
    assert await controller.set(POWER, 1) == "OK"
    assert projector.writes == [(POWER, 1)]


async def test_connections_are_turned_away_or_closed_when_idle(projector, connect):
    projector.single_connection = True
    assert await connect().get(STATUS) == "OK 0003"
    assert await connect().get(STATUS) == b""
    await asyncio.sleep(29)
    assert projector.open_connections == 1
    await until(lambda: not projector.open_connections, within=2)
    projector.allow_list_blocks = True
    assert await connect().get(STATUS) == b""
    assert projector.connections == 3


async def test_leaving_the_network_in_standby(projector, connect):
    projector.leaves_network_in_standby = True
    projector.cooling = 0
    await connect().set(POWER, 0)
    with pytest.raises(ConnectionRefusedError):
        connect()
    projector.ir(0x172E)
    assert await connect().get(STATUS) == "OK 0000"


@pytest.mark.parametrize(("version", "length"), [(1, 50), (2, 70), (3, 120), (4, 122)])
async def test_advertisements(projector, version, length):
    projector.sdap_version = version
    await projector.move_to("127.0.0.9")
    with socket.socket(type=socket.SOCK_DGRAM) as listener:
        listener.bind(("127.0.0.1", 0))
        projector.advertise(listener.getsockname())
        packet, (source, _) = listener.recvfrom(256)
        assert listener.recv(256) == packet
    assert (source, len(packet), packet[2]) == ("127.0.0.9", length, version)
    assert packet[3:33] == b"\x0aSONYVPL-VW520ES\0\x00\x4c\x4b\xbb\0\x03Cinema\0"


async def test_running_by_itself(tmp_path):
    log = tmp_path / "log"
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "tests.emulator", "--log", log),
        "VPL-VW320@127.0.0.1,port=0,power=on",
        cwd=Path(__file__).parents[3],
        stdout=asyncio.subprocess.PIPE,
    )
    try:
        ready = json.loads(await process.stdout.readline())
        with socket.create_connection((ready["host"], ready["port"])) as connection:
            connection.setblocking(False)
            controller = Controller(connection)
            assert await controller.set(CONTRAST, 7, wait=30) == "OK"
            assert await controller.set(0x007C, 1, wait=30) == "NG 0101"
    finally:
        process.terminate()
        await process.communicate()
    assert process.returncode == 0
    write, violation = map(json.loads, log.read_text().splitlines())
    assert (write["kind"], write["name"], write["value"]) == ("set", "Contrast", 7)
    assert violation["value"] == "VPL-VW320 has no item 007C"
