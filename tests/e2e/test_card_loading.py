"""The card arrives on a page that is already open, and on Cast."""

from playwright.async_api import expect
import pytest

from custom_components.sony_display.card.resource import loader_url
from scripts.lib.browser import log_in
from scripts.lib.dashboard import PATH, add_dashboard
from scripts.lib.emulator import emulator
from scripts.lib.instance import home_assistant

from .card import card_on

MODEL, HOST = "VPL-VW520", "127.0.0.2"
# The origin that Home Assistant lets in by default. The test itself answers for it.
CAST = "https://cast.home-assistant.io/"
# Cast's receiver is not in the frontend's package, so this does what it does.
RECEIVER = """async ({ url, resources, config }) => {
  customElements.define("hc-main", class extends HTMLElement {});
  const root = document.body.appendChild(document.createElement("hc-main"));
  root.hass = { config, hassUrl: (path) => new URL(path, url).href };
  for (const resource of resources) {
    const script = document.createElement("script");
    script.type = resource.type;
    script.src = new URL(resource.url, url);
    document.body.append(script);
  }
}"""


@pytest.fixture
async def instance(tmp_path):
    """A Home Assistant with a dashboard for the projector, which is not added yet."""
    async with (
        emulator([f"{MODEL}@{HOST},power=on"], tmp_path / "emulator.log"),
        home_assistant(tmp_path / "config") as instance,
    ):
        await add_dashboard(instance, [MODEL])
        yield instance


async def add_projector(instance):
    address = {"host": HOST, "advanced": {}}
    await instance.add_entry({"next_step_id": "network"}, address)


async def test_the_first_display_brings_the_card_to_settings_and_cast(
    instance, browser
):
    page = await log_in(browser, instance)
    await add_projector(instance)
    await page.get_by_role("link", name="Displays").click()
    await expect(card_on(page).get_by_role("heading")).to_have_text(MODEL)

    cast = await browser.new_page(permissions=["local-network-access"])
    await cast.route(f"{CAST}**", lambda route: route.fulfill(body="<body>"))
    await cast.goto(CAST)
    resources = await instance.command("lovelace/resources")
    config = await instance.command("get_config")
    await cast.evaluate(
        RECEIVER, {"url": instance.url, "resources": resources, "config": config}
    )
    await cast.wait_for_function("() => !!customElements.get('sony-display-card')")


async def test_a_dashboard_that_loads_before_the_integration_gets_the_card(
    instance, browser
):
    # As while Home Assistant starts: the resource is stored, and nothing serves ours.
    await instance.command(
        "lovelace/resources/create", res_type="module", url=loader_url()
    )
    page = await log_in(browser, instance)
    await page.goto(f"/{PATH}")
    await expect(page.locator("hui-error-card")).to_be_visible()
    await add_projector(instance)
    await expect(card_on(page).get_by_role("heading")).to_have_text(MODEL)
    assert len(await instance.command("lovelace/resources")) == 1
