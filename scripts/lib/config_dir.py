"""A Home Assistant configuration that listens on loopback and calls no one."""

import json
from pathlib import Path
from typing import Any

from .process import PROJECT

DOMAIN = "sony_display"
HOST = "127.0.0.1"

# No default_config: its discovery scans the network and its alerts call out.
CONFIGURATION = """\
homeassistant:
  name: Sony display demo
  country: GB
  time_zone: UTC
logger:
  default: warning
"""


def make_config_dir(folder: Path, port: int) -> None:
    """Fill an empty folder, with the integration linked in."""
    (folder / ".storage").mkdir(parents=True)
    (folder / "configuration.yaml").write_text(CONFIGURATION)
    (folder / "custom_components").mkdir()
    link = Path("custom_components", DOMAIN)
    (folder / link).symlink_to(PROJECT / link)

    # In YAML this would be a trial, after which the server opens on every interface.
    _store(folder, "http", 1, {"server_host": [HOST], "server_port": port})
    # The core_config step would add weather and radio services from the internet.
    _store(
        folder, "onboarding", 4, {"done": ["core_config", "analytics", "integration"]}
    )
    # Without a disabled entry, the Marketplace sets itself up and fetches its catalog.
    marketplace = {
        "entry_id": "marketplace",
        "domain": "marketplace",
        "title": "Marketplace",
        "source": "system",
        "version": 1,
        "data": {},
        "disabled_by": "user",
    }
    _store(folder, "core.config_entries", 1, {"entries": [marketplace]})


def _store(folder: Path, key: str, version: int, data: dict[str, Any]) -> None:
    """Write a store in an early, short format, which Home Assistant migrates."""
    content = {"key": key, "version": version, "data": data}
    (folder / ".storage" / key).write_text(json.dumps(content))
