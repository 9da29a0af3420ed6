"""The documentation follows the tables, and its links lead somewhere."""

from pkgutil import resolve_name
import re

import pytest

from homeassistant.util.yaml import load_yaml_dict
from scripts.lib.docs import DOCS, MODEL_PAGES, pages
from scripts.lib.process import PROJECT
from tests.support.translations import fields_of

PAGES = sorted([*PROJECT.glob("*.md"), *DOCS.rglob("*.md")])
RELATIVE_LINK = re.compile(r"\]\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\)")
HEADING = re.compile(r"^#+ (.*)", re.MULTILINE)
LIMIT = re.compile(r"\| ([\d.]+)(?: s)? \| `([\w.]+)` \|")
PACKAGE = "custom_components.sony_display"


def anchors(page):
    headings = HEADING.findall(page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", each).replace(" ", "-").lower() for each in headings}


def test_the_generated_pages_are_current():
    generated = pages()
    stale = [
        path.name
        for path in {*generated, *MODEL_PAGES.glob("*.md")}
        if not path.exists() or path.read_text(encoding="utf-8") != generated.get(path)
    ]
    assert not stale, "Run scripts/docs"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_relative_links_lead_somewhere(page):
    for path, anchor in RELATIVE_LINK.findall(page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readme_lists_every_page():
    readme = (PROJECT / "README.md").read_text(encoding="utf-8")
    assert [p.name for p in DOCS.glob("*.md") if f"(docs/{p.name})" not in readme] == []


def test_the_numeric_limits_are_those_of_the_code():
    rows = LIMIT.findall((DOCS / "limits.md").read_text(encoding="utf-8"))
    stated = {name: float(value) for value, name in rows}
    assert stated
    assert stated == {name: resolve_name(f"{PACKAGE}.{name}") for name in stated}


def test_every_action_is_described():
    actions = load_yaml_dict(PROJECT / PACKAGE.replace(".", "/") / "services.yaml")
    page = (DOCS / "actions.md").read_text(encoding="utf-8")
    for name, action in actions.items():
        assert f"## {name}\n" in page or f"`{name}`" in page
        assert [key for key in fields_of(action) if f"`{key}`" not in page] == []
