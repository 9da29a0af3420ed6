"""Nothing that a user sees lacks its words or its icon, and nothing is left over."""

import ast
from collections import defaultdict
from contextlib import suppress
import re
from unicodedata import east_asian_width

import pytest

from custom_components.sony_display.config_flow import SonyDisplayConfigFlow
from custom_components.sony_display.entity import MEDIA_PLAYER_KEYS
from custom_components.sony_display.flow import forms
from custom_components.sony_display.flow.options import SonyDisplayOptionsFlow
from custom_components.sony_display.presentation.descriptions import (
    LASER_NAMES,
    describe,
)
from custom_components.sony_display.protocol import errors, settings
from custom_components.sony_display.protocol.models import MODELS, all_settings
from custom_components.sony_display.protocol.models.adcp.status import FAULTS
from custom_components.sony_display.repairs import AdcpAvailableFlow, HungAdcpFlow
from homeassistant.components.sensor import SensorEntityDescription
from homeassistant.const import EntityCategory
from tests.support.translations import (
    ERRORS,
    NODES,
    OPTIONS_CALLS,
    REPAIR_CALLS,
    ROOT,
    calls_of,
    described,
    fields_of,
    flatten,
    keywords,
    literals,
    load,
    placeholders,
    raised_messages,
)

ENGLISH = load("translations/en")
ICONS = load("icons")
LANGUAGES = ["en", "de", "fr", "ja"]
SECTIONS = ["services", "triggers", "conditions"]
PLATFORMS = {
    settings.Action: "button",
    settings.Choice: "select",
    settings.Range: "number",
    settings.Reading: "sensor",
    settings.Status: "sensor",
    settings.Text: "text",
    settings.Toggle: "switch",
}
FAULT_NAMES = "binary_sensor.problem.state_attributes.faults"

# A new error needs a message in the flow unless it is listed here.
NEVER_IN_A_FORM = {
    errors.VanishedError,
    # This leads to a step of its own.
    errors.ModelNeededError,
    # These need a display that is set up, or a write.
    errors.BusyError,
    errors.ClampedError,
    errors.ClosedError,
    errors.DisplayOffError,
    errors.EmitterError,
    errors.EmitterUnavailableError,
    errors.EmitterWakeError,
    errors.MemoryLayoutError,
    errors.NoMacError,
    errors.NotAppliedError,
    errors.NothingReadError,
    errors.NotReadyError,
    errors.PlaceChangedError,
    errors.PlaceLeftError,
    errors.PowerNotFollowedError,
    errors.QueueFullError,
    errors.RemoteControlOffError,
    errors.TurnedOffError,
    errors.ValueMisplacedError,
    errors.WakeError,
    errors.WrongDisplayError,
    *errors.UsageError.__subclasses__(),
} - {errors.InvalidAddressError, errors.InvalidCommunityError}
FLOW_ERRORS = {kind.reason for kind in ERRORS if kind not in NEVER_IN_A_FORM}


def entities():
    """Return the states that each platform's keys can have on any model."""
    found = defaultdict(set)
    for row in all_settings():
        if row.key in {*MEDIA_PLAYER_KEYS, settings.FIRMWARE}:
            continue
        for kind, platform in PLATFORMS.items():
            if isinstance(row, kind):
                states = getattr(row, "states", {}).values()
                found[platform, row.key].update(getattr(row, "options", states))
    # Inputs are shown as on the chassis, or as their owner named them.
    found["select", settings.INPUT] = set()
    found["sensor", settings.POWER_STATE].update(settings.PowerState)
    found["sensor", "signal"].add(settings.NO_SIGNAL)
    for (platform, key), states in list(found.items()):
        if key in LASER_NAMES:
            found[platform, LASER_NAMES[key]] = states
    return found


def fault_names():
    """Return what the tables make of every bit and word, but for bare codes."""
    names = set()
    for row in all_settings():
        if isinstance(row, settings.Faults):
            if isinstance(row.address, str):
                names.update(*(row.decode([word]) for word in FAULTS))
                continue
            # A CRT projector's processors report bytes, which are shown as codes.
            with suppress(TypeError):
                names.update(row.decode(0xFFFF))
    return {name for name in names if not name.startswith("unknown_")}


def test_entities_have_exactly_their_names_options_and_faults():
    needed = {
        "binary_sensor.connectivity.name",
        "binary_sensor.problem.name",
        "button.relearn.name",
        "remote.remote.state_attributes.keys.name",
        f"{FAULT_NAMES}.name",
        *(f"{FAULT_NAMES}.state.{name}" for name in fault_names()),
    }
    needed |= {key.replace(".problem.", ".laser_problem.") for key in needed}
    for (platform, key), states in entities().items():
        needed.add(f"{platform}.{key}.name")
        needed.update(f"{platform}.{key}.state.{state}" for state in states)

    assert set(flatten(ENGLISH["entity"])) == needed


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_laser_has_the_same_faults_but_for_its_light_source(language):
    sensors = load(f"translations/{language}")["entity"]["binary_sensor"]
    lamp, laser = flatten(sensors["problem"]), flatten(sensors["laser_problem"])

    assert [key for key in lamp if lamp[key] != laser[key]] == [
        "state_attributes.faults.state.lamp"
    ]


