"""A fresh demo for each test, and a browser that is logged in to it."""

import shutil

from playwright.async_api import async_playwright, expect
import pytest

from scripts.lib.demo import run_demo
from scripts.lib.instance import PASSWORD, USERNAME
from scripts.lib.process import PROJECT

from .frontend import TIMEOUT, eventually, raw_keys

SCREENSHOTS = PROJECT / ".cache" / "screenshots"
TIMEOUT_MS = TIMEOUT * 1000

expect.set_options(timeout=TIMEOUT_MS)


@pytest.fixture
async def demo(tmp_path):
    async with run_demo(tmp_path) as demo:
        yield demo


@pytest.fixture
def home_assistant(demo):
    return demo.home_assistant


@pytest.fixture
async def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.fail("chromium is not on PATH; scripts/e2e installs it")
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=chromium)
        yield browser
        await browser.close()


@pytest.fixture
async def page(home_assistant, browser, request):
    """Log in through the form, and save how the page looks when the test ends."""
    page = await browser.new_page(
        base_url=home_assistant.url,
        viewport={"width": 1280, "height": 900},
        locale="en-GB",
        service_workers="block",
    )
    page.set_default_timeout(TIMEOUT_MS)
    await page.goto("/config/integrations")
    await page.locator("input[name=username]").fill(USERNAME)
    await page.locator("input[name=password]").fill(PASSWORD)
    await page.get_by_role("button", name="Log in").click()
    await expect(page.locator("ha-sidebar")).to_be_visible()
    yield page
    await page.screenshot(path=SCREENSHOTS / f"{request.node.name}.png")


@pytest.fixture
def screenshot(page):
    """Return a function that saves .cache/screenshots/NAME.png and checks its text."""

    async def save(name):
        await page.screenshot(path=SCREENSHOTS / f"{name}.png", animations="disabled")
        await eventually(lambda: raw_keys(page), [])

    return save
