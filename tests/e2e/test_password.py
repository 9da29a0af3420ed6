"""The password, the progress step and the move to ADCP, in the real frontend."""

from playwright.async_api import expect
import pytest

from scripts.lib.instance import home_assistant as run_home_assistant
from tests.emulator import Projector
from tests.emulator.adcp import AdcpProjector
from tests.emulator.tables import table_for

from .frontend import choose_from_menu, open_flow

MODEL = "VPL-XW5000ES"


@pytest.fixture
async def home_assistant(tmp_path):
    """With no displays, as this test plays its own."""
    async with run_home_assistant(tmp_path / "config") as instance:
        yield instance


async def submit(page, field, text):
    await page.locator(f"step-flow-form input[name={field}]").fill(text)
    await page.get_by_role("button", name="Submit").click()


async def test_moving_to_adcp_and_adding_anew(home_assistant, page, screenshot):
    sdcp = Projector(MODEL, table=table_for("VPL-VW520"), power="on")
    adcp = AdcpProjector(MODEL, password="secret", power="on", latency=0.05)
    async with sdcp:
        address = {"host": sdcp.host, "advanced": {}}
        entry = await home_assistant.add_entry({"next_step_id": "network"}, address)
        path = f"/api/config/config_entries/entry/{entry}"
        async with adcp:
            await home_assistant.rest("POST", f"{path}/reload")
            await page.goto("/config/repairs")
            await page.get_by_text("has more settings").first.dispatch_event("click")
            await expect(page.get_by_text("Moving keeps the entity")).to_be_visible()
            await screenshot("repair-adcp")
            await choose_from_menu(page, "Move to ADCP")
            await expect(page.get_by_text("Enter the password of")).to_be_visible()
            await screenshot("repair-adcp-password")
            await submit(page, "password", "secret")
            await expect(page.get_by_text("moving removes them")).to_be_visible()
            await screenshot("repair-adcp-entities")
            await page.get_by_role("button", name="Submit").click()
            await expect(page.get_by_text("has more settings").first).to_be_hidden()
            await home_assistant.rest("DELETE", path)

            await open_flow(page)
            await choose_from_menu(page, "Enter its address")
            await submit(page, "host", "127.0.0.9")
            await expect(page.get_by_text("refuses the connection")).to_be_visible()
            await screenshot("refused")
            await submit(page, "host", adcp.host)
            link = page.get_by_role("link", name="the projector's web page")
            await expect(link).to_have_attribute("href", "http://127.0.0.1/")
            await screenshot("password")
            await submit(page, "password", "secret")
            await expect(page.get_by_text("Asking the display")).to_be_visible()
            await screenshot("detecting")
            await expect(page.locator("step-flow-create-entry")).to_contain_text(MODEL)
    assert home_assistant.log_problems() == []