def test_entities_have_an_icon_or_a_device_class():
    shown = entities()
    icons = {
        (platform, key): icon
        for platform, by_key in ICONS["entity"].items()
        for key, icon in by_key.items()
    }
    bare = [
        (platform, key)
        for platform, key in shown
        if "default" not in icons.get((platform, key), {})
        and not describe(
            SensorEntityDescription, key, EntityCategory.DIAGNOSTIC
        ).device_class
    ]

    assert bare == []
    assert set(icons) <= {*shown, ("button", "relearn")}
    for entity, icon in icons.items():
        assert set(icon.get("state", ())) <= (shown[entity] or {"on", "off"}), entity


def test_exceptions_have_messages_whose_placeholders_are_supplied():
    supplied = raised_messages()

    assert set(ENGLISH["exceptions"]) == set(supplied)
    for key, strings in ENGLISH["exceptions"].items():
        assert placeholders(strings["message"]) <= supplied[key], key


@pytest.mark.parametrize("reason", sorted(FLOW_ERRORS))
def test_a_failed_detection_has_a_message(reason):
    assert placeholders(ENGLISH["config"]["error"][reason]) <= {"code", "url"}


def test_the_flow_has_its_steps_and_aborts_and_no_others():
    config = ENGLISH["config"]
    menus, aborted = (
        [call for call in calls_of(name) if call not in REPAIR_CALLS + OPTIONS_CALLS]
        for name in ("async_show_menu", "async_abort")
    )
    shown = literals("step_id", menus)
    shown |= {call.args[0].value for call in calls_of("_async_form")}
    # Home Assistant's own helpers give these.
    aborts = {"already_configured", "reauth_successful", "reconfigure_successful"}
    aborts |= {call.args[0].value for call in calls_of("AbortFlow")}

    assert set(config["step"]) == shown
    assert set(config["abort"]) == aborts | literals("reason", aborted)
    assert set(config["progress"]) == {"detecting", "listening"}
    assert set(config["error"]) <= FLOW_ERRORS | {"unknown_model"}
    for step in config["step"].values():
        for option in step.get("menu_options", ()):
            assert hasattr(SonyDisplayConfigFlow, f"async_step_{option}")


def test_the_options_have_their_steps_and_progress_and_no_others():
    options = ENGLISH["options"]
    steps = literals("step_id", OPTIONS_CALLS)
    steps |= {call.args[0].value for call in calls_of("_async_menu")}
    # The other forms are shown through `partial`.
    steps |= {"snapshot_choose", "snapshot_save", "snapshot_upload", "snapshot_restore"}
    steps.add("working")

    assert set(options["step"]) == steps
    assert set(options["progress"]) == {c.args[0].value for c in calls_of("_async_run")}
    for name, step in options["step"].items():
        for each in (name, *step.get("menu_options", ())):
            assert hasattr(SonyDisplayOptionsFlow, f"async_step_{each}")


def test_a_snapshots_tables_have_exactly_their_words():
    words = {"name", "display", "created", "place", "setting", "settings"}
    words |= {"saved", "present", *MEDIA_PLAYER_KEYS}
    for model in MODELS:
        for name, record in model.records.items():
            words.update(name.split(), (each.key for each in record.read.results))
    selects = ENGLISH["entity"]["select"]

    assert set(ENGLISH["common"]) == words - {
        *selects,
        *selects["color_uniformity"]["state"],
    }


@pytest.mark.parametrize("step", ["network", "serial", "password", "optional_password"])
def test_form_fields_have_labels_and_help(step):
    def check(schema, strings):
        sections = {k: v for k, v in schema.schema.items() if k == "advanced"}
        fields = {str(key) for key in schema.schema if key not in sections}
        assert set(strings["data"]) == set(strings["data_description"]) == fields
        for key, section in sections.items():
            check(section.schema, strings["sections"][key])

    check(getattr(forms, step.upper()), ENGLISH["config"]["step"][step])


@pytest.mark.parametrize("section", SECTIONS)
def test_the_automation_editor_has_its_strings_and_icons(section):
    needed, optional = set(), set()
    for key, description in described(section).items():
        needed |= {f"{key}.name", f"{key}.description"}
        for name, field in description.get("fields", {}).items():
            if "fields" in field:
                needed.add(f"{key}.sections.{name}.name")
        for name in fields_of(description):
            needed.add(f"{key}.fields.{name}.name")
            # The frontend explains `behavior` itself.
            wanted = optional if name == "behavior" else needed
            wanted.add(f"{key}.fields.{name}.description")

    assert set(flatten(ENGLISH[section])) - optional == needed
    assert set(flatten(ICONS[section])) == {
        f"{key}.{section.removesuffix('s')}" for key in described(section)
    }


