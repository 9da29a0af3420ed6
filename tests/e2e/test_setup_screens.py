"""The screens of setup and of repairs, in English and German."""

import json

from playwright.async_api import expect
import pytest

from scripts.lib.browser import log_in
from scripts.lib.config_dir import DOMAIN, EMITTER, INTEGRATION, add_emitter
from scripts.lib.instance import home_assistant as run_home_assistant
from scripts.lib.process import PROJECT
from tests.emulator import Projector
from tests.emulator.adcp import AdcpProjector
from tests.emulator.tables import table_for

from .conftest import SCREENSHOTS
from .frontend import VISIBLE_TEXT, choose_from_menu

INTEGRATION_PAGE = f"/config/integrations/integration/{DOMAIN}"
MARKUP = "[a](//b.c)*"


@pytest.fixture
async def home_assistant(tmp_path):
    """With no displays, as these tests play their own."""
    add_emitter(tmp_path / "config", "127.0.0.10", 38000)
    async with run_home_assistant(tmp_path / "config") as instance:
        yield instance


class Owner:
    """A browser in one language."""

    def __init__(self, page, language):
        self.page, self._language = page, language
        file = PROJECT / INTEGRATION / f"translations/{language}.json"
        self.texts = json.loads(file.read_bytes())["config"]

    async def sees(self, text, name):
        await expect(self.page.get_by_text(text).first).to_be_visible()
        path = SCREENSHOTS / f"{name}-{self._language}.png"
        await self.page.screenshot(path=path, animations="disabled")
        assert "formatjs" not in await self.page.evaluate(VISIBLE_TEXT)

    async def start(self, way):
        await self.page.goto(INTEGRATION_PAGE)
        await self.page.locator(
            "ha-config-integration-page .actions ha-button"
        ).first.click()
        await choose_from_menu(
            self.page, self.texts["step"]["user"]["menu_options"][way]
        )

    async def submit(self, **fields):
        for field, text in fields.items():
            await self.page.locator(f"step-flow-form input[name={field}]").fill(text)
        await self.page.locator(
            "dialog-data-entry-flow ha-button[slot=primaryAction]"
        ).click()


@pytest.fixture(params=["en", "de"])
async def owner(home_assistant, browser, request):
    size = {"width": 1000, "height": 800}
    page = await log_in(browser, home_assistant, locale=request.param, viewport=size)
    return Owner(page, request.param)


async def test_setup(home_assistant, owner):
    page, steps = owner.page, owner.texts["step"]
    await owner.start("infrared")
    await expect(page.get_by_text("Demo emitter").first).to_be_visible()
    await owner.submit()
    await owner.sees(steps["infrared"]["title"], "setup-infrared")
    assert "Qualia" not in await page.evaluate(VISIBLE_TEXT)
    assert await home_assistant.command("config_entries/get", domain=DOMAIN) == []

    async with AdcpProjector(password="secret", power="on") as projector:
        await owner.start("network")
        await owner.submit(host=projector.host)
        await owner.sees(steps["password"]["title"], "setup-password")
        await owner.submit(password="secret")
        await owner.sees(owner.texts["create_entry"]["default"][-30:], "setup-done")

        projector.password = "Changed"
        await projector.move_to(projector.host)
        await page.goto("/config/integrations/dashboard")
        await owner.sees("VPL-XW5000ES (127.0.0.1)", "setup-new-password")

    typed = {"emitter": EMITTER, "model": "qualia_q004"}
    await home_assistant.add_entry({"next_step_id": "infrared"}, typed)
    await page.goto(INTEGRATION_PAGE)
    row = page.locator("ha-config-entry-row", has_text="Qualia")
    await row.locator("ha-dropdown > ha-icon-button").first.click()
    await row.locator("ha-dropdown-item[value=reconfigure]").click()
    await owner.sees(steps["emitter"]["title"], "setup-reconfigure-infrared")
    await expect(page.locator("step-flow-form")).to_contain_text("Qualia Q004")


@pytest.mark.parametrize("owner", ["en"], indirect=True)
async def test_a_name_from_the_wire_stays_text_in_repairs(home_assistant, owner):
    page = owner.page
    sdcp = Projector(MARKUP, table=table_for("VPL-VW520"), power="on")
    adcp = AdcpProjector(password=None, power="on")
    adcp.model = MARKUP

    async def open_repair(title, name):
        await page.goto("/config/repairs")
        await page.get_by_text(f"{MARKUP} {title}").first.dispatch_event("click")
        dialog = page.locator("dialog-data-entry-flow")
        await expect(dialog.locator("step-flow-menu")).to_be_visible()
        await expect(dialog).to_contain_text(f"{MARKUP} {title}")
        await owner.sees(title, name)
        await expect(page.locator("a[href*='b.c']")).to_have_count(0)

    async with sdcp:
        address = {"host": sdcp.host, "advanced": {}}
        entry = await home_assistant.add_entry({"next_step_id": "network"}, address)
        path = f"/api/config/config_entries/entry/{entry}"
        async with adcp:
            await home_assistant.rest("POST", f"{path}/reload")
            await open_repair("has more settings", "repair-name-adcp")

            await home_assistant.rest("DELETE", path)
            await home_assistant.add_entry({"next_step_id": "network"}, address)
            adcp.hung = True
            await open_repair("has stopped answering", "repair-name-hung")
