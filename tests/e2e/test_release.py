"""What scripts/release builds, installed away from the checkout and put to work."""

import json
import os
import re
import shutil
import subprocess
import sys
from zipfile import ZipFile

from playwright.async_api import expect
import pytest

from homeassistant.components.marketplace.repositories.base import _check_archive_size
from homeassistant.components.marketplace.repositories.integration import (
    _check_loadable_manifest,
    _validated_domain,
)
from homeassistant.components.marketplace.utils import validate
from scripts.lib.browser import log_in
from scripts.lib.config_dir import DOMAIN, INTEGRATION
from scripts.lib.dashboard import add_dashboard
from scripts.lib.demo import Demo
from scripts.lib.emulator import emulator
from scripts.lib.instance import home_assistant
from scripts.lib.process import PROJECT

from .card import button, open_card
from .frontend import expect_received

HACS = json.loads((PROJECT / "hacs.json").read_text())
MANIFEST = INTEGRATION / "manifest.json"
# The checkout never has this version, so it tells an installed copy from it.
VERSION = "999.0.0"
REPOSITORY = "OWNER/NAME"
ADDRESS = f"https://github.com/{REPOSITORY}"
HOST = "127.0.0.2"
PLAYER = "media_player.vpl_vw520"


def run(*command, cwd, check=True):
    # Under a git hook, GIT_DIR would point these commands at the checkout.
    environment = {k: v for k, v in os.environ.items() if not k.startswith("GIT")}
    environment |= {"UV_OFFLINE": "1", "UV_NO_CACHE": "1"}
    result = subprocess.run(
        command, cwd=cwd, env=environment, capture_output=True, text=True, check=False
    )
    assert not (check and result.returncode), result.stderr
    return result


def release(repository, *arguments, check=True):
    return run("scripts/release", *arguments, cwd=repository, check=check)


def set_version(file, version):
    field = re.compile(r'^( *"?version"? ?[:=] )".*"', re.MULTILINE)
    file.write_text(field.sub(rf'\1"{version}"', file.read_text(), count=1))


def make_repository(folder):
    """Commit the project as it is now, under a version of its own."""
    for name in (INTEGRATION, "scripts"):
        shutil.copytree(PROJECT / name, folder / name)
    for name in (".gitignore", "hacs.json", "info.md", "pyproject.toml"):
        shutil.copy(PROJECT / name, folder)
    for name in (MANIFEST, "pyproject.toml"):
        set_version(folder / name, VERSION)
    run("git", "init", cwd=folder)
    run("git", "add", ".", cwd=folder)
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid")
    run("git", *author, "commit", "--no-gpg-sign", "-m", "Release", cwd=folder)
    return folder


@pytest.fixture
def unreleased(tmp_path):
    return make_repository(tmp_path)


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    repository = make_repository(tmp_path_factory.mktemp("repository"))
    (repository / INTEGRATION / "notes.txt").write_text("Not tracked")
    release(repository, "--repository", REPOSITORY, "--tag", f"v{VERSION}")
    return repository


def files_in(folder):
    return {str(f.relative_to(folder)) for f in folder.rglob("*") if f.is_file()}


def pip_install(requirement, folder):
    """Install with uv's pip, as Home Assistant does."""
    site = folder / "site-packages"
    place = ("--python", sys.executable, "--target", site)
    run("uv", "pip", "install", *place, requirement, cwd=folder)
    return site / INTEGRATION


def from_zip(repository, folder):
    installed = folder / "config" / INTEGRATION
    shutil.unpack_archive(repository / "dist" / HACS["filename"], installed)
    return installed


def from_wheel(repository, folder):
    [wheel] = repository.glob(f"dist/{DOMAIN}-{VERSION}-*.whl")
    return pip_install(wheel, folder)


def from_git(repository, folder):
    return pip_install(f"git+{repository.as_uri()}", folder)


