"""What a release stored opens whole, and offers all that it did.

Each file in a release's `entries` was made by running that commit against its emulator.
A display was added through the config flow and given random settings, the snapshot
"Calibration" was saved, and Home Assistant's storage was written out:

- `emulator`: the display that was played.
- `config_entry`, `device`, `entities`: the stored rows, less the columns that Home
  Assistant fills itself, and with the serial port renamed. An entity also has the
  options, sources or keys that it offered, and the assumed value that it showed.
- `storage`: the integration's own files, as written.
- `restored`: the emulator's values that the release brought back from the snapshot
  after a factory reset. One that all picture modes share is listed once.

With 4a0ca66, some snapshots were also restored over other settings before the storage
was written, and infrared has no snapshot. Its entities leave out the options and keys
that `models.json` has, and its port kept its name. A file may have more parts. Each
holds what that commit did when it loaded the file beside a factory-fresh emulator, less
the values that stayed the same:

- `undone`, `redone`: the emulator's values after an undo, and after a redo.
- `selected`: a source, and the emulator's values once it was selected.
- `in_standby`, `when_silent`: the states that showed, by key, if the display was in
  standby or off the network from the start.

`snapshot_file.json` is the download of the snapshot in `g70_serial`, byte for byte.

The files stand for what users have on disk. Never edit them or make them anew.
"""

from copy import deepcopy

import attr
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import device_registry as dr, entity_registry as er
from tests.emulator.adcp import AdcpProjector
from tests.support.clock import until
from tests.support.emitters import add_emitter
from tests.support.issues import issue_keys
from tests.support.user import act, attributes, call, open_options, settle, shown

from .released import (
    DOMAIN,
    FOLDER,
    assert_holds,
    cases,
    create_emulator,
    emulator_values,
    keep_values_by_mode_alone,
    load,
    releases_with,
)

CASES = cases()
ASSUMING = [c for c in CASES if any("assumed" in row for row in load(c)["entities"])]
SNAPSHOTS = f"{DOMAIN}.snapshots"
# These hold values that only a memory by picture mode alone can: two gains for one
# colour temperature, or one value for all temperatures, inputs or picture positions.
BY_MODE_ALONE = {
    "13fc039/entries/qualia_sdcp",
    "13fc039/entries/qualia_serial",
    "13fc039/entries/vw520_sdcp",
    "13fc039/entries/xw5000es_adcp",
    "4a0ca66/entries/vw1000es_sdcp_chosen",
    "4a0ca66/entries/vw295es_adcp",
}


def cases_with(part, key):
    """Return the cases whose entry has a key in its `data` or its `options`."""
    return [case for case in CASES if load(case)["config_entry"][part].get(key)]


@pytest.fixture
def stored(case):
    return load(case)


@pytest.fixture
async def display(emulate, device, case, stored):
    display = create_emulator(stored["emulator"], device)
    if case in BY_MODE_ALONE:
        keep_values_by_mode_alone(display)
    return await emulate(display)


@pytest.fixture
async def emitter(hass, stored, display):
    """The emitter that the entry names, if any, under the registry ID that it had."""
    config = stored["config_entry"]
    if registry_id := (config["data"] | config["options"]).get("emitter"):
        emitter = await add_emitter(hass, display)
        rows = er.async_get(hass).entities
        rows[emitter.entity_id] = attr.evolve(rows[emitter.entity_id], id=registry_id)


@pytest.fixture
async def entry(hass, hass_storage, device, stored, emitter):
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


async def start(hass, entry, power="on"):
    await hass.config_entries.async_setup(entry.entry_id)
    assert entry.state is ConfigEntryState.LOADED
    await until(lambda: shown(hass, entry, "media_player") == power)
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

    if selected := stored.get("selected"):
        source = selected["source"]
        await act(hass, entry, "media_player", "select_source", source=source)
        assert_holds(display, selected["values"])
        assert attributes(hass, entry, "media_player")["source"] == source
        return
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


@pytest.mark.parametrize("case", ASSUMING)
async def test_assumed_values_show(hass, stored, entry):
    enable_stored_entities(hass, stored)

    await start(hass, entry)

    rows = [row for row in stored["entities"] if "assumed" in row]
    assert rows
    for row in rows:
        state = hass.states.get(row["entity_id"])
        showing = {"state": state.state, **state.attributes}
        assert {name: showing.get(name) for name in row["assumed"]} == row["assumed"]


def assumed_of_other_inputs(stored):
    key = f"{DOMAIN}.assumed.{stored['config_entry']['entry_id']}"
    return stored["storage"].get(key, {}).get("data", {}).get("other_inputs")


@pytest.mark.parametrize(
    "case", [case for case in CASES if assumed_of_other_inputs(load(case))]
)
async def test_each_input_brings_its_assumed_values(hass, stored, entry):
    await start(hass, entry)

    for source, values in assumed_of_other_inputs(stored).items():
        await act(hass, entry, "media_player", "select_source", source=source)
        assert {key: shown(hass, entry, key) for key in values} == values


@pytest.mark.parametrize("case", cases("in_standby"))
async def test_remembered_values_show_in_standby(hass, stored, display, entry):
    display.set_power("standby")

    await start(hass, entry, "off")

    expected = stored["in_standby"]
    assert {key: shown(hass, entry, key) for key in expected} == expected


