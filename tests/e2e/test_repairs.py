"""The repairs and the connectivity sensor, in the real frontend."""

from playwright.async_api import expect
import pytest

from scripts.lib.instance import home_assistant as run_home_assistant
from tests.emulator import Projector
from tests.emulator.adcp import AdcpProjector
from tests.emulator.tables import table_for

from .frontend import eventually

HUNG, DARK = "VPL-VW295ES", "VPL-VW520"


@pytest.fixture
async def home_assistant(tmp_path):
    """With no displays, as these tests play their own."""
    async with run_home_assistant(tmp_path / "config") as instance:
        yield instance


async def add(home_assistant, display):
    address = {"host": display.host, "advanced": {}}
    await home_assistant.add_entry({"next_step_id": "network"}, address)


async def expect_state(home_assistant, entity_id, expected):
    async def read():
        return (await home_assistant.state(entity_id))["state"]

    await eventually(read, expected)


async def test_a_hung_service_and_a_failed_start(home_assistant, page, screenshot):
    adcp = AdcpProjector(HUNG, power="on")
    sdcp = Projector(HUNG, table=table_for(DARK), power="on")
    dark = Projector(DARK, host="127.0.0.2", mac="94:db:56:00:00:02")
    async with adcp, dark:
        await add(home_assistant, adcp)
        await add(home_assistant, dark)
        adcp.hung = True
        await home_assistant.call(
            "media_player", "turn_on", entity_id="media_player.vpl_vw520"
        )
        dark.set_power("standby")

        await page.goto("/config/repairs")
        hung = page.get_by_text(f"{HUNG} has stopped answering").first
        failed = page.get_by_text(f"{DARK} did not turn on").first
        await expect(hung).to_be_visible()
        await expect(failed).to_be_visible()
        await screenshot("repairs")

        await failed.dispatch_event("click")
        await expect(page.get_by_text("follow the power command.")).to_be_visible()
        await screenshot("repair-power")

        devices = await home_assistant.command("config/device_registry/list")
        [device_id] = [device["id"] for device in devices if device["name"] == HUNG]
        await page.goto(f"/config/devices/device/{device_id}")
        sensor = page.get_by_text("Disconnected").first
        await sensor.scroll_into_view_if_needed()
        await screenshot("disconnected")

        await page.goto("/config/repairs")
        await hung.dispatch_event("click")
        await expect(page.get_by_text("was not found over SDCP")).to_be_visible()
        await screenshot("repair-no-sdcp")

        async with sdcp:
            await page.reload()
            await hung.dispatch_event("click")
            use_sdcp = page.locator("step-flow-menu").get_by_text("Use SDCP")
            await expect(page.get_by_text("Entity IDs stay the same")).to_be_visible()
            await screenshot("repair-hung")
            await use_sdcp.dispatch_event("click")

            await expect_state(home_assistant, "media_player.vpl_vw295es", "on")
            await expect_state(
                home_assistant, "binary_sensor.vpl_vw295es_connectivity", "on"
            )
            await expect(hung).to_be_hidden()
            await screenshot("repair-moved")
