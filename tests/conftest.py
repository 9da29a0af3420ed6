"""Every test runs on a fake clock, against emulated displays on loopback."""

import asyncio
import os
import socket
import subprocess

import pytest
import pytest_socket

from custom_components.sony_display.const import DOMAIN
from tests.emulator import Projector
from tests.support.clock import fake_clock
from tests.support.placeholders import checked_texts
from tests.support.user import add_by_address

LOOPBACK = ["::1", *(f"127.0.0.{last}" for last in range(1, 255))]


def pytest_configure(config):
    """Parallel workers use the same ports, so each gets a network of its own."""
    if hasattr(config, "workerinput"):
        os.unshare(os.CLONE_NEWNET)
        subprocess.run([config.rootpath / "scripts/lib/loopback"], check=True)


@pytest.fixture(autouse=True)
def loopback_only(socket_enabled):
    pytest_socket.socket_allow_hosts(LOOPBACK)


@pytest.fixture(autouse=True)
def custom_integrations(request):
    if "hass" in request.fixturenames:
        request.getfixturevalue("enable_custom_integrations")


@pytest.fixture(autouse=True)
def texts_get_their_placeholders():
    with checked_texts() as faults:
        yield
    assert faults == []


@pytest.fixture
async def clock():
    # The debug mode's stack trace for each callback is most of an exchange's cost.
    asyncio.get_running_loop().set_debug(False)
    with fake_clock() as installed:
        yield installed


@pytest.fixture
async def emulate(clock, request):
    """Start emulated displays. A rule that one saw broken fails the test."""
    displays = []

    async def start(display):
        displays.append(display)
        await display.start()
        return display

    yield start
    # A port that goes while it is being opened again leaves an error behind.
    if hass := request.node.funcargs.get("hass"):
        for each in hass.config_entries.async_loaded_entries(DOMAIN):
            await hass.config_entries.async_unload(each.entry_id)
    for display in displays:
        await display.stop()
    assert [rule for display in displays for rule in display.violations] == []


@pytest.fixture
async def projector(emulate):
    """A VPL-VW520 that is on."""
    return await emulate(Projector("VPL-VW520", power="on"))


@pytest.fixture
async def entry(hass, projector):
    """The projector's entry, with its default entities filled."""
    return await add_by_address(hass, projector.host)


@pytest.fixture
def device(tmp_path):
    """Where an emulated serial port appears."""
    return str(tmp_path / "ttyUSB0")


@pytest.fixture
def name_server(monkeypatch):
    """The names that resolve, with their addresses. Nobody is asked about others."""
    resolve, known = socket.getaddrinfo, {"cinema.test": ["127.0.0.1"]}

    def look_up(host, *args, **kwargs):
        if not (addresses := [host] if host in LOOPBACK else known.get(host)):
            raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")
        return [info for each in addresses for info in resolve(each, *args, **kwargs)]

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
    return known
