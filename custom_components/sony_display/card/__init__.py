"""Serves the remote card, whose JavaScript modules are in www/."""

from hashlib import sha256
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant

from ..const import DOMAIN

MODULES = Path(__file__).parent / "www"
ENTRY_MODULE = "sony-display-card.js"


async def async_setup_card(hass: HomeAssistant) -> None:
    """Have every browser load the card, if Home Assistant has a frontend."""
    if frontend.DOMAIN not in hass.config.components:
        return
    # The modules import each other relatively, so a fingerprint in the folder's URL
    # lets browsers cache them all and still get them anew after an update.
    version = await hass.async_add_executor_job(fingerprint, MODULES)
    url = f"/{DOMAIN}/card/{version}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(MODULES))])
    frontend.add_extra_js_url(hass, f"{url}/{ENTRY_MODULE}")


def fingerprint(folder: Path) -> str:
    """Return a text that changes when any module in the folder does."""
    digest = sha256()
    for module in sorted(folder.rglob("*.js")):
        digest.update(module.read_bytes())
    return digest.hexdigest()[:12]
