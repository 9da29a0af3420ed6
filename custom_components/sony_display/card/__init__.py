"""Serves the remote card, whose JavaScript modules are in www/."""

from hashlib import sha256
from pathlib import Path

from aiohttp.web import HTTPFound

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant

from ..const import DOMAIN

MODULES = Path(__file__).parent / "www"
MODULES_URL = f"/{DOMAIN}/card"
ENTRY_MODULE = "sony-display-card.js"
# It outlasts updates. Under /api, the frontend's service worker keeps no old copy.
CARD_URL = f"/api/{DOMAIN}/card.js"


async def async_setup_card(hass: HomeAssistant) -> None:
    """Serve the card, if Home Assistant has a frontend."""
    if frontend.DOMAIN not in hass.config.components:
        return
    # The modules import each other relatively, so a fingerprint in the folder's URL
    # lets browsers cache them all and still get them anew after an update.
    version = await hass.async_add_executor_job(fingerprint, MODULES)
    url = f"{MODULES_URL}/{version}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(MODULES))])
    hass.http.register_redirect(
        CARD_URL, f"{url}/{ENTRY_MODULE}", redirect_exc=HTTPFound
    )
    # For owners whose resources are in YAML, where resource.py can add none.
    frontend.add_extra_js_url(hass, CARD_URL)


def fingerprint(folder: Path) -> str:
    """Return a text that changes when any module in the folder does."""
    digest = sha256()
    for module in sorted(folder.rglob("*.js")):
        digest.update(module.read_bytes())
    return digest.hexdigest()[:12]
