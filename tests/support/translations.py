"""The translation and icon files, and what the source asks of them."""

import ast
import json
from pathlib import Path
from string import Formatter

import pytest

from custom_components import sony_display
from custom_components.sony_display.presentation.error_facts import OWN_MESSAGES
from custom_components.sony_display.protocol import Setting, errors
from custom_components.sony_display.protocol.models import MODELS
from homeassistant.util.yaml import load_yaml_dict

ROOT = Path(sony_display.__file__).parent
ERRORS = [
    kind
    for kind in vars(errors).values()
    if isinstance(kind, type) and issubclass(kind, errors.DisplayError)
]
# A model makes these errors without naming them in a call.
LOOK_UPS = {
    errors.UnknownSettingError: lambda typed: MODELS[0].setting(typed, Setting),
    errors.UnknownKeyError: MODELS[0].remote_key,
    errors.UnknownCommandError: MODELS[0].procedure,
}
TREES = {path: ast.parse(path.read_bytes()) for path in ROOT.rglob("*.py")}
NODES = [node for tree in TREES.values() for node in ast.walk(tree)]
CALLS = [node for node in NODES if isinstance(node, ast.Call)]
REPAIR_CALLS = [
    node for node in ast.walk(TREES[ROOT / "repairs.py"]) if isinstance(node, ast.Call)
]
OPTIONS_CALLS = [
    node
    for path in ROOT.glob("flow/options/*.py")
    for node in ast.walk(TREES[path])
    if isinstance(node, ast.Call)
]


def load(name):
    return json.loads((ROOT / f"{name}.json").read_bytes())


def described(section):
    """Return the actions, triggers or conditions of a YAML file, without anchors."""
    found = load_yaml_dict(ROOT / f"{section}.yaml")
    return {key: value or {} for key, value in found.items() if key[0] != "."}


def fields_of(description):
    """Return the fields of an action, trigger or condition, also those in sections."""
    fields = {}
    for name, field in description.get("fields", {}).items():
        fields |= field.get("fields", {name: field})
    return fields


def flatten(tree, prefix=""):
    flat = {}
    for key, value in tree.items():
        if isinstance(value, dict):
            flat |= flatten(value, f"{prefix}{key}.")
        else:
            flat[prefix + key] = value
    return flat


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def keywords(call):
    return {keyword.arg: keyword.value for keyword in call.keywords}


def calls_of(name):
    return [
        call
        for call in CALLS
        if name == getattr(call.func, "id", getattr(call.func, "attr", None))
    ]


def literals(keyword, calls=CALLS):
    """Return the texts that calls give for a keyword."""
    values = (keywords(call).get(keyword) for call in calls)
    return {value.value for value in values if isinstance(value, ast.Constant)}


def _facts(kind):
    """Return the names of the facts at each place that makes this error."""
    if kind in LOOK_UPS:
        with pytest.raises(kind) as raised:
            LOOK_UPS[kind]("nonsense")
        return [set(raised.value.facts)]
    if issubclass(kind, errors.RefusedError):
        return [set(kind("").facts)]
    if kind in {errors.NotAppliedError, errors.MisfitError}:
        return [set(kind({}).facts)]
    return [{"detail", *keywords(call)} for call in calls_of(kind.__name__)]


def raised_messages():
    """Return each exception's key with the placeholders that it is always given."""
    sites = [
        (OWN_MESSAGES.get(kind, kind.reason), {"name", *facts})
        for kind in ERRORS
        for facts in _facts(kind) or [{"detail"}]
    ]
    sites += [
        (call.args[0].value, set(keywords(call)))
        for call in calls_of("refusal")
        if call.args and isinstance(call.args[0], ast.Constant)
    ]
    sites += [(call.args[0].value, set(keywords(call))) for call in calls_of("Cause")]
    for call in CALLS:
        given = keywords(call)
        if "translation_domain" in given:
            names = getattr(given.get("translation_placeholders"), "keys", [])
            for key in literals("translation_key", [call]):
                sites.append((key, {name.value for name in names if name}))
    supplied = {}
    for key, names in sites:
        supplied[key] = supplied.get(key, names) & names
    return supplied
