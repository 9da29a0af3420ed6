"""Print what the installed Home Assistant needs to start without running pip."""

import json
from pathlib import Path

from homeassistant import bootstrap, components

# The tests press keys on HomeKit's own television accessory.
EXTRA_INTEGRATIONS = {"dhcp", "homekit", "usb"}


def requirements_of(domains: set[str]) -> set[str]:
    """Return the requirements of these integrations and of all that they import."""
    folder = Path(components.__file__).parent
    requirements: set[str] = set()
    seen: set[str] = set()
    while unseen := domains - seen:
        seen |= unseen
        for domain in unseen:
            manifest = json.loads((folder / domain / "manifest.json").read_text())
            requirements.update(manifest.get("requirements", ()))
            domains = domains.union(
                manifest.get("dependencies", ()), manifest.get("after_dependencies", ())
            )
    return requirements


if __name__ == "__main__":
    started = bootstrap.CORE_INTEGRATIONS | bootstrap.DEFAULT_INTEGRATIONS
    print(*sorted(requirements_of(started | EXTRA_INTEGRATIONS)), sep="\n")
