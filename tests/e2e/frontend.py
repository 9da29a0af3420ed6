"""What a user does and sees in the frontend, and what reaches the displays."""

import asyncio
import json
import re

from playwright.async_api import expect

from scripts.lib.config_dir import DOMAIN

TIMEOUT = 60

# The frontend shows a missing translation as its whole path or as the bare key.
# A key with a number after it is an example in a field's help.
RAW_KEY = re.compile(
    r"\b(?:component|ui)\.[\w.-]+|\b[a-z0-9]+(?:_[a-z0-9]+)+\b(?!: \d)"
)
# A code editor holds YAML, where keys belong.
VISIBLE_TEXT = """() => {
  const texts = [];
  const range = document.createRange();
  const walk = (node) => {
    if (node.localName === "ha-code-editor") return;
    if (node.nodeType === Node.TEXT_NODE) {
      range.selectNode(node);
      if (range.getBoundingClientRect().width) texts.push(node.data);
    }
    if (node.shadowRoot) walk(node.shadowRoot);
    node.childNodes.forEach(walk);
  };
  walk(document.body);
  return texts.join("\\n");
}"""


async def raw_keys(page):
    """List what looks like a translation key on the page, shadow DOM included."""
    return sorted(set(RAW_KEY.findall(await page.evaluate(VISIBLE_TEXT))))


async def eventually(read, expected):
    """Assert that an async function comes to return what is expected."""
    clock = asyncio.get_running_loop().time
    deadline = clock() + TIMEOUT
    while (found := await read()) != expected and clock() < deadline:  # noqa: ASYNC110
        await asyncio.sleep(0.1)
    assert found == expected, f"{found} is not {expected}"


async def expect_received(demo, expected):
    """Assert every write, key and broken rule that any display has logged."""

    async def received():
        *whole_lines, _ = demo.emulator_log.read_text().split("\n")
        events = map(json.loads, whole_lines)
        return [(e["model"], e["kind"], e["item"], e["value"]) for e in events]

    await eventually(received, expected)


async def open_flow(page):
    await page.goto(f"/config/integrations/integration/{DOMAIN}")
    await page.get_by_role("button", name=re.compile(r"^Add (device|entry)")).click()
    menu = page.locator("step-flow-menu")
    # Offered only while a discovered display is waiting.
    another = page.locator("ha-list-item-button", has_text="Set up another")
    await expect(menu.or_(another)).to_be_visible()
    if await another.is_visible():
        await another.click()
    await expect(menu).to_contain_text("Enter its address")


async def choose_from_menu(page, text):
    # The text is in a slot, which has no box to click.
    await page.locator("step-flow-menu").get_by_text(text).dispatch_event("click")


async def open_options(page, display, title):
    """Open one page of a display's options."""
    await page.goto(f"/config/integrations/integration/{DOMAIN}")
    entry = page.locator("ha-config-entry-row", has_text=display)
    await entry.get_by_role("button", name="Configure").click()
    await choose_from_menu(page, title)
