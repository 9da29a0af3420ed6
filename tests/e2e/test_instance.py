"""The Home Assistant that the demo runs in, before any display is added."""

import socket

from playwright.async_api import expect
import pytest

from scripts.lib.instance import DEFAULT_PORT, home_assistant as run_home_assistant


@pytest.fixture
async def home_assistant(tmp_path):
    async with run_home_assistant(tmp_path) as instance:
        yield instance


async def test_it_is_onboarded_and_keeps_to_loopback(home_assistant, page):
    await expect(page.get_by_role("button", name="Add integration")).to_be_visible()

    http = await home_assistant.command("http/config")
    assert http["stable"]["server_host"] == ["127.0.0.1"]
    assert http["pending"] is None
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.9", DEFAULT_PORT))

    entries = await home_assistant.command("config_entries/get")
    enabled = {entry["domain"] for entry in entries if not entry["disabled_by"]}
    assert enabled == {"backup"}
