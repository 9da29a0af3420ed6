"""Every name that a release offered still exists. More may be added.

The files in a release's folder were made from that commit, and are never edited:

- `protocol.json`, by inspecting the package: the modules that each name in `__all__`
  came from, and the members and parameters of those names.
- `models.json`, from `MODELS`: each distinct table once, with the models that have it.
  From 4a0ca66 on, it also has `INFRARED_MODELS`, each procedure's results, and the
  tables that are built from `catalogs.json`. Those are the catalogs of imagined ADCP
  projectors which, between them, report everything that the release had a name for.
- `automation.json`, from `services.yaml`, `triggers.yaml` and `conditions.yaml`. From
  4a0ca66 on, it also has the fields that the actions' schemas required. Its `responses`
  and `trigger_data` were recorded from calls and automations on emulated projectors.
  A response is kept as its shape: each value is replaced by the name of its type, and
  a mapping of settings, modes or inputs is cut down to one key.
"""

import dataclasses
from functools import reduce
from importlib import import_module
from inspect import Parameter, signature

import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components.sony_display import protocol
from homeassistant.helpers import condition, service, trigger
from homeassistant.setup import async_setup_component
from tests.support.adcp import added
from tests.support.automations import automate, player
from tests.support.user import add_by_address, add_by_port, call, settle

from .released import DOMAIN, RELEASES, create_emulator, load

TABLES = [
    pytest.param(release, table, id=f"{release}-{key}-{wires[0]}")
    for release in RELEASES
    for table in load(f"{release}/models")
    for key, wires in table["models"][:1]
]

TARGET = {"entity_id": "media_player.projector"}
# A valid value for each field of the actions, triggers and conditions.
EXAMPLES = {
    "address": "127.0.0.255",
    "all_inputs": True,
    "all_picture_modes": True,
    "arguments": {"color": "red"},
    "aspect": "normal",
    "behavior": "all",
    "brightness": 50,
    "color": 50,
    "color_space": "bt709",
    "color_temperature": "d65",
    "command": "01 00 10",
    "contrast": 80,
    "contrast_enhancer": "low",
    "dynamic_light_output": "full",
    "gamma": "2_2",
    "group": 1,
    "hdr": "auto",
    "hold_secs": 0.5,
    "hue": 50,
    "include_unit_values": True,
    "input_lag_reduction": True,
    "iris": "off",
    "key": "menu",
    "keys": ["menu"],
    "lamp_control": "low",
    "light_output": 800,
    "light_output_mode": "high",
    "motionflow": "off",
    "name": "Calibration",
    "overwrite": True,
    "partial": True,
    "picture_mode": "reference",
    "picture_muting": False,
    "picture_position": "custom_1",
    "reality_creation": True,
    "repeats": 2,
    "settings": {"contrast": 80},
    "sharpness": 10,
    "snapshot": {"settings": {"contrast": 80}},
    "source": "HDMI 1",
    "turn_on": True,
    "video_memory": "off",
}


def recording(part):
    """Return the releases whose `automation.json` has a part."""
    return [each for each in RELEASES if part in load(f"{each}/automation")]


@pytest.fixture(params=RELEASES)
def package(request):
    return load(f"{request.param}/protocol")


@pytest.fixture(params=RELEASES)
def automation(request):
    return load(f"{request.param}/automation")


def find(path):
    return reduce(getattr, path.split("."), protocol)


def released(package, detail):
    """Return one detail of each name that has it."""
    names = package["names"]
    return [(path, names[path][detail]) for path in names if detail in names[path]]


def test_each_name_keeps_its_import_paths(package):
    assert set(protocol.__all__) >= package["modules"].keys()
    for name, modules in package["modules"].items():
        for module in modules:
            defining = import_module(f"{protocol.__name__}.{module}")
            assert getattr(defining, name) is getattr(protocol, name)
        if not modules:
            assert import_module(f"{protocol.__name__}.{name}") is find(name)


def test_each_member_exists(package):
    for path in package["names"]:
        find(path)


def test_parameters_keep_their_names_and_positions(package):
    for path, was in package["names"].items():
        positional, keyword = was.get("positional", []), was.get("keyword", [])
        if not positional and not keyword:
            continue
        parameters = dict(signature(find(path)).parameters)
        parameters.pop("self", None)
        assert parameters.keys() >= {*positional, *keyword}, path
        in_order = [
            name
            for name, each in parameters.items()
            if each.kind is not Parameter.KEYWORD_ONLY
        ]
        assert in_order[: len(positional)] == positional, path


def test_dataclasses_keep_their_fields(package):
    for path, fields in released(package, "fields"):
        assert {each.name for each in dataclasses.fields(find(path))} >= set(fields), (
            path
        )


def test_enums_keep_their_members(package):
    for path, members in released(package, "members"):
        assert {name: find(path)[name].value for name in members} == members


def test_errors_are_caught_by_the_same_classes(package):
    for path, bases in released(package, "bases"):
        for base in bases:
            assert issubclass(find(path), find(f"errors.{base}")), (path, base)


def test_a_state_keeps_its_attributes():
    state = protocol.State(protocol.model_by_key("vpl_vw520", protocol.Protocol.SDCP))

    assert state.presence is protocol.Presence.UNKNOWN
    assert (state.error, state.power.state, state.power.is_on) == (None, None, None)
    assert (state.values, state.refused, state.unsupported) == ({}, set(), set())


