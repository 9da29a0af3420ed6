"""Every YAML example is loaded by Home Assistant, with the displays that it names."""

import logging
import re
import shutil
from textwrap import dedent

import pytest

from homeassistant.core import Context
from homeassistant.helpers import config_validation as cv, selector
from homeassistant.helpers.script import Script, async_validate_actions_config
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import parse_yaml
from scripts.lib.process import PROJECT
from tests.emulator.crt import CrtProjector
from tests.emulator.monitor import Monitor
from tests.emulator.projector import Projector
from tests.project.test_docs import PAGES
from tests.support.plug import PLUG, name_it_projector
from tests.support.translations import described, fields_of
from tests.support.user import add_by_address, add_by_port, settle

BLOCK = re.compile(r"^( *)```ya?ml\n(.*?)^\1```", re.MULTILINE | re.DOTALL)
OUR_ENTITY = re.compile(r"\b[a-z_]+\.(?:vpl|vph|pvm)_\w+")
OUR_ACTIONS = ("sony_display.", "remote.", "media_player.")
RENAMED_PLAYER = "media_player.projector"
# By the key that names a step: the file that describes it, and where its fields are.
STEPS = {
    "action": ("services", "data"),
    "perform_action": ("services", "data"),
    "trigger": ("triggers", "options"),
    "condition": ("conditions", "options"),
}
LOOPBACK_BROADCAST = "127.255.255.255"


def examples():
    for page in PAGES:
        blocks = BLOCK.findall(page.read_text(encoding="utf-8"))
        for number, (_, block) in enumerate(blocks, 1):
            yield pytest.param(dedent(block), id=f"{page.stem}-{number}")


def mappings_in(node):
    if isinstance(node, dict):
        yield node
        node = list(node.values())
    if isinstance(node, list):
        for child in node:
            yield from mappings_in(child)


@pytest.fixture
async def check(hass, emulate, device, tmp_path, caplog):
    """Load an example, by its kind."""
    hass.config.config_dir = str(tmp_path)
    for domain in ("homeassistant", "persistent_notification"):
        assert await async_setup_component(hass, domain, {})

    async def load(text):
        items = cv.ensure_list(parse_yaml(text))
        loaders = {loader_of(item) for item in items}
        assert len(loaders) == 1, "The example mixes kinds"
        await add_named_display(hass, emulate, device, text)
        named = OUR_ENTITY.findall(text)
        for mapping in mappings_in(items):
            named += cv.ensure_list(mapping.get("entity_id", mapping.get("entity")))
        assert all(map(hass.states.get, named)), f"No such entity among {named}"
        check_forms(items)
        await loaders.pop()(hass, items)
        await settle(hass)
        errors = [r.getMessage() for r in caplog.records if r.levelno >= logging.ERROR]
        assert not errors, "Errors were logged"

    return load


def check_forms(items):
    """The frontend refuses a step that lacks a field, and shows it in its selectors."""
    for step in mappings_in(items):
        for kind, (section, given) in STEPS.items():
            domain, _, name = str(step.get(kind)).partition(".")
            if domain == "sony_display" and name in (forms := described(section)):
                check_fields(forms[name], step.get(given, {}))


def check_fields(description, given):
    fields = fields_of(description)
    for name, field in fields.items():
        # The editor fills in a condition's behavior.
        if field.get("required") and name != "behavior":
            assert name in given, f"{name} is required"
    for name, value in given.items():
        assert name in fields, f"The form has no {name}"
        if "{{" not in str(value):
            selector.selector(fields[name]["selector"])(value)


async def add_named_display(hass, emulate, device, text):
    if ".vph_" in text:
        await emulate(CrtProjector(device=device, power="on"))
        await add_by_port(hass, device)
    elif ".pvm_" in text and "run_command" in text:
        # The monitor has its commands on the serial port only.
        await emulate(Monitor(device=device))
        await add_by_port(hass, device)
    else:
        display = (
            Monitor(tells_identity=True)
            if ".pvm_" in text
            else Projector("VPL-VW520", power="on")
        )
        await add_by_address(hass, (await emulate(display)).host)
    if RENAMED_PLAYER in text:
        await name_it_projector(hass)
    if PLUG in text:
        hass.states.async_set(PLUG, "on")


def loader_of(item):
    for mark, loader in LOADERS.items():
        if isinstance(item, dict) and mark in item:
            return loader
    raise AssertionError(f"An example of an unknown kind: {item}")


async def run_actions(hass, steps):
    for step in steps:
        if step.get("action") == "sony_display.broadcast":
            step["data"]["address"] = LOOPBACK_BROADCAST
    sequence = await async_validate_actions_config(hass, cv.SCRIPT_SCHEMA(steps))
    await Script(hass, sequence, "Example", "script").async_run(context=Context())


async def run_scripts(hass, scripts):
    for script in scripts:
        await run_actions(hass, script["sequence"])


async def load_automations(hass, automations):
    if any("use_blueprint" in each for each in automations):
        shutil.copytree(PROJECT / "blueprints", hass.config.path("blueprints"))
    assert await async_setup_component(hass, "automation", {"automation": automations})
    await hass.async_block_till_done()
    states = [each.state for each in hass.states.async_all("automation")]
    assert states == ["on"] * len(automations), "An automation did not load"
    await hass.services.async_call("automation", "turn_off", {"entity_id": "all"}, True)
    # Home Assistant checks an action's data only when it runs.
    for step in mappings_in(automations):
        if str(step.get("action")).startswith(OUR_ACTIONS):
            await run_actions(hass, [step])


async def activate_scenes(hass, scenes):
    assert await async_setup_component(hass, "scene", {"scene": scenes})
    await hass.async_block_till_done()
    for scene, loaded in zip(
        scenes, hass.states.async_entity_ids("scene"), strict=True
    ):
        await hass.services.async_call("scene", "turn_on", {"entity_id": loaded}, True)
        await settle(hass)
        for entity_id, wanted in scene["entities"].items():
            state = hass.states.get(entity_id)
            fields = wanted if isinstance(wanted, dict) else {"state": wanted}
            assert fields.items() <= {"state": state.state, **state.attributes}.items()


# By a key that marks the kind.
LOADERS = {
    "triggers": load_automations,
    "use_blueprint": load_automations,
    "action": run_actions,
    "sequence": run_scripts,
    "entities": activate_scenes,
}


@pytest.mark.parametrize("text", list(examples()))
async def test_an_example_works(check, text):
    await check(text)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("logger: {default: info}", "unknown kind"),
        ("action: sony_display.press_key", "key is required"),
        ("{action: sony_display.apply_settings, data: {hue: 300}}", "too large"),
        ("{triggers: [{trigger: sony_display.x}], actions: []}", "did not load"),
    ],
)
async def test_a_wrong_example_fails(check, text, complaint):
    with pytest.raises(Exception, match=complaint):
        await check(text)
