"""What the release 13fc039 stored opens whole, and offers all that it did.

Each file in `13fc039/entries` was made by running that commit against its emulator. A
display was added through the config flow and given random settings, the snapshot
"Calibration" was saved, and Home Assistant's storage was written out:

- `emulator`: the display that was played.
- `config_entry`, `device`, `entities`: the stored rows, less the columns that Home
  Assistant fills itself, and with the serial port renamed. An entity also has the
  options, sources or keys that it offered, and the assumed value that it showed.
- `storage`: the integration's own files, as written.
- `restored`: the emulator's values that the release brought back from the snapshot
  after a factory reset. One that all picture modes share is listed once.

The files stand for what users have on disk. Never edit them or make them anew.
"""

from copy import deepcopy

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import device_registry as dr, entity_registry as er
from tests.emulator.adcp import AdcpProjector
from tests.support.clock import until
from tests.support.user import act, call, settle, shown

from .released import FOLDER, create_emulator, emulator_values, load

DOMAIN = "sony_display"
CASES = sorted(path.stem for path in (FOLDER / "entries").glob("*.json"))
MONITORS = ["monitor_network", "monitor_serial"]


@pytest.fixture
def stored(case):
    return load(f"entries/{case}")


@pytest.fixture
async def display(emulate, device, stored):
    return await emulate(create_emulator(stored["emulator"], device))


@pytest.fixture
async def entry(hass, hass_storage, device, stored, display):
    """The stored entry, not yet loaded, with its registry rows and files in place."""
    hass_storage.update(deepcopy(stored["storage"]))
    config = stored["config_entry"]
    port = {"device": device} if "device" in config["data"] else {}
    entry = MockConfigEntry(domain=DOMAIN, **config | {"data": config["data"] | port})
    entry.add_to_hass(hass)
    unit = dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id, **device_row(stored)
    )
    for row in stored["entities"]:
        domain, object_id = row["entity_id"].split(".")
        er.async_get(hass).async_get_or_create(
            domain,
            DOMAIN,
            row["unique_id"],
            config_entry=entry,
            device_id=unit.id,
            suggested_object_id=object_id,
            disabled_by=row["disabled_by"]
            and er.RegistryEntryDisabler(row["disabled_by"]),
        )
    return entry


def device_row(stored):
    row = stored["device"]
    return row | {
        key: set(map(tuple, row[key])) for key in ("identifiers", "connections")
    }


def enable_stored_entities(hass, stored):
    for row in stored["entities"]:
        er.async_get(hass).async_update_entity(row["entity_id"], disabled_by=None)


async def start(hass, entry):
    await hass.config_entries.async_setup(entry.entry_id)
    assert entry.state is ConfigEntryState.LOADED
    await until(lambda: shown(hass, entry, "media_player") == "on")
    await settle(hass)


@pytest.mark.parametrize("case", CASES)
async def test_it_loads_as_it_was_and_can_be_controlled(hass, stored, display, entry):
    (before,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)

    await start(hass, entry)

    config = stored["config_entry"]
    assert (entry.title, entry.unique_id) == (config["title"], config["unique_id"])
    assert entry.options.items() >= config["options"].items()
    (unit,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    assert (unit.id, unit.name) == (before.id, before.name)
    assert unit.identifiers >= before.identifiers
    assert unit.connections >= before.connections
    for row in stored["entities"]:
        entity = er.async_get(hass).async_get(row["entity_id"])
        assert entity, row["entity_id"]
        assert (entity.unique_id, entity.disabled_by, entity.device_id) == (
            row["unique_id"],
            row["disabled_by"],
            unit.id,
        )

    assert 37 not in emulator_values(display).values()
    await act(hass, entry, "contrast", "set_value", value=37)
    assert 37 in emulator_values(display).values()
    assert shown(hass, entry, "contrast") == "37"


@pytest.mark.parametrize("case", CASES)
async def test_every_entity_offers_what_it_did(hass, stored, entry):
    enable_stored_entities(hass, stored)

    await start(hass, entry)

    for row in stored["entities"]:
        state = hass.states.get(row["entity_id"])
        # Home Assistant marks a row that no entity has claimed as restored.
        assert state, row["entity_id"]
        assert "restored" not in state.attributes, row["entity_id"]
        for name in row.keys() & {"options", "source_list", "keys"}:
            assert set(state.attributes[name]) >= set(row[name]), row["entity_id"]


@pytest.mark.parametrize("case", MONITORS)
async def test_assumed_values_show(hass, stored, entry):
    enable_stored_entities(hass, stored)

    await start(hass, entry)

    rows = [row for row in stored["entities"] if "assumed" in row]
    assert rows
    for row in rows:
        state = hass.states.get(row["entity_id"])
        showing = {"state": state.state, **state.attributes}
        assert {name: showing.get(name) for name in row["assumed"]} == row["assumed"]


@pytest.mark.parametrize("case", CASES)
async def test_its_snapshot_restores(hass, stored, display, entry):
    saved = stored["storage"][f"{DOMAIN}.snapshots"]["data"]["snapshots"]["Calibration"]
    details = {name: saved[name] for name in ("created", "display", "model")}
    details |= {"name": "Calibration", "modes": list(saved["modes"])}
    if isinstance(display, AdcpProjector):
        # A 4K signal rules out film mode, 3D and one aspect.
        display.set("signal", "1080/60p")
    await start(hass, entry)

    (listed,) = (await call(hass, entry, "list_snapshots"))["snapshots"]
    result = await call(hass, entry, "restore_snapshot", name="Calibration")

    assert {name: listed[name] for name in details} == details
    assert result["skipped"] == []
    values = emulator_values(display)
    assert {item: values[item] for item in stored["restored"]} == stored["restored"]


@pytest.mark.parametrize("case", ["vw320_sdcp_shared"])
async def test_a_shared_connection_is_still_released(hass, display, entry):
    await start(hass, entry)

    await until(lambda: display.open_connections == 0)
