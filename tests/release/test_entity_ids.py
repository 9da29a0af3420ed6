"""A fresh install gets the entity IDs that it got with each release.

Home Assistant makes an ID from the entity's English name, and shared automations and
dashboards rely on its ending. To change a name, have the entity's `suggested_object_id`
return the old one.

`entity_ids.json` was made by setting that commit up with every model on every wire, and
with the ADCP projectors of `catalogs.json` as a lamp and as a laser model. It is never
edited:

- `endings`: by platform and key, what followed the device's name in the ID that Home
  Assistant assigned. It was the same for every display that had the key.
- `displays`: entries that between them have every key, each with and without a laser
  if a model does. Each lists the entities that no earlier one has.
"""

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.helpers import entity_registry as er
from homeassistant.util import slugify
from tests.support.clock import until
from tests.support.emitters import add_by_infrared, add_emitter
from tests.support.flows import enter_address
from tests.support.user import add_by_port, answer

from .released import DOMAIN, cases, create_emulator, load, releases_with

PINNED = releases_with("entity_ids.json")
DISPLAYS = [
    pytest.param(release, each, id=f"{release}-{name}")
    for release in PINNED
    for name, each in load(f"{release}/entity_ids")["displays"].items()
]
ADVANCED = ("port", "community", "unit_id", "group_id")


def endings_of(entities, title, prefix):
    """Return {"platform.key": ending} for pairs of an entity ID and a unique ID."""
    endings = {}
    for entity_id, unique_id in entities:
        platform, object_id = entity_id.split(".")
        key = unique_id.removeprefix(f"{prefix}_")
        endings[f"{platform}.{key}"] = object_id.removeprefix(slugify(title))
    return endings


def assigned_endings(hass, entry):
    rows = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    entities = [(row.entity_id, row.unique_id) for row in rows]
    return endings_of(entities, entry.title, entry.unique_id or entry.entry_id)


def stored_endings(stored):
    config = stored["config_entry"]
    entities = [(row["entity_id"], row["unique_id"]) for row in stored["entities"]]
    prefix = config["unique_id"] or config["entry_id"]
    return endings_of(entities, config["title"], prefix)


async def set_up_without_a_display(hass, data):
    """Entities are registered from the entry alone, so nothing has to answer."""
    entry = MockConfigEntry(domain=DOMAIN, title="Cinema", data=data)
    entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(entry.entry_id)
    if "device" in data:
        # asyncio reports an opening of the port that fails after it was cancelled.
        await until(lambda: entry.runtime_data.display.state.error)
    return entry


@pytest.mark.usefixtures("emulate", "device")
@pytest.mark.parametrize(("release", "display"), DISPLAYS)
async def test_every_key_keeps_its_ending(hass, release, display):
    data = dict(display["data"])
    if "catalog" in data:
        data["catalog"] = load(f"{release}/catalogs")[data["catalog"]]
    pinned = load(f"{release}/entity_ids")["endings"]

    now = assigned_endings(hass, await set_up_without_a_display(hass, data))

    names = {*display["entities"], *(now.keys() & pinned.keys())}
    assert {name: now.get(name) for name in names} == {
        name: pinned[name] for name in names
    }


async def add_as_before(hass, data, device):
    """Go through the config flow with the answers that led to an entry's data."""
    if "emitter" in data:
        return await add_by_infrared(hass, await add_emitter(hass), data["model"])
    if "device" in data:
        model = "auto" if "catalog" in data else data["model"]
        return await add_by_port(hass, device, model=model)
    advanced = {key: data[key] for key in ADVANCED if key in data}
    if data.get("keep_sdcp") == "chosen" or "port" in data:
        advanced["protocol"] = data["protocol"]
    result = await enter_address(hass, data["host"], **advanced)
    if (step := result.get("step_id")) in {"model", "password"}:
        result = await answer(hass, result, {step: data.get(step, "")})
    await hass.async_block_till_done()
    return result["result"]


@pytest.mark.parametrize("case", cases())
async def test_a_display_that_is_added_anew_gets_the_same_endings(
    hass, emulate, device, case
):
    stored = load(case)
    await emulate(create_emulator(stored["emulator"], device))

    entry = await add_as_before(hass, stored["config_entry"]["data"], device)

    before, now = stored_endings(stored), assigned_endings(hass, entry)
    if case == "13fc039/entries/vw295es_adcp":
        # The emulator has since dropped this command, which the real unit lacks.
        del before["sensor.status_3d"]
    # 4a0ca66 changed some of 13fc039's endings, and its own are the ones to keep.
    newer = load("4a0ca66/entity_ids")["endings"]
    expected = {name: newer.get(name, ending) for name, ending in before.items()}
    assert {name: now.get(name) for name in expected} == expected
