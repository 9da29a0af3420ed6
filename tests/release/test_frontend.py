"""The card's configuration, the routes and the options are as a release had them.

`frontend.json` was made by running that commit, and is never edited:

- `card`: the types that its modules registered under Node.js, and which of two displays
  each configuration showed.
- `routes`: addresses that it answered, with the content type. `{version}` stands for
  the card's fingerprint, and the snapshot is named "Calibration".
- `options`: what was typed on each page for a VPL-VW520, and what the entry then
  stored. `{emitter}` stands for the emitter's registry ID.
"""

import json
import shutil
import subprocess

import pytest

from custom_components.sony_display.card import MODULES, fingerprint
from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL
from homeassistant.setup import async_setup_component
from tests.support.emitters import add_emitter
from tests.support.user import add_by_address, call, set_options

from .released import FOLDER, load, releases_with


@pytest.fixture(params=releases_with("frontend.json"))
def released(request):
    return load(f"{request.param}/frontend")


def run_card(tmp_path, configs):
    folder = shutil.copytree(MODULES, tmp_path / "www")
    (folder / "package.json").write_text('{"type": "module"}')
    command = ["node", FOLDER / "card.mjs", folder, json.dumps(configs)]
    return json.loads(subprocess.check_output(command))


@pytest.mark.skipif(not shutil.which("node"), reason="scripts/lint installs Node.js")
def test_the_card_keeps_its_type_and_its_fields(tmp_path, released):
    before = released["card"]

    now = run_card(tmp_path, before["configs"])

    assert set(now["types"]) >= set(before["types"])
    assert now["shows"] == before["shows"]


async def serve(hass, projector):
    """Set up the card and a snapshot."""
    # The frontend's own package is not installed here, so this stands in for it.
    assert await async_setup_component(hass, "http", {})
    hass.config.components.add("frontend")
    hass.data[DATA_EXTRA_MODULE_URL] = set()
    entry = await add_by_address(hass, projector.host)
    await call(hass, entry, "save_snapshot", name="Calibration")


async def test_each_route_answers(hass, hass_client, projector, released):
    await serve(hass, projector)
    client = await hass_client()

    for route, content_type in released["routes"].items():
        response = await client.get(route.format(version=fingerprint(MODULES)))
        assert (response.status, response.content_type) == (200, content_type), route


async def test_options_keep_their_keys(hass, entry, released):
    emitter = await add_emitter(hass)

    for page, typed in released["options"]["typed"].items():
        await set_options(hass, entry, page, typed)

    stored = released["options"]["stored"] | {"emitter": emitter.registry_entry.id}
    assert {key: entry.options.get(key) for key in stored} == stored
