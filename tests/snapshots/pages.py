"""Goes through the snapshot pages as the frontend does."""

import asyncio
import html
import re

from aiohttp import FormData

from homeassistant.components.config import config_entries
from tests.support.translations import load, placeholders

STEPS = load("translations/en")["options"]["step"]
FLOWS = "/api/config/config_entries/options/flow"


class Pages:
    def __init__(self, hass, log_in, stay_anonymous):
        self._hass = hass
        self._log_in = log_in
        self._stay_anonymous = stay_anonymous
        self._client = None
        self.page = {}

    async def open(self, entry, *choices):
        if self._client is None:
            config_entries.async_setup(self._hass)
            self._client = await self._log_in()
            self.anonymous = await self._stay_anonymous()
        response = await self._client.post(FLOWS, json={"handler": entry.entry_id})
        self.page = await response.json()
        await self.choose("snapshots", *choices)

    async def choose(self, *choices):
        for choice in choices:
            await self.submit(next_step_id=choice)

    async def start(self, **typed):
        response = await self._client.post(self._url, json=typed)
        assert response.ok, await response.text()
        self.page = await response.json()

    async def submit(self, **typed):
        """Answer a page, wait out its progress, and check that the next is worded."""
        await self.start(**typed)
        flows = self._hass.config_entries.options
        if self.page["type"] == "progress":
            while flows.async_get(self.page["flow_id"])["step_id"] == "working":  # noqa: ASYNC110
                await asyncio.sleep(1)
            self.page = await (await self._client.get(self._url)).json()
        texts = STEPS[self.step]
        assert set(self.page.get("menu_options", ())) <= set(
            texts.get("menu_options", ())
        )
        if self.page["type"] == "form":
            # A restore asks only what matters for its snapshot.
            unasked = set(texts["data"] if self.step == "snapshot_restore" else ())
            assert set(self.fields) | unasked == set(texts["data"])
        assert placeholders(texts.get("description", "")) <= set(self.markdown)

    async def close(self):
        assert (await self._client.delete(self._url)).ok

    @property
    def _url(self):
        return f"{FLOWS}/{self.page['flow_id']}"

    @property
    def step(self):
        return self.page["step_id"]

    @property
    def fields(self):
        return [each["name"] for each in self.page["data_schema"]]

    @property
    def markdown(self):
        return self.page["description_placeholders"]

    @property
    def rows(self):
        """The cells of the page's tables, as they show."""
        lines = re.findall(r"^\| (.*) \|$", self.markdown["table"], re.MULTILINE)
        return [[html.unescape(cell) for cell in line.split(" | ")] for line in lines]

    @property
    def link(self):
        return re.search(r'href="(.*?)"', self.markdown["link_start"])[1]

    async def download(self):
        await self.choose("snapshot_download")
        response = await self.anonymous.get(self.link)
        assert response.ok
        await self.choose("snapshot")
        return await response.read()

    async def send(self, content):
        """Pick a file, and return its ID."""
        form = FormData()
        form.add_field("file", content, filename="snapshot.json")
        response = await self._client.post("/api/file_upload", data=form)
        return (await response.json())["file_id"]
