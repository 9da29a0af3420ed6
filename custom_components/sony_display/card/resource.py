"""The card's entry among the dashboards' resources, which are all that Cast loads."""

from pathlib import Path
from urllib.parse import quote

from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.components.lovelace.resources import ResourceStorageCollection
from homeassistant.core import HomeAssistant

from ..const import DOMAIN
from . import MODULES_URL

LOADER = Path(__file__).with_name("loader.js")
# Dashboards are served before this integration is set up. Any address of ours would
# be missing then, so the resource holds its few lines of code itself.
LOADER_PREFIX = "data:text/javascript;name=sony-display-card,"


async def async_add_resource(hass: HomeAssistant) -> None:
    """Leave exactly one resource for the card, unless the resources are in YAML."""
    if (resources := await _async_stored_resources(hass)) is None:
        return
    url = await hass.async_add_executor_job(loader_url)
    ours = _our_urls(resources)
    # Add before anything else is awaited, or displays that load together each add one.
    if (kept := next((key for key in ours if ours[key] == url), None)) is None:
        await resources.async_create_item({"res_type": "module", "url": url})
    for key in ours.keys() - {kept}:
        if key in resources.data:
            await resources.async_delete_item(key)


async def async_remove_unused_resource(hass: HomeAssistant) -> None:
    """Remove the card's resource if no display is left."""
    resources = await _async_stored_resources(hass)
    if resources and not hass.config_entries.async_entries(
        DOMAIN, include_ignore=False
    ):
        for key in _our_urls(resources):
            await resources.async_delete_item(key)


async def _async_stored_resources(
    hass: HomeAssistant,
) -> ResourceStorageCollection | None:
    lovelace = hass.data.get(LOVELACE_DATA)
    if lovelace and isinstance(lovelace.resources, ResourceStorageCollection):
        # This loads them. Until then, the collection looks empty.
        await lovelace.resources.async_get_info()
        return lovelace.resources
    return None


def _our_urls(resources: ResourceStorageCollection) -> dict[str, str]:
    """By ID. An owner may have added a module's address, which an update breaks."""
    return {
        item["id"]: item["url"]
        for item in resources.async_items()
        if item["url"].startswith((LOADER_PREFIX, f"{MODULES_URL}/"))
    }


def loader_url() -> str:
    """Return the resource's URL. This reads a file."""
    lines = map(str.strip, LOADER.read_text(encoding="utf-8").splitlines())
    code = " ".join(line for line in lines if line and not line.startswith("//"))
    return LOADER_PREFIX + quote(code, safe=' "(),./;={}')
