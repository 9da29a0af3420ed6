"""A browser page that is logged in to a running Home Assistant."""

from typing import Any

from playwright.async_api import Browser, Page

from .instance import PASSWORD, USERNAME, Instance

TIMEOUT_MS = 60_000
PHONE = {
    "viewport": {"width": 390, "height": 844},
    "has_touch": True,
    "is_mobile": True,
}


async def log_in(browser: Browser, instance: Instance, **options: Any) -> Page:
    """Log in through the form. The options are those of Playwright's `new_page`."""
    defaults = {"locale": "en-GB", "service_workers": "block"}
    page = await browser.new_page(base_url=instance.url, **defaults | options)
    page.set_default_timeout(TIMEOUT_MS)
    await page.goto("/config/integrations")
    await page.locator("input[name=username]").fill(USERNAME)
    await page.locator("input[name=password]").fill(PASSWORD)
    await page.locator("input[name=password]").press("Enter")
    await page.locator("ha-sidebar").wait_for(state="attached")
    return page
