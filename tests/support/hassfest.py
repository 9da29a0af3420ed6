"""What hassfest, Home Assistant's checker, demands of a custom integration's files.

hassfest is not published, so its rules are restated here from `script/hassfest/` in
home-assistant/core. They cover only the parts of each file that we have a use for.
If a new key is refused, look it up there before adding it here.
"""

import ast
from functools import cache
from importlib.metadata import requires
import json
from pathlib import Path

from awesomeversion import AwesomeVersion, AwesomeVersionStrategy
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
import voluptuous as vol

from homeassistant import components
from homeassistant.const import Platform
from homeassistant.helpers import config_validation as cv, selector

from .translations import placeholders

BUILT_IN = Path(components.__file__).parent
# Besides the entity platforms. hassfest's own list is longer.
FREE_TO_IMPORT = {"automation", "frontend", "homeassistant", "websocket_api"}


def rule(holds, complaint):
    """Make a validator of a predicate."""

    def validate(value):
        if not holds(value):
            raise vol.Invalid(complaint)
        return value

    return validate


# manifest.json


@cache
def _built_in_pins():
    """Return the version of each package that a built-in integration requires."""
    pins = (
        Requirement(line)
        for path in BUILT_IN.glob("*/manifest.json")
        for line in json.loads(path.read_bytes()).get("requirements", ())
    )
    return {canonicalize_name(p.name): s.version for p in pins for s in p.specifier}


def _requirement(line):
    if " " in line:
        raise vol.Invalid("a requirement has no spaces")
    wanted = Requirement(line)
    name = canonicalize_name(wanted.name)
    if name in (
        canonicalize_name(Requirement(each).name) for each in requires("homeassistant")
    ):
        raise vol.Invalid("Home Assistant itself requires this")
    if (pin := _built_in_pins().get(name)) and (
        "==" in str(wanted.specifier) or pin not in wanted.specifier
    ):
        raise vol.Invalid(f"give a minimum that allows the built-in {pin}")
    return line


def _names(pattern, **length):
    return vol.All([vol.Match(pattern)], vol.Unique(), vol.Length(min=1, **length))


MANIFEST = vol.All(
    vol.Schema(
        {
            vol.Required("domain"): rule(
                lambda domain: not (BUILT_IN / domain).exists(), "a built-in domain"
            ),
            vol.Required("name"): str,
            "after_dependencies": [str],
            "categories": _names(r"\w+(\.\w+)?$", max=3),
            vol.Required("codeowners"): [vol.Match("@")],
            "config_flow": bool,
            "connectivity": _names(r"\w+$"),
            "dependencies": [str],
            "dhcp": [
                {
                    "hostname": vol.Match("[^A-Z]+$"),
                    "macaddress": vol.Match(r"[^a-z]*\*[^a-z]*$"),
                    "registered_devices": bool,
                }
            ],
            vol.Required("documentation"): vol.All(
                vol.Url(),
                vol.Match(r"https://(?!www\.home-assistant\.io/integrations)"),
            ),
            vol.Required("integration_type"): vol.In(["device", "hub", "service"]),
            vol.Required("iot_class"): vol.Match(
                "((local|cloud)_(polling|push)|assumed_state|calculated)$"
            ),
            "issue_tracker": vol.Url(),
            "loggers": [str],
            "requirements": [_requirement],
            vol.Required("version"): rule(
                lambda text: (
                    AwesomeVersion(text).strategy is AwesomeVersionStrategy.SEMVER
                ),
                "not a version",
            ),
        }
    ),
    rule(
        lambda keys: list(keys) == ["domain", "name", *sorted(list(keys)[2:])],
        "the order is domain, name, then alphabetical",
    ),
)


def undeclared_imports(folder, manifest):
    """Return the integrations that the code imports but the manifest omits."""
    modules = set()
    for path in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                modules.update(each.name for each in node.names)
            elif isinstance(node, ast.ImportFrom):
                modules.update(f"{node.module}.{each.name}" for each in node.names)
    imported = {
        module.split(".")[2]
        for module in modules
        if module.startswith("homeassistant.components.")
    }
    return imported.difference(
        FREE_TO_IMPORT,
        Platform,
        manifest.get("dependencies", ()),
        manifest.get("after_dependencies", ()),
        {"dhcp"} & set(manifest),
        # Having a platform, such as repairs.py, allows importing its integration.
        (path.stem for path in folder.glob("*.py")),
    )


# services.yaml, triggers.yaml and conditions.yaml

_GIVEN = rule(lambda value: value is not None, "empty")
_FIELD = {
    "default": _GIVEN,
    "example": _GIVEN,
    "required": bool,
    "selector": selector.validate_selector,
}
_TARGET = selector.TargetSelector.CONFIG_SCHEMA


