"""The documentation follows the tables, and its links lead somewhere."""

import re

import pytest

from scripts.lib.docs import DOCS, MODEL_PAGES, pages
from scripts.lib.process import PROJECT

PAGES = sorted([*PROJECT.glob("*.md"), *DOCS.rglob("*.md")])
RELATIVE_LINK = re.compile(r"\]\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\)")
HEADING = re.compile(r"^#+ (.*)", re.MULTILINE)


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