def offered(setting):
    if isinstance(setting, protocol.Status):
        return set(setting.states.values())
    return set(getattr(setting, "options", ()))


def present_model(release, table, key, wire):
    if name := table.get("catalog"):
        return protocol.stored_model(key, wire, load(f"{release}/catalogs")[name])
    model = protocol.model_by_key(key, wire)
    is_infrared = wire is protocol.Protocol.INFRARED
    assert model in (protocol.INFRARED_MODELS if is_infrared else protocol.MODELS), key
    return model


@pytest.mark.parametrize(("release", "table"), TABLES)
def test_a_table_offers_what_it_did(release, table):
    for key, wires in table["models"]:
        for wire in wires:
            model = present_model(release, table, key, protocol.Protocol(wire))
            assert model.keys.keys() >= set(table["keys"]), key
            for name, options in table["settings"].items():
                assert offered(model.settings[name]) >= set(options), (key, name)
            for name, arguments in table["procedures"].items():
                procedure = model.procedures[name]
                taken = (*procedure.arguments, *procedure.optional)
                assert {each.key for each in taken} >= set(arguments), (key, name)
            for name, results in table.get("results", {}).items():
                returned = model.procedures[name].results
                assert {each.key for each in returned} >= set(results), (key, name)


def examples(fields):
    return {field: EXAMPLES[field] for field in fields}


def field_names(description):
    """A section of the form has fields of its own, which a call gives like others."""
    fields = description["fields"]
    return {name for key in fields for name in fields[key].get("fields", [key])}


async def test_actions_keep_their_fields(hass, automation):
    assert await async_setup_component(hass, DOMAIN, {})
    described = (await service.async_get_all_descriptions(hass))[DOMAIN]
    registered = hass.services.async_services_for_domain(DOMAIN)

    for name, fields in automation["actions"].items():
        assert field_names(described[name]) >= set(fields), name
        registered[name].schema(TARGET | examples(fields))
    for name, fields in automation.get("required", {}).items():
        registered[name].schema(TARGET | examples(fields))


def assert_has_shape(value, shape, path):
    """A mapping may have gained keys. A list's shape holds that of its items."""
    if isinstance(shape, dict):
        assert value.keys() >= shape.keys(), path
        for key, part in shape.items():
            assert_has_shape(value[key], part, f"{path}.{key}")
    elif isinstance(shape, list):
        assert isinstance(value, list), path
        for part in shape:
            assert value, path
            assert_has_shape(value[0], part, f"{path}[0]")
    else:
        assert type(value).__name__ == shape, path


@pytest.mark.parametrize("release", recording("responses"))
async def test_responses_keep_their_shape(hass, emulate, device, release):
    for story in load(f"{release}/automation")["responses"]:
        display = await emulate(create_emulator(story["emulator"], device))
        if story["emulator"]["serial"]:
            entry = await add_by_port(hass, device)
        else:
            entry = await add_by_address(hass, display.host)

        for step in story["calls"]:
            response = await call(hass, entry, step["action"], **step["data"])
            if "response" in step:
                assert_has_shape(response, step["response"], step["action"])


@pytest.mark.parametrize(
    ("kind", "validate"),
    [
        ("trigger", trigger.async_validate_trigger_config),
        ("condition", condition.async_validate_conditions_config),
    ],
    ids=["triggers", "conditions"],
)
async def test_triggers_and_conditions_keep_their_options(
    hass, automation, kind, validate
):
    assert await async_setup_component(hass, DOMAIN, {})
    type_key = "platform" if kind == "trigger" else kind

    for name, fields in automation[f"{kind}s"].items():
        config = {
            type_key: f"{DOMAIN}.{name}",
            "target": TARGET,
            "options": examples(fields),
        }
        assert await validate(hass, [config])


async def data_of_triggers(hass, emulate, names):
    """Make each trigger fire, and return the variables that its automation got."""
    projector, entry = await added(hass, emulate)
    calls = async_mock_service(hass, "test", "record")
    triggers = [
        {"trigger": f"{DOMAIN}.{name}", "id": name, "target": player(hass, entry)}
        for name in names
    ]
    data = {"name": "{{ trigger.id }}", "variables": "{{ trigger.keys() | list }}"}
    action = {"action": "test.record", "data": data}
    await automate(hass, {"mode": "queued", "triggers": triggers, "actions": action})

    projector.set("input", "hdmi2")
    projector.set("signal", "1080/60p")
    projector.set("error", ["err_fan"])
    await settle(hass, 70)
    for power, seconds in (("cooling", 140), ("starting", 40)):
        projector.set_power(power)
        await settle(hass, seconds)
    return {each.data["name"]: set(each.data["variables"]) for each in calls}


@pytest.mark.parametrize("release", recording("trigger_data"))
async def test_triggers_keep_their_variables(hass, emulate, release):
    before = load(f"{release}/automation")["trigger_data"]

    now = await data_of_triggers(hass, emulate, before)

    for name, variables in before.items():
        assert now[name] >= set(variables), name


async def test_empty_settings_do_nothing(hass, projector, entry):
    """A template that picks the settings for a source may find none."""
    await call(hass, entry, "apply_settings", settings={})

    assert projector.writes == []
