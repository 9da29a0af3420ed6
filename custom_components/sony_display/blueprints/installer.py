"""Installs the blueprints in Home Assistant, and never over a file that was edited.

An installed file is known by its digest: it is the present blueprint, one that was
released or installed before, or else its owner's.
"""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum, auto
from hashlib import sha256
from pathlib import Path

from homeassistant.components.automation.helpers import async_get_blueprints
from homeassistant.components.blueprint import BLUEPRINT_SCHEMA, Blueprint
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ServiceNotFound
from homeassistant.helpers.storage import Store
from homeassistant.util.yaml import load_yaml_dict

from ..const import DOMAIN

SHIPPED = Path(__file__).parent / "automation"

# The first release's files, which owners copied by hand.
_RELEASED = {
    "21f6f6dd7739f7559b8856b5e0afcf37972745391e7c08971b97f66c57ce93db",
    "f299a7c63a070ac6541582c8d953e6cf9375b53f13faff25c00bdf3629fa3b9f",
    "ef6e7d5b73a6af8e26490672504d66429bcf3e34776e219dc14199046f27f9be",
}


class Status(StrEnum):
    """How the installed file compares with the blueprint that is shipped."""

    NEW = auto()
    OUTDATED = auto()
    CURRENT = auto()
    CHANGED = auto()


@dataclass(frozen=True)
class Shipped:
    """One of the integration's blueprints."""

    key: str
    blueprint: Blueprint
    status: Status


async def async_list(hass: HomeAssistant) -> list[Shipped]:
    """Return each blueprint, with the status of its file at this moment."""
    earlier = _RELEASED.union(await _written(hass).async_load() or ())
    folder = async_get_blueprints(hass).blueprint_folder / DOMAIN
    return await hass.async_add_executor_job(_compare, folder, earlier)


async def async_install(hass: HomeAssistant, keys: Collection[str]) -> None:
    """Install or update these blueprints, but for any that the owner has changed."""
    store = _written(hass)
    for each in await async_list(hass):
        if each.key not in keys or each.status in {Status.CURRENT, Status.CHANGED}:
            continue
        digest = _digest(each.blueprint.yaml().encode())
        await store.async_save(sorted({digest, *(await store.async_load() or ())}))
        # An update reloads the automations, which may not be set up at all.
        with suppress(ServiceNotFound):
            await async_get_blueprints(hass).async_add_blueprint(
                each.blueprint,
                f"{DOMAIN}/{each.key}.yaml",
                allow_override=each.status is Status.OUTDATED,
            )


def _written(hass: HomeAssistant) -> Store[list[str]]:
    """The digests of what was installed. Like the files, they outlast the entries."""
    return Store(hass, 1, f"{DOMAIN}.blueprints")


def _compare(folder: Path, earlier: set[str]) -> list[Shipped]:
    found = []
    for file in sorted(SHIPPED.glob("*.yaml")):
        blueprint = Blueprint(load_yaml_dict(file), schema=BLUEPRINT_SCHEMA)
        # Home Assistant writes a blueprint in its own layout, and a copy has ours.
        current = {_digest(blueprint.yaml().encode()), _digest(file.read_bytes())}
        status = _status(folder / file.name, current, earlier)
        found.append(Shipped(file.stem, blueprint, status))
    return found


def _status(file: Path, current: set[str], earlier: set[str]) -> Status:
    try:
        digest = _digest(file.read_bytes())
    except FileNotFoundError, NotADirectoryError:
        return Status.NEW
    except OSError:
        return Status.CHANGED
    if digest in current:
        return Status.CURRENT
    return Status.OUTDATED if digest in earlier else Status.CHANGED


def _digest(content: bytes) -> str:
    # A copy made on Windows may have other line ends.
    return sha256(content.replace(b"\r\n", b"\n")).hexdigest()
