"""What a user does on the remote card."""

from playwright.async_api import expect

from homeassistant.util import slugify
from scripts.lib.dashboard import PATH


def card_on(page):
    return page.locator("sony-display-card")


async def open_card(page, name):
    """Go to a display's view on the demo's dashboard, and return its card."""
    await page.goto(f"/{PATH}/{slugify(name)}")
    await expect(card_on(page).get_by_role("heading")).to_be_visible()
    # While it fades out, it takes any touch.
    await expect(page.locator("#ha-launch-screen")).to_have_count(0)
    return card_on(page)


def button(card, name):
    return card.get_by_role("button", name=name, exact=True)


def track_of(slider):
    """Return what takes a slider's pointers."""
    return slider.locator("..")


async def save_view(home_assistant, view):
    await home_assistant.command(
        "lovelace/config/save", url_path=PATH, config={"views": [view]}
    )


async def choose(card, name, option):
    await card.get_by_role("combobox", name=name, exact=True).select_option(
        label=option
    )