@pytest.mark.parametrize("install", [from_zip, from_wheel, from_git])
async def test_an_installed_copy_controls_a_projector(
    install, released, tmp_path, monkeypatch, browser
):
    installed = install(released, tmp_path)
    tracked = run("git", "ls-files", cwd=released / INTEGRATION).stdout.splitlines()
    assert files_in(installed) == set(tracked)
    assert {"brand/icon.png", "icons.json", "services.yaml"} < set(tracked)

    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "site-packages"))
    for name in ("PYTHONDONTWRITEBYTECODE", "PYTHONPYCACHEPREFIX"):
        monkeypatch.delenv(name, raising=False)
    log = tmp_path / "emulator.log"
    async with (
        emulator([f"VPL-VW520@{HOST},power=on"], log),
        home_assistant(tmp_path / "config", link_checkout=False) as instance,
    ):
        await instance.add_entry(
            {"next_step_id": "network"}, {"host": HOST, "advanced": {}}
        )
        await instance.call(
            "media_player", "select_source", entity_id=PLAYER, source="HDMI 2"
        )
        assert (await instance.state(PLAYER))["attributes"]["source"] == "HDMI 2"
        [received] = map(json.loads, log.read_text().splitlines())
        assert (received["name"], received["value"]) == ("Input", 3)

        await add_dashboard(instance, ["VPL-VW520"])
        phone = await log_in(browser, instance, has_touch=True)
        card = await open_card(phone, "VPL-VW520")
        await expect(button(card, "HDMI 2")).to_have_attribute("aria-pressed", "true")
        for name in ("Menu", "Enter"):
            await button(card, name).tap()
        await expect_received(
            Demo(instance, log),
            [
                ("VPL-VW520", "set", 0x0001, 3),
                ("VPL-VW520", "key", 0x1729, None),
                ("VPL-VW520", "key", 0x175A, None),
            ],
        )

        loaded = await instance.command("manifest/get", integration=DOMAIN)
        assert loaded["version"] == VERSION
        # Python leaves bytecode beside the source that it has imported.
        for module in ("__init__", "media_player", "protocol/drivers/sdcp"):
            source = installed / module
            assert list(source.parent.glob(f"__pycache__/{source.name}.*.pyc"))
        assert instance.log_problems() == []


def test_the_marketplace_accepts_hacs_json():
    checks = validate.REPOSITORY_MANIFEST_VALUES
    assert {key: checks[key](value) for key, value in HACS.items()} == HACS
    assert HACS["zip_release"]
    assert validate.is_valid_ref(f"v{VERSION}")


def test_the_marketplace_accepts_the_zip_and_the_tree(released, tmp_path):
    with ZipFile(released / "dist" / HACS["filename"]) as archive:
        _check_archive_size(archive)
    for folder in (from_zip(released, tmp_path), PROJECT / INTEGRATION):
        _check_loadable_manifest(folder, DOMAIN)
        manifest = json.loads((folder / "manifest.json").read_text())
        assert _validated_domain(manifest["domain"]) == DOMAIN
        for key, check in validate.INTEGRATION_MANIFEST_VALUES.items():
            assert check(manifest[key]) == manifest[key]
        # hassfest's order.
        keys = list(manifest)
        assert keys == ["domain", "name", *sorted(keys[2:])]


@pytest.mark.parametrize("install", [from_zip, from_wheel])
def test_a_release_links_to_its_repository(install, released, tmp_path):
    manifest = json.loads((install(released, tmp_path) / "manifest.json").read_text())
    assert manifest["documentation"] == ADDRESS
    assert manifest["issue_tracker"] == f"{ADDRESS}/issues"
    assert ADDRESS not in (released / MANIFEST).read_text()


def test_the_links_can_be_written_into_the_tree(unreleased):
    release(unreleased, "--repository", REPOSITORY, "--write-manifest")
    assert json.loads((unreleased / MANIFEST).read_text())["documentation"] == ADDRESS
    assert not (unreleased / "dist").exists()


def refusal(repository, *arguments):
    result = release(repository, *arguments, check=False)
    assert result.returncode
    assert not (repository / "dist").exists()
    return result.stderr


def test_wrong_arguments_build_nothing(unreleased):
    assert f"is v{VERSION}, not v1.0.0" in refusal(unreleased, "--tag", "v1.0.0")
    assert "must be OWNER/NAME" in refusal(unreleased, "--repository", ADDRESS)
    assert "needs --repository" in refusal(unreleased, "--write-manifest")


def test_an_inconsistent_tree_builds_nothing(unreleased):
    (unreleased / INTEGRATION / "icons.json").unlink()
    assert "Tracked but missing" in refusal(unreleased)
    set_version(unreleased / "pyproject.toml", "1.0.0")
    assert "but pyproject.toml has 1.0.0" in refusal(unreleased)


def test_the_checkout_has_one_version():
    version = json.loads((PROJECT / MANIFEST).read_text())["version"]
    assert f'\nversion = "{version}"\n' in (PROJECT / "pyproject.toml").read_text()
