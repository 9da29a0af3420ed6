"""A release waits for hassfest, so our files must pass its rules."""

from functools import reduce
import json
from operator import getitem
import struct

import pytest
import voluptuous as vol

from custom_components import sony_display
from homeassistant.util.yaml import load_yaml_dict
from tests.support import hassfest
from tests.support.translations import ROOT

RULES = {
    "manifest.json": hassfest.MANIFEST,
    "services.yaml": hassfest.ACTIONS,
    "triggers.yaml": hassfest.TRIGGERS_OR_CONDITIONS,
    "conditions.yaml": hassfest.TRIGGERS_OR_CONDITIONS,
    "icons.json": hassfest.ICONS,
    "translations/en.json": hassfest.TRANSLATIONS,
}
SOURCE = "apply_settings/fields/source"
# A place in the file, a value that hassfest refuses there, and a part of our complaint.
FAULTS = {
    "manifest.json": [
        ("homepage", "https://example.com", "homepage"),
        ("codeowners", ["someone"], "codeowners"),
        ("dhcp", [{"macaddress": "94db56*"}], "macaddress"),
        ("dhcp", [{"macaddress": "94DB56"}], "macaddress"),
        ("documentation", "http://example.com", "documentation"),
        ("documentation", "https://www.home-assistant.io/integrations/x", "documenta"),
        ("requirements", ["pypjlink2 >= 1"], "no spaces"),
        ("requirements", ["aiohttp>=3"], "itself requires"),
        ("requirements", ["pypjlink2==1.2.1"], "give a minimum"),
        ("requirements", ["pypjlink2<1"], "give a minimum"),
        ("version", "first", "not a version"),
    ],
    "services.yaml": [
        (f"{SOURCE}/context", {"filter_target": "target"}, "context"),
        ("apply_settings/fields/more/fields/hue/context", {}, "context"),
        ("apply_settings/fields/more/fields/source", {}, "a field repeats"),
        (f"{SOURCE}/example", None, "empty"),
        (f"{SOURCE}/selector", {"state": {"attributes": "source"}}, "attributes"),
        ("send_raw/target/device", {"integration": "sony_display"}, "device filter"),
        (".anchors", {}, "anchors"),
    ],
    "triggers.yaml": [
        ("input_changed/fields/source/context", {"filter_entity": "target"}, "not fit"),
        ("input_changed/fields/source/selector", {"text": None}, "not fit"),
        ("input_changed/fields/more", {"fields": {}}, "more"),
    ],
    "conditions.yaml": [
        ("is_input/fields/source/context", {"filter_target": "behavior"}, "not fit"),
        ("is_input/name", "Is on an input", "name"),
    ],
    "icons.json": [
        ("triggers/ready/trigger", "projector", "ready"),
        ("entity/switch/x", {"default": "mdi:a", "state": {"on": "mdi:a"}}, "repeats"),
    ],
    "translations/en.json": [
        ("card", {"title": "Remote"}, "card"),
        ("common/two-words", "Two words", "two-words"),
        ("config/step/network/data_description/spare", "Help", "no label"),
        ("entity/select/aspect/state/normal", "{name}", "a placeholder"),
        ("options/step/init/menu", {}, "menu"),
    ],
}


def read(name):
    path = ROOT / name
    if path.suffix == ".yaml":
        return load_yaml_dict(path)
    return json.loads(path.read_bytes())


@pytest.mark.parametrize("name", RULES)
def test_a_file_obeys_its_rules(name):
    RULES[name](read(name))


@pytest.mark.parametrize(
    ("name", "place", "value", "complaint"),
    [(name, *fault) for name, faults in FAULTS.items() for fault in faults],
)
def test_a_fault_is_refused(name, place, value, complaint):
    # Through JSON, so that a YAML anchor does not carry the fault to other places.
    content = json.loads(json.dumps(read(name)))
    *parents, key = place.split("/")
    reduce(getitem, parents, content)[key] = value

    with pytest.raises(vol.Invalid, match=complaint):
        RULES[name](content)


def test_a_manifest_out_of_order_is_refused():
    with pytest.raises(vol.Invalid, match="the order"):
        hassfest.MANIFEST(dict(sorted(read("manifest.json").items())))


def test_the_manifest_declares_what_the_code_imports():
    assert hassfest.undeclared_imports(ROOT, read("manifest.json")) == set()


def test_an_undeclared_import_is_found(tmp_path):
    (tmp_path / "repairs.py").write_text(
        "from homeassistant.components import http, repairs, sensor, usb\n"
        "from homeassistant.components.lovelace.const import DOMAIN\n"
        "import homeassistant.components.network\n"
    )

    found = hassfest.undeclared_imports(tmp_path, {"dependencies": ["usb"]})

    assert found == {"http", "lovelace", "network"}


def test_the_folder_is_named_for_the_domain():
    assert read("manifest.json")["domain"] == ROOT.name


# hassfest only warns of the rest.


def test_async_setup_comes_with_a_config_schema():
    assert hasattr(sony_display, "CONFIG_SCHEMA")


def test_the_discoverable_flow_sets_a_unique_id_in_its_own_file():
    assert "self.async_set_unique_id" in (ROOT / "config_flow.py").read_text()


def test_the_brand_images_have_their_sizes():
    # A PNG's header holds the width and the height from its 16th byte.
    sizes = {
        path.name: struct.unpack_from(">II", path.read_bytes(), 16)
        for path in (ROOT / "brand").iterdir()
    }

    assert sizes == {"icon.png": (256, 256), "icon@2x.png": (512, 512)}