@pytest.mark.parametrize("case", cases("when_silent"))
async def test_it_is_remembered_whether_it_was_on(hass, stored, display, entry):
    await display.leave_network()

    await hass.config_entries.async_setup(entry.entry_id)
    # One that was on is given three seconds to answer before it counts as off.
    await settle(hass, 1)

    expected = stored["when_silent"]
    assert {key: shown(hass, entry, key) for key in expected} == expected


def saved_snapshot(stored):
    return stored["storage"][SNAPSHOTS]["data"]["snapshots"]["Calibration"]


def allow_every_setting(display):
    if isinstance(display, AdcpProjector):
        # A 4K signal rules out film mode, 3D and one aspect.
        display.set("signal", "1080/60p")


async def assert_exports(hass, entry, name, saved):
    """The export shows the parts that `restored` has no values of, too."""
    exported = (await call(hass, entry, "export_snapshot", name=name))["snapshot"]
    assert {part: exported[part] for part in saved} == saved


@pytest.mark.parametrize("case", cases("restored"))
async def test_its_snapshot_restores(hass, stored, display, entry):
    saved = saved_snapshot(stored)
    details = {name: saved[name] for name in ("created", "display", "model")}
    details |= {"name": "Calibration", "modes": list(saved["modes"])}
    details["other_inputs"] = list(saved.get("inputs", ()))
    allow_every_setting(display)
    await start(hass, entry)

    (listed,) = (await call(hass, entry, "list_snapshots"))["snapshots"]
    result = await call(hass, entry, "restore_snapshot", name="Calibration")

    assert {name: listed[name] for name in details} == details
    assert result["skipped"] == []
    assert result["skipped_other_unit"] == result["skipped_other_signal"] == []
    assert_holds(display, stored["restored"])
    await assert_exports(hass, entry, "Calibration", saved)


@pytest.mark.parametrize("case", cases("undone"))
async def test_its_last_restore_can_be_undone(hass, stored, display, entry):
    allow_every_setting(display)
    await start(hass, entry)

    result = await call(hass, entry, "undo_restore")

    assert result["skipped"] == result["skipped_other_signal"] == []
    assert_holds(display, stored["undone"])


async def redo(hass, entry):
    flows = hass.config_entries.options
    flow_id = (await open_options(hass, entry, "snapshots"))["flow_id"]
    for step in ("snapshot_redo", "snapshot_take_back"):
        await flows.async_configure(flow_id, {"next_step_id": step})
    await until(lambda: flows.async_get(flow_id)["step_id"] != "working", 300)
    assert (await flows.async_configure(flow_id))["step_id"] == "snapshot_restored"
    flows.async_abort(flow_id)


@pytest.mark.parametrize("case", cases("redone"))
async def test_its_last_undo_can_be_redone(hass, stored, display, entry):
    allow_every_setting(display)
    await start(hass, entry)

    await redo(hass, entry)

    assert_holds(display, stored["redone"])


@pytest.mark.parametrize(
    ("case", "file"),
    [
        (f"{release}/entries/g70_serial", f"{release}/snapshot_file.json")
        for release in releases_with("snapshot_file.json")
    ],
)
async def test_a_downloaded_snapshot_imports_and_restores(
    hass, hass_storage, stored, display, entry, file
):
    del hass_storage[SNAPSHOTS]
    text = (FOLDER / file).read_text(encoding="utf-8")
    await start(hass, entry)

    await call(hass, entry, "import_snapshot", name="Imported", snapshot=text)
    await call(hass, entry, "restore_snapshot", name="Imported")

    assert_holds(display, stored["restored"])
    await assert_exports(hass, entry, "Imported", saved_snapshot(stored))


@pytest.mark.parametrize("case", cases_with("options", "hidden_inputs"))
async def test_inputs_keep_their_names_and_stay_hidden(hass, stored, entry):
    (player,) = (row for row in stored["entities"] if "source_list" in row)

    await start(hass, entry)

    sources = attributes(hass, entry, "media_player")["source_list"]
    options = stored["config_entry"]["options"]
    assert sources == player["source_list"]
    assert set(options["input_names"].values()) <= set(sources)
    assert not set(options["hidden_inputs"]) & set(sources)


@pytest.mark.parametrize("case", cases_with("options", "emitter"))
async def test_its_emitter_still_wakes_it(hass, display, entry):
    display.set_power("standby")
    await start(hass, entry, "off")
    display.leaves_network_in_standby = True
    await settle(hass, 90)

    await act(hass, entry, "media_player", "turn_on")

    await until(lambda: display.power == "on", 90)


@pytest.mark.parametrize("case", cases_with("data", "keep_sdcp"))
async def test_one_that_keeps_sdcp_is_not_offered_adcp(hass, emulate, stored, entry):
    await emulate(AdcpProjector("VPL-VW295ES", power="on"))

    await start(hass, entry)
    await settle(hass, 10)

    assert issue_keys(hass) == []
    assert entry.data["keep_sdcp"] == stored["config_entry"]["data"]["keep_sdcp"]


@pytest.mark.parametrize("case", cases_with("options", "share_connection"))
async def test_a_shared_connection_is_still_released(hass, display, entry):
    await start(hass, entry)

    await until(lambda: display.open_connections == 0)
