"""A Home Assistant configuration that keeps to loopback.

The one call out that remains is for other integrations' icons, when a page shows them.
"""

import json
from pathlib import Path
from typing import Any

from .process import PROJECT

DOMAIN = "sony_display"
INTEGRATION = Path("custom_components", DOMAIN)
HOST = "127.0.0.1"

# No default_config: its discovery scans the network and its alerts call out.
CONFIGURATION = """\
homeassistant:
  name: Sony display demo
  country: GB
  time_zone: UTC
logger:
  default: warning
assist_pipeline:
history:
logbook:
automation: !include automations.yaml
scene: !include scenes.yaml
script: !include scripts.yaml
"""
# Where the editors save, and what each file holds at first.
EDITED_FILES = {"automations.yaml": "[]", "scenes.yaml": "[]", "scripts.yaml": "{}"}


def make_config_dir(folder: Path, port: int, *, link_checkout: bool = True) -> None:
    """Fill a new folder, by default with the checkout's integration linked in."""
    (folder / ".storage").mkdir(parents=True)
    (folder / "configuration.yaml").write_text(CONFIGURATION)
    for name, empty in EDITED_FILES.items():
        (folder / name).write_text(f"{empty}\n")
    if link_checkout:
        (folder / INTEGRATION).parent.mkdir()
        (folder / INTEGRATION).symlink_to(PROJECT / INTEGRATION)

    # In YAML this would be a trial, after which the server opens on every interface.
    _store(folder, "http", 1, {"server_host": [HOST], "server_port": port})
    # The core_config step would add weather and radio services from the internet.
    _store(
        folder, "onboarding", 4, {"done": ["core_config", "analytics", "integration"]}
    )
    # Keeps Home Assistant's mDNS resolver off the machine's other interfaces.
    _store(folder, "core.network", 1, {"configured_adapters": ["lo", "lo0"]})
    # These call out, and set themselves up unless they have a disabled entry.
    entries = [_disabled_entry(domain) for domain in ("analytics", "marketplace")]
    _store(folder, "core.config_entries", 1, {"entries": entries})


def _disabled_entry(domain: str) -> dict[str, Any]:
    return {
        "entry_id": domain,
        "domain": domain,
        "title": domain.title(),
        "source": "system",
        "version": 1,
        "data": {},
        "disabled_by": "user",
    }


def _store(folder: Path, key: str, version: int, data: dict[str, Any]) -> None:
    """Write a store in an early, short format, which Home Assistant migrates."""
    content = {"key": key, "version": version, "data": data}
    (folder / ".storage" / key).write_text(json.dumps(content))
