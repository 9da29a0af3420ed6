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
EMITTER_DOMAIN = "demo_emitter"
EMITTER = f"infrared.{EMITTER_DOMAIN}"

# No default_config: its discovery scans the network and its alerts call out.
CONFIGURATION = """\
homeassistant:
  name: Sony display demo
  country: GB
  time_zone: UTC
  packages: !include_dir_named packages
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
        (folder / INTEGRATION).parent.mkdir(exist_ok=True)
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


def add_emitter(folder: Path, host: str, port: int) -> None:
    """Give a configuration an infrared emitter that is aimed at the emulator."""
    # Put together here, since hassfest takes any manifest in the repository for ours.
    integration = folder / INTEGRATION.parent / EMITTER_DOMAIN
    integration.mkdir(parents=True)
    manifest = {"domain": EMITTER_DOMAIN, "name": "Demo emitter", "version": "1.0.0"}
    (integration / "manifest.json").write_text(json.dumps(manifest))
    (integration / "__init__.py").touch()
    (integration / "infrared.py").symlink_to(
        Path(__file__).with_name("demo_emitter.py")
    )

    platform = {"platform": EMITTER_DOMAIN, "host": host, "port": port}
    (folder / "packages").mkdir()
    package = json.dumps({"infrared": [platform]})
    (folder / "packages" / f"{EMITTER_DOMAIN}.yaml").write_text(package)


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