def _field_or_section(entry):
    section = {"collapsed": bool, "fields": {str: _FIELD}}
    return vol.Schema(section if "fields" in entry else _FIELD)(entry)


def _no_field_repeats(fields):
    names = [name for key, each in fields.items() for name in each.get("fields", [key])]
    return len(names) == len(set(names))


def _contexts_fit(description):
    """Tell whether each `context` points to something that its selector can use."""
    fields = description.get("fields", {})
    selectors = {
        name: selector.selector(field["selector"])
        for name, field in fields.items()
        if "selector" in field
    }
    kinds = {name: each.selector_type for name, each in selectors.items()}
    if "target" in description:
        kinds["target"] = "target"
    return all(
        name in selectors
        and kinds.get(source) in selectors[name].allowed_context_keys.get(key, ())
        for name, field in fields.items()
        for key, source in field.get("context", {}).items()
    )


# Unlike a built-in integration's, this file cannot keep anchors under a dotted key.
ACTIONS = vol.Schema(
    {
        cv.slug: {
            "target": vol.All(
                _TARGET, rule(lambda target: "device" not in target, "a device filter")
            ),
            "fields": vol.All(
                {str: _field_or_section}, rule(_no_field_repeats, "a field repeats")
            ),
        }
    }
)
TRIGGERS_OR_CONDITIONS = vol.Schema(
    {
        cv.underscore_slug: vol.All(
            {"target": _TARGET, "fields": {str: _FIELD | {"context": {str: str}}}},
            rule(_contexts_fit, "a context does not fit its selector"),
        )
    }
)


# icons.json

_KEY = vol.Match(r"[a-z0-9]+([_-][a-z0-9]+)*$")
_ICON = vol.Match("mdi:")
_ENTITY_ICONS = vol.All(
    {"default": _ICON, "state": {_KEY: _ICON}},
    rule(
        lambda icons: icons.get("default") not in icons.get("state", {}).values(),
        "a state repeats the default icon",
    ),
)
ICONS = vol.Schema(
    {
        "entity": {cv.slug: {_KEY: _ENTITY_ICONS}},
        "services": {_KEY: {"service": _ICON, "sections": {_KEY: _ICON}}},
        "triggers": {cv.underscore_slug: {"trigger": _ICON}},
        "conditions": {cv.underscore_slug: {"condition": _ICON}},
    }
)


# translations/en.json. The rules for every key and text are in test_translations.py.

_TEXT = vol.All(str, cv.string_with_no_html)
_TEXTS = {str: _TEXT}
_FIXED_TEXT = vol.All(_TEXT, rule(lambda text: not placeholders(text), "a placeholder"))
_FORM = {"description": _TEXT, "data": _TEXTS, "data_description": _TEXTS}
_STEP = vol.All(
    _FORM
    | {
        "title": _TEXT,
        "submit": _TEXT,
        "menu_options": _TEXTS,
        "menu_option_descriptions": _TEXTS,
        "sections": {str: _FORM | {"name": _TEXT}},
    },
    rule(
        lambda step: set(step.get("data_description", ())) <= set(step.get("data", ())),
        "help for a field that has no label",
    ),
)
_FLOW = {
    vol.Required("step"): {str: _STEP},
    "flow_title": _TEXT,
    **dict.fromkeys(["abort", "create_entry", "error", "progress"], _TEXTS),
}
_STATES = {str: _FIXED_TEXT}
_ENTITY = {
    "name": _TEXT,
    "state": _STATES,
    "state_attributes": {str: {"name": _FIXED_TEXT, "state": _STATES}},
    "unit_of_measurement": _FIXED_TEXT,
}
_NAMED = {"name": _TEXT, "description": _TEXT}
_DESCRIBED = _NAMED | {"fields": {str: _NAMED | {"example": _TEXT}}}
TRANSLATIONS = vol.Schema(
    {
        "title": _TEXT,
        "common": {cv.slug: _TEXT},
        "config": _FLOW,
        "options": _FLOW,
        "entity": {cv.slug: {str: _ENTITY}},
        "exceptions": {cv.slug: {"message": _TEXT}},
        "issues": {str: {"title": _TEXT, "description": _TEXT, "fix_flow": _FLOW}},
        "selector": {cv.slug: {"options": _TEXTS, "unit_of_measurement": _TEXTS}},
        "services": {str: _DESCRIBED | {"sections": {str: _NAMED}}},
        "triggers": {cv.underscore_slug: _DESCRIBED},
        "conditions": {cv.underscore_slug: _DESCRIBED},
    }
)