@pytest.mark.parametrize(
    ("language", "word"),
    [
        ("en", "projector"),
        ("de", "projektor"),
        ("fr", "projecteur"),
        ("ja", "プロジェクター"),
    ],
)
def test_a_search_for_projector_finds_all_that_one_can_do(language, word):
    texts = load(f"translations/{language}")
    searched = {
        key: texts["services"][key]["description"] for key in described("services")
    }
    for section in ("triggers", "conditions"):
        searched |= {key: each["name"] for key, each in texts[section].items()}

    missed = [key for key, text in searched.items() if word not in text.lower()]

    assert missed == ["broadcast"]


def test_selectors_have_exactly_their_options():
    selects = [
        field["selector"].get("select", {})
        for section in SECTIONS
        for description in described(section).values()
        for field in fields_of(description).values()
    ]
    advanced = forms.NETWORK.schema["advanced"].schema
    selects.append(advanced.schema["protocol"].config)

    assert set(flatten(ENGLISH["selector"])) == {
        f"{select['translation_key']}.options.{option}"
        for select in selects
        if "translation_key" in select
        for option in select["options"]
    }


def test_repair_issues_have_a_title_and_a_description():
    texts = {node.value for node in NODES if isinstance(node, ast.Constant)}
    creations = calls_of("async_create_issue")
    supplied = {
        name.value
        for call in creations
        for name in keywords(call)["translation_placeholders"].keys
    }

    # A step of a fix flow supplies this one itself.
    supplied.add("entities")

    assert literals("translation_key", creations) <= set(ENGLISH["issues"]) <= texts
    for key, strings in ENGLISH["issues"].items():
        assert set(strings) in ({"title", "description"}, {"title", "fix_flow"}), key
        assert placeholders("".join(flatten(strings).values())) <= supplied, key


def test_the_fix_flows_have_their_steps_and_aborts_and_no_others():
    handlers = {"adcp_hung": HungAdcpFlow, "adcp_available": AdcpAvailableFlow}
    for key, handler in handlers.items():
        flow = ENGLISH["issues"][key]["fix_flow"]
        (source,) = (n for n in NODES if getattr(n, "name", "") == handler.__name__)
        calls = [node for node in ast.walk(source) if isinstance(node, ast.Call)]

        assert set(flow["step"]) == literals("step_id", calls)
        assert set(flow["abort"]) == literals("reason", calls)
        for option in flow["step"]["init"]["menu_options"]:
            assert hasattr(handler, f"async_step_{option}")


def test_no_language_goes_unchecked():
    assert {path.stem for path in ROOT.glob("translations/*")} == set(LANGUAGES)


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_a_language_has_the_english_keys_and_placeholders(language):
    def shape(tree):
        return {key: placeholders(text) for key, text in flatten(tree).items()}

    assert shape(load(f"translations/{language}")) == shape(ENGLISH)


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_language_obeys_the_rules_of_hassfest(language):
    word = r"[a-z0-9]+([_-][a-z0-9]+)*"
    for key, text in flatten(load(f"translations/{language}")).items():
        assert re.fullmatch(rf"{word}(\.{word})*", key)
        assert text == text.strip() != "", key
        assert not re.search(r"(https?|ftp)://|www\.", text), key
        assert not re.search(r"<[a-zA-Z/].*?>", text), key
        assert not re.search(r"'\{\w+\}'|\[%key:", text), key
        assert all(name.isidentifier() for name in placeholders(text)), key


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_options_of_an_entity_can_be_told_apart(language):
    for by_key in load(f"translations/{language}")["entity"].values():
        for key, strings in by_key.items():
            labels = list(strings.get("state", {}).values())
            assert len(set(labels)) == len(labels), key


@pytest.mark.parametrize("language", LANGUAGES)
def test_sliders_can_be_told_apart_where_their_names_are_cut_off(language):
    def beginning(name):
        """Return what fits beside a slider on the device page."""
        padded = (f"{c} " if east_asian_width(c) in "WF" else c for c in name)
        return "".join(padded)[:18]

    names = defaultdict(list)
    for strings in load(f"translations/{language}")["entity"]["number"].values():
        names[beginning(strings["name"])].append(strings["name"])

    assert [alike for alike in names.values() if len(alike) > 1] == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_repair_has_the_displays_name_only_in_titles(language):
    """A title is plain text, so the name is not escaped. All else is Markdown."""
    texts = flatten(load(f"translations/{language}")["issues"])

    named = [key for key, text in texts.items() if "name" in placeholders(text)]

    assert {key.rpartition(".")[2] for key in named} == {"title"}


def test_no_message_quotes_our_english_detail():
    """These few quote what the system, a stored entry or an emitter has said."""
    foreign = {"emitter_failed", "emitter_unavailable", "emitter_wake_failed"}
    foreign |= {"snapshots_not_read", "unreadable_entry"}
    messages = {key: each["message"] for key, each in ENGLISH["exceptions"].items()}

    assert {
        key for key in messages if "detail" in placeholders(messages[key])
    } == foreign
