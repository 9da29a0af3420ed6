"""Automations that use a release's blueprints keep working, and the files can update.

These files are never edited:

- `blueprints`: the blueprints as that commit shipped them.
- `installed_blueprints`: what its options page wrote into the configuration folder, and
  in `storage.json` the record that it kept of them.
"""

import shutil

import pytest

from custom_components.sony_display.blueprints import installer
from homeassistant.components.blueprint import BLUEPRINT_SCHEMA, Blueprint
from homeassistant.util.yaml import load_yaml_dict
from tests.support.user import open_options, set_options

from .released import DOMAIN, FOLDER, RELEASES, load, releases_with

FILES = [
    f"{release}/blueprints/{path.name}"
    for release in RELEASES
    for path in sorted((FOLDER / release / "blueprints").iterdir())
]


def inputs_of(file):
    return Blueprint(load_yaml_dict(file), schema=BLUEPRINT_SCHEMA).inputs


@pytest.mark.parametrize("file", FILES)
def test_a_blueprint_keeps_its_inputs_and_requires_no_more(file):
    path = FOLDER / file
    before, now = inputs_of(path), inputs_of(installer.SHIPPED / path.name)

    assert now.keys() >= before.keys()
    required = {key for key in now if "default" not in now[key]}
    assert required <= {key for key in before if "default" not in before[key]}


@pytest.fixture
def folder(hass, tmp_path):
    hass.config.config_dir = str(tmp_path)
    return tmp_path / "blueprints/automation" / DOMAIN


@pytest.mark.parametrize("release", releases_with("installed_blueprints"))
async def test_what_it_installed_is_updated(
    hass, hass_storage, entry, folder, tmp_path, monkeypatch, release
):
    installed = FOLDER / release / "installed_blueprints"
    shutil.copytree(installed, folder, ignore=shutil.ignore_patterns("*.json"))
    hass_storage.update(load(f"{release}/installed_blueprints/storage"))
    files = list(folder.iterdir())
    # The record is consulted only for a blueprint that has changed since.
    newer = shutil.copytree(installer.SHIPPED, tmp_path / "newer")
    for file in newer.iterdir():
        file.write_text(file.read_text().replace("\n  name: ", "\n  name: Newer ", 1))
    monkeypatch.setattr(installer, "SHIPPED", newer)

    await set_options(hass, entry, "blueprints", {})

    assert files
    assert [file.name for file in files if "Newer " not in file.read_text()] == []


@pytest.mark.parametrize("release", RELEASES)
async def test_a_copy_made_by_hand_is_not_taken_for_an_edited_one(
    hass, entry, folder, release
):
    """Once a blueprint changes, the installer has to list its released digest."""
    shutil.copytree(FOLDER / release / "blueprints", folder)

    page = await open_options(hass, entry, "blueprints")

    assert page["description_placeholders"]["changed"] == "\N{EM DASH}"
