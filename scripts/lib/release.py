"""Build the HACS zip and the wheel into dist/, from the files that git tracks."""

import argparse
import json
import os
from pathlib import Path
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from .config_dir import INTEGRATION
from .process import PROJECT

DIST = PROJECT / "dist"
MANIFEST = INTEGRATION / "manifest.json"
WHEEL_METADATA = ("pyproject.toml", "info.md")
REPOSITORY = re.compile(r"[A-Za-z0-9-]+/(?!\.+$)[A-Za-z0-9_.-]+")
REGULAR_FILE = 0o100644


class ReleaseError(Exception):
    """The tree or the arguments are not fit for a release."""


def _run(*command: str | Path) -> str:
    result = subprocess.run(
        command, cwd=PROJECT, capture_output=True, text=True, check=False
    )
    if result.returncode:
        raise ReleaseError(f"{command[0]} failed: {result.stderr.strip()}")
    return result.stdout


def _git_files(*options: str) -> list[str]:
    return _run("git", "ls-files", "-z", *options, "--", INTEGRATION).split("\0")[:-1]


def _check_version(version: str, tag: str | None) -> None:
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text())["project"]
    if project["version"] != version:
        raise ReleaseError(
            f"The manifest has version {version}, "
            f"but pyproject.toml has {project['version']}."
        )
    if tag is not None and tag != f"v{version}":
        raise ReleaseError(f"The tag of version {version} is v{version}, not {tag}.")


def _with_address(manifest: dict[str, Any], repository: str) -> str:
    """Return the manifest's text with the repository's links, in hassfest's order."""
    if not REPOSITORY.fullmatch(repository):
        raise ReleaseError(f"The repository must be OWNER/NAME, not {repository}.")
    address = f"https://github.com/{repository}"
    fields = manifest | {"documentation": address, "issue_tracker": f"{address}/issues"}
    first = {key: fields.pop(key) for key in ("domain", "name")}
    return json.dumps(first | dict(sorted(fields.items())), indent=2) + "\n"


def _stage(folder: Path) -> None:
    """Copy what is tracked, since the build backend would take stray files too."""
    if deleted := _git_files("--deleted"):
        raise ReleaseError(f"Tracked but missing: {', '.join(deleted)}")
    if str(MANIFEST) not in (tracked := _git_files()):
        raise ReleaseError(f"git does not track {MANIFEST}.")
    for name in _git_files("--others", "--exclude-standard"):
        print(f"Left out, as git does not track it: {name}", file=sys.stderr)
    for name in (*tracked, *WHEEL_METADATA):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(PROJECT / name, folder / name)


def _build_zip(integration: Path, target: Path) -> None:
    """Put the files at the top: HACS unpacks into the integration's own folder."""
    with ZipFile(target, "w") as archive:
        for file in sorted(integration.rglob("*")):
            if file.is_file():
                # A fixed date and mode make the same files give the same bytes.
                member = ZipInfo(file.relative_to(integration).as_posix())
                member.external_attr = REGULAR_FILE << 16
                archive.writestr(member, file.read_bytes(), ZIP_DEFLATED)


def _build(manifest_text: str) -> None:
    zip_name = json.loads((PROJECT / "hacs.json").read_text())["filename"]
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch)
        _stage(source)
        (source / MANIFEST).write_text(manifest_text)
        shutil.rmtree(DIST, ignore_errors=True)
        _run("uv", "build", "--wheel", "--python", sys.executable, "-o", DIST, source)
        _build_zip(source / INTEGRATION, DIST / zip_name)
    for file in sorted(DIST.glob("[!.]*")):
        print(file.relative_to(PROJECT))


def _parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/release", description=__doc__)
    parser.add_argument(
        "--repository",
        metavar="OWNER/NAME",
        default=os.environ.get("GITHUB_REPOSITORY"),
        help="the GitHub repository to link to; default: $GITHUB_REPOSITORY",
    )
    parser.add_argument("--tag", help="fail unless this is v and the version")
    parser.add_argument(
        "--write-manifest",
        action="store_true",
        help="write the links into the checkout's manifest, and build nothing",
    )
    arguments = parser.parse_args()
    if arguments.write_manifest and not arguments.repository:
        parser.error("--write-manifest needs --repository")
    return arguments


def main() -> None:
    """Check the version, then build the release or write the manifest."""
    arguments = _parse_arguments()
    text = (PROJECT / MANIFEST).read_text()
    manifest = json.loads(text)
    try:
        _check_version(manifest["version"], arguments.tag)
        if arguments.repository:
            text = _with_address(manifest, arguments.repository)
        if arguments.write_manifest:
            (PROJECT / MANIFEST).write_text(text)
        else:
            _build(text)
    except ReleaseError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
