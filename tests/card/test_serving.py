"""The card reaches the browser, at an address that follows its code."""

from http import HTTPStatus
import re
import shutil

import pytest

from custom_components.sony_display.card import CARD_URL, MODULES, fingerprint
from custom_components.sony_display.const import DOMAIN
from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL
from homeassistant.setup import async_setup_component

IMPORT = re.compile(r'(?:from |import\()"([^"]+)"')
NAMES = sorted(module.name for module in MODULES.iterdir())


async def test_the_entry_module_leads_to_every_module(hass, hass_client_no_auth):
    # The frontend's own package is not installed here, so this stands in for it.
    assert await async_setup_component(hass, "http", {})
    hass.config.components.add("frontend")
    hass.data[DATA_EXTRA_MODULE_URL] = urls = set()
    assert await async_setup_component(hass, DOMAIN, {})
    client = await hass_client_no_auth()

    assert urls == {CARD_URL}
    # A browser would remember a permanent redirect past the next update.
    redirect = await client.get(CARD_URL, allow_redirects=False)
    assert redirect.status == HTTPStatus.FOUND
    folder, entry_module = redirect.headers["Location"].rsplit("/", 1)
    assert folder.endswith(fingerprint(MODULES))
    found = [entry_module]
    for name in found:
        response = await client.get(f"{folder}/{name}")
        assert response.content_type == "text/javascript"
        imported = {p.removeprefix("./") for p in IMPORT.findall(await response.text())}
        found.extend(imported.difference(found))
    assert sorted(found) == NAMES
    assert (await client.get(f"{folder}/__init__.py")).status == 404


async def test_the_integration_loads_without_a_frontend(hass):
    assert await async_setup_component(hass, DOMAIN, {})
    assert DATA_EXTRA_MODULE_URL not in hass.data


def test_a_change_to_any_module_changes_the_address(tmp_path):
    folder = shutil.copytree(MODULES, tmp_path / "www")
    seen = [fingerprint(folder)]
    assert seen == [fingerprint(MODULES)]
    for name in NAMES:
        with (folder / name).open("a") as module:
            module.write("\n")
        seen.append(fingerprint(folder))
    assert len(set(seen)) == len(seen)


@pytest.mark.parametrize("language", ["de", "fr", "ja"])
def test_every_text_is_translated(language):
    source = (MODULES / "texts.js").read_text(encoding="utf-8")
    keys = {
        name: re.findall(r'^    (\w+): ".+",$', block, re.MULTILINE)
        for name, block in re.findall(r"(?ms)^  (\w+): \{$(.*?)^  \},", source)
    }
    assert "card_name" in keys["en"]
    assert keys[language] == keys["en"]
