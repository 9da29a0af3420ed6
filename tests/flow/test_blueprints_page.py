"""Installing and updating the blueprints from a display's options."""

import shutil

import pytest

from custom_components.sony_display.blueprints.installer import SHIPPED
from homeassistant.components.automation.helpers import async_get_blueprints
from scripts.lib.process import PROJECT
from tests.support.automations import automate
from tests.support.user import answer, entity_id, open_options, set_options

RELEASED = PROJECT / "tests/release/13fc039/blueprints"
ALL = sorted(file.stem for file in SHIPPED.iterdir())


@pytest.fixture
def folder(hass, tmp_path):
    hass.config.config_dir = str(tmp_path)
    return tmp_path / "blueprints/automation/sony_display"


def ticked(form):
    return form["data_schema"]({})


async def submit(hass, form):
    return await answer(hass, form, {}, hass.config_entries.options)


def add_comment(file):
    file.write_text(text := f"{file.read_text()}# Mine\n")
    return text


async def test_the_ticked_ones_are_installed_without_a_reload(hass, entry, folder):
    options, coordinator = entry.options, entry.runtime_data
    assert ticked(await open_options(hass, entry, "blueprints")) == {"install": ALL}

    done = await set_options(hass, entry, "blueprints", {"install": ["movie_night"]})

    assert done["description_placeholders"]["current"] == "Movie night"
    assert [file.name for file in folder.iterdir()] == ["movie_night.yaml"]
    assert entry.options == options
    assert entry.runtime_data is coordinator


async def test_home_assistant_reads_back_all_that_was_installed(hass, entry, folder):
    await set_options(hass, entry, "blueprints", {})

    blueprints = async_get_blueprints(hass)
    await blueprints.async_reset_cache()
    for key in ALL:
        assert await blueprints.async_get_blueprint(f"sony_display/{key}.yaml")
    page = await open_options(hass, entry, "blueprints")
    assert page["reason"] == "blueprints_done"


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
async def test_a_released_copy_is_updated(hass, entry, folder, newline):
    folder.mkdir(parents=True)
    for file in RELEASED.iterdir():
        (folder / file.name).write_text(file.read_text(), newline=newline)

    form = await open_options(hass, entry, "blueprints")
    assert "settings_by_source" in ticked(form)["update"]
    done = await submit(hass, form)

    assert done["description_placeholders"]["changed"] == "—"
    assert "fields:" in (folder / "settings_by_source.yaml").read_text()


async def test_an_automation_lives_through_an_update(hass, entry, folder):
    shutil.copytree(RELEASED, folder)
    inputs = {
        "projector": entity_id(hass, entry, "media_player"),
        "source": "sensor.activity",
        "value": "Game",
        "settings": {"sharpness": 10},
    }
    path = "sony_display/settings_by_source.yaml"
    automation = {"use_blueprint": {"path": path, "input": inputs}}
    (folder.parents[2] / "configuration.yaml").write_text(f"automation: {automation}")
    await automate(hass, automation)

    done = await set_options(hass, entry, "blueprints", {})

    assert "by source" in done["description_placeholders"]["current"]
    assert [state.state for state in hass.states.async_all("automation")] == ["on"]


async def test_what_an_earlier_version_installed_is_updated(
    hass, entry, folder, tmp_path, monkeypatch
):
    earlier = tmp_path / "earlier"
    earlier.mkdir()
    text = (SHIPPED / "movie_night.yaml").read_text()
    (earlier / "movie_night.yaml").write_text(text.replace("Fade time", "Fading"))
    with monkeypatch.context() as version:
        version.setattr(
            "custom_components.sony_display.blueprints.installer.SHIPPED", earlier
        )
        await set_options(hass, entry, "blueprints", {})

    form = await open_options(hass, entry, "blueprints")
    assert ticked(form)["update"] == ["movie_night"]
    await submit(hass, form)

    assert "Fade time" in (folder / "movie_night.yaml").read_text()


async def test_an_edited_file_is_listed_and_kept(hass, entry, folder):
    await set_options(hass, entry, "blueprints", {"install": ["movie_night"]})
    mine = add_comment(folder / "movie_night.yaml")

    form = await open_options(hass, entry, "blueprints")
    assert form["description_placeholders"]["changed"] == "Movie night"
    assert ticked(form) == {"install": [key for key in ALL if key != "movie_night"]}
    await submit(hass, form)

    assert (folder / "movie_night.yaml").read_text() == mine


async def test_an_edit_made_while_the_page_is_open_is_kept(hass, entry, folder):
    shutil.copytree(RELEASED, folder)
    form = await open_options(hass, entry, "blueprints")
    mine = add_comment(folder / "settings_by_source.yaml")

    done = await submit(hass, form)

    assert "by source" in done["description_placeholders"]["changed"]
    assert (folder / "settings_by_source.yaml").read_text() == mine


async def test_a_folder_that_cannot_be_written_is_named(hass, entry, folder):
    folder.parent.mkdir(parents=True)
    folder.write_text("A file is in the way.")

    form = await set_options(hass, entry, "blueprints", {})

    assert form["errors"] == {"base": "blueprint_not_written"}
    assert str(folder) in form["description_placeholders"]["detail"]
    folder.unlink()
    assert (await submit(hass, form))["reason"] == "blueprints_done"
